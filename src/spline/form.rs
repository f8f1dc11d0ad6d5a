//! A spline, and the forms in which other programs take it.

use kurbo::BezPath;

use crate::curve::{RationalBezier, append_contour};
use crate::trace::fit::Conic;
use crate::trace::fit::vector::length;

/// Conics in a row along one branch of a curve. Neighbours share an end exactly, and a tangent line up to rounding.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound = "[f64; N]: serde::Serialize + serde::de::DeserializeOwned"))]
#[non_exhaustive]
pub struct Spline<const N: usize = 2> {
    /// The place of its curve in the input.
    pub curve: usize,
    /// Whether the last piece leads into the first.
    pub closed: bool,
    /// There is at least one. At a cusp, a piece starts back the way the last one came.
    pub pieces: Vec<Conic<N>>,
}

/// A clamped rational B-spline of degree 2.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound = "[f64; N]: serde::Serialize + serde::de::DeserializeOwned"))]
#[non_exhaustive]
pub struct BSpline<const N: usize = 2> {
    /// In ascending order from 0; three more than there are points.
    pub knots: Vec<f64>,
    /// The control points.
    pub points: Vec<[f64; N]>,
    /// One positive weight a point.
    pub weights: Vec<f64>,
}

impl<const N: usize> Spline<N> {
    /// The same points as one B-spline. The speed is 1 on both sides of every knot, so it is C¹ except at cusps.
    ///
    /// Where that would take a weight beyond 1e100 or below 1e-100, a piece has only the tangents of its neighbours.
    ///
    /// ```
    /// let circle = sectrix::approximate(&["x^2 + y^2 = 1".parse()?], None, 1e-6)?;
    /// let nurbs = circle.splines[0].to_bspline();
    /// assert_eq!((nurbs.points.len(), nurbs.knots.len()), (7, 10));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn to_bspline(&self) -> BSpline<N> {
        let start = self.pieces.first().map(|piece| piece.points[0]);
        let mut form = BSpline { knots: vec![0.0; 3], points: Vec::from_iter(start), weights: vec![1.0] };
        let (mut knot, mut weight) = (0.0f64, 1.0);
        for piece in &self.pieces {
            // The weights 1, c·w and c² make the same conic for every c. This one gives it equal speeds at its ends.
            let [first, second] = [0, 1].map(|end| length(piece.leg(end)).sqrt());
            let is_tame = |ratio: &f64| (1e-100..1e100).contains(&(weight * ratio * ratio));
            let ratio = Some(second / first).filter(is_tame).unwrap_or(1.0);
            knot = (knot + 2.0 * piece.weight * first * second).max(knot.next_up());
            form.knots.extend([knot; 2]);
            form.points.extend(&piece.points[1..]);
            form.weights.extend([weight * ratio * piece.weight, weight * ratio * ratio]);
            weight *= ratio * ratio;
        }
        form.knots.push(knot);
        form
    }
}

impl Spline {
    /// Cubics that are within `tolerance` of the spline. That adds to the spline's own distance from its curve.
    ///
    /// ```
    /// use sectrix::kurbo::Shape;
    ///
    /// let circle = sectrix::approximate(&["x^2 + y^2 = 1".parse()?], None, 1e-6)?;
    /// let area = circle.splines[0].to_path(1e-6).area();
    /// assert!((area.abs() - std::f64::consts::PI).abs() < 1e-5);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn to_path(&self, tolerance: f64) -> BezPath {
        let pieces: Vec<RationalBezier> = self.pieces.iter().map(|piece| (*piece).into()).collect();
        let mut path = BezPath::new();
        append_contour(&mut path, &pieces, self.closed, tolerance);
        path
    }
}
