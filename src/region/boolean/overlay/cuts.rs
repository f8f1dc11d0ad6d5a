//! The points inside each edge, in their order along it.
//!
//! The nodes are numbered: first the points of the figure, then the crossings, then the inner points of tangles.

use super::buckets::grouped;
use super::figure::Figure;
use super::meetings::{Marked, Meetings, Touch, mark};
use super::points::{length, size};
use super::tangles::{Place, SLACK, Sets, Tangles};
use crate::control::checkpoint;
use crate::curve::Coordinates;

#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) at: f64,
    slack: f32,
    pub(super) node: u32,
    pub(super) cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    /// With its place among the stops of the edge.
    Stop(u32),
    /// With the edge that ends here.
    Touch(u32),
    /// With the other edge.
    Crossing(u32),
}

impl Cut {
    #[inline]
    fn low(&self) -> f64 {
        self.at - f64::from(self.slack)
    }

    #[inline]
    fn high(&self) -> f64 {
        self.at + f64::from(self.slack)
    }

    fn other(&self) -> Option<u32> {
        match self.cause {
            Cause::Touch(edge) | Cause::Crossing(edge) => Some(edge),
            Cause::Stop(_) => None,
        }
    }
}

pub(super) struct Cuts {
    /// Edge by edge. Each point of an edge is here once, and equal points have one node.
    pub(super) all: Vec<Cut>,
    /// Where the cuts of each edge start, and where the last ones end.
    pub(super) starts: Vec<u32>,
}

struct Sorter<'a> {
    figure: &'a Figure<'a>,
    marks: &'a mut Vec<Marked>,
    doubts: &'a mut Vec<[u32; 2]>,
    equal: Sets,
}

impl Cuts {
    /// Marks the edges whose cuts are within reach of each other, and adds the doubts that their order leaves.
    pub(super) fn new(
        figure: &Figure,
        meetings: &Meetings,
        tangles: &Tangles,
        marks: &mut Vec<Marked>,
        doubts: &mut Vec<[u32; 2]>,
    ) -> Self {
        let first_crossing = figure.points.all().len() as u32;
        let first_inner = first_crossing + meetings.crossings.len() as u32;
        let filler = Cut { at: 0.0, slack: 0.0, node: 0, cause: Cause::Stop(0) };
        let (mut all, mut starts) = grouped(figure.edges.len(), filler, |buckets| {
            for (node, crossing) in (first_crossing..).zip(&meetings.crossings).filter(|(_, c)| !tangles.ties(c.edges))
            {
                for k in 0..2 {
                    let cause = Cause::Crossing(crossing.edges[1 - k]);
                    buckets.add(crossing.edges[k], Cut { at: crossing.at[k], slack: crossing.slack[k], node, cause });
                }
            }
            for touch in meetings.touches.iter().filter(|touch| !tangles.ties([touch.segment, touch.by])) {
                buckets.add(touch.segment, cut_at(figure, touch));
            }
            for (edge, stops) in &tangles.stops {
                for (k, stop) in (1..).zip(&stops[1..stops.len() - 1]) {
                    let node = match stop.place {
                        Place::Vertex(vertex) => vertex,
                        Place::Inner(point) => first_inner + point,
                    };
                    buckets.add(*edge, Cut { at: stop.at, slack: SLACK, node, cause: Cause::Stop(k) });
                }
            }
        });
        let (mut sorter, mut kept) = (Sorter { figure, marks, doubts, equal: Sets::default() }, 0);
        for edge in 0..figure.edges.len() {
            let range = starts[edge] as usize..starts[edge + 1] as usize;
            starts[edge] = kept as u32;
            if !range.is_empty() {
                let count = sorter.sort(edge as u32, &mut all[range.clone()]);
                if kept != range.start {
                    all.copy_within(range.start..range.start + count, kept);
                }
                kept += count;
            }
        }
        starts[figure.edges.len()] = kept as u32;
        all.truncate(kept);
        all.iter_mut().for_each(|cut| cut.node = sorter.equal.find(cut.node));
        Self { all, starts }
    }

    #[inline]
    pub(super) fn of(&self, edge: u32) -> &[Cut] {
        &self.all[self.starts[edge as usize] as usize..self.starts[edge as usize + 1] as usize]
    }
}

/// The coordinates err by a unit of the largest, so the parameter errs by far less than its slack, unless that is whole.
fn cut_at(figure: &Figure, touch: &Touch) -> Cut {
    let [from, to] = figure.edge(touch.segment).ends.map(|end| figure.points[end]);
    let slack = (figure.reach / size(to - from)).min(1.0);
    let at = if slack < 1.0 { length(figure.points[touch.vertex] - from) / length(to - from) } else { 0.5 };
    Cut { at, slack: slack as f32, node: touch.vertex, cause: Cause::Touch(touch.by) }
}

