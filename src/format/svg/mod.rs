//! SVG files. [`Scene`](crate::Scene) reads them, and the functions here write regions and pictures.
//!
//! `simplecss` matches the selectors, and `svgtypes` reads paints, links and alignments. Lengths, transforms and path
//! data are read here, since their digits must not be rounded.

mod clip;
mod context;
mod ink;
mod length;
mod picture;
mod read;
mod root;
mod shape;
mod sheet;
mod style;
mod transform;
mod tree;
mod values;
mod views;
mod walk;
mod write;
mod xml;

pub use self::picture::colour_faces;
pub(super) use self::read::read_svg;
pub use self::views::{arrangement, faces, findings, splines};
pub use self::write::{contour_data, path_data, region, shapes};
