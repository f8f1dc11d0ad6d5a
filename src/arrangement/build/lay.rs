//! Gives new arcs their subedges. Arcs that overlap share theirs.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::plan::Fresh;
use crate::arrangement::mesh::Mesh;
use crate::arrangement::mesh::arena::{ArcId, NodeId, SubedgeId};
use crate::arrangement::mesh::gradient::Gradient;
use crate::arrangement::mesh::search::search;
use crate::control::checkpoint;
use crate::trace::MonotoneArc;

/// Between two nodes with more halves than this, there may be too many subedges to compare each with each.
const HUB: usize = 8;

/// The part of an arc between two hubs.
pub(super) type Bundled = ([NodeId; 2], ArcId);

impl Mesh {
    /// Gives a new arc its stops and its subedges, but for those between hubs.
    pub(super) fn lay_arc(&mut self, route: &[Fresh], nodes: &[NodeId], bundled: &mut Vec<Bundled>) {
        let (arc, mut stops) = (route[0].arc, SmallVec::with_capacity(route.len()));
        route.iter().for_each(|stop| stops.push(nodes[stop.candidate as usize]));
        if let [node] = stops[..] {
            self.dots.entry(node).or_default().arcs.push(arc);
        }
        let gradient = Gradient::of(&self.arcs[arc].arc);
        for ends in stops.windows(2).map(|pair| [pair[0], pair[1]]) {
            if ends.iter().all(|end| self.nodes[*end].star.len() > HUB) {
                bundled.push((ends, arc));
                continue;
            }
            let coincident = self.subedges_between(ends).find(|other| self.order_beside(*other, arc).is_eq());
            match coincident {
                Some(subedge) => self.share_subedge(subedge, arc),
                None => _ = self.add_subedge(arc, ends, gradient),
            }
        }
        self.arcs[arc].stops = stops;
    }

    /// Lays the arcs between each two hubs, with those subedges in their order from below.
    pub(super) fn lay_bundles(&mut self, mut bundled: Vec<Bundled>) {
        bundled.sort_unstable();
        for bundle in bundled.chunk_by(|a, b| a.0 == b.0) {
            let mut laid: Vec<SubedgeId> = self.subedges_between(bundle[0].0).collect();
            laid.sort_by(|a, b| self.order_subedges(*a, *b));
            for &(ends, arc) in bundle {
                checkpoint();
                match search(&laid, |other| self.order_beside(*other, arc)) {
                    Ok(place) => self.share_subedge(laid[place], arc),
                    Err(place) => laid.insert(place, self.add_subedge(arc, ends, Gradient::of(&self.arcs[arc].arc))),
                }
            }
        }
    }

    pub(super) fn share_subedge(&mut self, subedge: SubedgeId, arc: ArcId) {
        let (arcs, rank) = (&mut self.subedges[subedge].arcs, |arc: ArcId| (self.arcs[arc].curve, arc));
        let place = arcs.partition_point(|other| rank(*other) < rank(arc));
        arcs.to_mut().insert(place, arc);
    }

    #[inline]
    fn subedges_between(&self, ends: [NodeId; 2]) -> impl Iterator<Item = SubedgeId> {
        // Most often the far node has nothing yet.
        let stars = ends.map(|node| &self.nodes[node].star);
        let subedges = stars[usize::from(stars[1].len() < stars[0].len())].iter().map(|half| half.subedge());
        subedges.filter(move |subedge| self.subedges[*subedge].nodes == ends)
    }

    /// Whether a subedge is below, along or above an arc that has both its nodes as neighbouring stops.
    fn order_beside(&self, subedge: SubedgeId, arc: ArcId) -> Ordering {
        let (own, other) = (self.arc_of(subedge), &self.arcs[arc].arc);
        // A slanted line is not fixed by its ends, which all its parallels share.
        let is_chord = |arc: &MonotoneArc| arc.flat_axis().is_some() || arc.is_segment();
        if is_chord(own) && is_chord(other) {
            return Ordering::Equal;
        }
        own.vertical_order(other, self.subedges[subedge].nodes.map(|node| [self.point(node); 2]))
    }
}
