//! How one curve goes through one node.

use std::collections::HashSet;

use crate::arrangement::{ArcId, Mesh, NodeId};
use crate::control::checkpoint;
use crate::curve::Joint;
use crate::trace::Shape;

/// The arcs of a curve at a node.
#[derive(Clone)]
pub(super) struct Passes {
    pub(super) curve: usize,
    pub(super) node: NodeId,
    /// For a path, those of each visit; for an implicit curve, all in one list.
    pub(super) visits: Vec<Vec<ArcId>>,
    /// The first arc of each visit that runs where no earlier one does. A stretch that is traced twice is one branch.
    pub(super) branches: Vec<ArcId>,
    /// All its arcs there, dots too.
    pub(super) arcs: Vec<ArcId>,
    /// The places in the node's star along which the curve leaves.
    places: Vec<usize>,
}

/// The places in a node's star along which some of the arcs leave, in increasing order.
fn places_of<'a>(mesh: &'a Mesh, node: NodeId, arcs: &'a [ArcId]) -> impl Iterator<Item = usize> + 'a {
    let star = mesh.nodes[node].star.iter().enumerate();
    star.filter(|(_, half)| mesh.subedges[half.subedge()].arcs.iter().any(|arc| arcs.contains(arc)))
        .map(|(place, _)| place)
}

/// Whether the second arc goes on from the first at the node. The arcs of one implicit curve all count as one visit.
pub(super) fn follows(mesh: &Mesh, node: NodeId, arcs: [ArcId; 2]) -> bool {
    let [a, b] = arcs.map(|id| &mesh.arcs[id].arc);
    let ends = arcs.map(|id| mesh.end_of(id, node));
    let is_joint = ends == [Some(usize::from(!a.is_reversed())), Some(usize::from(b.is_reversed()))];
    match (&a.shape, &b.shape) {
        (Shape::Implicit(_), Shape::Implicit(_)) if a.part() == b.part() => true,
        _ if a.is_trimmed() => {
            is_joint && a.ends[usize::from(!a.is_reversed())].is(&b.ends[usize::from(b.is_reversed())])
        }
        (Shape::Bezier(p), Shape::Bezier(q)) => is_joint && p.leads_to(q),
        _ => true,
    }
}

impl Passes {
    /// The arcs are in the order of the curve.
    pub(super) fn new(mesh: &Mesh, node: NodeId, curve: usize, all: Vec<ArcId>) -> Self {
        let mut arcs = all.clone();
        if arcs.iter().any(|arc| !mesh.arcs[*arc].arc.is_dot()) {
            arcs.retain(|arc| !mesh.arcs[*arc].arc.is_dot());
        }

        let follows = |a: ArcId, b: ArcId| follows(mesh, node, [a, b]);
        let mut visits: Vec<Vec<ArcId>> = arcs.chunk_by(|a, b| follows(*a, *b)).map(<[_]>::to_vec).collect();
        // A closed contour comes back to its start.
        for last in (1..visits.len()).rev() {
            checkpoint();
            let leads_to =
                |first: &usize| matches!((&visits[last][..], &visits[*first][..]), ([a], [b]) if follows(*a, *b));
            if let Some(first) = (0..last).find(leads_to) {
                let arrival = visits.remove(last);
                visits[first].insert(0, arrival[0]);
            }
        }
        Self::of(mesh, node, curve, visits, all)
    }

    fn of(mesh: &Mesh, node: NodeId, curve: usize, visits: Vec<Vec<ArcId>>, arcs: Vec<ArcId>) -> Self {
        let (mut seen, mut branches) = (HashSet::new(), Vec::new());
        for visit in &visits {
            checkpoint();
            let repeated = places_of(mesh, node, visit).filter(|place| !seen.insert(*place)).count();
            branches.extend((repeated == 0).then_some(visit[0]));
        }
        let mut places: Vec<usize> = seen.into_iter().collect();
        places.sort_unstable();
        Self { curve, node, visits, branches, arcs, places }
    }

    /// The two as a pair to report, unless they leave the node together.
    pub(super) fn against(&self, other: &Self) -> Option<[Self; 2]> {
        self.places
            .iter()
            .all(|place| other.places.binary_search(place).is_err())
            .then(|| [self.clone(), other.clone()])
    }

    /// The first visit and the others, if there are others. An implicit curve with several branches is both.
    pub(super) fn against_itself(&self, mesh: &Mesh) -> Option<[Self; 2]> {
        match &self.visits[..] {
            [arcs] if mesh.bezier_arc(arcs[0]).is_none() && self.places.len() > 2 => Some([self.clone(), self.clone()]),
            [first, rest @ ..] if !rest.is_empty() => {
                let [first, rest] = [vec![first.clone()], rest.to_vec()]
                    .map(|visits| Self::of(mesh, self.node, self.curve, visits.clone(), visits.concat()));
                first.against(&rest)
            }
            _ => None,
        }
    }

    /// Whether the two alternate around the node.
    pub(super) fn crosses(&self, other: &Self) -> bool {
        let sector = |place: &usize| self.places.partition_point(|own| own < place) % self.places.len().max(1);
        other.places.windows(2).any(|pair| sector(&pair[0]) != sector(&pair[1]))
    }

    pub(super) fn parameters(&self, mesh: &Mesh) -> Vec<f64> {
        self.visits.iter().filter_map(|arcs| mesh.user_parameter(arcs[arcs.len() - 1], self.node)).collect()
    }

    /// Whether some visit turns from one supporting curve to another.
    pub(super) fn has_corner(&self, mesh: &Mesh) -> bool {
        let turns = |pair: &[ArcId]| {
            let [a, b] = [pair[0], pair[1]].map(|id| &mesh.arcs[id].arc);
            match (&a.shape, &b.shape) {
                _ if a.part() != b.part() => {
                    let [f, g] = [a, b].map(|arc| arc.graph().map(|graph| graph.support().polynomial().primitive()));
                    f != g
                }
                (Shape::Bezier(p), Shape::Bezier(q)) if p.bezier.index() != q.bezier.index() => {
                    q.bezier.piece().joint != Joint::Seam && !p.bezier.shares_support_with(&q.bezier)
                }
                _ => false,
            }
        };
        self.visits.iter().any(|arcs| arcs.windows(2).any(turns))
    }
}
