//! Exact arrangements of plane curves.
#![deny(missing_docs, unsafe_code)]

mod algebra;
mod control;
mod curve;
mod error;

pub use control::{Control, Stats};
pub use curve::{Curve, Window};
pub use error::{Error, Place, Result};
pub use kurbo;
