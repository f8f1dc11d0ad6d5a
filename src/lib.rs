//! The exact arrangement of implicit, rational and Bézier plane curves.
//!
//! Read or build a [`Curve`], then:
//!
//! - put curves in an [`Arrangement`], to walk their vertices, edges and faces and to locate points;
//! - combine regions with [`boolean`](fn@boolean), or kurbo paths with [`boolean_paths`];
//! - find common points with [`intersect`];
//! - ask a [`PreparedCurve`] for singular points, flexes and the order of points;
//! - fit conic splines with [`approximate`].
//!
//! `docs/library.md` in the source is a guide with examples.
#![deny(missing_docs, unsafe_code)]

mod analysis;
mod arrangement;
mod control;
mod curve;
mod error;
mod format;
mod math;
mod order;
mod region;
#[cfg(feature = "serde")]
mod serialize;
mod solve;
mod spline;
mod trace;

pub use analysis::{Intersection, Intersections, Overlap, intersect, intersects, self_intersections};
pub use arrangement::{
    Arrangement, Boundary, Contents, CurveId, Edge, EdgeCurve, EdgeId, Face, FaceChange, FaceId, HalfEdge, Location,
    Nearest, Vertex, VertexId,
};
pub use control::{Control, Stats};
pub use curve::{Curve, ExactPoint, RationalBezier, SpaceCurve, Window};
pub use error::{Error, Place, Result};
pub use format::{Scene, read_points};
pub use kurbo;
pub use order::{
    Analysis, Component, CurvePoint, Extreme, PreparedCurve, QueryPoint, SingularBranch, SingularKind, SingularPoint,
    Sorted, Walk, Walked, encloses,
};
pub use region::{FillRule, Operation, Outline, Region, boolean, boolean_paths, clip};
pub use spline::{Approximation, BSpline, Spline, approximate};
pub use trace::fit::Conic;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../docs/queries.md")]
struct Queries;
