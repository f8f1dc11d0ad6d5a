//! The arcs of an implicit curve.

mod graph;
#[cfg(test)]
mod tests;
mod tracing;

pub(crate) use graph::{Implicit, ImplicitArc};
pub(super) use tracing::trace;
