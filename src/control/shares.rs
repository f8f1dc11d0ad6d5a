//! Work on flat lists, shared out among the threads. No result depends on how it is shared.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use smallvec::{SmallVec, smallvec};

use super::context::checkpoint;
use super::parallel::{locked, par_map};

/// Fewer items are not worth a thread.
const GRAIN: usize = 2048;

/// How many shares to make of so much work: a few for each thread, and one if there is one thread.
pub(crate) fn share_count(items: usize) -> usize {
    if items < 2 * GRAIN { 1 } else { (8 * (rayon::current_num_threads() - 1)).clamp(1, items / GRAIN) }
}

/// As [`share_count`], for shares that cost much to set up: at most one for each thread.
pub(crate) fn thread_count(items: usize) -> usize {
    if items < 2 * GRAIN { 1 } else { rayon::current_num_threads().min(items / GRAIN) }
}

/// One of so many ranges that make up the indices below `count`.
pub(crate) fn share_of(count: usize, shares: usize, share: usize) -> Range<usize> {
    let start = |share: usize| (count as u64 * share as u64 / shares as u64) as usize;
    start(share)..start(share + 1)
}

/// Does the work on so many ranges that make up the indices below `count`, and lists the results in order.
#[inline]
pub(crate) fn in_shares<R: Send>(
    count: usize,
    shares: usize,
    work: impl Fn(Range<usize>) -> R + Sync,
) -> SmallVec<[R; 1]> {
    if shares == 1 {
        return smallvec![work(0..count)];
    }
    let ranges: Vec<_> = (0..shares).map(|share| share_of(count, shares, share)).collect();
    par_map(&ranges, 1, |range| work(range.clone())).into()
}

/// Does so many jobs, and hands their results to `add` in order. That goes on beside the later jobs, so copying the
/// results to one list holds up no thread.
pub(crate) fn in_order<R: Send>(jobs: usize, work: impl Fn(usize) -> R + Sync, add: impl FnMut(R) + Send) {
    let (next, queue) = (AtomicUsize::new(0), Mutex::new((0, BTreeMap::new(), add)));
    let threads = if jobs < 2 { 1 } else { rayon::current_num_threads().min(jobs) };
    in_shares(threads, threads, |_| {
        for job in std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|job| *job < jobs) {
            checkpoint();
            let (result, (turn, waiting, add)) = (work(job), &mut *locked(&queue));
            waiting.insert(job, result);
            while let Some(result) = waiting.remove(turn) {
                add(result);
                *turn += 1;
            }
        }
    });
}

/// Gathers the results of [`in_order`] in `all`; `None` if any job gives up.
pub(crate) fn gathered<A: Send, R: Send>(
    jobs: usize,
    work: impl Fn(usize) -> Option<R> + Sync,
    all: A,
    add: impl Fn(&mut A, R) + Sync,
) -> Option<A> {
    let mut all = Some(all);
    in_order(jobs, work, |found| match (&mut all, found) {
        (Some(all), Some(found)) => add(all, found),
        _ => all = None,
    });
    all
}

/// One list of several. The first is not copied.
pub(crate) fn joined<T>(lists: impl IntoIterator<Item = Vec<T>>) -> Vec<T> {
    let mut lists = lists.into_iter();
    let mut all = lists.next().unwrap_or_default();
    lists.for_each(|list| all.extend(list));
    all
}

/// The memory comes zeroed, so each page is first touched by the thread that uses it.
pub(crate) fn atomic_zeros(count: usize) -> Vec<AtomicU32> {
    vec![0; count].into_iter().map(AtomicU32::new).collect()
}
