//! The loop that gcds share: gather images, drop the unlucky ones, and stop when a result is proven.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::{Field, Remainders, nth_field};
use crate::control::par_map;

/// What one prime says about a list of integers.
pub(crate) struct Candidate<S> {
    /// Degrees and the like. All lucky primes give the same shape, and every unlucky one a greater.
    pub(crate) shape: S,
    pub(crate) residues: Vec<u64>,
}

/// Combines the candidates of the least shape until `verify` accepts their integers.
///
/// Proves nothing itself, except that those integers reduce to the residues of a candidate with that shape.
/// `image` may decline a prime, and takes about `cost` word products.
pub(crate) fn lift<S: Ord + Send, T>(
    cost: usize,
    image: impl Fn(&Field) -> Option<Candidate<S>> + Sync,
    verify: impl Fn(&S, Vec<IBig>) -> Option<T>,
) -> T {
    let grain = grain(cost);
    let mut best: Option<S> = None;
    let mut remainders = Remainders::default();
    let mut used = 0;
    loop {
        // How many primes are needed is unknown; batches that grow with the work done waste a small part of it.
        let batch = if used / 4 > grain { used / 4 } else { 1 };
        let fields: Vec<Field> = (used..used + batch).map(nth_field).collect();
        used += batch;
        for (field, candidate) in fields.iter().zip(par_map(&fields, grain, &image)) {
            let Some(Candidate { shape, residues }) = candidate else { continue };
            match best.as_ref().map(|best| shape.cmp(best)) {
                Some(Ordering::Greater) => continue,
                Some(Ordering::Less) => remainders = Remainders::default(),
                Some(Ordering::Equal) | None => {}
            }
            remainders.push(field, &residues);
            if remainders.look_complete()
                && let Some(result) = verify(&shape, remainders.integers())
            {
                return result;
            }
            best = Some(shape);
        }
    }
}

/// How many tasks of about `cost` word products each are worth sending to another thread.
pub(crate) fn grain(cost: usize) -> usize {
    (400_000 / cost.max(1)).max(1)
}
