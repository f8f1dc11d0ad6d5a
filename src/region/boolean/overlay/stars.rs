//! The order of the halves around a node.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::cuts::Cause;
use super::graph::Graph;
use super::meetings::Crossing;
use super::tangles::Tangles;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};

/// How a half leaves its node: along a vector between two points, and then bending to one side.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    vector: [u32; 2],
    /// Whether its angle, counted from the direction of -x, is at least half a turn.
    is_upper: bool,
    half: u32,
}

impl Graph<'_> {
    /// The halves of a star counter-clockwise, each after a rank that those which overlap share. `None` if that is in
    /// doubt.
    pub(super) fn ranked(&self, star: &[u32], tangles: &Tangles) -> Option<SmallVec<[(u32, u32); 8]>> {
        checkpoint();
        let (first, mut ranked) = (self.edge(star[0]), SmallVec::new());
        if star.iter().all(|half| tangles.ties([first, self.edge(*half)])) {
            ranked = star.iter().map(|half| Some((self.rank(*half, tangles)?, *half))).collect::<Option<_>>()?;
            ranked.sort_unstable();
            return Some(ranked);
        }
        let mut headings = SmallVec::<[Heading; 8]>::new();
        for half in star {
            headings.push(self.heading(*half)?);
        }
        headings.sort_unstable_by(|a, b| self.compare(a, b).then(a.half.cmp(&b.half)));
        for (rank, same) in (0..).zip(headings.chunk_by(|a, b| self.compare(a, b).is_eq())) {
            (same.len() == 1 || same.iter().all(|heading| self.figure.is_segment(self.edge(heading.half))))
                .then_some(())?;
            same.iter().for_each(|heading| ranked.push((rank, heading.half)));
        }
        Some(ranked)
    }

    /// As [`ranked`](Self::ranked), at a crossing of a curve with segments that overlap. `None` at any other.
    pub(super) fn ranked_across(&self, star: &[u32], crossing: &Crossing) -> Option<SmallVec<[(u32, u32); 8]>> {
        let (figure, [curve, segment]) = (self.figure, crossing.edges);
        (!figure.is_segment(curve) && figure.is_segment(segment)).then_some(())?;
        let (line, order) = (figure.edge(segment).ends, |[from, to]: [u32; 2]| figure.points.order(from, to));
        let rank = |half: u32| {
            let (edge, is_forward) = (self.edge(half), half & 1 == 0);
            if edge == curve {
                return Some(if is_forward { 0 } else { 2 });
            }
            let ends = figure.edge(edge).ends;
            let is_left = (is_forward == (order(ends) == order(line))) == crossing.turns_left;
            (figure.is_segment(edge) && figure.points.turn(line, ends).is_eq()).then_some(if is_left { 1 } else { 3 })
        };
        let mut ranked: SmallVec<_> = star.iter().map(|half| Some((rank(*half)?, *half))).collect::<Option<_>>()?;
        ranked.sort_unstable();
        (star.iter().filter(|half| self.edge(**half) == curve).count() == 2).then_some(ranked)
    }

    /// The place of a half around its tail in the arrangement of its tangle.
    fn rank(&self, half: u32, tangles: &Tangles) -> Option<u32> {
        let (stops, way) = (&tangles.stops[&self.edge(half)], half as usize & 1);
        let stop = match self.cut(half).map(|cut| cut.cause) {
            None => way * (stops.len() - 1),
            Some(Cause::Stop(stop)) => stop as usize,
            Some(_) => return None,
        };
        Some(stops[stop].ranks[way])
    }

    /// `None` inside a curved edge.
    pub(super) fn heading(&self, half: u32) -> Option<Heading> {
        let (edge, way, points) = (self.edge(half), half as usize & 1, &self.figure.points);
        let ends = self.figure.edge(edge).ends;
        let towards = match self.figure.bow(edge) {
            Some(bow) => bow.beyond(way).next().filter(|_| self.cut(half).is_none())?,
            None => ends[1 - way],
        };
        let is_upper =
            points.compare(towards, ends[way], Y).then_with(|| points.compare(towards, ends[way], X)).is_gt();
        Some(Heading { vector: [ends[way], towards], is_upper, half })
    }

    /// The order counter-clockwise from the direction of -x. Halves with one tangent are told apart only if they leave
    /// it on different sides, which the first control point that is off it shows.
    pub(super) fn compare(&self, a: &Heading, b: &Heading) -> Ordering {
        let points = &self.figure.points;
        let bend = |heading: &Heading| {
            let controls = self
                .figure
                .bow(self.edge(heading.half))
                .into_iter()
                .flat_map(|bow| bow.beyond(heading.half as usize & 1));
            controls
                .map(|control| points.side(heading.vector, control))
                .find(|side| side.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        a.is_upper.cmp(&b.is_upper).then_with(|| points.turn(b.vector, a.vector)).then_with(|| bend(a).cmp(&bend(b)))
    }
}
