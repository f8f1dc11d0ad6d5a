//! Carries out a plan: makes the nodes, splits the old strands, and adds the new ones.

use smallvec::SmallVec;

use super::plan::{Fresh, Match, Plan, Routes};
use crate::arrangement::mesh::SIDES;
use crate::arrangement::mesh::arena::Slot;
use crate::arrangement::mesh::sets::Sets;
use crate::arrangement::{ArcId, FaceChange, Half, Mesh, NodeId, Role, StrandId};
use crate::control::{Phase, checkpoint, timed};
use crate::math::real::Point;
use crate::trace::MonoArc;

/// The nodes that are on the new arcs.
pub(crate) struct Touched {
    all: Vec<NodeId>,
    /// Those of them that are on old arcs too.
    old: Vec<NodeId>,
}

impl Mesh {
    pub(crate) fn link(&mut self, mut plan: Plan) -> Vec<FaceChange> {
        timed(Phase::Index, || self.index.absorb(std::mem::take(&mut plan.index)));
        let Touched { all, old } = self.lay(plan);
        timed(Phase::Faces, || {
            let stale = self.drop_cycles(&old);
            self.rechain(&all, &[], self.edges_at(&old));
            let changes = self.split_faces(&all, &stale);
            self.recycle();
            changes
        })
    }

    /// Adds the nodes and the strands.
    pub(crate) fn lay(&mut self, Plan { sites, parts, copies, .. }: Plan) -> Touched {
        timed(Phase::Link, || {
            let (nodes, mut touched) = self.make_nodes(sites, &parts);
            let mut strands = 0;
            for route in parts.iter().flat_map(Routes::by_arc) {
                strands += route.len() - 1;
                if !self.arcs[route[0].arc].stops.is_empty() {
                    self.cut_arc(route, &nodes);
                    touched.old.extend(route.iter().map(|stop| nodes[stop.site as usize]));
                }
            }
            self.strands.reserve(strands);
            for part in parts {
                checkpoint();
                for route in part.by_arc() {
                    if self.arcs[route[0].arc].stops.is_empty() {
                        self.lay_arc(route, &nodes);
                    }
                }
            }
            self.lay_copies(copies);
            self.sort_stars(&touched.all);
            touched
        })
    }

    /// The node of each site.
    fn make_nodes(&mut self, sites: Vec<Point>, parts: &[Routes]) -> (Vec<NodeId>, Touched) {
        let mut sets = Sets::new(sites.len());
        let matches = || parts.iter().flat_map(|part| &part.matches);
        for (site, other) in matches() {
            if let Match::Site(other) = other {
                sets.join(*site as usize, *other as usize);
            }
        }
        let (mut nodes, mut touched) = (vec![NodeId::default(); sites.len()], Vec::with_capacity(sites.len()));
        for (site, other) in matches() {
            if let (Match::Node(node), root) = (other, sets.find(*site as usize))
                && nodes[root].is_null()
            {
                nodes[root] = *node;
                touched.push(*node);
            }
        }
        touched.sort_unstable();
        touched.dedup();
        self.nodes.reserve(sites.len());
        let (old, mut sites): (_, Vec<_>) = (touched.clone(), sites.into_iter().map(Some).collect());
        for Fresh { site, .. } in parts.iter().flat_map(|part| &part.fresh) {
            // The least site of a set is an end of an arc if any is, and those have the simplest coordinates.
            let root = sets.find(*site as usize);
            if let Some(point) = sites[root].take_if(|_| nodes[root].is_null()) {
                nodes[root] = self.add_node(point, Role::Hidden);
                touched.push(nodes[root]);
            }
            nodes[*site as usize] = nodes[root];
        }
        (nodes, Touched { all: touched, old })
    }

    /// Adds stops to an arc that is already in the mesh.
    fn cut_arc(&mut self, route: &[Fresh], nodes: &[NodeId]) {
        let arc = route[0].arc;
        for group in route.chunk_by(|a, b| a.place == b.place).rev() {
            let place = group[0].place as usize;
            let (stops, added) = (&self.arcs[arc].stops, group.iter().map(|stop| nodes[stop.site as usize]));
            let mut strand = self.leaving(arc, stops[place - 1]).strand();
            // A strand that several arcs share is split for the first of them.
            if self.strands[strand].nodes[1] == stops[place] {
                added.clone().for_each(|node| strand = self.split_strand(strand, node));
            }
            added.clone().filter(|_| arc.position() < SIDES).for_each(|node| self.nodes[node].role = Role::Frame);
            self.arcs[arc].stops.insert_many(place, added);
        }
    }

    /// Ends the strand at the node, and returns the rest of it.
    fn split_strand(&mut self, strand: StrandId, node: NodeId) -> StrandId {
        let mut rest = self.strands[strand].clone();
        (rest.nodes[0], self.strands[strand].nodes[1]) = (node, node);
        let (end, rest) = (rest.nodes[1], self.strands.insert(rest));
        self.replace_in_star(end, Half::forward(strand).twin(), Half::forward(rest).twin());
        self.nodes[node].star.extend([Half::forward(rest), Half::forward(strand).twin()]);
        rest
    }

    /// Gives a new arc its stops and its strands.
    fn lay_arc(&mut self, route: &[Fresh], nodes: &[NodeId]) {
        let (arc, mut stops) = (route[0].arc, SmallVec::with_capacity(route.len()));
        route.iter().for_each(|stop| stops.push(nodes[stop.site as usize]));
        if let [node] = stops[..] {
            self.dots.entry(node).or_default().arcs.push(arc);
        }
        for pair in stops.windows(2) {
            match self.coincident(arc, [pair[0], pair[1]]) {
                Some(strand) => self.share_strand(strand, arc),
                None => self.add_strand(arc, [pair[0], pair[1]]),
            }
        }
        self.arcs[arc].stops = stops;
    }

    pub(crate) fn share_strand(&mut self, strand: StrandId, arc: ArcId) {
        let (arcs, rank) = (&mut self.strands[strand].arcs, |arc: ArcId| (self.arcs[arc].curve, arc));
        arcs.insert(arcs.partition_point(|other| rank(*other) < rank(arc)), arc);
    }

    /// The strand along which the arc runs between two of its stops, if there is one already.
    fn coincident(&self, arc: ArcId, nodes: [NodeId; 2]) -> Option<StrandId> {
        let arc = &self.arcs[arc].arc;
        // A slanted line is not fixed by its ends, which all its parallels share.
        let is_chord = |arc: &MonoArc| arc.flat_axis().is_some() || arc.is_segment();
        let is_along = |strand: &StrandId| {
            self.strands[*strand].nodes == nodes && {
                let other = self.arc_of(*strand);
                is_chord(arc) && is_chord(other)
                    || arc.vertical_order(other, nodes.map(|node| [self.point(node); 2])).is_eq()
            }
        };
        // Most often the far node has nothing yet.
        let stars = nodes.map(|node| &self.nodes[node].star);
        stars[usize::from(stars[1].len() < stars[0].len())].iter().map(|half| half.strand()).find(is_along)
    }
}
