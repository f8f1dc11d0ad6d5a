//! Puts the cuts of an edge in order, and finds those that are one point.

use smallvec::{SmallVec, smallvec};

use super::figure::Figure;
use super::meetings::{Marked, mark};
use crate::control::checkpoint;
use crate::curve::Coordinates;

#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) at: f64,
    pub(super) slack: f32,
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

/// The cuts of edges in a row, which one thread works on. Each point of an edge is here once.
pub(super) struct Block {
    pub(super) first_edge: usize,
    /// Edge by edge.
    pub(super) cuts: Vec<Cut>,
    /// Where the cuts of each edge start, and where the last ones end.
    pub(super) starts: Vec<u32>,
    /// How many cuts the blocks before it have.
    pub(super) before: usize,
}

pub(super) struct Sorter<'a> {
    figure: &'a Figure<'a>,
    pub(super) marks: Vec<Marked>,
    pub(super) doubts: Vec<[u32; 2]>,
    /// Nodes that are one point.
    pub(super) equal: Vec<[u32; 2]>,
}

impl<'a> Sorter<'a> {
    /// The block with its cuts in order, and what was found on the way.
    pub(super) fn sorted(figure: &'a Figure<'a>, mut block: Block) -> (Block, Self) {
        let (mut sorter, mut kept) = (Self { figure, marks: Vec::new(), doubts: Vec::new(), equal: Vec::new() }, 0);
        let Block { first_edge, cuts, starts, .. } = &mut block;
        for k in 0..starts.len() - 1 {
            let range = starts[k] as usize..starts[k + 1] as usize;
            starts[k] = kept as u32;
            if !range.is_empty() {
                let count = sorter.sort((*first_edge + k) as u32, &mut cuts[range.clone()]);
                if kept != range.start {
                    cuts.copy_within(range.start..range.start + count, kept);
                }
                kept += count;
            }
        }
        let last = starts.len() - 1;
        starts[last] = kept as u32;
        cuts.truncate(kept);
        (block, sorter)
    }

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
    fn settle(&mut self, edge: u32, cluster: &mut [Cut]) -> SmallVec<[Cut; 2]> {
        let figure = self.figure;
        cluster.sort_unstable_by_key(|cut| (cut.cause, cut.node));
        let stops = cluster.iter().filter(|cut| cut.other().is_none()).count();
        if stops == cluster.len() {
            return cluster.iter().copied().collect();
        } else if stops <= 1 && cluster.iter().all(|cut| cut.node == cluster[0].node) {
            return smallvec![cluster[0]];
        }
        let is_rational = |cut: &Cut| match cut.cause {
            Cause::Stop(_) => false,
            Cause::Touch(_) => true,
            Cause::Crossing(other) => figure.is_segment(other),
        };
        if self.is_on_one_line(edge, cluster) {
            let kept = *cluster.iter().min_by_key(|cut| cut.node).expect("a cluster has cuts");
            self.equal.extend(cluster.iter().map(|cut| [cut.node, kept.node]));
            return smallvec![kept];
        }
        if !figure.is_segment(edge) || !cluster.iter().all(is_rational) {
            self.doubts.extend(cluster.iter().filter_map(Cut::other).map(|other| [edge, other]));
            return cluster.iter().copied().collect();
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
            self.equal.extend(same[1..].iter().map(|(_, cut)| [cut.node, same[0].1.node]));
            same[0].1
        };
        placed.chunk_by(|(a, _), (b, _)| a == b).map(merge).collect()
    }
}
