//! The library as a table of calls on plain [`Value`]s, which the Python and JavaScript packages share.
//!
//! A package turns its own values into these, runs a [`Call`], and gives the answer its language's classes. So each
//! call is bound once, and the two cannot drift apart.

mod argument;
mod calls;
mod fault;
mod value;

pub use calls::{Call, Pace};
pub use fault::{Fault, FaultKind};
pub use value::{Items, Object, Value};
