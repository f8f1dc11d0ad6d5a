//! How often each rung of the ladder decided, and where the time went.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::{CURRENT, Control};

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
    Trace,
    Index,
    Intersect,
    Link,
    Faces,
}

const PHASES: [&str; 5] = ["trace", "index", "intersect", "link", "faces"];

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

#[derive(Debug, Default)]
pub(super) struct Tally {
    events: [AtomicU64; 4],
    nanoseconds: [AtomicU64; PHASES.len()],
}

impl Tally {
    pub(super) fn snapshot(&self) -> Stats {
        let [filtered, refined, exact, resultants] = self.events.each_ref().map(|n| n.load(Relaxed));
        let times = self.nanoseconds.iter().map(|n| Duration::from_nanos(n.load(Relaxed)));
        Stats { filtered, refined, exact, resultants, phases: PHASES.into_iter().zip(times).collect() }
    }
}

thread_local! {
    /// What this thread has counted and not yet added to a tally, which all threads would contend for.
    static PENDING: [Cell<u64>; 4] = const { [const { Cell::new(0) }; 4] };
}

#[inline]
pub(crate) fn count(event: Event, times: usize) {
    PENDING.with(|pending| pending[event as usize].update(|sum| sum + times as u64));
}

/// Gives the pending counts to the control under which they were made.
pub(super) fn flush(control: Option<&Control>) {
    PENDING.with(|pending| {
        for (event, count) in pending.iter().map(Cell::take).enumerate().filter(|(_, count)| *count > 0) {
            control.inspect(|control| _ = control.shared.tally.events[event].fetch_add(count, Relaxed));
        }
    });
}

pub(crate) fn timed<T>(phase: Phase, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    CURRENT.with_borrow(|context| {
        if let Some(control) = &context.control {
            control.shared.tally.nanoseconds[phase as usize].fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        }
    });
    result
}
