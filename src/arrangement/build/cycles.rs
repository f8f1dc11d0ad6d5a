//! Traces the boundary cycles anew where the mesh has changed.

use std::collections::HashMap;

use slotmap::Key;

use crate::arrangement::mesh::arena::{CycleId, Slot};
use crate::arrangement::mesh::extreme::GreatestByBounds;
use crate::arrangement::mesh::{Cycle, Start};
use crate::arrangement::{FaceId, Half, Mesh, NodeId};
use crate::control::checkpoint;
use crate::math::algebra::Y;
use crate::math::number::Interval;

/// Cycles that are gone, though subedges still name them.
pub(crate) type Stale = HashMap<CycleId, Cycle>;

/// A cycle that was just traced, and has no face yet.
pub(crate) struct Fresh {
    pub(crate) id: CycleId,
    pub(crate) is_outer: bool,
    /// Its highest node, if `f64` shows which that is.
    pub(crate) top: Option<NodeId>,
    /// A stale cycle with which it shares a half: an outer one if there is one.
    pub(crate) heir_of: Option<Cycle>,
}

impl Mesh {
    /// Removes the cycles that pass through the nodes.
    pub(crate) fn drop_cycles(&mut self, nodes: &[NodeId]) -> Stale {
        let isolated = nodes
            .iter()
            .filter(|_| !self.dots.is_empty())
            .filter_map(|node| self.dots.get(node))
            .map(|dots| dots.cycle);
        let passing = self.halves_at(nodes).map(|half| self.cycle_of(half));
        let ids: Vec<CycleId> = passing.chain(isolated).filter(|cycle| !cycle.is_null()).collect();
        let mut stale = Stale::new();
        for id in ids {
            if let Some(cycle) = self.cycles.get(id).copied() {
                self.detach_hole(id);
                self.cycles.remove(id);
                stale.insert(id, cycle);
            }
        }
        stale
    }

    /// Takes a hole out of its face, in constant time. An outer boundary stays.
    pub(crate) fn detach_hole(&mut self, id: CycleId) {
        if let Cycle { face, slot: Some(slot), .. } = self.cycles[id] {
            let holes = &mut self.faces[face].holes;
            holes.swap_remove(slot as usize);
            if let Some(moved) = holes.get(slot as usize) {
                self.cycles[*moved].slot = Some(slot);
            }
            (self.cycles[id].face, self.cycles[id].slot) = (FaceId::null(), None);
        }
    }

    pub(crate) fn attach_hole(&mut self, id: CycleId, face: FaceId) {
        let holes = &mut self.faces[face].holes;
        (self.cycles[id].face, self.cycles[id].slot) = (face, Some(holes.len() as u32));
        holes.push(id);
    }

    /// The cycles through the nodes and the halves that have none.
    pub(crate) fn trace_cycles(&mut self, nodes: &[NodeId], halves: &[Half], stale: &Stale) -> Vec<Fresh> {
        let mut fresh = Vec::new();
        for (k, node) in nodes.iter().enumerate() {
            if k % 1024 == 0 {
                checkpoint();
            }
            for place in 0..self.nodes[*node].star.len() {
                fresh.extend(self.trace_cycle(self.nodes[*node].star[place], stale));
            }
            if self.nodes[*node].star.is_empty() {
                let id = self.cycles.insert(Cycle { start: Start::Isolated(*node), face: FaceId::null(), slot: None });
                let old = std::mem::replace(&mut self.dots.entry(*node).or_default().cycle, id);
                fresh.push(Fresh { id, is_outer: false, top: Some(*node), heir_of: stale.get(&old).copied() });
            } else if let Some(dots) = (!self.dots.is_empty()).then(|| self.dots.get_mut(node)).flatten() {
                dots.cycle = CycleId::default();
            }
        }
        fresh.extend(halves.iter().filter_map(|half| self.trace_cycle(*half, stale)));
        fresh
    }

    #[inline(always)]
    fn trace_cycle(&mut self, start: Half, stale: &Stale) -> Option<Fresh> {
        (!self.cycles.contains_key(self.cycle_of(start)) && !self.is_outside(start))
            .then(|| self.trace_from(start, stale))
    }

    /// Whether a cycle is an outer boundary shows in its turning number, which needs no geometry: each reversal
    /// between forward and backward is a half turn, to the right if it passes the start of a star.
    fn trace_from(&mut self, start: Half, stale: &Stale) -> Fresh {
        let id = self.cycles.insert(Cycle { start: Start::Half(start), face: FaceId::null(), slot: None });
        let (mut half, mut half_turns, mut last) = (start, 0, CycleId::default());
        let (mut heir_of, mut heights) = (None::<Cycle>, GreatestByBounds::new());
        loop {
            let old = std::mem::replace(&mut self.subedges[half.subedge()].cycles[usize::from(half.is_backward())], id);
            if old != last && heir_of.is_none_or(|cycle| cycle.slot.is_some()) {
                (last, heir_of) = (old, stale.get(&old).copied().or(heir_of));
            }
            let ((next, wraps), node) = (self.turn(half), self.head(half));
            heights.enter(node, self.point(node).bounds()[Y]);
            half_turns += i32::from(next.is_backward() != half.is_backward()) * if wraps { -1 } else { 1 };
            half = next;
            if half == start {
                return Fresh { id, is_outer: half_turns > 0, top: heights.winner(), heir_of };
            }
        }
    }

    /// The nodes of a cycle, some perhaps more than once.
    pub(crate) fn nodes_of(&self, cycle: CycleId) -> impl Iterator<Item = NodeId> + Clone {
        let (start, alone) = match self.cycles[cycle].start {
            Start::Half(half) => (Some(half), None),
            Start::Isolated(node) => (None, Some(node)),
        };
        start.into_iter().flat_map(|start| self.walk(start)).map(|half| self.tail(half)).chain(alone)
    }

    pub(crate) fn bounds_of(&self, cycle: CycleId) -> [Interval; 2] {
        let boxes = self.nodes_of(cycle).map(|node| self.point(node).bounds());
        boxes.reduce(|a, b| [a[0].hull(b[0]), a[1].hull(b[1])]).expect("a cycle has a node")
    }
}
