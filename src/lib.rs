//! Exact arrangements of plane curves.
#![deny(missing_docs, unsafe_code)]

mod algebra;
mod control;
mod curve;
mod error;
mod io;

pub use control::{Control, Stats};
pub use curve::{Curve, ExactPoint, FillRule, Region, SpaceCurve, Window};
pub use error::{Error, Place, Result};
pub use io::read::{Scene, read_points};
pub use kurbo;
