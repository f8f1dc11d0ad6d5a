//! Calls that can be stopped even in a program built with `panic = "abort"`.
//!
//! Such a program cannot take a thread out of a computation, but the caller can stop waiting for it. So the computation
//! gets its own copy of the input, and threads that nothing else needs.

use std::borrow::Borrow;
use std::cell::Cell;
use std::sync::{Arc, mpsc};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::context::{Context, Exit, guarded};
use super::handle::Control;
use super::parallel::HAS_THREADS;
use crate::error::{Error, Result};

thread_local! {
    /// The threads of this thread's last call, if it came to its end.
    static IDLE: Cell<Option<ThreadPool>> = const { Cell::new(None) };
}

/// As [`guarded`], for a call whose input is cheap to copy beside the work on it. Only a watched call in a program that
/// cannot unwind makes the copy.
pub(crate) fn stoppable<I, T>(input: &I, work: impl FnOnce(&I) -> Result<T> + Send + 'static) -> Result<T>
where
    I: ToOwned<Owned: Send + 'static> + ?Sized,
    T: Send + 'static,
{
    let Some(control) = copying_control() else { return guarded(|| work(input)) };
    let input = input.to_owned();
    on_own_threads(control, move || work(input.borrow()))
}

/// As [`stoppable`], for inputs that are borrowed one by one.
pub(crate) fn stoppable_each<I, T>(inputs: &[&I], work: impl FnOnce(&[&I]) -> Result<T> + Send + 'static) -> Result<T>
where
    I: Clone + Send + 'static,
    T: Send + 'static,
{
    let Some(control) = copying_control() else { return guarded(|| work(inputs)) };
    let copies: Vec<I> = inputs.iter().copied().cloned().collect();
    on_own_threads(control, move || work(&copies.iter().collect::<Vec<_>>()))
}

/// Runs a change that undoes itself when it fails. Where it may be abandoned instead, it is made to a copy.
pub(crate) fn stoppable_change<S, T>(
    state: &mut S,
    change: impl FnOnce(&mut S) -> Result<T> + Send + 'static,
) -> Result<T>
where
    S: Clone + Send + 'static,
    T: Send + 'static,
{
    if abandoning_control().is_none() {
        return change(state);
    }
    let mut copy = state.clone();
    let result;
    (result, *state) = stoppable(&(), move |()| Ok((change(&mut copy)?, copy)))?;
    Ok(result)
}

/// The control, if abandoning the work is its only way to stop it, and no call further out has provided for that.
fn abandoning_control() -> Option<Control> {
    if cfg!(panic = "unwind") {
        return None;
    }
    let Context { control, exit } = Context::current();
    control.filter(|control| matches!(exit, Exit::None) && (HAS_THREADS || control.escape.is_some()))
}

/// The control, if the work has to go to other threads to be abandoned.
fn copying_control() -> Option<Control> {
    abandoning_control().filter(|control| HAS_THREADS && control.escape.is_none())
}

/// Waits for the work's result, or for the first of its threads to be stopped.
pub(super) fn on_own_threads<T: Send + 'static>(
    control: Control,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    control.check()?;
    let threads = rayon::current_num_threads();
    let idle = IDLE.take().filter(|pool| pool.current_num_threads() == threads);
    let Some(pool) = idle.or_else(|| ThreadPoolBuilder::new().num_threads(threads).build().ok()) else {
        return work();
    };
    let (finish, outcome) = mpsc::channel::<Result<Result<T>>>();
    let stop = finish.clone();
    let exit = Exit::Abandon(Arc::new(move |error| _ = stop.send(Err(error))));
    pool.spawn(move || _ = finish.send(Ok(Context { control: Some(control), exit }.enter(work))));
    let result = outcome.recv().map_err(|_| Error::Invariant("a computation ends with a result".into()))??;
    IDLE.set(Some(pool));
    result
}
