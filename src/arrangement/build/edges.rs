//! Decides which nodes are vertices, and chains the subedges between them into edges.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use slotmap::Key;

use crate::arrangement::mesh::EdgeRecord;
use crate::arrangement::mesh::extreme::extreme;
use crate::arrangement::{EdgeId, Half, Mesh, NodeId, Role};
use crate::control::checkpoint;
use crate::math::algebra::X;
use crate::trace::Shape;

impl Mesh {
    pub(crate) fn edges_at(&self, nodes: &[NodeId]) -> BTreeSet<EdgeId> {
        self.halves_at(nodes).map(|half| self.subedges[half.subedge()].edge).filter(|edge| !edge.is_null()).collect()
    }

    /// Whether the node matters to a user, apart from being needed as an anchor.
    pub(crate) fn is_significant(&self, node: NodeId) -> bool {
        let is_corner = |arc| self.end_of(arc, node).is_some_and(|end| self.arcs[arc].arc.corners[end]);
        self.nodes[node].star.len() != 2 || self.arcs_at(node).any(is_corner)
    }

    /// Replaces the `stale` edges by those through the nodes and the halves. One that comes out the same keeps its
    /// identifier.
    pub(crate) fn rechain(&mut self, nodes: &[NodeId], halves: &[Half], mut stale: BTreeSet<EdgeId>) {
        let mut ends = 0;
        for node in nodes {
            if self.nodes[*node].role != Role::Frame {
                self.nodes[*node].role = if self.is_significant(*node) { Role::Vertex } else { Role::Hidden };
            }
            ends += if self.nodes[*node].role == Role::Hidden { 0 } else { self.nodes[*node].star.len() };
        }
        for end in stale.iter().flat_map(|edge| self.edges[*edge].nodes) {
            if let Some(node) = self.nodes.get_mut(end).filter(|node| node.role == Role::Anchor) {
                node.role = Role::Hidden;
            }
        }
        self.edges.reserve(ends / 2);
        let mut chain = Vec::new();
        for (k, node) in nodes.iter().enumerate() {
            if k % 1024 == 0 {
                checkpoint();
            }
            for place in 0..self.nodes[*node].star.len() {
                self.chain_through(self.nodes[*node].star[place], &mut stale, &mut chain);
            }
        }
        halves.iter().for_each(|half| self.chain_through(*half, &mut stale, &mut chain));
        for edge in stale {
            self.edges.remove(edge);
        }
    }

    #[inline(always)]
    fn chain_through(&mut self, seed: Half, stale: &mut BTreeSet<EdgeId>, chain: &mut Vec<Half>) {
        let old = self.subedges[seed.subedge()].edge;
        if (old.is_null() || stale.contains(&old)) && self.side_of(seed.subedge()).is_none() {
            self.make_edge(seed, stale, chain);
        }
    }

    fn make_edge(&mut self, seed: Half, stale: &mut BTreeSet<EdgeId>, chain: &mut Vec<Half>) {
        let old = self.subedges[seed.subedge()].edge;
        // An edge runs the way its first curve does.
        let is_backward = matches!(&self.arc_of(seed.subedge()).shape, Shape::Bezier(arc) if arc.is_reversed);
        let back = Half::new(seed.subedge(), !is_backward);
        let is_last = |half: &Half| self.nodes[self.head(*half)].role != Role::Hidden;
        if old.is_null() && is_last(&back) && is_last(&back.twin()) {
            let record = EdgeRecord { halves: [back.twin(); 2], nodes: [self.head(back), self.tail(back)] };
            self.subedges[seed.subedge()].edge = self.edges.insert(record);
            return;
        }
        let end = Some(back).filter(is_last).or_else(|| self.walk(back).find(is_last));
        let first = end.map_or_else(|| self.anchor(back.twin()), Half::twin);
        chain.clear();
        chain.extend(self.chain(first));
        let last = chain[chain.len() - 1];
        let record = EdgeRecord { halves: [first, last], nodes: [self.tail(first), self.head(last)] };
        let is_same = !old.is_null()
            && chain.iter().all(|half| self.subedges[half.subedge()].edge == old)
            && [record.nodes, [record.nodes[1], record.nodes[0]]].contains(&self.edges[old].nodes);
        let edge = if is_same && stale.remove(&old) { old } else { self.edges.insert(record) };
        self.edges[edge] = record;
        chain.iter().for_each(|half| self.subedges[half.subedge()].edge = edge);
    }

    /// Makes a vertex of the leftmost node of a loop, so that it does not depend on the order of insertion, and
    /// returns the half that leaves it.
    fn anchor(&mut self, start: Half) -> Half {
        let first = extreme(self.walk(start), |half| self.point(self.tail(*half)), X, Ordering::Less);
        let anchor = self.tail(first);
        self.nodes[anchor].role = Role::Anchor;
        first
    }
}
