//! The R-tree of the arcs' boxes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rstar::{AABB, Envelope, RTree, RTreeNode, RTreeObject};

use super::ArcId;
use crate::control::par_map;
use crate::number::Interval;

/// Boxes are clamped to this, so that the tree's areas do not overflow. Clamping keeps every overlap.
const FAR: f64 = 1e150;

pub(super) type Bounds = AABB<[f64; 2]>;

#[derive(Clone, PartialEq)]
pub(super) struct Entry {
    bounds: Bounds,
    arc: ArcId,
}

impl RTreeObject for Entry {
    type Envelope = Bounds;
    fn envelope(&self) -> Bounds {
        self.bounds
    }
}

pub(super) fn clamp(value: f64) -> f64 {
    value.clamp(-FAR, FAR)
}

pub(super) fn envelope(bounds: [Interval; 2]) -> Bounds {
    AABB::from_corners(bounds.map(|range| clamp(range.low())), bounds.map(|range| clamp(range.high())))
}

impl Entry {
    pub(super) fn new(arc: ArcId, bounds: [Interval; 2]) -> Self {
        Self { bounds: envelope(bounds), arc }
    }
}

#[derive(Clone, Default)]
pub(super) struct Index(pub(super) RTree<Entry>);

type Node = RTreeNode<Entry>;

impl Index {
    pub(super) fn new(entries: Vec<Entry>) -> Self {
        Self(RTree::bulk_load(entries))
    }

    pub(super) fn len(&self) -> usize {
        self.0.size()
    }

    pub(super) fn absorb(&mut self, other: Self) {
        if self.len() == 0 {
            *self = other;
        } else if other.len() > self.len() / 4 + 16 {
            *self = Self::new(self.0.iter().chain(other.0.iter()).cloned().collect());
        } else {
            other.0.into_iter().for_each(|entry| self.0.insert(entry));
        }
    }

    pub(super) fn remove(&mut self, entry: &Entry) {
        self.0.remove(entry);
    }

    pub(super) fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = ArcId> {
        self.0.locate_in_envelope_intersecting(bounds).map(|entry| entry.arc)
    }

    /// Calls `visit` on every pair of arcs whose boxes meet, of which at least one is here and the other here or in
    /// `older`. The pairs come in spatial order, in parts that run in parallel.
    pub(super) fn pairs<T: Default + Send>(&self, older: &Self, visit: impl Fn(&mut T, [ArcId; 2]) + Sync) -> Vec<T> {
        let tops = self.0.root().children();
        let mut jobs: Vec<[&Node; 2]> =
            (0..tops.len()).flat_map(|k| tops[k..].iter().map(move |other| [&tops[k], other])).collect();
        for _ in 0..if self.len() > 100_000 { 3 } else { 2 } {
            let mut finer = Vec::new();
            jobs.into_iter().for_each(|job| descend(job, &mut |job| finer.push(job), &mut |_| {}, true));
            jobs = finer;
        }
        for own in tops {
            let theirs = older.0.root().children().iter().filter(|other| other.envelope().intersects(&own.envelope()));
            jobs.extend(theirs.map(|other| [own, other]));
        }
        par_map(&jobs, 1, |job| {
            let (mut output, mut stack) = (T::default(), vec![*job]);
            let mut visited = 0u32;
            while let Some(job) = stack.pop() {
                let mut report = |pair| {
                    visited += 1;
                    if visited.is_multiple_of(64) {
                        crate::control::checkpoint();
                    }
                    visit(&mut output, pair);
                };
                descend(job, &mut |job| stack.push(job), &mut report, false);
            }
            output
        })
    }

    /// Visits arcs by increasing `rank` of their boxes, for as long as that is at most what `visit` last returned.
    /// A box of rank `None` is skipped, and no box has a lower rank than one around it.
    pub(super) fn best_first(&self, rank: impl Fn(&Bounds) -> Option<f64>, mut visit: impl FnMut(ArcId) -> f64) {
        // The bits of a float, made to sort as the number does.
        let key = |rank: f64| rank.to_bits() as i64 ^ (((rank.to_bits() as i64 >> 63) as u64) >> 1) as i64;
        let (mut seen, mut heap, mut limit) = (Vec::with_capacity(32), BinaryHeap::with_capacity(32), f64::INFINITY);
        let mut children = self.0.root().children();
        loop {
            for child in std::mem::take(&mut children) {
                if let Some(rank) = rank(&child.envelope()).filter(|rank| *rank <= limit) {
                    heap.push(Reverse((key(rank), seen.len())));
                    seen.push((child, rank));
                }
            }
            match heap.pop().map(|Reverse((_, place))| seen[place]).filter(|(_, rank)| *rank <= limit) {
                Some((RTreeNode::Leaf(entry), _)) => limit = visit(entry.arc),
                Some((RTreeNode::Parent(parent), _)) => children = parent.children(),
                None => return,
            }
        }
    }
}

/// Replaces a pair of nodes by the pairs of their children that meet. A pair of leaves is reported, or kept
/// as a job.
fn descend<'a>(
    job: [&'a Node; 2],
    push: &mut impl FnMut([&'a Node; 2]),
    report: &mut impl FnMut([ArcId; 2]),
    keeps_leaves: bool,
) {
    let children = |node: &'a Node| match node {
        RTreeNode::Parent(parent) => parent.children(),
        RTreeNode::Leaf(_) => std::slice::from_ref(node),
    };
    let is_self = std::ptr::eq(job[0], job[1]);
    let (firsts, seconds, reach) = (children(job[0]), children(job[1]), job[1].envelope());
    for (k, a) in firsts.iter().enumerate() {
        let bounds = a.envelope();
        if !bounds.intersects(&reach) {
            continue;
        }
        for b in seconds[if is_self { k } else { 0 }..].iter().filter(|b| b.envelope().intersects(&bounds)) {
            match (a, b) {
                (RTreeNode::Leaf(_), _) if std::ptr::eq(a, b) => {}
                (RTreeNode::Leaf(a), RTreeNode::Leaf(b)) if !keeps_leaves => report([a.arc, b.arc]),
                _ => push([a, b]),
            }
        }
    }
}
