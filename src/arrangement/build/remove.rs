//! Takes arcs out of the mesh. This needs no geometry.

use crate::arrangement::mesh::arena::CycleId;
use crate::arrangement::mesh::index::Entry;
use crate::arrangement::{ArcId, FaceChange, FaceId, Half, Mesh, NodeId};

impl Mesh {
    pub(crate) fn remove(&mut self, arcs: &[ArcId]) -> Vec<FaceChange> {
        let mut touched: Vec<NodeId> = arcs.iter().flat_map(|arc| &self.arcs[*arc].stops).copied().collect();
        touched.sort_unstable();
        touched.dedup();
        let edges = self.edges_at(&touched);
        let stale = self.drop_cycles(&touched);
        let mut joined: Vec<[FaceId; 2]> = Vec::new();
        for arc in arcs {
            for half in self.halves_of(*arc).collect::<Vec<_>>() {
                joined.extend(self.unlay(*arc, half).map(|cycles| cycles.map(|cycle| stale.cycles[&cycle].face)));
            }
            let record = self.arcs.remove(*arc).expect("a curve's arcs exist");
            self.index.remove(Entry::new(*arc, record.arc.bounds()));
            if let Some(dots) = self.dots.get_mut(&record.stops[0]) {
                dots.arcs.retain(|dot| dot != arc);
                if dots.arcs.is_empty() {
                    self.dots.remove(&record.stops[0]);
                }
            }
        }
        touched.iter().for_each(|node| self.link_star(*node));
        let mut healed = Vec::new();
        touched.retain(|node| {
            let is_needed =
                self.nodes[*node].star.len() > 2 || self.arcs_at(*node).any(|arc| self.end_of(arc, *node).is_some());
            if !is_needed {
                healed.extend(self.dissolve(*node).into_iter().flat_map(|half| [half, half.twin()]));
            }
            is_needed
        });
        healed.retain(|half| self.subedges.contains_key(half.subedge()));
        self.rechain(&touched, &healed, edges);
        let changes = self.merge_faces(&touched, &healed, &stale, &joined);
        self.recycle();
        changes
    }

    /// Takes the arc off a subedge. If no other runs there, removes the subedge and returns the cycles it had.
    fn unlay(&mut self, arc: ArcId, half: Half) -> Option<[CycleId; 2]> {
        let arcs = &mut self.subedges[half.subedge()].arcs;
        if arcs.len() > 1 {
            arcs.to_mut().retain(|other| *other != arc);
            return None;
        }
        let subedge = self.subedges.remove(half.subedge())?;
        for node in subedge.nodes {
            self.nodes[node].star.retain(|other| other.subedge() != half.subedge());
            // A point that is left alone is in the face that the subedge was in.
            if let Some(dots) = self.dots.get_mut(&node) {
                dots.cycle = if self.nodes[node].star.is_empty() { subedge.cycles[0] } else { CycleId::default() };
            }
        }
        Some(subedge.cycles)
    }

    /// Removes a node at which no arc ends and none cross, and joins its two subedges if it has any.
    fn dissolve(&mut self, node: NodeId) -> Option<Half> {
        let [onward, back] = self.remove_node(node)?.star[..] else { return None };
        self.replace_in_star(onward.twin(), back);
        let rest = self.subedges.remove(onward.subedge())?;
        for arc in &rest.arcs {
            let stops = &mut self.arcs[*arc].stops;
            stops.remove(stops.iter().position(|stop| *stop == node)?);
        }
        Some(back)
    }
}
