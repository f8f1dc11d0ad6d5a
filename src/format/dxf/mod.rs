//! DXF drawings. [`Scene`](crate::Scene) reads them, and the functions here write them.

pub(super) mod binary;
mod document;
mod entity;
mod file;
mod hatch;
mod read;
mod record;
mod round;
mod runs;
mod spline;
mod write;

pub(super) use self::read::{is_dxf, read_dxf};
pub use self::write::{contours, edges, splines};
