//! A leaf of the index: a few arcs that are near each other.
//!
//! Their boxes are rounded outward to `f32` and stored side by side, so that one test covers them all. The leaf's own
//! box is not rounded, which bounds the harm where `f32` is too coarse.

use std::cmp::Ordering;

use rstar::{AABB, Envelope, RTreeObject};

use super::bounds::{Bounds, Entry, members};
use crate::arrangement::mesh::arena::{ArcId, Slot};
use crate::control::join;

pub(super) const CAPACITY: usize = 8;

/// The least x and y of a box, then the greatest.
pub(super) type Coarse = [f32; 4];

#[derive(Clone)]
pub(crate) struct Leaf {
    bounds: Bounds,
    /// NaN where there is no arc.
    sides: [[f32; CAPACITY]; 4],
    arcs: [ArcId; CAPACITY],
}

impl RTreeObject for Leaf {
    type Envelope = Bounds;
    fn envelope(&self) -> Bounds {
        self.bounds
    }
}

#[inline]
pub(super) fn coarse(bounds: &Bounds) -> Coarse {
    let (low, high) = (bounds.lower().map(|c| (c as f32).next_down()), bounds.upper().map(|c| (c as f32).next_up()));
    [low[0], low[1], high[0], high[1]]
}

impl Leaf {
    fn new(entries: &[Entry]) -> Self {
        let mut leaf = Self { bounds: entries[0].bounds, sides: [[f32::NAN; CAPACITY]; 4], arcs: Default::default() };
        for (place, entry) in entries.iter().enumerate() {
            leaf.bounds.merge(&entry.bounds);
            leaf.sides.iter_mut().zip(coarse(&entry.bounds)).for_each(|(side, value)| side[place] = value);
            leaf.arcs[place] = entry.arc;
        }
        leaf
    }

    /// Full leaves, by halving the entries again and again across their longer extent.
    pub(super) fn packed(entries: &mut [Entry]) -> Vec<Self> {
        arrange(entries);
        entries.chunks(CAPACITY).map(Self::new).collect()
    }

    /// Leaves of entries that follow and touch each other. Those of a sparse batch would span the whole tree.
    pub(super) fn chained(entries: &[Entry]) -> Vec<Self> {
        let chains = entries.chunk_by(|a, b| a.bounds.intersects(&b.bounds));
        chains.flat_map(|chain| chain.chunks(CAPACITY)).map(Self::new).collect()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.arcs.iter().all(|arc| arc.is_null())
    }

    /// Returns whether the arc was here.
    pub(super) fn remove(&mut self, arc: ArcId) -> bool {
        let Some(place) = self.arcs.iter().position(|other| *other == arc) else { return false };
        self.arcs[place] = ArcId::default();
        self.sides.iter_mut().for_each(|side| side[place] = f32::NAN);
        true
    }

    /// Each arc, with a box around it.
    #[inline]
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        (0..CAPACITY).filter(|place| !self.arcs[*place].is_null()).map(|place| self.entry(place))
    }

    #[inline(always)]
    pub(super) fn entry(&self, place: usize) -> Entry {
        let (low, high) = (self.bounds.lower(), self.bounds.upper());
        let [x0, y0, x1, y1] = self.coarse_at(place).map(f64::from);
        let bounds = AABB::from_bounds([x0.max(low[0]), y0.max(low[1])], [x1.min(high[0]), y1.min(high[1])]);
        Entry { bounds, arc: self.arcs[place] }
    }

    #[inline]
    pub(super) fn meeting(&self, bounds: &Bounds) -> impl Iterator<Item = ArcId> + use<'_> {
        members(self.select(coarse(bounds))).map(|place| self.arcs[place])
    }

    /// Reports the pairs of an arc of each leaf whose boxes meet. The two leaves may be one.
    #[inline]
    pub(super) fn pairs(&self, other: &Self, report: &mut impl FnMut([ArcId; 2])) {
        for place in members(self.select(coarse(&other.bounds))) {
            let unseen = if std::ptr::eq(self, other) { !1 << place } else { !0 };
            for theirs in members(other.select(self.coarse_at(place)) & unseen) {
                report([self.arcs[place], other.arcs[theirs]]);
            }
        }
    }

    #[inline(always)]
    fn coarse_at(&self, place: usize) -> Coarse {
        std::array::from_fn(|side| self.sides[side][place])
    }

    /// A bit for each arc whose box meets this one.
    #[inline(always)]
    pub(super) fn select(&self, [x0, y0, x1, y1]: Coarse) -> u32 {
        let [left, bottom, right, top] = &self.sides;
        let meets = |k: usize| (left[k] <= x1) & (bottom[k] <= y1) & (x0 <= right[k]) & (y0 <= top[k]);
        (0..CAPACITY).fold(0, |bits, place| bits | u32::from(meets(place)) << place)
    }
}

/// Orders the entries so that each run of [`CAPACITY`] is close together.
fn arrange(entries: &mut [Entry]) {
    if entries.len() <= CAPACITY {
        return;
    }
    let middle = |entry: &Entry, axis: usize| entry.bounds.lower()[axis] + entry.bounds.upper()[axis];
    // A sample shows the longer extent well enough.
    let sample = entries.iter().step_by(entries.len() / 16 + 1);
    let [width, height] = [0, 1].map(|axis| {
        let middles = sample.clone().map(|entry| middle(entry, axis));
        middles.clone().fold(f64::MIN, f64::max) - middles.fold(f64::MAX, f64::min)
    });
    let (axis, half) = (usize::from(height > width), entries.len().div_ceil(2 * CAPACITY) * CAPACITY);
    // No middle is NaN. With a constant axis and a plain comparison, the selection has no branch.
    let order = |a: f64, b: f64| {
        if a < b {
            Ordering::Less
        } else if a > b {
            Ordering::Greater
        } else {
            Ordering::Equal
        }
    };
    match axis {
        0 => entries.select_nth_unstable_by(half, |a, b| order(middle(a, 0), middle(b, 0))),
        _ => entries.select_nth_unstable_by(half, |a, b| order(middle(a, 1), middle(b, 1))),
    };
    let (lower, upper) = entries.split_at_mut(half);
    join(half > 10_000, || arrange(lower), || arrange(upper));
}
