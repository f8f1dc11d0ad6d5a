//! An arc as the graph of a function.

use std::sync::Arc;

use dashu_ratio::RBig;

use crate::math::number::{Approx, Interval};
use crate::math::real::{Point, Real};
use crate::solve::Equation;

/// What a kind of curve provides for each of its arcs. Heights are asked only of rising and falling arcs.
pub(crate) trait Graph {
    /// Bounds for y over `x`, which is strictly between the ends, if `f64` can prove some.
    fn rough_height(&self, x: Interval) -> Option<Interval>;
    /// A vector that is along the tangent at a point of the arc, or else zero; `None` unless that is cheap.
    fn rough_tangent(&self, point: &Point) -> Option<[Approx; 2]>;
    /// The exact y at `x`, which is strictly between the ends.
    fn height(&self, x: &RBig) -> Real;
    /// A square-free polynomial that vanishes on the arc.
    fn support(&self) -> &Arc<Equation>;
    /// The points of the arc's interior at which the support's gradient vanishes.
    fn singular_points(&self) -> Vec<Point>;
    /// Whether the box of the point is known to meet no other part of the support. `false` proves nothing.
    fn is_alone_at(&self, point: &Point) -> bool;
}
