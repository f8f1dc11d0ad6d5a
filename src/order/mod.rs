//! The order of points along a curve, and the questions that rest on it.
//!
//! # The convex decomposition
//!
//! [`Decomposition::new`]`(&curve, &frame)` cuts the part of a curve inside a frame into [`Chain`]s of [`Segment`]s.
//! Call it under `control::guarded`. A segment is monotone in x and y and turns one way, so it lies in the triangle of
//! its chord and its two tangents. Everything in it is given in the direction of travel:
//!
//! ```text
//! for chain in &decomposition.chains {        // chain.is_closed: the last segment leads into the first
//!     for segment in &chain.segments {
//!         segment.ends[0].position()          // and ends[1], which is where the next segment starts
//!         segment.tangents                    // unit vectors at both ends
//!         segment.bend                        // Greater: to the left; Equal: straight
//!         segment.arc.height(&x)              // the arc may reach beyond the segment's ends
//!         segment.joint                       // how it goes on at ends[1]
//!     }
//! }
//! decomposition.isolated_points()
//! ```
//!
//! A chain of an implicit curve stays on its analytic branch through every singular point, and ends only on the frame
//! or at infinity. A chain of a path is a contour, or a part of one inside the frame, in the path's own direction.

mod analysis;
mod chart;
mod crossings;
mod decomposition;
mod flexes;
mod lineup;
mod patch;
mod place;
mod polar;
mod prepared;
mod route;
mod singular;
mod sort;
#[cfg(test)]
mod tests;

pub use analysis::{Analysis, Component, CurvePoint, Extreme};
pub(crate) use decomposition::{Chain, Decomposition, Joint, Segment};
pub use place::QueryPoint;
pub use prepared::{PreparedCurve, encloses};
pub use singular::{SingularBranch, SingularKind, SingularPoint};
pub use sort::{Sorted, Walk, Walked};
