//! The counters behind [`Stats`], which many threads add to.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::stats::{Event, PHASES, Phase, Stats};

#[derive(Debug, Default)]
pub(super) struct Tally {
    events: [AtomicU64; 4],
    nanoseconds: [AtomicU64; PHASES.len()],
}

impl Tally {
    pub(super) fn add_time(&self, phase: Phase, time: Duration) {
        self.nanoseconds[phase as usize].fetch_add(time.as_nanos() as u64, Relaxed);
    }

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

/// Gives the pending counts to the tally of the control under which they were made.
pub(super) fn flush(tally: Option<&Tally>) {
    PENDING.with(|pending| {
        for (event, count) in pending.iter().map(Cell::take).enumerate().filter(|(_, count)| *count > 0) {
            tally.inspect(|tally| _ = tally.events[event].fetch_add(count, Relaxed));
        }
    });
}
