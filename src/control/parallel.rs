//! Rayon calls that carry the caller's [`Control`](super::Control) to the workers, and to no one else.
//!
//! A thread that waits for rayon takes up other jobs of the pool, which may be another caller's. So it waits with no
//! context, and each of our own jobs brings its own. The rest of the library calls rayon only through this file.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::context::{Context, checkpoint};

/// Where this is false, no parallel code is compiled, which keeps a WebAssembly module smaller.
pub(super) const HAS_THREADS: bool = !cfg!(all(target_family = "wasm", not(target_feature = "atomics")));

/// Maps in parallel, in order. A task gets at least `grain` items, so that cheap ones are not shipped alone.
pub(crate) fn par_map<T: Sync, R: Send>(items: &[T], grain: usize, map: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let serial = |chunk: &[T]| {
        let mut results = Vec::with_capacity(chunk.len());
        for run in chunk.chunks(grain) {
            checkpoint();
            results.extend(run.iter().map(&map));
        }
        results
    };
    if items.len() <= grain || !HAS_THREADS || rayon::current_num_threads() == 1 {
        return serial(items);
    }
    let context = Context::current();
    let size = grain.max(items.len() / (32 * rayon::current_num_threads()));
    // Left to itself, rayon would give each thread a few long runs of chunks, which no other can then take over.
    let jobs = items.par_chunks(size).with_max_len(1).map(|chunk| context.clone().enter(|| serial(chunk)));
    let chunks: Vec<Vec<R>> = unwatched(|| jobs.collect());
    let mut results = Vec::with_capacity(items.len());
    chunks.into_iter().for_each(|chunk| results.extend(chunk));
    results
}

pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// As [`par_map`], for items that the work takes over.
#[inline]
pub(crate) fn map_owned<T: Send, R: Send>(
    mut items: impl ExactSizeIterator<Item = T>,
    grain: usize,
    work: impl Fn(T) -> R + Sync,
) -> SmallVec<[R; 1]> {
    if items.len() == 1
        && let Some(only) = items.next()
    {
        return smallvec![work(only)];
    }
    let jobs: Vec<_> = items.map(|item| Mutex::new(Some(item))).collect();
    let take = |job: &Mutex<Option<T>>| locked(job).take().expect("each job is done once");
    par_map(&jobs, grain, |job| work(take(job))).into()
}

/// Runs two tasks, on two threads if `heavy` says that they are worth it.
pub(crate) fn join<A: Send, B: Send>(
    heavy: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !heavy || !HAS_THREADS || rayon::current_num_threads() == 1 {
        return (a(), b());
    }
    let (left, right) = (Context::current(), Context::current());
    unwatched(|| rayon::join(|| left.enter(a), || right.enter(b)))
}

/// An unstable sort, which cannot be stopped and so is for cheap keys.
pub(crate) fn par_sort_by_key<T: Send, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K + Sync) {
    if HAS_THREADS { unwatched(|| items.par_sort_unstable_by_key(key)) } else { items.sort_unstable_by_key(key) }
}

/// As [`par_sort_by_key`], for items that are their own keys.
pub(crate) fn par_sort<T: Send + Ord>(items: &mut [T]) {
    // On one thread the standard sort is the quicker, and it gives the same order.
    let is_parallel = HAS_THREADS && rayon::current_num_threads() > 1;
    if is_parallel { unwatched(|| items.par_sort_unstable()) } else { items.sort_unstable() }
}

fn unwatched<T>(wait: impl FnOnce() -> T) -> T {
    Context::default().enter(wait)
}
