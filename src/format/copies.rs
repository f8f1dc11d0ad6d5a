//! Counting what references would copy, before anything is copied.

use std::collections::HashMap;
use std::hash::Hash;

use super::cursor::{Mark, Source};
use crate::control::checkpoint;
use crate::curve::limits::check_nesting;
use crate::error::{Error, Result};

/// The numbers that copies may add to a drawing. A file of any length may hold its own.
const COPIED_NUMBERS: f64 = 4e6;
/// What an arc takes as four conics, however briefly it is written.
pub(super) const ARC_NUMBERS: usize = 36;

/// An SVG element or a DXF entity.
pub(super) struct Item<K> {
    pub(super) mark: Mark,
    /// About how many numbers its own curve takes.
    pub(super) numbers: usize,
    pub(super) children: Vec<K>,
    /// How often it draws its children.
    pub(super) copies: f64,
}

/// Refuses a drawing whose references form a loop, nest too deeply, or multiply it beyond the limit.
pub(super) fn check_copies<K: Copy + Eq + Hash>(
    roots: impl IntoIterator<Item = K>,
    source: Source,
    describe: impl Fn(K) -> Result<Item<K>>,
) -> Result<()> {
    let mut counter = Counter { source, describe, known: HashMap::new(), originals: 0.0 };
    counter.total(roots, 1.0, 1).map(|_| ())
}

#[derive(Clone, Copy)]
struct Extent {
    mark: Mark,
    numbers: f64,
    height: usize,
}

struct Counter<'a, K, F> {
    source: Source<'a>,
    describe: F,
    /// An item's height is zero while its children are being counted.
    known: HashMap<K, Extent>,
    /// The numbers in one copy of each known item.
    originals: f64,
}

impl<K: Copy + Eq + Hash, F: Fn(K) -> Result<Item<K>>> Counter<'_, K, F> {
    /// The numbers in some copies of siblings, and the height of the tallest.
    fn total(&mut self, keys: impl IntoIterator<Item = K>, copies: f64, depth: usize) -> Result<(f64, usize)> {
        let (mut numbers, mut height) = (0.0, 0);
        for key in keys {
            let extent = self.extent(key, depth)?;
            (numbers, height) = (numbers + copies * extent.numbers, height.max(extent.height));
            self.source.at(extent.mark, check_nesting(depth - 1 + height, "elements or references"))?;
            if numbers > COPIED_NUMBERS + self.originals {
                let cause = "references copy more than 4 million numbers, which is the limit; draw fewer copies";
                return Err(self.source.locate(Error::limit(cause), extent.mark));
            }
        }
        Ok((numbers, height))
    }

    fn extent(&mut self, key: K, depth: usize) -> Result<Extent> {
        match self.known.get(&key) {
            Some(open) if open.height == 0 => {
                return Err(self.source.error(open.mark, "this contains itself; break the loop"));
            }
            Some(extent) => return Ok(*extent),
            None => checkpoint(),
        }
        let Item { mark, numbers, children, copies } = (self.describe)(key)?;
        self.source.at(mark, check_nesting(depth, "elements or references"))?;
        self.known.insert(key, Extent { mark, numbers: 0.0, height: 0 });
        self.originals += numbers as f64;
        let (below, height) = self.total(children, copies, depth + 1)?;
        let extent = Extent { mark, numbers: numbers as f64 + below, height: height + 1 };
        self.known.insert(key, extent);
        Ok(extent)
    }
}
