//! The points whose tangents pass through a given point, which may be at infinity.

use std::collections::HashMap;
use std::sync::Arc;

use super::point::sort_by_point;
use super::polar::{Pole, pole_at, pole_toward};
use super::singular::singular_points;
use super::{CurvePoint, Decomposition, Transition};
use crate::control::{checkpoint, stoppable};
use crate::curve::{Curve, ExactPoint, Kind, Window};
use crate::error::{Error, Result};
use crate::math::algebra::{Poly2, X, Y, without_common_factor};
use crate::math::real::Point;
use crate::solve::germ::Germs;
use crate::solve::{Equation, System};
use crate::trace::{BezierArc, Frame, Shape, trace};

impl Curve {
    /// The smooth points whose tangents pass through `eye`, on any kind of curve, sorted by x and then y. A straight
    /// part has none, and a corner is not one.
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
        self.tangents_through(&pole_at(&eye.try_into()?)?, window)
    }

    /// The smooth points whose tangents are parallel to a direction: the [`silhouette`](Self::silhouette) from infinity.
    ///
    /// ```
    /// let parabola: sectrix::Curve = "y = x^2".parse()?;
    /// assert_eq!(parabola.points_with_tangent((1.0, 4.0), None)?[0].position(), (2.0, 4.0).into());
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn points_with_tangent<P>(&self, direction: P, window: Option<&Window>) -> Result<Vec<CurvePoint>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        self.tangents_through(&pole_toward(&direction.try_into()?)?, window)
    }

    fn tangents_through(&self, pole: &Pole, window: Option<&Window>) -> Result<Vec<CurvePoint>> {
        let (frame, pole) = (Frame::new(window), pole.clone());
        stoppable(self, move |curve| {
            let pole = &pole;
            let points = match &curve.kind {
                Kind::Implicit(polynomial) => on_implicit(polynomial, pole, &frame),
                _ => on_arcs(curve, pole, &frame)?,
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
    let points = System::new([rest, polar].map(Equation::new)).solve(&frame.domain);
    let germs = Germs::new(Equation::new(curve));
    points.into_iter().filter(|point| !germs.is_singular(point)).collect()
}

fn on_arcs(path: &Curve, pole: &Pole, frame: &Frame) -> Result<Vec<Point>> {
    let decomposition = Decomposition::monotone(path, frame)?;
    let kinks =
        decomposition.segments().filter(|segment| matches!(segment.transition, Transition::Corner | Transition::Cusp));
    let singular = singular_points(path, &decomposition).into_iter().map(|singular| singular.point.0);
    let mut unsmooth: Vec<Point> = kinks.map(|segment| segment.ends[1].clone()).chain(singular).collect();
    unsmooth.sort_by(Point::order);
    let (mut points, mut on_curves) = (Vec::new(), HashMap::new());
    for (arc, _) in &trace(path, frame)?.arcs {
        match &arc.shape {
            Shape::Bezier(part) => points.extend(on_bezier(part, pole)),
            Shape::Implicit(branch) => {
                let curve = &branch.curve.equation;
                let all =
                    on_curves.entry(Arc::as_ptr(curve)).or_insert_with(|| on_implicit(curve.polynomial(), pole, frame));
                points.extend(all.iter().filter(|point| arc.claims(point)).cloned());
            }
            Shape::Dot(_) | Shape::Border => {}
        }
    }
    Ok(points.into_iter().filter(|point| unsmooth.binary_search_by(|other| other.order(point)).is_err()).collect())
}

fn on_bezier(part: &BezierArc, pole: &Pole) -> Vec<Point> {
    checkpoint();
    let (path, velocity) = (part.bezier.path(), [X, Y].map(|axis| part.bezier.exact_velocity(axis)));
    // Unlike the velocity, this does not vanish where the curve stands still.
    let (_, direction) = without_common_factor(velocity.each_ref());
    let offset = |axis: usize| &path[axis].scaled(&pole[2]) - &path[2].scaled(&pole[axis]);
    let across = &(&offset(X) * &direction[Y]) - &(&offset(Y) * &direction[X]);
    if across.is_zero() {
        return Vec::new();
    }
    part.roots(&across).into_iter().map(|(t, _)| part.bezier.point_at(&t)).collect()
}
