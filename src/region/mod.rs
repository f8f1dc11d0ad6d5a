//! Areas of the plane, and the operations on them.

mod boolean;
mod faces;
mod outline;
mod set;

pub use boolean::*;
pub use outline::*;
pub use set::*;
