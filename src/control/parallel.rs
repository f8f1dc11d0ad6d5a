//! Rayon calls that carry the caller's [`Control`](super::Control) to the workers.

use rayon::prelude::*;

use super::{Context, checkpoint};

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
    if items.len() <= grain || rayon::current_num_threads() == 1 {
        return serial(items);
    }
    let context = Context::current();
    let size = grain.max(items.len() / (32 * rayon::current_num_threads()));
    // Left to itself, rayon would give each thread a few long runs of chunks, which no other can then take over.
    let chunks: Vec<Vec<R>> =
        items.par_chunks(size).with_max_len(1).map(|chunk| context.clone().enter(|| serial(chunk))).collect();
    let mut results = Vec::with_capacity(items.len());
    chunks.into_iter().for_each(|chunk| results.extend(chunk));
    results
}

/// Runs two tasks, on two threads if `heavy` says that they are worth it.
pub(crate) fn join<A: Send, B: Send>(
    heavy: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !heavy || rayon::current_num_threads() == 1 {
        return (a(), b());
    }
    let (left, right) = (Context::current(), Context::current());
    rayon::join(|| left.enter(a), || right.enter(b))
}
