//! The R-tree of the arcs' boxes.

use rstar::{AABB, RStarInsertionStrategy, RTree, RTreeNode, RTreeObject, RTreeParams};

use super::arena::ArcId;
use crate::control::par_map;
use crate::math::number::Interval;

/// Boxes are clamped to this, so that the tree's areas do not overflow. Clamping keeps every overlap.
const FAR: f64 = 1e150;

pub(crate) type Bounds = AABB<[f64; 2]>;

#[derive(Clone, PartialEq)]
pub(crate) struct Entry {
    bounds: Bounds,
    arc: ArcId,
}

impl RTreeObject for Entry {
    type Envelope = Bounds;
    fn envelope(&self) -> Bounds {
        self.bounds
    }
}

pub(crate) fn clamp(value: f64) -> f64 {
    value.clamp(-FAR, FAR)
}

pub(crate) fn envelope(bounds: [Interval; 2]) -> Bounds {
    AABB::from_corners(bounds.map(|range| clamp(range.low())), bounds.map(|range| clamp(range.high())))
}

impl Entry {
    pub(crate) fn new(arc: ArcId, bounds: [Interval; 2]) -> Self {
        Self { bounds: envelope(bounds), arc }
    }
}

/// Bulk loading cuts a box into k by k parts, so a square number fills the nodes best.
#[derive(Clone)]
pub(crate) struct FanOut;

impl RTreeParams for FanOut {
    const MIN_SIZE: usize = 4;
    const MAX_SIZE: usize = 9;
    const REINSERTION_COUNT: usize = 2;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

/// How many children are tested at once. Bulk loading may give a node any number.
const LANES: usize = 16;

#[derive(Clone, Default)]
pub(crate) struct Index(pub(crate) RTree<Entry, FanOut>);

type Node = RTreeNode<Entry>;

impl Index {
    pub(crate) fn new(entries: Vec<Entry>) -> Self {
        Self(RTree::bulk_load_with_params(entries))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.size()
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        if self.len() == 0 {
            *self = other;
        } else if other.len() > self.len() / 4 + 16 {
            *self = Self::new(self.0.iter().chain(other.0.iter()).cloned().collect());
        } else {
            other.0.into_iter().for_each(|entry| self.0.insert(entry));
        }
    }

    pub(crate) fn remove(&mut self, entry: &Entry) {
        self.0.remove(entry);
    }

    pub(crate) fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = ArcId> {
        self.0.locate_in_envelope_intersecting(bounds).map(|entry| entry.arc)
    }

    /// The box around all the arcs.
    pub(crate) fn bounds(&self) -> Bounds {
        self.0.root().envelope()
    }

    /// Adds arcs whose boxes meet `bounds` until `found` has about `limit`. Returns how many boxes it looked at.
    pub(crate) fn survey(&self, bounds: &Bounds, limit: usize, found: &mut Vec<ArcId>) -> usize {
        let (mut pending, mut looks) = (vec![self.0.root()], 0);
        while let Some(parent) = pending.pop().filter(|_| found.len() < limit) {
            looks += parent.children().len();
            for_each_meeting(parent.children(), bounds, |_, node| match node {
                RTreeNode::Leaf(entry) => found.push(entry.arc),
                RTreeNode::Parent(parent) => pending.push(parent),
            });
        }
        looks
    }

    /// Calls `visit` on every pair of arcs whose boxes meet, of which at least one is here and the other here or in
    /// `older`. The pairs come in spatial order, in parts that run in parallel.
    pub(crate) fn pairs<T: Default + Send>(&self, older: &Self, visit: impl Fn(&mut T, [ArcId; 2]) + Sync) -> Vec<T> {
        let tops = self.0.root().children();
        let mut jobs: Vec<[&Node; 2]> =
            (0..tops.len()).flat_map(|k| tops[k..].iter().map(move |other| [&tops[k], other])).collect();
        for _ in 0..if self.len() > 100_000 { 3 } else { 2 } {
            let mut finer = Vec::new();
            jobs.into_iter().for_each(|job| descend(job, &mut |job| finer.push(job), &mut |_| {}, true));
            jobs = finer;
        }
        for own in tops {
            let theirs = older.0.root().children().iter().filter(|other| meet(&other.envelope(), &own.envelope()));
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

    /// Visits every arc whose box has a `rank` of at most what `visit` last returned, low ranks first where it can.
    /// No box has a lower rank than one around it, and one of rank NaN is skipped.
    pub(crate) fn best_first(&self, rank: impl Fn(&Bounds) -> f64, mut visit: impl FnMut(ArcId) -> f64) {
        fn search(
            nodes: &[Node],
            rank: &impl Fn(&Bounds) -> f64,
            visit: &mut impl FnMut(ArcId) -> f64,
            limit: &mut f64,
        ) {
            if nodes.len() > LANES {
                return nodes.chunks(LANES).for_each(|nodes| search(nodes, rank, visit, limit));
            }
            let mut ranks = [f64::NAN; LANES];
            let mut pending = select(nodes, |place, bounds| {
                ranks[place] = rank(bounds);
                ranks[place] <= *limit
            });
            let least = |best: usize, next: usize| if ranks[next] < ranks[best] { next } else { best };
            while let Some(place) = members(pending).reduce(least).filter(|place| ranks[*place] <= *limit) {
                pending ^= 1 << place;
                match &nodes[place] {
                    RTreeNode::Leaf(entry) => *limit = visit(entry.arc),
                    RTreeNode::Parent(parent) => search(parent.children(), rank, visit, limit),
                }
            }
        }
        search(self.0.root().children(), &rank, &mut visit, &mut { f64::INFINITY });
    }
}

/// Without branches, since the outcome cannot be predicted.
#[inline(always)]
fn meet(a: &Bounds, b: &Bounds) -> bool {
    let ([a_low, a_high], [b_low, b_high]) = ([a.lower(), a.upper()], [b.lower(), b.upper()]);
    (a_low[0] <= b_high[0]) & (b_low[0] <= a_high[0]) & (a_low[1] <= b_high[1]) & (b_low[1] <= a_high[1])
}

/// A bit for each node that passes the test. There are at most [`LANES`].
#[inline(always)]
fn select(nodes: &[Node], mut test: impl FnMut(usize, &Bounds) -> bool) -> u32 {
    nodes.iter().enumerate().fold(0, |bits, (place, node)| bits | u32::from(test(place, &node.envelope())) << place)
}

#[inline(always)]
fn members(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

#[inline(always)]
fn for_each_meeting<'a>(nodes: &'a [Node], bounds: &Bounds, mut visit: impl FnMut(usize, &'a Node)) {
    for (k, lanes) in nodes.chunks(LANES).enumerate() {
        for place in members(select(lanes, |_, other| meet(other, bounds))) {
            visit(k * LANES + place, &lanes[place]);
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
    for_each_meeting(firsts, &reach, |k, a| {
        for_each_meeting(&seconds[if is_self { k } else { 0 }..], &a.envelope(), |_, b| match (a, b) {
            (RTreeNode::Leaf(_), _) if std::ptr::eq(a, b) => {}
            (RTreeNode::Leaf(a), RTreeNode::Leaf(b)) if !keeps_leaves => report([a.arc, b.arc]),
            _ => push([a, b]),
        });
    });
}
