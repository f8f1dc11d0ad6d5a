//! Questions about one curve: its special points, and the order of points along it.
//!
//! They rest on a [`Decomposition`] into chains of segments. A segment is monotone in x and y and turns one way, so it
//! lies in the triangle of its chord and its two tangents.
//!
//! A chain of an implicit curve stays on its analytic branch through every singular point, and ends only on the frame
//! or at infinity. A chain of a path is a contour, or a part of one inside the frame, in the path's own direction.

mod analysis;
mod crossings;
mod decomposition;
mod flat;
mod flexes;
mod hull;
mod inside;
mod local_graph;
mod ordered;
mod patch;
mod place;
mod point;
mod polar;
mod prepared;
mod route;
mod silhouette;
mod singular;
mod sort;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, Component, Extreme};
use decomposition::{Chain, Decomposition, Segment, Transition};
pub use inside::encloses;
pub use point::{CurvePoint, QueryPoint};
pub use prepared::PreparedCurve;
pub use singular::{SingularBranch, SingularKind, SingularPoint};
pub use sort::{Sorted, Walk, Walked};
