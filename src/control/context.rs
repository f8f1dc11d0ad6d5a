//! Which [`Control`] watches a thread, and how the thread leaves a computation that is stopped.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

use super::clock::Instant;
use super::handle::Control;
use super::stats::Phase;
use super::tally;
use crate::error::{Error, Result};

#[derive(Clone, Default)]
pub(super) struct Context {
    pub(super) control: Option<Control>,
    pub(super) exit: Exit,
}

/// What a [`checkpoint`] does with a computation that is to stop.
#[derive(Clone, Default)]
pub(super) enum Exit {
    /// Nothing could take the error, so the computation goes on.
    #[default]
    None,
    /// Unwinds to the [`guarded`] call on the stack.
    Unwind,
    /// Hands the error over, and never goes on.
    Abandon(Arc<dyn Fn(Error) + Send + Sync>),
}

thread_local! {
    static CURRENT: RefCell<Context> = const { RefCell::new(Context { control: None, exit: Exit::None }) };
}

impl Control {
    /// Runs `work` with this handle watching every Sectrix call in it that returns a `Result`.
    ///
    /// It watches this thread, and the library's own jobs on others. If `work` itself waits for rayon, the thread may
    /// take up unrelated jobs meanwhile, which are then watched too; so call `run` inside such jobs, not around them.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        Context { control: Some(self.clone()), exit: Exit::None }.enter(work)
    }

    /// The handle that is watching this thread, to [`run`](Self::run) with on another.
    pub fn current() -> Option<Self> {
        CURRENT.with_borrow(|context| context.control.clone())
    }
}

impl Context {
    pub(super) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Makes this the thread's context, and returns the one that it had.
    fn install(self) -> Self {
        let old = CURRENT.replace(self);
        tally::flush(old.control.as_ref().map(Control::tally));
        old
    }

    pub(super) fn enter<T>(self, work: impl FnOnce() -> T) -> T {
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

/// Leaves the computation if it is to stop. Every loop that can run long calls this, holding no lock.
#[inline]
pub(crate) fn checkpoint() {
    let verdict = CURRENT.with_borrow(|context| match (&context.control, &context.exit) {
        (None, _) | (_, Exit::None) => Ok(()),
        (Some(control), _) => control.check(),
    });
    if let Err(error) = verdict {
        leave(error);
    }
}

#[cold]
fn leave(error: Error) -> ! {
    let Exit::Abandon(report) = Context::current().exit else { resume_unwind(Box::new(error)) };
    // No destructor will run to restore the context.
    Context::default().install();
    report(error);
    loop {
        std::thread::park();
    }
}

/// Runs the body of a public call, so that a [`checkpoint`] inside it ends it with an error.
///
/// Without unwinding that needs an escape, or [`stoppable`](super::stoppable()).
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let Context { control: Some(control), exit } = Context::current() else { return work() };
    control.check()?;
    let exit = match (exit, control.escape) {
        (exit @ Exit::Abandon(_), _) => exit,
        _ if cfg!(panic = "unwind") => Exit::Unwind,
        (_, Some(escape)) => Exit::Abandon(Arc::new(move |error| escape(error))),
        (_, None) => Exit::None,
    };
    let context = Context { control: Some(control), exit };
    catch_unwind(AssertUnwindSafe(|| context.enter(work)))
        .unwrap_or_else(|payload| Err(*payload.downcast::<Error>().unwrap_or_else(|other| resume_unwind(other))))
}

/// Runs work that must not stop half-way, because it changes what the caller owns.
pub(crate) fn shielded<T>(work: impl FnOnce() -> T) -> T {
    Context { control: Control::current(), exit: Exit::None }.enter(work)
}

/// Adds the time that the work takes to a phase, if a control is watching.
pub(crate) fn timed<T>(phase: Phase, work: impl FnOnce() -> T) -> T {
    let watch = Control::current().map(|control| (control, Instant::now()));
    let result = work();
    if let Some((control, start)) = watch {
        control.tally().add_time(phase, start.elapsed());
    }
    result
}
