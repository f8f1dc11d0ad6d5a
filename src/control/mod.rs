//! Cancellation, time-outs and statistics, carried beside a computation rather than through it.
//!
//! Exact predicates are called from comparators and lazy values, where a `Result` cannot be returned. So a
//! [`checkpoint`] unwinds, and the [`guarded`] call at the library's boundary turns that into an error.

mod parallel;
mod stats;

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub(crate) use parallel::{join, par_map};
pub use stats::Stats;
pub(crate) use stats::{Event, Phase, count, timed};

use crate::error::{Error, Result};

/// A handle that stops the calls made under it, and counts their work.
///
/// Clones share their state, so one can be kept by another thread to cancel with.
/// In a program built with `panic = "abort"`, a call that has started runs to its end.
///
/// ```
/// use sectrix::{Arrangement, Control, Error};
///
/// let control = Control::new();
/// let mut map = Arrangement::new();
/// let circle = "x^2 + y^2 = 1".parse()?;
/// control.cancel();
/// assert_eq!(control.run(|| map.insert(circle)), Err(Error::Cancelled));
/// assert_eq!(map.curves().count(), 0);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    tally: stats::Tally,
}

impl Control {
    /// A handle with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops calls with [`Error::TimedOut`] once `limit` has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Stops running and later calls with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` with this handle watching every Sectrix call in it that returns a `Result`.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        Context { control: Some(self.clone()), armed: false }.enter(work)
    }

    /// The handle that is watching this thread, to [`run`](Self::run) with on another.
    pub fn current() -> Option<Self> {
        Context::current().control
    }

    /// What the calls made under this handle have done so far.
    pub fn stats(&self) -> Stats {
        self.shared.tally.snapshot()
    }

    fn verdict(&self) -> Result<()> {
        if self.shared.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimedOut)
        } else {
            Ok(())
        }
    }
}

#[derive(Clone, Default)]
struct Context {
    control: Option<Control>,
    /// Whether a [`guarded`] call is on the stack to catch the unwinding.
    armed: bool,
}

thread_local! {
    static CURRENT: RefCell<Context> = const { RefCell::new(Context { control: None, armed: false }) };
}

impl Context {
    fn current() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Makes this the thread's context, and returns the one that it had.
    fn install(self) -> Self {
        let old = CURRENT.replace(self);
        stats::flush(old.control.as_ref());
        old
    }

    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        struct Restore(Context);
        impl Drop for Restore {
            fn drop(&mut self) {
                std::mem::take(&mut self.0).install();
            }
        }
        let _restore = Restore(self.install());
        work()
    }
}

/// Leaves the computation if it was cancelled. Every loop that can run long calls this.
pub(crate) fn checkpoint() {
    let verdict = CURRENT.with_borrow(|context| match &context.control {
        Some(control) if context.armed && cfg!(panic = "unwind") => control.verdict(),
        _ => Ok(()),
    });
    if let Err(error) = verdict {
        resume_unwind(Box::new(error));
    }
}

/// Runs the body of a public call, so that a [`checkpoint`] inside it ends it with an error.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let Some(control) = Context::current().control else { return work() };
    control.verdict()?;
    let context = Context { control: Some(control), armed: true };
    catch_unwind(AssertUnwindSafe(|| context.enter(work)))
        .unwrap_or_else(|payload| Err(*payload.downcast::<Error>().unwrap_or_else(|other| resume_unwind(other))))
}

/// Runs work that must not stop half-way, because it changes what the caller owns.
pub(crate) fn shielded<T>(work: impl FnOnce() -> T) -> T {
    Context { armed: false, ..Context::current() }.enter(work)
}
