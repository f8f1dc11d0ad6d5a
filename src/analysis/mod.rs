//! The special points of curves, and where curves meet.

mod cells;
mod curve;
mod intersection;

pub use cells::{Cell, CellKind, cells};
pub(crate) use curve::{Chain, Decomposition, Segment, Transition, singular_points, sort_by_point};
pub use curve::{CurvePoint, SingularBranch, SingularKind, SingularPoint};
pub use intersection::{Intersection, Intersections, Overlap, intersect, intersects, self_intersections};
