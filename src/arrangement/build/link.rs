//! Carries out a plan: makes the nodes, splits the old subedges, and adds the new ones.

use super::copies::Copies;
use super::faces::FaceChange;
use super::plan::{Fresh, Match, Plan, Routes};
use crate::arrangement::mesh::SIDES;
use crate::arrangement::mesh::arena::Slot;
use crate::arrangement::mesh::sets::Sets;
use crate::arrangement::{Half, Mesh, NodeId, Role, SubedgeId};
use crate::control::{Phase, checkpoint, timed};
use crate::math::real::Point;

/// The nodes of an insertion.
pub(super) struct Touched {
    /// The node of each candidate.
    nodes: Vec<NodeId>,
    /// Those that are on the new arcs.
    all: Vec<NodeId>,
    /// Those of them that are on old arcs too.
    old: Vec<NodeId>,
}

impl Mesh {
    pub(in crate::arrangement) fn link(&mut self, plan: Plan) -> Vec<FaceChange> {
        let Plan { candidates, parts, copies, index } = plan;
        timed(Phase::Index, || self.index.absorb(index));
        let touched = timed(Phase::Link, || self.cut(candidates, &parts));
        let (stale, edges) = timed(Phase::Faces, || (self.drop_cycles(&touched.old), self.edges_at(&touched.old)));
        let all = timed(Phase::Link, || self.lay(touched, parts, copies));
        timed(Phase::Faces, || {
            self.rechain(&all, &[], edges);
            let changes = self.split_faces(&all, &stale);
            self.recycle();
            changes
        })
    }

    /// Adds the nodes, and cuts the old arcs at them. That leaves the old cycles whole.
    pub(super) fn cut(&mut self, candidates: Vec<Point>, parts: &[Routes]) -> Touched {
        let mut touched = self.make_nodes(candidates, parts);
        let mut subedges = 0;
        for route in parts.iter().inspect(|_| checkpoint()).flat_map(Routes::by_arc) {
            subedges += route.len() - 1;
            if !self.arcs[route[0].arc].stops.is_empty() {
                self.cut_arc(route, &touched.nodes);
                touched.old.extend(route.iter().map(|stop| touched.nodes[stop.candidate as usize]));
            }
        }
        self.subedges.reserve(subedges);
        touched.old.sort_unstable();
        touched.old.dedup();
        touched
    }

    /// Adds the subedges of the new arcs, and returns the nodes on them.
    pub(super) fn lay(
        &mut self,
        Touched { nodes, all, .. }: Touched,
        parts: Vec<Routes>,
        copies: Copies,
    ) -> Vec<NodeId> {
        let mut bundled = Vec::new();
        for part in parts {
            checkpoint();
            for route in part.by_arc() {
                if self.arcs[route[0].arc].stops.is_empty() {
                    self.lay_arc(route, &nodes, &mut bundled);
                }
            }
        }
        self.lay_bundles(bundled);
        self.lay_copies(copies);
        self.sort_stars(&all);
        all
    }

    fn make_nodes(&mut self, candidates: Vec<Point>, parts: &[Routes]) -> Touched {
        let mut sets = Sets::new(candidates.len());
        let matches = || parts.iter().flat_map(|part| &part.matches);
        for (candidate, other) in matches() {
            if let Match::Candidate(other) = other {
                sets.join(*candidate as usize, *other as usize);
            }
        }
        let (mut nodes, mut touched) =
            (vec![NodeId::default(); candidates.len()], Vec::with_capacity(candidates.len()));
        for (candidate, other) in matches() {
            if let (Match::Node(node), root) = (other, sets.find(*candidate as usize))
                && nodes[root].is_null()
            {
                nodes[root] = *node;
                touched.push(*node);
            }
        }
        touched.sort_unstable();
        touched.dedup();
        self.nodes.reserve(candidates.len());
        let (old, mut candidates): (_, Vec<_>) = (touched.clone(), candidates.into_iter().map(Some).collect());
        for Fresh { candidate, .. } in parts.iter().inspect(|_| checkpoint()).flat_map(|part| &part.fresh) {
            // The least candidate of a set is an end of an arc if any is, and those have the simplest coordinates.
            let root = sets.find(*candidate as usize);
            if let Some(point) = candidates[root].take_if(|_| nodes[root].is_null()) {
                nodes[root] = self.add_node(point, Role::Hidden);
                touched.push(nodes[root]);
            }
            nodes[*candidate as usize] = nodes[root];
        }
        Touched { nodes, all: touched, old }
    }

    /// Adds stops to an arc that is already in the mesh.
    fn cut_arc(&mut self, route: &[Fresh], nodes: &[NodeId]) {
        let arc = route[0].arc;
        for group in route.chunk_by(|a, b| a.place == b.place).rev() {
            let place = group[0].place as usize;
            let (stops, added) = (&self.arcs[arc].stops, group.iter().map(|stop| nodes[stop.candidate as usize]));
            let mut subedge = self.subedge_after(arc, place - 1);
            // A subedge that several arcs share is split for the first of them.
            if self.subedges[subedge].nodes == stops[place - 1..=place] {
                added.clone().for_each(|node| subedge = self.split_subedge(subedge, node));
            }
            added.clone().filter(|_| arc.position() < SIDES).for_each(|node| self.nodes[node].role = Role::Frame);
            self.arcs[arc].stops.insert_many(place, added);
        }
    }

    /// Ends the subedge at the node, and returns the rest of it.
    fn split_subedge(&mut self, subedge: SubedgeId, node: NodeId) -> SubedgeId {
        let record = self.subedges[subedge].clone();
        record.cycles.iter().filter(|cycle| !cycle.is_null()).for_each(|cycle| self.cycles[*cycle].length += 1);
        let rest = self.subedges.insert(record);
        self.replace_in_star(Half::forward(subedge).twin(), Half::forward(rest).twin());
        (self.subedges[rest].nodes[0], self.subedges[subedge].nodes[1]) = (node, node);
        self.nodes[node].star.extend([Half::forward(rest), Half::forward(subedge).twin()]);
        self.link_star(node);
        rest
    }
}
