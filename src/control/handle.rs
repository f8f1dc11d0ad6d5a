//! The handle by which a caller stops and measures the library's work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::clock::Instant;
use super::memory::MemoryLimit;
use super::stats::Stats;
use super::tally::Tally;
use crate::error::{Error, Result};

/// A handle that stops the calls made under it, and counts their work.
///
/// Clones share their state, so one can be kept by another thread to cancel with.
///
/// A program built with `panic = "abort"` cannot unwind a call. There, the calls that take curves or regions compute
/// on threads of their own, and a call that is stopped leaves those threads asleep, with the memory that they hold.
/// A question to a finished arrangement or a prepared curve runs to its end once it has started.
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
    memory: Option<Arc<MemoryLimit>>,
    pub(super) escape: Option<fn(Error) -> !>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    tally: Tally,
}

impl Control {
    /// A handle with no limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops calls with [`Error::TimedOut`] once `limit` has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Stops calls with [`Error::Limit`] when the whole process holds more than so many bytes.
    ///
    /// The resident memory is read every few milliseconds, so a call can pass the limit by what it takes in that time.
    /// Where the system does not report it, as in WebAssembly, there is no limit.
    #[must_use]
    pub fn with_memory(mut self, bytes: u64) -> Self {
        self.memory = Some(Arc::new(MemoryLimit::new(Some(bytes))));
        self
    }

    /// As [`with_memory`](Self::with_memory), with three quarters of the memory of the machine or its container, and
    /// on Linux at most a third of the address space that the process may use.
    #[must_use]
    pub fn with_machine_memory(mut self) -> Self {
        self.memory = Some(Arc::new(MemoryLimit::new(None)));
        self
    }

    /// For a program that has neither unwinding nor threads, such as WebAssembly: a call that is to stop calls `escape`,
    /// which leaves it by the host's own means, such as throwing a JavaScript exception. The memory of that call is not
    /// freed, and its arguments are as they were. A program that unwinds never calls it.
    #[must_use]
    pub fn with_escape(mut self, escape: fn(Error) -> !) -> Self {
        self.escape = Some(escape);
        self
    }

    /// Stops running and later calls with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// The error with which a call under this handle would stop now, for loops of the caller's own.
    pub fn check(&self) -> Result<()> {
        if self.shared.cancelled.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        }
        if self.deadline.is_none() && self.memory.is_none() {
            return Ok(());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Error::TimedOut);
        }
        self.memory.as_ref().map_or(Ok(()), |limit| limit.check(now))
    }

    /// What the calls made under this handle have done so far.
    pub fn stats(&self) -> Stats {
        self.shared.tally.snapshot()
    }

    pub(super) fn tally(&self) -> &Tally {
        &self.shared.tally
    }
}
