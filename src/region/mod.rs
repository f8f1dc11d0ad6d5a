//! Areas of the plane, and the operations on them.

mod bezier;
mod boolean;
mod buckets;
mod controls;
mod draft;
mod faces;
mod image;
pub(crate) mod linework;
mod loops;
mod offset;
mod outline;
pub(crate) mod recognise;
pub(crate) mod repair;
mod round;
mod set;
mod source;

pub use boolean::*;
pub use offset::*;
pub use outline::*;
pub use repair::{Repair, Repaired, repair};
pub use round::*;
pub use set::*;
pub(crate) use source::Label;
pub use source::Source;
