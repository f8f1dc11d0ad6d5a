//! Areas of the plane, and the operations on them.

mod boolean;
mod set;

pub use boolean::{Operation, Outline, boolean, boolean_paths, clip};
pub(crate) use set::Part;
pub use set::{FillRule, Region};
