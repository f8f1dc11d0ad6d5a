//! Cancellation, limits and statistics, carried beside a computation rather than through it.
//!
//! Exact predicates are called from comparators and lazy values, where a `Result` cannot be returned. So a
//! [`checkpoint`] leaves the computation by itself, and the call at the library's boundary turns that into an error.

mod clock;
mod context;
mod handle;
mod memory;
mod parallel;
pub(crate) mod shares;
mod stats;
mod stoppable;
mod tally;
#[cfg(test)]
mod tests;

pub(crate) use context::{checkpoint, guarded, shielded, timed};
pub use handle::Control;
pub(crate) use parallel::{join, map_owned, par_map, par_sort, par_sort_by_key};
pub use stats::Stats;
pub(crate) use stats::{Event, Phase};
pub(crate) use stoppable::{stoppable, stoppable_change, stoppable_each};
pub(crate) use tally::count;