impl Sorter<'_> {
    /// Puts one cut for each point at the front, in order, and says how many those are.
    #[inline]
    fn sort(&mut self, edge: u32, cuts: &mut [Cut]) -> usize {
        match cuts {
            [_] => {}
            [a, b] if a.low() > b.low() => std::mem::swap(a, b),
            [_, _] => {}
            _ => cuts.sort_unstable_by(|a, b| a.low().total_cmp(&b.low())),
        }
        let are_clear = cuts.windows(2).all(|pair| pair[0].high() < pair[1].low());
        if are_clear && cuts[0].low() > 0.0 && cuts[cuts.len() - 1].high() < 1.0 {
            cuts.len()
        } else {
            self.sort_closely(edge, cuts)
        }
    }

    #[cold]
    fn sort_closely(&mut self, edge: u32, cuts: &mut [Cut]) -> usize {
        checkpoint();
        let (mut kept, mut start) = (0, 0);
        while start < cuts.len() {
            let (mut end, mut high) = (start + 1, cuts[start].high());
            while end < cuts.len() && cuts[end].low() <= high {
                (end, high) = (end + 1, high.max(cuts[end].high()));
            }
            let is_at_end = cuts[start].low() <= 0.0 || high >= 1.0;
            let cluster = self.settle(edge, &mut cuts[start..end]);
            if cluster.len() > 1 || is_at_end {
                self.marks.extend(cuts[start..end].iter().map(|cut| ([edge, cut.other().unwrap_or(edge)], mark::NEAR)));
            }
            cuts[kept..kept + cluster.len()].copy_from_slice(&cluster);
            (kept, start) = (kept + cluster.len(), end);
        }
        kept
    }

    /// Proves that sorted cuts are one point, because they are on one line that crosses the edge, as where borders
    /// overlap. A curve crosses a line only once within a slack, and a true parameter is within a quarter of its own.
    fn is_on_one_line(&self, edge: u32, cluster: &[Cut]) -> bool {
        let (figure, last) = (self.figure, cluster[cluster.len() - 1]);
        let Cause::Crossing(line) = last.cause else { return false };
        let is_on = |point: &u32| figure.points.side(figure.edge(line).ends, *point).is_eq();
        let is_close = |cut: &Cut| (cut.at - last.at).abs() <= f64::from(cut.slack.min(last.slack)) / 4.0;
        cluster.iter().all(|cut| match cut.cause {
            Cause::Stop(_) => false,
            Cause::Touch(_) => is_on(&cut.node),
            Cause::Crossing(other) => {
                figure.is_segment(other)
                    && figure.edge(other).ends.iter().all(is_on)
                    && (figure.is_segment(edge) || is_close(cut))
            }
        })
    }

    /// One cut for each point of a cluster that the parameters do not tell apart, in order.
    fn settle(&mut self, edge: u32, cluster: &mut [Cut]) -> Vec<Cut> {
        let figure = self.figure;
        cluster.sort_unstable_by_key(|cut| (cut.cause, cut.node));
        let stops = cluster.iter().filter(|cut| cut.other().is_none()).count();
        if stops == cluster.len() {
            return cluster.to_vec();
        } else if stops <= 1 && cluster.iter().all(|cut| cut.node == cluster[0].node) {
            return vec![cluster[0]];
        }
        let is_rational = |cut: &Cut| match cut.cause {
            Cause::Stop(_) => false,
            Cause::Touch(_) => true,
            Cause::Crossing(other) => figure.is_segment(other),
        };
        if self.is_on_one_line(edge, cluster) {
            let kept = *cluster.iter().min_by_key(|cut| cut.node).expect("a cluster has cuts");
            cluster.iter().for_each(|cut| self.equal.join(cut.node, kept.node));
            return vec![kept];
        }
        if !figure.is_segment(edge) || !cluster.iter().all(is_rational) {
            self.doubts.extend(cluster.iter().filter_map(Cut::other).map(|other| [edge, other]));
            return cluster.to_vec();
        }
        let (points, ends) = (&figure.points, figure.edge(edge).ends);
        let exact = |cut: &Cut| match cut.cause {
            Cause::Crossing(other) => points.exact_crossing(ends, figure.edge(other).ends),
            _ => points.exact(cut.node).into_owned(),
        };
        let mut placed: Vec<(Coordinates, Cut)> = cluster.iter().map(|cut| (exact(cut), *cut)).collect();
        let is_rising = points.order(ends[0], ends[1]).is_lt();
        placed.sort_by(|(a, _), (b, _)| if is_rising { a.cmp(b) } else { b.cmp(a) });
        let merge = |same: &[(Coordinates, Cut)]| {
            same[1..].iter().for_each(|(_, cut)| self.equal.join(cut.node, same[0].1.node));
            same[0].1
        };
        placed.chunk_by(|(a, _), (b, _)| a == b).map(merge).collect()
    }
}
