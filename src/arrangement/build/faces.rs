//! Gives fresh cycles their faces. An insertion only splits faces, and a removal only merges them.

use std::collections::{BTreeMap, HashMap};

use rstar::Envelope;
use slotmap::Key;

use super::cycles::{Fresh, Stale};
use crate::arrangement::mesh::FaceRecord;
use crate::arrangement::mesh::arena::{CycleId, Slot};
use crate::arrangement::mesh::index::envelope;
use crate::arrangement::mesh::sets::Sets;
use crate::arrangement::{FaceId, Half, Mesh, NodeId};
use crate::control::par_map;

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
    pub(crate) fn split_faces(&mut self, nodes: &[NodeId], stale: &Stale) -> Vec<FaceChange> {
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
        for outer in &outers {
            let kept = outer.heir_of.map(|old| old.face).filter(|face| heirs.get(face) == Some(&outer.id));
            let face = kept.unwrap_or_else(|| self.faces.insert(FaceRecord { outer: outer.id, holes: Vec::new() }));
            (self.faces[face].outer, self.cycles[outer.id].face) = (outer.id, face);
            made.extend(kept.is_none().then_some(face));
        }
        let mut holes: Vec<Hole> = holes.iter().map(|hole| (hole.id, hole.top)).collect();
        if self.cycles.len() > self.faces.len() + holes.len() {
            made.iter().for_each(|face| self.release_holes_near(*face, &mut holes));
        }
        self.place_holes(holes);
        match (added, first_face) {
            (Some(added), _) => self.report_splits(&added, &made),
            (None, Some(face)) if !made.is_empty() => vec![FaceChange::Split { face, made }],
            (None, _) => Vec::new(),
        }
    }

    /// For each face whose outer boundary is stale, the largest of the fresh ones that continue it. Leaving the face's
    /// identifier and holes with that one keeps the work small.
    fn largest_heirs(&self, outers: &[Fresh]) -> HashMap<FaceId, CycleId> {
        let mut claims: HashMap<FaceId, Vec<CycleId>> = HashMap::new();
        for outer in outers {
            if let Some(old) = outer.heir_of.filter(|old| old.slot.is_none()) {
                claims.entry(old.face).or_default().push(outer.id);
            }
        }
        let size = |cycle: &CycleId| envelope(self.bounds_of(*cycle)).perimeter_value().to_bits();
        let largest = |cycles: Vec<CycleId>| {
            if cycles.len() == 1 { cycles.first().copied() } else { cycles.into_iter().max_by_key(size) }
        };
        claims.into_iter().filter_map(|(face, cycles)| Some((face, largest(cycles)?))).collect()
    }

    /// Detaches the holes that a new face may have enclosed. The index finds them, however many the old face has.
    fn release_holes_near(&mut self, face: FaceId, released: &mut Vec<Hole>) {
        // The leftmost node of a hole is the first stop of one of its arcs.
        let starts: Vec<NodeId> = self
            .index
            .meeting(envelope(self.bounds_of(self.faces[face].outer)))
            .map(|arc| self.arcs[arc].stops[0])
            .collect();
        for node in starts {
            let cycle = self.cycle_under(node);
            if self.cycles.get(cycle).is_some_and(|cycle| cycle.slot.is_some()) {
                self.detach_hole(cycle);
                released.push((cycle, None));
            }
        }
    }

    /// A hole is in the face that is right above its highest point. If another hole is there, that one is higher,
    /// so following them ends.
    fn place_holes(&mut self, mut holes: Vec<Hole>) {
        holes.sort_unstable();
        let above = par_map(&holes, (holes.len() / 64).clamp(8, 256), |(hole, top)| self.above_cycle(*hole, *top));
        let mut path = Vec::new();
        for (hole, _) in &holes {
            let mut cycle = *hole;
            while self.cycles[cycle].face.is_null() {
                assert!(path.len() < holes.len(), "each step goes higher");
                path.push(cycle);
                cycle = above[holes.partition_point(|(hole, _)| *hole < cycle)];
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
    pub(crate) fn merge_faces(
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
