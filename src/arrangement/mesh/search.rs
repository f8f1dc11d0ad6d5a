//! A binary search for exact orders.

use std::cmp::Ordering;

/// A binary search that stops at a tie, and never makes one comparison twice: a tie can cost a resultant.
#[inline]
pub(in crate::arrangement) fn search<T>(items: &[T], order: impl Fn(&T) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = (low + high) / 2;
        match order(&items[middle]) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
