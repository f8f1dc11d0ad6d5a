//! How often each rung of the ladder decided, and where the time went.

use std::time::Duration;

/// Something worth counting.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// A cell or a pair of arcs was settled in `f64`.
    Filtered,
    /// A cell was re-centred, or a comparison needed more than `f64` precision.
    Refined,
    /// A zero or an equality was settled by algebra.
    Exact,
    Resultant,
}

/// A stage of building an arrangement.
#[derive(Clone, Copy)]
pub(crate) enum Phase {
    Repair,
    Trace,
    Index,
    Intersect,
    Link,
    Faces,
}

pub(super) const PHASES: [&str; 6] = ["repair", "trace", "index", "intersect", "link", "faces"];

/// The work done under a [`Control`](super::Control).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Stats {
    /// Decisions taken in `f64` with an error bound.
    pub filtered: u64,
    /// Decisions that needed re-centring or more precision.
    pub refined: u64,
    /// Decisions taken by exact algebra.
    pub exact: u64,
    /// Resultants computed.
    pub resultants: u64,
    /// Wall time by phase, in the order in which the phases run.
    pub phases: Vec<(&'static str, Duration)>,
}
