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

mod algebra;
mod arrangement;
mod bernstein;
mod boolean;
mod control;
mod curve;
mod error;
mod fit;
mod germ;
mod intersection;
mod meet;
mod number;
mod order;
mod read;
mod real;
#[cfg(feature = "serde")]
mod serialize;
mod solve;
mod spline;
mod trace;

pub use arrangement::{
    Arrangement, Boundary, Contents, CurveId, Edge, EdgeCurve, EdgeId, Face, FaceChange, FaceId, HalfEdge, Location,
    Nearest, Vertex, VertexId,
};
pub use boolean::{Operation, Outline, boolean, boolean_paths, clip};
pub use control::{Control, Stats};
pub use curve::{Curve, ExactPoint, FillRule, RationalBezier, Region, SpaceCurve, Window};
pub use error::{Error, Place, Result};
pub use fit::Conic;
pub use intersection::{Intersection, Intersections, Overlap, intersect, intersects, self_intersections};
pub use kurbo;
pub use order::{
    Analysis, Component, CurvePoint, Extreme, PreparedCurve, QueryPoint, SingularBranch, SingularKind, SingularPoint,
    Sorted, Walk, Walked, encloses,
};
pub use read::{Scene, read_points};
pub use spline::{Approximation, BSpline, Spline, approximate};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../docs/queries.md")]
struct Queries;
