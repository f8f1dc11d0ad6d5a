//! Areas of the plane, and the operations on them.

mod boolean;
mod faces;
mod offset;
mod outline;
pub(crate) mod recognise;
pub(crate) mod repair;
mod set;

pub use boolean::*;
pub use offset::*;
pub use outline::*;
pub use repair::Repair;
pub use set::*;
