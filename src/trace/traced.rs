//! The arcs that tracing has found so far.

use super::{MonotoneArc, Shape, Slope};
use crate::math::real::Point;

/// The parts of some curves that are inside a frame.
#[derive(Default)]
pub(crate) struct Traced {
    /// The ends of the arcs. Two entries may still be one point.
    pub(crate) points: Vec<Point>,
    /// Each arc, with the indices of its ends.
    pub(crate) arcs: Vec<(MonotoneArc, [usize; 2])>,
}

impl Traced {
    pub(super) fn add_point(&mut self, point: Point) -> usize {
        self.points.push(point);
        self.points.len() - 1
    }

    /// Adds an arc whose ends, from left to right or else upward, are the given points.
    pub(super) fn add_arc(&mut self, ends: [usize; 2], corners: [bool; 2], slope: Slope, shape: Shape) {
        let points = ends.map(|end| self.points[end].clone());
        self.arcs.push((MonotoneArc::new(points, corners, slope, shape), ends));
    }
}
