//! Work on flat lists, shared out among the threads. No result depends on how it is shared.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::control::par_map;

/// Fewer items are not worth a thread.
const GRAIN: usize = 2048;

/// How many shares to make of so much work: a few for each thread, and one if there is one thread.
pub(super) fn share_count(items: usize) -> usize {
    if items < 2 * GRAIN { 1 } else { (4 * (rayon::current_num_threads() - 1)).clamp(1, items / GRAIN) }
}

/// Does the work on so many ranges that make up the indices below `count`, and lists the results in order.
pub(super) fn in_shares<R: Send>(
    count: usize,
    shares: usize,
    work: impl Fn(Range<usize>) -> R + Sync,
) -> SmallVec<[R; 1]> {
    if shares == 1 {
        return smallvec![work(0..count)];
    }
    let start = |share: usize| (count as u64 * share as u64 / shares as u64) as usize;
    let ranges: Vec<_> = (0..shares).map(|share| start(share)..start(share + 1)).collect();
    par_map(&ranges, 1, |range| work(range.clone())).into()
}

/// One list of several. The first is not copied if it is the only one.
pub(super) fn joined<T>(lists: impl IntoIterator<Item = Vec<T>>) -> Vec<T> {
    let mut lists: SmallVec<[Vec<T>; 1]> = lists.into_iter().collect();
    if lists.len() == 1 {
        return lists.remove(0);
    }
    let mut all = Vec::with_capacity(lists.iter().map(Vec::len).sum());
    lists.into_iter().for_each(|list| all.extend(list));
    all
}
