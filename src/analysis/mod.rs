//! The special points of curves, and where curves meet.

mod intersection;

pub use intersection::{Intersection, Intersections, Overlap, intersect, intersects, self_intersections};
