//! What is right above a point.
//!
//! The ray runs an infinitesimal step to the right of the point, so it meets no node and no vertical subedge.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::arrangement::mesh::ArcRecord;
use crate::arrangement::mesh::arena::{CycleId, Slot};
use crate::arrangement::mesh::index::{Bounds, clamp, envelope};
use crate::arrangement::{ArcId, FaceId, Half, Mesh, NodeId, Role, SubedgeId};
use crate::math::algebra::{X, Y};
use crate::math::number::Interval;
use crate::math::real::Point;
use crate::trace::Slope;

/// What the ray finds of an arc.
enum Hit {
    /// It crosses this subedge, at a height within the bounds.
    Subedge(SubedgeId, Interval),
    /// It passes right by this end. Stopping there spares a walk past all the others in a column of aligned curves.
    End(NodeId),
}

impl Mesh {
    /// A cycle of the face around a hole that reaches higher than the hole, given a highest node of the hole. With
    /// it comes a measure of the work: the boxes that were looked at.
    pub(in crate::arrangement) fn above_top(&self, top: NodeId) -> (CycleId, usize) {
        // Only a flat arc can pass through the top.
        let halves = self.nodes[top].star.iter().map(|half| &self.subedges[half.subedge()]);
        let flat: SmallVec<[ArcId; 4]> =
            halves.filter(|subedge| subedge.slope == Slope::Flat).flat_map(|subedge| &subedge.arcs).copied().collect();
        self.above(self.point(top), |arc| self.end_of(arc, top).is_some() || flat.contains(&arc))
    }

    /// The face of a point inside the frame that is on no subedge.
    pub(crate) fn face_at(&self, point: &Point) -> FaceId {
        self.cycles[self.above(point, |_| false).0].face
    }

    /// A cycle of the face in which the ray from a point starts, and the work that it took. The point is on no arc
    /// but those that are `skipped`.
    fn above(&self, point: &Point, is_skipped: impl Fn(ArcId) -> bool) -> (CycleId, usize) {
        /// Testing an arc takes about as long as looking at this many boxes.
        const ARC: usize = 8;
        let ([x, y], mut arcs) = (point.bounds(), 0);
        let ray = envelope([x, Interval::new(y.low(), f64::INFINITY)]);
        let (mut lowest, mut end, mut limit) = (None::<(SubedgeId, Interval)>, None, f64::INFINITY);
        let rank = |bounds: &Bounds| bounds.lower()[Y];
        let looks = self.index.best_first(ray, rank, |arc| {
            arcs += 1;
            match (!is_skipped(arc)).then(|| self.hit(arc, point)).flatten() {
                Some(Hit::Subedge(subedge, height)) => {
                    let is_lower = |(other, theirs): &(SubedgeId, Interval)| {
                        let rough = height.compare(*theirs).filter(|order| order.is_ne());
                        rough.unwrap_or_else(|| self.order_subedges(subedge, *other)).is_lt()
                    };
                    if lowest.as_ref().is_none_or(is_lower) {
                        (lowest, limit) = (Some((subedge, height)), limit.min(height.high()));
                    }
                }
                Some(Hit::End(node)) if self.point(node).bounds()[Y].high() < limit => {
                    (end, limit) = (Some(node), self.point(node).bounds()[Y].high());
                }
                _ => {}
            }
            clamp(limit)
        });
        // Every subedge that is lower than both has been seen.
        let cycle = match (end, lowest) {
            (Some(node), _) if lowest.is_none_or(|(subedge, _)| self.is_below(node, subedge)) => self.cycle_under(node),
            (_, Some((subedge, _))) => self.cycle_of(Half::forward(subedge).twin()),
            _ => self.cycle_under_frame(point),
        };
        (cycle, looks + ARC * arcs)
    }

    /// The cycle along the top of the frame, above a point.
    pub(super) fn cycle_under_frame(&self, point: &Point) -> CycleId {
        self.cycle_of(Half::forward(self.subedge_over(ArcId::at(3), point)).twin())
    }

    /// Whether a node is below a subedge that spans the abscissae just right of it.
    pub(super) fn is_below(&self, node: NodeId, subedge: SubedgeId) -> bool {
        let (point, start) = (self.point(node), self.point(self.subedges[subedge].nodes[0]));
        match point.compare(start, X) {
            Ordering::Equal => point.compare(start, Y).is_lt(),
            _ => self.arc_of(subedge).side(point).is_lt(),
        }
    }

    /// The cycle that has the node, and what is just right of straight down from it.
    pub(crate) fn cycle_under(&self, node: NodeId) -> CycleId {
        self.nodes[node].star.last().map_or_else(|| self.dots[&node].cycle, |half| self.cycle_of(*half))
    }

    fn hit(&self, id: ArcId, point: &Point) -> Option<Hit> {
        let ArcRecord { arc, stops, .. } = &self.arcs[id];
        let is_upright = arc.is_dot() || arc.slope == Slope::Vertical;
        // A tie costs algebra, unless both are given. It is only worth that for an arc which the ray might cross.
        if is_upright && point.given().and(arc.ends[1].given()).is_none() {
            return None;
        }
        match point.compare(&arc.ends[1], X) {
            Ordering::Greater => return None,
            Ordering::Equal => {
                let node = stops[stops.len() - 1];
                let is_above = point.bounds()[Y].high() < self.point(node).bounds()[Y].low();
                return (is_above && self.nodes[node].role != Role::Frame).then_some(Hit::End(node));
            }
            Ordering::Less if is_upright => return None,
            Ordering::Less => {}
        }
        let height = match point.compare(&arc.ends[0], X) {
            Ordering::Less => None,
            Ordering::Equal => point.compare(&arc.ends[0], Y).is_lt().then(|| arc.ends[0].bounds()[Y]),
            Ordering::Greater => {
                let height = arc.rough_height(point.bounds()[X]);
                point.bounds()[Y].compare(height).unwrap_or_else(|| arc.side(point)).is_lt().then_some(height)
            }
        }?;
        Some(Hit::Subedge(self.subedge_over(id, point), height))
    }

    /// The subedge of an arc that spans the abscissae just right of the point.
    fn subedge_over(&self, arc: ArcId, point: &Point) -> SubedgeId {
        let stops = &self.arcs[arc].stops;
        let passed = stops[1..stops.len() - 1].partition_point(|stop| self.point(*stop).compare(point, X).is_le());
        self.subedge_after(arc, passed)
    }
}
