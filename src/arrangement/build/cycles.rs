//! Traces the boundary cycles anew where the mesh has changed.

use slotmap::Key;
use smallvec::SmallVec;

use super::locality::fetch;
use super::stale::{Intact, Stale};
use crate::arrangement::mesh::arena::{CycleId, NodeId};
use crate::arrangement::mesh::extreme::GreatestByBounds;
use crate::arrangement::mesh::{Cycle, FaceId, Half, Mesh, Start};
use crate::control::checkpoint;
use crate::math::algebra::Y;
use crate::trace::Slope;

/// A cycle that was just traced, and has no face yet.
pub(super) struct Fresh {
    pub(super) id: CycleId,
    pub(super) is_outer: bool,
    /// Whether it goes on along an intact part, which was not walked.
    pub(super) is_long: bool,
    /// The highest node of a hole, if that is known.
    pub(super) top: Option<NodeId>,
    /// A stale cycle with which it shares a half: an outer one if there is one.
    pub(super) heir_of: Option<Heritage>,
}

/// What a stale cycle was.
#[derive(Clone, Copy)]
pub(super) struct Heritage {
    pub(super) face: FaceId,
    pub(super) is_outer: bool,
}

fn heritage(stale: &Stale, id: CycleId) -> Option<Heritage> {
    stale.cycles.get(&id).map(|cycle| Heritage { face: cycle.face, is_outer: cycle.slot.is_none() })
}

fn faceless(start: Start) -> Cycle {
    Cycle { start, face: FaceId::null(), slot: None, length: 0 }
}

impl Mesh {
    /// The cycles through the nodes and the halves that have none. The long ones come first.
    pub(super) fn trace_cycles(&mut self, nodes: &[NodeId], halves: &[Half], stale: &Stale) -> Vec<Fresh> {
        let mut fresh: Vec<Fresh> = stale.intact.iter().filter_map(|intact| self.complete(intact, stale)).collect();
        for (k, node) in nodes.iter().enumerate() {
            if k % 1024 == 0 {
                checkpoint();
            }
            for place in 0..self.nodes[*node].star.len() {
                fresh.extend(self.trace_cycle(self.nodes[*node].star[place], stale));
            }
            if self.nodes[*node].star.is_empty() {
                let id = self.cycles.insert(faceless(Start::Isolated(*node)));
                let heir_of = heritage(stale, std::mem::replace(&mut self.dots.entry(*node).or_default().cycle, id));
                fresh.push(Fresh { id, is_outer: false, is_long: false, top: Some(*node), heir_of });
            } else if let Some(dots) = (!self.dots.is_empty()).then(|| self.dots.get_mut(node)).flatten() {
                dots.cycle = CycleId::default();
            }
        }
        fresh.extend(halves.iter().filter_map(|half| self.trace_cycle(*half, stale)));
        fresh
    }

    #[inline(always)]
    fn trace_cycle(&mut self, start: Half, stale: &Stale) -> Option<Fresh> {
        (!self.cycles.contains_key(self.cycle_of(start)) && !self.is_outside(start)).then(|| {
            let id = self.cycles.insert(faceless(Start::Half(start)));
            self.trace(id, start, None, stale)
        })
    }

    /// Traces the rest of the cycle that has an intact part, unless a longer one has taken that in.
    fn complete(&mut self, intact: &Intact, stale: &Stale) -> Option<Fresh> {
        if self.cycle_of(intact.first) != intact.id {
            self.cycles.retire(intact.id);
            return None;
        }
        self.cycles.refill(intact.id, faceless(Start::Half(intact.first)));
        Some(self.trace(intact.id, self.next(intact.last), Some(intact), stale))
    }

    /// The highest of some nodes, if their bounds show it.
    fn highest(&self, nodes: &[NodeId]) -> Option<NodeId> {
        if let [only] = nodes {
            return Some(*only);
        }
        let (mut heights, height) = (GreatestByBounds::new(), |node: &NodeId| self.point(*node).bounds()[Y]);
        for nodes in nodes.chunks(64) {
            fetch(nodes.iter().map(height));
            nodes.iter().for_each(|node| heights.enter(*node, height(node)));
        }
        heights.winner()
    }

    /// Names the halves from `start` until it comes again, or the intact part does.
    fn trace(&mut self, id: CycleId, start: Half, intact: Option<&Intact>, stale: &Stale) -> Fresh {
        let (end, mut length, mut half_turns) = intact.map_or((start, 0, 0), |i| (i.first, i.length, i.half_turns));
        let (mut half, mut last, mut heir_of) = (start, CycleId::default(), intact.and_then(|_| heritage(stale, id)));
        let (mut peaks, mut has_fallen) = (SmallVec::<[NodeId; 32]>::new(), false);
        loop {
            let old = self.set_cycle(half, id);
            if old != last && heir_of.is_none_or(|old| !old.is_outer) {
                (last, heir_of) = (old, heritage(stale, old).or(heir_of));
            }
            // Only a peak can be the top, and fetching the other nodes' points would take most of the time.
            let (is_backward, slope) = self.heading(half);
            let [falls, rises] =
                [is_backward, !is_backward].map(|up| slope != Slope::Flat && (slope != Slope::Falling) == up);
            if !has_fallen && !rises {
                peaks.push(self.tail(half));
            }
            let (next, turn) = self.half_turn(half);
            (half, has_fallen, half_turns, length) = (next, falls, half_turns + turn, length + 1);
            if half == end {
                self.cycles[id].length = length;
                let top = (half_turns <= 0 && intact.is_none()).then(|| self.highest(&peaks)).flatten();
                return Fresh { id, is_outer: half_turns > 0, is_long: intact.is_some(), top, heir_of };
            }
        }
    }
}
