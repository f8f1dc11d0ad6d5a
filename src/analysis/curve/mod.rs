//! The special points of one curve.
//!
//! They rest on a [`Decomposition`] into chains of segments. A segment is monotone in x and y and turns one way, so it
//! lies in the triangle of its chord and its two tangents.
//!
//! A chain of an implicit curve stays on its analytic branch through every singular point, and ends only on the frame
//! or at infinity. A chain of a path is a contour, or a part of one inside the frame, in the path's own direction.

mod crossings;
mod decomposition;
mod flexes;
mod point;
mod polar;
mod route;
mod segment;
mod silhouette;
mod singular;
#[cfg(test)]
mod tests;

pub(crate) use decomposition::{Chain, Decomposition};
pub use point::CurvePoint;
pub(crate) use point::sort_by_point;
pub(crate) use segment::{Segment, Transition};
pub(crate) use singular::singular_points;
pub use singular::{SingularBranch, SingularKind, SingularPoint};
