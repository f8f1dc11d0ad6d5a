//! Carries out a plan: makes the nodes, splits the old strands, adds the new ones, and orders them around the nodes.

use std::cmp::Ordering;

use slotmap::Key;
use smallvec::SmallVec;

use super::mesh::{NodeId, StrandId};
use super::plan::{Match, Plan, Route};
use super::sets::Sets;
use super::{ArcId, FaceChange, Half, Mesh, Role};
use crate::algebra::{X, Y};
use crate::control::{Phase, checkpoint, par_map, timed};
use crate::real::Point;
use crate::trace::{MonoArc, Slope};

/// The nodes that are on the new arcs.
pub(super) struct Touched {
    all: Vec<NodeId>,
    /// Those of them that are on old arcs too.
    old: Vec<NodeId>,
}

impl Mesh {
    pub(super) fn link(&mut self, mut plan: Plan) -> Vec<FaceChange> {
        timed(Phase::Index, || self.index.absorb(std::mem::take(&mut plan.index)));
        let Touched { all, old } = self.lay(plan);
        timed(Phase::Faces, || {
            let stale = self.drop_cycles(&old);
            self.rechain(&all, &[], self.edges_at(&old));
            self.split_faces(&all, &stale)
        })
    }

    /// Adds the nodes and the strands.
    pub(super) fn lay(&mut self, Plan { sites, routes, .. }: Plan) -> Touched {
        timed(Phase::Link, || {
            let (nodes, mut touched) = self.make_nodes(sites, &routes);
            for route in &routes {
                if !self.arcs[route.arc].stops.is_empty() {
                    self.cut_arc(route, &nodes);
                    touched.old.extend(route.fresh.iter().map(|(site, _)| nodes[*site as usize]));
                }
            }
            self.strands.reserve(routes.iter().map(|route| route.fresh.len().saturating_sub(1)).sum());
            for (k, route) in routes.into_iter().enumerate() {
                if k.is_multiple_of(1024) {
                    checkpoint();
                }
                if self.arcs[route.arc].stops.is_empty() {
                    self.lay_arc(&route, &nodes);
                }
            }
            touched.all.chunks(1 << 15).for_each(|nodes| self.sort_stars(nodes));
            touched
        })
    }

    /// The node of each site.
    fn make_nodes(&mut self, sites: Vec<Point>, routes: &[Route]) -> (Vec<NodeId>, Touched) {
        let mut sets = Sets::new(sites.len());
        let matches = || routes.iter().flat_map(|route| &route.matches);
        for (site, other) in matches() {
            if let Match::Site(other) = other {
                sets.join(*site as usize, *other as usize);
            }
        }
        let (mut nodes, mut touched) = (vec![NodeId::null(); sites.len()], Vec::new());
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
        for (site, _) in routes.iter().flat_map(|route| &route.fresh) {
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
    fn cut_arc(&mut self, route: &Route, nodes: &[NodeId]) {
        let is_side = self.sides.contains(&route.arc);
        for group in route.fresh.chunk_by(|a, b| a.1 == b.1).rev() {
            let place = group[0].1 as usize;
            let (stops, added) = (&self.arcs[route.arc].stops, group.iter().map(|(site, _)| nodes[*site as usize]));
            let mut strand = self.leaving(route.arc, stops[place - 1]).strand;
            // A strand that several arcs share is split for the first of them.
            if self.strands[strand].nodes[1] == stops[place] {
                added.clone().for_each(|node| strand = self.split_strand(strand, node));
            }
            added.clone().filter(|_| is_side).for_each(|node| self.nodes[node].role = Role::Frame);
            self.arcs[route.arc].stops.insert_many(place, added);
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
    fn lay_arc(&mut self, route: &Route, nodes: &[NodeId]) {
        let stops: SmallVec<[NodeId; 2]> = route.fresh.iter().map(|(site, _)| nodes[*site as usize]).collect();
        if let [node] = stops[..] {
            self.dots.entry(node).or_default().arcs.push(route.arc);
        }
        for pair in stops.windows(2) {
            match self.coincident(route.arc, [pair[0], pair[1]]) {
                Some(strand) => {
                    let (arcs, curve) = (&mut self.strands[strand].arcs, self.arcs[route.arc].curve);
                    arcs.insert(arcs.partition_point(|other| self.arcs[*other].curve <= curve), route.arc);
                }
                None => self.add_strand(route.arc, [pair[0], pair[1]]),
            }
        }
        self.arcs[route.arc].stops = stops;
    }

    /// The strand along which the arc runs between two of its stops, if there is one already.
    fn coincident(&self, arc: ArcId, nodes: [NodeId; 2]) -> Option<StrandId> {
        let arc = &self.arcs[arc].arc;
        let is_straight = |arc: &MonoArc| arc.flat_axis().is_some() || arc.is_segment();
        let is_along = |strand: &StrandId| {
            self.strands[*strand].nodes == nodes && {
                let other = self.arc_of(*strand);
                is_straight(arc) && is_straight(other)
                    || arc.vertical_order(other, nodes.map(|node| [self.point(node); 2])).is_eq()
            }
        };
        self.nodes[nodes[0]].star.iter().map(|half| half.strand).find(is_along)
    }

    pub(super) fn sort_stars(&mut self, nodes: &[NodeId]) {
        let nodes: Vec<NodeId> = nodes.iter().copied().filter(|node| self.nodes[*node].star.len() > 1).collect();
        let sorted = par_map(&nodes, (nodes.len() / 64).clamp(16, 1024), |node| {
            let mut star = SmallVec::from_slice(&self.nodes[*node].star);
            star.sort_by(|a, b| self.order_around(*a, *b));
            star
        });
        nodes.iter().zip(sorted).for_each(|(node, star)| self.nodes[*node].star = star);
    }

    /// The counter-clockwise order of two halves that leave one node.
    pub(super) fn order_around(&self, a: Half, b: Half) -> Ordering {
        let heading = |half: Half| -> (bool, Slope) { (half.is_backward, self.strands[half.strand].slope) };
        heading(a).cmp(&heading(b)).then_with(|| {
            // Of two strands with one heading, the one that goes less far in x but farther in y is the steeper.
            let (own, theirs) = (self.point(self.head(a)).bounds(), self.point(self.head(b)).bounds());
            let rises = self.strands[a.strand].slope == Slope::Rising;
            let upward = match (own[X].compare(theirs[X]), own[Y].compare(theirs[Y])) {
                (Some(dx), Some(dy)) if dx.is_ne() && dy == if rises { dx.reverse() } else { dx } => dy,
                _ => self.order_strands(a.strand, b.strand),
            };
            if a.is_backward { upward.reverse() } else { upward }
        })
    }

    /// Which strand is higher, where both span the same abscissae. Strands do not cross, so one abscissa decides.
    pub(super) fn order_strands(&self, a: StrandId, b: StrandId) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        let ends = [0, 1].map(|end| [a, b].map(|strand| self.point(self.strands[strand].nodes[end])));
        self.arc_of(a).vertical_order(self.arc_of(b), ends)
    }

    pub(super) fn halves_at(&self, nodes: &[NodeId]) -> impl Iterator<Item = Half> {
        nodes.iter().flat_map(|node| &self.nodes[*node].star).copied()
    }
}
