//! The order of points along one curve, which is prepared by cutting it into convex segments.

mod analysis;
mod flat;
mod hull;
mod inside;
mod local_graph;
mod ordered;
mod place;
mod point;
mod prepared;
mod sort;
mod subsegment;

pub use analysis::{Analysis, Component, Extreme};
pub use inside::encloses;
pub use point::QueryPoint;
pub use prepared::PreparedCurve;
pub use sort::{Sorted, Walk, Walked};
