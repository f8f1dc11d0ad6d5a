//! The exact arrangement of implicit, rational and Bézier plane curves.
//!
//! Read or build a [`Curve`], then:
//!
//! - put curves in an [`Arrangement`], to walk their vertices, edges and faces and to locate points;
//! - combine regions with [`boolean`](fn@boolean), or kurbo paths with [`boolean_paths`];
//! - grow a region with [`offset`](fn@offset), or paint along curves with [`stroke`];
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
// The protocol between the viewer's page and its engine, which may change with any release.
#[cfg(feature = "viewer")]
#[doc(hidden)]
pub mod viewer;

pub use analysis::*;
pub use arrangement::*;
pub use control::*;
pub use curve::*;
pub use error::{Error, Place, Result};
pub use format::*;
pub use kurbo;
pub use order::*;
pub use region::*;
pub use spline::*;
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

#[cfg(doctest)]
#[doc = include_str!("../docs/regions.md")]
struct Regions;

#[cfg(doctest)]
#[doc = include_str!("../docs/offsets.md")]
struct Offsets;

#[cfg(doctest)]
#[doc = include_str!("../docs/drawings.md")]
struct Drawings;
