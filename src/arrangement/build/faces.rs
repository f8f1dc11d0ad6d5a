//! Gives fresh cycles their faces. An insertion only splits faces, and a removal only merges them.

use std::collections::{BTreeMap, HashMap};

use rstar::Envelope;
use slotmap::Key;

use super::cycles::Fresh;
use super::stale::Stale;
use crate::arrangement::mesh::FaceRecord;
use crate::arrangement::mesh::arena::{CycleId, Slot};
use crate::arrangement::mesh::index::{Bounds, envelope};
use crate::arrangement::mesh::sets::Sets;
use crate::arrangement::{FaceId, Half, Mesh, NodeId};
use crate::control::{checkpoint, par_map};
use crate::math::number::Interval;

/// What an insertion or a removal did to a face. Faces that are not named are the same faces as before.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum FaceChange {
    /// A face was cut into parts. One of them keeps its identifier.
    Split {
        /// The face that was cut.
        face: FaceId,
        /// The other parts, which are new.
        made: Vec<FaceId>,
    },
    /// Faces became one.
    Merged {
        /// The one that keeps its identifier.
        face: FaceId,
        /// The others, whose identifiers name nothing now.
        destroyed: Vec<FaceId>,
    },
}

/// A cycle that is to be placed, with its highest node if that is known.
type Hole = (CycleId, Option<NodeId>);

impl Mesh {
    /// Makes the faces after subedges were added at the nodes.
    pub(super) fn split_faces(&mut self, nodes: &[NodeId], stale: &Stale) -> Vec<FaceChange> {
        let is_new = |half: &Half| {
            !half.is_backward() && self.cycle_of(*half).is_null() && self.side_of(half.subedge()).is_none()
        };
        // With one old face there is no need to find out which one was split.
        let added: Option<Vec<Half>> = (self.faces.len() > 1).then(|| self.halves_at(nodes).filter(is_new).collect());
        let first_face = self.faces.keys().next();
        let (outers, holes): (Vec<Fresh>, Vec<Fresh>) =
            self.trace_cycles(nodes, &[], stale).into_iter().partition(|cycle| cycle.is_outer);
        let heirs = self.largest_heirs(&outers);
        self.faces.reserve(outers.len());
        let mut made = Vec::with_capacity(outers.len());
        for outer in outers.chunks(1 << 12).inspect(|_| checkpoint()).flatten() {
            let kept = outer.heir_of.map(|old| old.face).filter(|face| heirs.get(face) == Some(&outer.id));
            let face = kept.unwrap_or_else(|| self.faces.insert(FaceRecord { outer: outer.id, holes: Vec::new() }));
            (self.faces[face].outer, self.cycles[outer.id].face) = (outer.id, face);
            made.extend(kept.is_none().then_some(face));
        }
        // A hole that goes on from an old one is in a part of that one's face, like the holes that were not touched.
        let mut loose: Vec<Hole> = Vec::with_capacity(holes.len());
        for hole in holes {
            match hole.heir_of {
                Some(old) => self.attach_hole(hole.id, old.face),
                None => loose.push((hole.id, hole.top)),
            }
        }
        self.release_holes(&made, &mut loose);
        self.place_holes(loose);
        match (added, first_face) {
            (Some(added), _) => self.report_splits(&added, &made),
            (None, Some(face)) if !made.is_empty() => vec![FaceChange::Split { face, made }],
            (None, _) => Vec::new(),
        }
    }

    /// For each face whose outer boundary is stale, the largest of the fresh ones that continue it. Leaving the face's
    /// identifier and holes with that one keeps the work small.
    fn largest_heirs(&self, outers: &[Fresh]) -> HashMap<FaceId, CycleId> {
        let mut claims: HashMap<FaceId, Vec<&Fresh>> = HashMap::new();
        for outer in outers {
            if let Some(old) = outer.heir_of.filter(|old| old.is_outer) {
                claims.entry(old.face).or_default().push(outer);
            }
        }
        let size = |cycle: &&Fresh| self.bounds_of(cycle.id).perimeter_value().to_bits();
        let largest = |cycles: Vec<&Fresh>| match cycles[..] {
            [first, ..] if first.is_long || cycles.len() == 1 => Some(first.id),
            _ => cycles.into_iter().max_by_key(size).map(|cycle| cycle.id),
        };
        claims.into_iter().filter_map(|(face, cycles)| Some((face, largest(cycles)?))).collect()
    }

    fn bounds_of(&self, cycle: CycleId) -> Bounds {
        let boxes = self.nodes_of(cycle).map(|node| self.point(node).bounds());
        envelope(boxes.reduce(|a, b| [a[0].hull(b[0]), a[1].hull(b[1])]).unwrap_or([Interval::entire(); 2]))
    }

    fn attach_hole(&mut self, id: CycleId, face: FaceId) {
        let holes = &mut self.faces[face].holes;
        (self.cycles[id].face, self.cycles[id].slot) = (face, Some(holes.len() as u32));
        holes.push(id);
    }

    /// Detaches the holes that the new faces may have enclosed, and adds them to the loose ones.
    fn release_holes(&mut self, made: &[FaceId], loose: &mut Vec<Hole>) {
        if self.cycles.len() == self.faces.len() + loose.len() {
            return;
        }
        let mut found = Vec::new();
        // Where new faces are nested, each would find the same arcs again. Then it is quicker to place all the holes.
        let mut budget = 8 * self.arcs.len();
        if made.iter().any(|face| self.holes_within(self.faces[*face].outer, &mut budget, &mut found).is_none()) {
            found = self.cycles.keys().collect();
        }
        for cycle in found {
            if self.cycles[cycle].slot.is_some() {
                self.detach_hole(cycle);
                loose.push((cycle, None));
            }
        }
    }

