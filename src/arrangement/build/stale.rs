//! Drops the cycles that a change is about to touch, and keeps what it can of the long ones.

use std::collections::HashMap;

use slotmap::Key;

use crate::arrangement::mesh::arena::{CycleId, NodeId, Slot};
use crate::arrangement::mesh::{Cycle, FaceId, Half, Mesh};

/// Fewer halves than this are quicker traced again than kept.
const LONG: u32 = 32;

/// Cycles that are gone, though subedges still name them.
#[derive(Default)]
pub(super) struct Stale {
    pub(super) cycles: HashMap<CycleId, Cycle>,
    /// The longest first.
    pub(super) intact: Vec<Intact>,
}

/// A long part of a stale cycle that has no touched node. Only its halves still name the cycle, whose slot is vacant.
#[derive(Clone, Copy)]
pub(super) struct Intact {
    pub(super) id: CycleId,
    pub(super) first: Half,
    pub(super) last: Half,
    pub(super) length: u32,
    /// The sum of [`Mesh::half_turn`] over its halves.
    pub(super) half_turns: i32,
}

impl Mesh {
    /// Removes the cycles that pass through the nodes, which are distinct. No subedge is added or removed yet.
    pub(super) fn drop_cycles(&mut self, nodes: &[NodeId]) -> Stale {
        let mut stale = Stale::default();
        let mut leaving: Vec<(CycleId, Half)> = self.halves_at(nodes).map(|half| (self.cycle_of(half), half)).collect();
        leaving.retain(|(cycle, _)| !cycle.is_null());
        leaving.sort_unstable();
        for group in leaving.chunk_by(|a, b| a.0 == b.0) {
            let id = group[0].0;
            let cycle = self.take_cycle(id, &mut stale);
            let halves = || group.iter().map(|(_, half)| *half).collect();
            match (cycle.length > LONG).then(|| self.around_longest_run(halves(), cycle.length)).flatten() {
                Some(rest) => self.keep_intact(id, cycle, &rest, &mut stale),
                None => self.cycles.retire(id),
            }
        }
        for node in nodes {
            if let Some(id) = self.dots_at(*node).map(|dots| dots.cycle).filter(|id| !id.is_null()) {
                self.take_cycle(id, &mut stale);
                self.cycles.retire(id);
            }
        }
        stale.intact.sort_by_key(|intact| std::cmp::Reverse(intact.length));
        stale
    }

    fn take_cycle(&mut self, id: CycleId, stale: &mut Stale) -> Cycle {
        let cycle = self.cycles[id];
        self.detach_hole(id);
        self.cycles.vacate(id);
        stale.cycles.insert(id, cycle);
        cycle
    }

    /// The touched nodes cut a cycle into runs, which begin with the halves `starts`, in order of their names. If one
    /// run is long and the longest, this lists the halves from its last one around to its first.
    ///
    /// The runs are walked in step until one is left, so the longest is never walked to its end.
    fn around_longest_run(&self, starts: Vec<Half>, length: u32) -> Option<Vec<Half>> {
        let mut is_reached = vec![false; starts.len()];
        let mut walkers: Vec<(Half, Half)> = starts.iter().map(|start| (*start, *start)).collect();
        while walkers.len() > 1 {
            walkers.retain_mut(|(_, here)| {
                *here = self.next(*here);
                starts.binary_search(here).map(|run| is_reached[run] = true).is_err()
            });
        }
        let (start, _) = walkers.pop()?;
        let following = starts[is_reached.iter().position(|is_reached| !is_reached)?];
        let others = self.walk(following).take_while(|half| *half != start);
        let rest: Vec<Half> = [self.previous(following)].into_iter().chain(others).chain([start]).collect();
        (rest.len() as u32 + LONG <= length).then_some(rest)
    }

    /// Gives the `rest` of a cycle another stale name, so that only the intact part has the cycle's own.
    fn keep_intact(&mut self, id: CycleId, cycle: Cycle, rest: &[Half], stale: &mut Stale) {
        let alias = self.cycles.insert(cycle);
        self.cycles.remove(alias);
        stale.cycles.insert(alias, cycle);
        let mut half_turns = if cycle.slot.is_none() { 2 } else { -2 };
        for half in rest {
            half_turns -= self.half_turn(*half).1;
            self.set_cycle(*half, alias);
        }
        let (first, last) = (self.next(rest[rest.len() - 1]), self.previous(rest[0]));
        stale.intact.push(Intact { id, first, last, length: cycle.length - rest.len() as u32, half_turns });
    }

    /// Takes a hole out of its face, in constant time. An outer boundary stays.
    pub(super) fn detach_hole(&mut self, id: CycleId) {
        if let Cycle { face, slot: Some(slot), .. } = self.cycles[id] {
            let holes = &mut self.faces[face].holes;
            holes.swap_remove(slot as usize);
            if let Some(moved) = holes.get(slot as usize) {
                self.cycles[*moved].slot = Some(slot);
            }
            (self.cycles[id].face, self.cycles[id].slot) = (FaceId::null(), None);
        }
    }
}
