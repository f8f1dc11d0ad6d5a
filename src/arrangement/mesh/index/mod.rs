//! The R-tree of the arcs' boxes.

mod best_first;
mod bounds;
mod leaf;

use rstar::{Envelope, RStarInsertionStrategy, RTree, RTreeNode, RTreeObject, RTreeParams, SelectionFunction};

use super::arena::ArcId;
use crate::control::{checkpoint, par_map};
use best_first::BestFirst;
pub(crate) use bounds::{Bounds, Entry, clamp, envelope};
use bounds::{meet, members, select};
use leaf::{Leaf, coarse};

/// Bulk loading cuts a box into k by k parts, so a square number fills the nodes best.
#[derive(Clone)]
struct FanOut;

impl RTreeParams for FanOut {
    const MIN_SIZE: usize = 4;
    const MAX_SIZE: usize = 9;
    const REINSERTION_COUNT: usize = 2;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

/// How many children are tested at once. Bulk loading may give a node any number.
const LANES: usize = 16;

/// It may take the box of an arc for a little larger than it is.
#[derive(Clone, Default)]
pub(crate) struct Index {
    tree: RTree<Leaf, FanOut>,
    arcs: usize,
}

type Node = RTreeNode<Leaf>;

/// Selects the leaves around a box that pass a test.
struct Around<F>(Bounds, F);

impl<F: Fn(&Leaf) -> bool> SelectionFunction<Leaf> for Around<F> {
    fn should_unpack_parent(&self, bounds: &Bounds) -> bool {
        bounds.contains_envelope(&self.0)
    }

    fn should_unpack_leaf(&self, leaf: &Leaf) -> bool {
        self.should_unpack_parent(&leaf.envelope()) && self.1(leaf)
    }
}

impl Index {
    /// An index of new arcs, for this one to absorb.
    pub(crate) fn addition(&self, mut entries: Vec<Entry>) -> Self {
        let arcs = entries.len();
        let leaves = if self.is_rebuilt_for(arcs) { Leaf::packed(&mut entries) } else { Leaf::chained(&entries) };
        drop(entries);
        Self { tree: RTree::bulk_load_with_params(leaves), arcs }
    }

    fn is_rebuilt_for(&self, more: usize) -> bool {
        more > self.arcs / 4
    }

    pub(crate) fn len(&self) -> usize {
        self.arcs
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        if self.arcs == 0 {
            self.tree = other.tree;
        } else if self.is_rebuilt_for(other.arcs) {
            self.tree = RTree::bulk_load_with_params(self.tree.iter().chain(&other.tree).cloned().collect());
        } else {
            other.tree.into_iter().for_each(|leaf| self.tree.insert(leaf));
        }
        self.arcs += other.arcs;
    }

    pub(crate) fn remove(&mut self, Entry { bounds, arc }: Entry) {
        let mut leaves = self.tree.locate_with_selection_function_mut(Around(bounds, |_: &Leaf| true));
        let is_emptied = leaves.find_map(|leaf| leaf.remove(arc).then(|| leaf.is_empty()));
        drop(leaves);
        if is_emptied.expect("every arc is in the index") {
            self.tree.remove_with_selection_function(Around(bounds, Leaf::is_empty));
        }
        self.arcs -= 1;
    }

    pub(crate) fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = ArcId> {
        self.tree.locate_in_envelope_intersecting(bounds).flat_map(move |leaf| leaf.meeting(&bounds))
    }

    /// Visits the boxes from the top down, and tells whether each is that of one arc. Where `visit` returns false, it
    /// skips what is below.
    pub(crate) fn for_each_box(&self, mut visit: impl FnMut(Bounds, bool) -> bool) {
        let mut pending: Vec<&Node> = self.tree.root().children().iter().collect();
        while let Some(node) = pending.pop() {
            match node {
                _ if !visit(node.envelope(), false) => {}
                RTreeNode::Leaf(leaf) => leaf.entries().for_each(|entry| _ = visit(entry.bounds, true)),
                RTreeNode::Parent(parent) => pending.extend(parent.children()),
            }
        }
    }

    /// The box around all the arcs.
    pub(crate) fn bounds(&self) -> Bounds {
        self.tree.root().envelope()
    }

