//! The order of the halves around a node.

use smallvec::SmallVec;

use super::graph::Graph;
use super::heading::Heading;
use super::meetings::Crossing;
use super::sorter::Cause;
use super::tangles::Tangles;
use crate::control::checkpoint;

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
        let (figure, mut headings) = (self.figure, SmallVec::<[(Heading, u32); 8]>::new());
        for half in star {
            headings.push((self.heading(*half)?, *half));
        }
        headings.sort_unstable_by(|a, b| figure.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        for (rank, same) in (0..).zip(headings.chunk_by(|a, b| figure.compare(&a.0, &b.0).is_eq())) {
            (same.len() == 1 || same.iter().all(|(_, half)| figure.is_segment(self.edge(*half)))).then_some(())?;
            same.iter().for_each(|(_, half)| ranked.push((rank, *half)));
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
    #[inline]
    pub(super) fn heading(&self, half: u32) -> Option<Heading> {
        let edge = self.edge(half);
        (self.figure.is_segment(edge) || self.onward(half ^ 1).is_none())
            .then(|| self.figure.heading(edge, half as usize & 1))
    }
}
