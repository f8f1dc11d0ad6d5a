//! Long calls run on other threads, so that the caller's can let go of the interpreter and watch for Ctrl-C.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use sectrix::Control;
use sectrix_bridge::{Fault, Value};

type Outcome = Result<Value, Fault>;

const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(50);
/// An interrupted call is waited for so long, and then left to stop by itself.
const PATIENCE: Duration = Duration::from_secs(1);
const STACK_BYTES: usize = 16 << 20;

/// Each calling thread has its own. In a shared pool, a job that holds an arrangement could take up another caller's
/// job while it waits, and that one might need the same arrangement.
struct Workers {
    pool: ThreadPool,
    /// 0 for one a core.
    threads: usize,
    process: u32,
    /// For calls that have none of the user's.
    control: Control,
}

thread_local! {
    static IDLE: Cell<Option<Workers>> = const { Cell::new(None) };
}

impl Workers {
    fn take(threads: usize) -> PyResult<Self> {
        let process = std::process::id();
        match IDLE.take() {
            // Threads do not outlive a fork, and may have left the pool's locks taken.
            Some(idle) if idle.process != process => std::mem::forget(idle),
            Some(idle) if idle.threads == threads => return Ok(idle),
            _ => {}
        }
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
        Ok(Self { pool, threads, process, control: Control::new().with_machine_memory() })
    }
}

/// Fails with the exception of a signal's handler, after it has cancelled the work.
pub fn run(
    py: Python<'_>,
    control: Option<&Control>,
    threads: usize,
    work: impl FnOnce() -> Outcome + Send + 'static,
) -> PyResult<Outcome> {
    let workers = Workers::take(threads)?;
    let control = control.unwrap_or(&workers.control).clone();
    let (finish, finished) = mpsc::sync_channel(1);
    let watching = control.clone();
    workers.pool.spawn(move || _ = finish.send(caught(|| watching.run(work))));
    let outcome = py.detach(move || {
        loop {
            match finished.recv_timeout(BETWEEN_SIGNAL_CHECKS) {
                Ok(outcome) => return Ok(outcome),
                Err(RecvTimeoutError::Disconnected) => return Ok(Err(Fault::bug("a call ended without an answer"))),
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(Err(interrupt)) = Python::try_attach(|py| py.check_signals()) {
                control.cancel();
                _ = finished.recv_timeout(PATIENCE);
                return Err(interrupt);
            }
        }
    })?;
    IDLE.set(Some(workers));
    Ok(outcome)
}

/// A panic becomes an ordinary exception.
pub fn caught(work: impl FnOnce() -> Outcome) -> Outcome {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        Err(Fault::bug(cause.unwrap_or("a panic")))
    })
}