    /// Adds arcs whose boxes meet `bounds` until `found` has about `limit`. Returns how many boxes it looked at.
    pub(crate) fn survey(&self, bounds: &Bounds, limit: usize, found: &mut Vec<ArcId>) -> usize {
        let (mut pending, mut looks) = (vec![self.tree.root()], 0);
        while let Some(parent) = pending.pop().filter(|_| found.len() < limit) {
            looks += parent.children().len();
            for_each_meeting(parent.children(), bounds, |_, node| match node {
                RTreeNode::Leaf(leaf) => {
                    looks += 1;
                    found.extend(leaf.meeting(bounds));
                }
                RTreeNode::Parent(parent) => pending.push(parent),
            });
        }
        looks
    }

    /// Calls `visit` on every pair of arcs whose boxes meet, of which at least one is here and the other here or in
    /// `older`. The pairs come some dozens at a time and in spatial order, in parts that run in parallel.
    pub(crate) fn pairs<T: Default + Send>(
        &self,
        older: &Self,
        visit: impl Fn(&mut T, &[[ArcId; 2]]) + Sync,
    ) -> Vec<T> {
        let tops = self.tree.root().children();
        let mut jobs: Vec<[&Node; 2]> =
            (0..tops.len()).flat_map(|k| tops[k..].iter().map(move |other| [&tops[k], other])).collect();
        let levels = [1_000, 10_000, 1_000_000].iter().filter(|size| self.arcs > **size).count();
        for _ in 0..levels {
            let mut finer = Vec::new();
            for job in jobs {
                match job {
                    [RTreeNode::Leaf(_), RTreeNode::Leaf(_)] => finer.push(job),
                    _ => descend(job, &mut finer),
                }
            }
            jobs = finer;
        }
        for own in tops {
            let theirs = older.tree.root().children().iter().filter(|other| meet(&other.envelope(), &own.envelope()));
            jobs.extend(theirs.map(|other| [own, other]));
        }
        par_map(&jobs, 1, |job| {
            let (mut output, mut stack, mut found) = (T::default(), vec![*job], Vec::new());
            while let Some(job) = stack.pop() {
                match job {
                    [RTreeNode::Leaf(a), RTreeNode::Leaf(b)] => a.pairs(b, &mut |pair| found.push(pair)),
                    _ => descend(job, &mut stack),
                }
                if found.len() >= 32 || stack.is_empty() {
                    checkpoint();
                    visit(&mut output, &found);
                    found.clear();
                }
            }
            output
        })
    }

    /// Visits every arc whose box meets `within` and has a `rank` of at most what `visit` last returned, low ranks first
    /// where it can. No box has a lower rank than one around it. Returns how many boxes it looked at.
    pub(crate) fn best_first(
        &self,
        within: Bounds,
        rank: impl Fn(&Bounds) -> f64,
        visit: impl FnMut(ArcId) -> f64,
    ) -> usize {
        let mut search = BestFirst { within, coarse: coarse(&within), rank, visit, limit: f64::INFINITY, looks: 0 };
        search.visit_nodes(self.tree.root().children());
        search.looks
    }
}

#[inline(always)]
fn for_each_meeting<'a>(nodes: &'a [Node], bounds: &Bounds, mut visit: impl FnMut(usize, &'a Node)) {
    for (k, lanes) in nodes.chunks(LANES).enumerate() {
        for place in members(select(lanes, |node| meet(&node.envelope(), bounds))) {
            visit(k * LANES + place, &lanes[place]);
        }
    }
}

/// Adds the pairs of the children of two nodes that meet. A leaf stands for itself.
fn descend<'a>(job: [&'a Node; 2], jobs: &mut Vec<[&'a Node; 2]>) {
    let children = |node: &'a Node| match node {
        RTreeNode::Parent(parent) => parent.children(),
        RTreeNode::Leaf(_) => std::slice::from_ref(node),
    };
    let is_self = std::ptr::eq(job[0], job[1]);
    let (firsts, seconds, reach) = (children(job[0]), children(job[1]), job[1].envelope());
    for_each_meeting(firsts, &reach, |k, a| {
        for_each_meeting(&seconds[if is_self { k } else { 0 }..], &a.envelope(), |_, b| jobs.push([a, b]));
    });
}
