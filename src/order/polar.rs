//! Polar and Hessian curves, and the points whose tangents pass through a given point.

use std::sync::Arc;

use dashu_int::IBig;
use kurbo::Vec2;

use super::CurvePoint;
use super::analysis::sort_by_point;
use crate::algebra::{Poly, Poly2, X, Y, without_common_factor};
use crate::control::{checkpoint, guarded};
use crate::curve::{Curve, ExactPoint, Kind, Window};
use crate::error::{Error, Result};
use crate::germ::Germs;
use crate::real::Point;
use crate::solve::{Equation, System};
use crate::trace::{BezierArc, Frame, Shape, trace};

/// A point of the projective plane.
type Pole = [IBig; 3];

fn pole_at(ExactPoint([x, y]): &ExactPoint) -> Pole {
    [x.numerator() * y.denominator(), y.numerator() * x.denominator(), (x.denominator() * y.denominator()).into()]
}

fn pole_toward(direction: Vec2) -> Result<Pole> {
    if direction == Vec2::ZERO {
        return Err(Error::input("the direction is zero"));
    }
    let [x, y, _] = pole_at(&direction.to_point().try_into()?);
    Ok([x, y, IBig::ZERO])
}

impl Curve {
    /// The first polar of an implicit curve with respect to a point. It passes through the singular points, and through
    /// the points whose tangents pass through the pole.
    ///
    /// It is `None` if its polynomial is a constant. Fails for a curve that is not an equation.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// assert_eq!(circle.polar((2.0, 0.0))?, Some("2x - 1".parse()?));
    /// assert_eq!(circle.polar((0.0, 0.0))?, None);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn polar<P>(&self, pole: P) -> Result<Option<Self>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let pole = pole_at(&pole.try_into()?);
        self.derived(|curve| curve.polar(&pole))
    }

    /// The [`polar`](Self::polar) with respect to the point at infinity in a direction.
    pub fn polar_toward(&self, direction: impl Into<Vec2>) -> Result<Option<Self>> {
        let pole = pole_toward(direction.into())?;
        self.derived(|curve| curve.polar(&pole))
    }

    /// The Hessian of an implicit curve. It passes through the singular points and the flexes, and holds every line of
    /// the curve.
    ///
    /// It is `None` if its polynomial is a constant, as for a conic. Fails for a curve that is not an equation.
    ///
    /// ```
    /// let fermat: sectrix::Curve = "x^3 + y^3 = 1".parse()?;
    /// assert_eq!(fermat.hessian()?, Some("x y".parse()?));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn hessian(&self) -> Result<Option<Self>> {
        self.derived(Poly2::hessian)
    }

    fn derived(&self, operation: impl FnOnce(&Poly2) -> Poly2) -> Result<Option<Self>> {
        let Kind::Implicit(polynomial) = &self.kind else {
            return Err(Error::input("only an implicit curve has polars and a Hessian; give an equation"));
        };
        guarded(|| {
            let derived = operation(&polynomial.square_free()).primitive();
            Ok((derived.degree() > 0).then(|| Self::new(Kind::Implicit(Arc::new(derived)))))
        })
    }

    /// The smooth points whose tangents pass through `eye`, on any kind of curve, sorted by x and then y. A straight
    /// part has none.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 225".parse()?;
    /// let points = circle.silhouette((25.0, 0.0), None)?;
    /// assert_eq!(points[1].digits(10)?, ["9", "12"]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn silhouette<P>(&self, eye: P, window: Option<&Window>) -> Result<Vec<CurvePoint>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        self.tangents_through(&pole_at(&eye.try_into()?), window)
    }

    /// The smooth points whose tangents are parallel to a direction: the [`silhouette`](Self::silhouette) from infinity.
    ///
    /// ```
    /// let parabola: sectrix::Curve = "y = x^2".parse()?;
    /// assert_eq!(parabola.points_with_tangent((1.0, 4.0), None)?[0].position(), (2.0, 4.0).into());
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn points_with_tangent(&self, direction: impl Into<Vec2>, window: Option<&Window>) -> Result<Vec<CurvePoint>> {
        self.tangents_through(&pole_toward(direction.into())?, window)
    }

    fn tangents_through(&self, pole: &Pole, window: Option<&Window>) -> Result<Vec<CurvePoint>> {
        let frame = Frame::new(window);
        guarded(|| {
            let points = match &self.kind {
                Kind::Implicit(polynomial) => on_implicit(polynomial, pole, &frame),
                Kind::Stretch(edge) => {
                    let (arcs, curve) = (trace(self, &frame)?.arcs, Equation::new(edge.polynomial.square_free()));
                    let is_on_edge = |point: &Point| arcs.iter().any(|(arc, _)| arc.holds(point, Some(&curve)));
                    on_implicit(curve.polynomial(), pole, &frame).into_iter().filter(is_on_edge).collect()
                }
                Kind::Path(_) => {
                    let on_arc = |shape: Shape| {
                        if let Shape::Bezier(part) = shape { on_bezier(&part, pole) } else { Vec::new() }
                    };
                    trace(self, &frame)?.arcs.into_iter().flat_map(|(arc, _)| on_arc(arc.shape)).collect()
                }
            };
            let mut points = points.into_iter().filter(|point| frame.locate(point).is_lt()).map(CurvePoint).collect();
            sort_by_point(&mut points, |point| point);
            Ok(points)
        })
    }
}

fn on_implicit(polynomial: &Poly2, pole: &Pole, frame: &Frame) -> Vec<Point> {
    let curve = polynomial.square_free();
    // What a curve shares with its polar are its lines through the pole.
    let (_, [rest, _]) = without_common_factor([&curve, &curve.polar(pole)]);
    if rest.degree() < 2 {
        return Vec::new();
    }
    let polar = rest.polar(pole);
    let (points, germs) =
        (System::new([rest, polar].map(Equation::new)).solve(&frame.domain), Germs::new(Equation::new(curve)));
    points.into_iter().filter(|point| !germs.is_singular(point)).collect()
}

fn on_bezier(part: &BezierArc, pole: &Pole) -> Vec<Point> {
    checkpoint();
    let (path, velocity) = (part.bezier.path(), [X, Y].map(|axis| part.bezier.exact_velocity(axis)));
    let (rests, direction) = without_common_factor(velocity.each_ref());
    let offset = |axis: usize| &path[axis].scaled(&pole[2]) - &path[2].scaled(&pole[axis]);
    let across: Poly = &(&offset(X) * &direction[Y]) - &(&offset(Y) * &direction[X]);
    if across.is_zero() {
        return Vec::new();
    }
    // Where the curve stands still inside a piece, it is singular.
    let is_smooth = |t: &crate::real::Real| {
        [0.0, 1.0].iter().any(|end| t.compare(&crate::real::Real::float(*end)).is_eq()) || t.sign_of(&rests).is_ne()
    };
    part.roots(&across).into_iter().filter(|(t, _)| is_smooth(t)).map(|(t, _)| part.bezier.point_at(&t)).collect()
}
