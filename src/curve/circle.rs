//! Circles, their arcs and ellipses, each exactly, as paths of rational quadratics.

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::affine::unit_vector;
use super::exact_point::{rational_point, rational_points};
use super::rational::number;
use super::{
    Affine, Coordinates, Curve, IntoExactPoint, IntoRational, PathBuilder, cos_sin, dot, minus, plus, times, turned,
};
use crate::error::{Error, Result};

impl Curve {
    /// A circle, as a closed path that runs anticlockwise from its rightmost point. The radius is positive.
    ///
    /// ```
    /// assert_eq!(sectrix::Curve::circle((1.0, 2.0), 3)?, "circle (1, 2) 3".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn circle(centre: impl IntoExactPoint, radius: impl IntoRational) -> Result<Self> {
        let radius = number(radius)?;
        Self::upright_ellipse(rational_point(centre)?, [radius.clone(), radius])
    }

    /// The arc of a circle from the first point through the second to the third. They are not on one line.
    ///
    /// ```
    /// let half = sectrix::Curve::arc([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)])?;
    /// assert_eq!(half, "arc (0, 0) 1 from 0 to 180".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn arc(points: [impl IntoExactPoint; 3]) -> Result<Self> {
        Self::arc_through(rational_points(points)?)
    }

    pub(crate) fn upright_ellipse(centre: Coordinates, radii: [RBig; 2]) -> Result<Self> {
        radii.iter().try_for_each(check_radius)?;
        Ok(Self::ellipse(&Affine::translation(centre).after(&Affine::scale(radii))))
    }

    /// The ellipse with these half axes, of which the first is turned from the x axis by an angle in degrees.
    pub(crate) fn turned_ellipse(centre: Coordinates, radii: [RBig; 2], degrees: &RBig) -> Result<Self> {
        radii.iter().try_for_each(check_radius)?;
        let turn = Affine::rotation(unit_vector(&cos_sin(degrees)?));
        Ok(Self::ellipse(&Affine::translation(centre).after(&turn).after(&Affine::scale(radii))))
    }

    pub(crate) fn arc_through([start, inner, end]: [Coordinates; 3]) -> Result<Self> {
        let (u, v) = (minus(&inner, &start), minus(&end, &start));
        let area = dot(&turned(&u), &v);
        if area.is_zero() {
            return Err(Error::input("the three points of an arc are on one line; write a `segment` or a `circle`"));
        }
        // The offset c of the centre solves 2c·u = u·u and 2c·v = v·v.
        let offset = turned(&minus(&times(&u, &dot(&v, &v)), &times(&v, &dot(&u, &u))));
        let centre = plus(&start, &times(&offset, &(RBig::ONE / (&area + &area))));
        let mut path = PathBuilder::starting_at(start);
        path.circular_arc_to(&centre, &end, area > RBig::ZERO);
        Ok(path.finish())
    }

    /// The arc from one angle in degrees to another, clockwise if that is smaller.
    pub(crate) fn arc_around(centre: &Coordinates, radius: &RBig, [from, to]: [RBig; 2]) -> Result<Self> {
        check_radius(radius)?;
        let at = |degrees: &RBig| Ok::<_, Error>(plus(centre, &times(&unit_vector(&cos_sin(degrees)?), radius)));
        let (start, end, sweep) = (at(&from)?, at(&to)?, (&to - &from).abs());
        if sweep > RBig::from(360u16) || start == end && sweep < RBig::from(180u8) {
            return Err(Error::input("the angles of an arc are in degrees; give two that differ, by at most 360"));
        }
        let mut path = PathBuilder::starting_at(start);
        path.circular_arc_to(centre, &end, from < to);
        Ok(path.finish())
    }
}

fn check_radius(radius: &RBig) -> Result<()> {
    if *radius > RBig::ZERO { Ok(()) } else { Err(Error::input("a radius must be positive")) }
}
