//! What is right above many holes at once.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::arrangement::mesh::arena::Slot;
use crate::arrangement::mesh::arena::{CycleId, NodeId, SubedgeId};
use crate::arrangement::mesh::extreme::extreme;
use crate::arrangement::mesh::sequence::Sequence;
use crate::arrangement::mesh::{Half, Mesh};
use crate::control::{checkpoint, par_map};
use crate::math::algebra::{X, Y};

/// How many boxes the rays may look at, for each hole and for each subedge, before a sweep is quicker.
const LOOKS_A_HOLE: usize = 256;
const LOOKS_A_SUBEDGE: usize = 64;
/// One hole in so many is tried first.
const SAMPLED: usize = 64;

impl Mesh {
    /// A highest node of a cycle.
    pub(in crate::arrangement) fn top_of(&self, cycle: CycleId) -> NodeId {
        extreme(self.nodes_of(cycle), |node| self.point(*node), Y, Ordering::Greater)
    }

    /// For a highest node of each hole, a cycle of the face around the hole that reaches higher.
    ///
    /// A ray through the index finds that quickly, unless many boxes overlap. Then the rays give way to a sweep.
    pub(in crate::arrangement) fn above_holes(&self, tops: &[NodeId]) -> Vec<CycleId> {
        let budget = LOOKS_A_HOLE * tops.len() + LOOKS_A_SUBEDGE * self.subedges.len();
        // A sample shows a hopeless case before the whole budget is spent on it.
        let sample: Vec<NodeId> = tops.iter().copied().skip(SAMPLED).step_by(SAMPLED).collect();
        let rays = self.rays(&sample, 2 * budget / SAMPLED).and_then(|_| self.rays(tops, budget));
        rays.unwrap_or_else(|| self.sweep_above(tops))
    }

    fn rays(&self, tops: &[NodeId], budget: usize) -> Option<Vec<CycleId>> {
        let spent = AtomicUsize::new(0);
        let rays = par_map(tops, (tops.len() / 64).clamp(64, 256), |top| {
            let (cycle, looks) = (spent.load(Relaxed) <= budget).then(|| self.above_top(*top))?;
            spent.fetch_add(looks, Relaxed);
            Some(cycle)
        });
        // The sum is tested, so that the choice does not depend on the threads.
        (spent.into_inner() <= budget).then(|| rays.into_iter().flatten().collect())
    }

    /// Goes through the nodes from left to right, with the subedges that span the abscissae just right of each.
    fn sweep_above(&self, tops: &[NodeId]) -> Vec<CycleId> {
        let mut order: Vec<usize> = (0..tops.len()).collect();
        order.sort_by(|a, b| self.point(tops[*a]).compare(self.point(tops[*b]), X));
        let (mut entries, mut exits) = self.spans(&order.iter().map(|k| tops[*k]).collect::<Vec<_>>());
        let (mut status, mut above) = (Sequence::new(self.subedges.extent()), vec![CycleId::default(); tops.len()]);
        let id = |item: u32| SubedgeId::at(item as usize);
        for (rank, k) in order.into_iter().enumerate() {
            while let Some((_, item)) = exits.pop_if(|(exit, _)| *exit == rank) {
                status.remove(item);
            }
            while let Some((_, item)) = entries.pop_if(|(entry, _)| *entry == rank) {
                checkpoint();
                status.insert(item, status.search(|other| self.order_subedges(id(other), id(item)).is_lt()));
            }
            above[k] = match status.search(|other| !self.is_below(tops[k], id(other))) {
                Some(item) => self.cycle_of(Half::forward(id(item)).twin()),
                None => self.cycle_under_frame(self.point(tops[k])),
            };
        }
        above
    }

    /// The subedges that pass above or below any of the nodes, which are in the order of x: with the rank of the first
    /// such node, and with that of the first one beyond. The highest ranks come first.
    #[expect(clippy::type_complexity)]
    fn spans(&self, nodes: &[NodeId]) -> (Vec<(usize, u32)>, Vec<(usize, u32)>) {
        let mut ranks = vec![0; self.nodes.extent()];
        for (id, node) in self.nodes.iter() {
            checkpoint();
            ranks[id.position()] = nodes.partition_point(|other| self.point(*other).compare(&node.point, X).is_lt());
        }
        let (mut entries, mut exits) = (Vec::new(), Vec::new());
        for (id, subedge) in self.subedges.iter().filter(|(id, _)| self.side_of(*id).is_none()) {
            let [entry, exit] = subedge.nodes.map(|node| ranks[node.position()]);
            if entry < exit {
                entries.push((entry, id.position() as u32));
                exits.push((exit, id.position() as u32));
            }
        }
        entries.sort_unstable_by(|a, b| b.cmp(a));
        exits.sort_unstable_by(|a, b| b.cmp(a));
        (entries, exits)
    }
}