    /// Lists the holes that are in the box of a cycle. The index finds them, however many the old face has.
    /// `None` if the budget of arcs and nodes to look at runs out.
    fn holes_within(&self, outer: CycleId, budget: &mut usize, found: &mut Vec<CycleId>) -> Option<()> {
        checkpoint();
        let (bounds, mut near) = (self.bounds_of(outer), Vec::new());
        for arc in self.index.meeting(bounds) {
            *budget = budget.checked_sub(1)?;
            // The leftmost node of a hole is the first stop of one of its arcs.
            let cycle = self.cycle_under(self.arcs[arc].stops[0]);
            near.extend(self.cycles.get(cycle).and_then(|cycle| cycle.slot).map(|_| cycle));
        }
        near.sort_unstable();
        near.dedup();
        for hole in near {
            let is_inside = |node: &NodeId| bounds.intersects(&envelope(self.point(*node).bounds()));
            let inside = self.nodes_of(hole).take_while(is_inside).count();
            *budget = budget.checked_sub(inside)?;
            found.extend((inside >= self.cycles[hole].length as usize).then_some(hole));
        }
        Some(())
    }

    /// A hole is in the face that is right above its highest point. If another hole is there, that one is higher,
    /// so following them ends.
    fn place_holes(&mut self, mut holes: Vec<Hole>) {
        holes.sort_unstable();
        let tops = par_map(&holes, 1024, |(hole, top)| top.unwrap_or_else(|| self.top_of(*hole)));
        let (above, mut path) = (self.above_holes(&tops), Vec::new());
        for (k, (hole, _)) in holes.iter().enumerate() {
            let mut cycle = *hole;
            while self.cycles[cycle].face.is_null() {
                assert!(path.len() < holes.len(), "each step goes higher");
                let place = if path.is_empty() { k } else { holes.partition_point(|(hole, _)| *hole < cycle) };
                path.push(cycle);
                cycle = above[place];
            }
            path.drain(..).for_each(|hole| self.attach_hole(hole, self.cycles[cycle].face));
        }
    }

    /// The parts of one old face are linked by the added subedges, and one of them has its identifier.
    fn report_splits(&self, added: &[Half], made: &[FaceId]) -> Vec<FaceChange> {
        let mut places: HashMap<FaceId, usize> = made.iter().copied().zip(0..).collect();
        let mut faces = made.to_vec();
        let mut links = Vec::new();
        for half in added.iter().copied() {
            links.push([half, half.twin()].map(|half| {
                let face = self.face_of(half);
                *places.entry(face).or_insert_with(|| {
                    faces.push(face);
                    faces.len() - 1
                })
            }));
        }
        let mut sets = Sets::new(faces.len());
        links.into_iter().for_each(|[a, b]| sets.join(a, b));
        let olds: HashMap<usize, FaceId> = (made.len()..faces.len()).map(|k| (sets.find(k), faces[k])).collect();
        let mut splits: BTreeMap<FaceId, Vec<FaceId>> = BTreeMap::new();
        for (k, face) in made.iter().enumerate() {
            splits.entry(olds[&sets.find(k)]).or_default().push(*face);
        }
        splits.into_iter().map(|(face, made)| FaceChange::Split { face, made }).collect()
    }

    /// Makes the faces after subedges were removed. `joined` has the two faces of each.
    pub(super) fn merge_faces(
        &mut self,
        nodes: &[NodeId],
        halves: &[Half],
        stale: &Stale,
        joined: &[[FaceId; 2]],
    ) -> Vec<FaceChange> {
        let mut faces: Vec<FaceId> = joined.iter().flatten().copied().collect();
        faces.sort_unstable();
        faces.dedup();
        let mut sets = Sets::new(faces.len());
        let place = |face: &FaceId| faces.partition_point(|other| other < face);
        joined.iter().for_each(|[a, b]| sets.join(place(a), place(b)));
        let mut groups: BTreeMap<usize, Vec<FaceId>> = BTreeMap::new();
        faces.iter().enumerate().for_each(|(k, face)| groups.entry(sets.find(k)).or_default().push(*face));
        let (mut changes, mut successors) = (Vec::new(), HashMap::new());
        for mut destroyed in groups.into_values().filter(|group| group.len() > 1) {
            // A face whose outer boundary is untouched holds the others.
            destroyed
                .sort_by_key(|face| (self.cycles.contains_key(self.faces[*face].outer), self.faces[*face].holes.len()));
            let Some(face) = destroyed.pop() else { continue };
            for (old, record) in
                destroyed.iter().filter_map(|old| Some((*old, self.faces.remove(*old)?))).collect::<Vec<_>>()
            {
                record.holes.into_iter().for_each(|hole| self.attach_hole(hole, face));
                successors.insert(old, face);
            }
            changes.push(FaceChange::Merged { face, destroyed });
        }
        for cycle in self.trace_cycles(nodes, halves, stale) {
            let old = cycle.heir_of.expect("a removal makes no half").face;
            let face = successors.get(&old).copied().unwrap_or(old);
            if cycle.is_outer {
                (self.faces[face].outer, self.cycles[cycle.id].face) = (cycle.id, face);
            } else {
                self.attach_hole(cycle.id, face);
            }
        }
        changes
    }
}
