//! The plane graph: subedges between neighbouring nodes, and their order around each node.
//!
//! The subedges are numbered edge by edge. Subedge s has the halves 2s, which runs as its edge does, and 2s + 1.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use smallvec::SmallVec;

use super::buckets::grouped;
use super::cuts::{Cut, Cuts};
use super::figure::{Figure, NONE};
use super::meetings::{Crossing, Marked, Meetings};
use super::shares::{in_shares, share_count};
use super::tangles::Tangles;

pub(super) struct Graph<'a> {
    pub(super) figure: &'a Figure<'a>,
    pub(super) cuts: Cuts,
    pub(super) nodes: usize,
    /// The node that each half leaves.
    tails: Vec<u32>,
    /// The edge of each subedge.
    edges: Vec<u32>,
    /// For each half, the next one clockwise around its tail. Of halves that overlap only the first is in that ring,
    /// and the others have `NONE`.
    clockwise: Vec<AtomicU32>,
    /// For each subedge, the next that overlaps it, as the half that runs as the first of them does; or `NONE`. Empty
    /// if nothing overlaps.
    mates: Vec<u32>,
}

/// What linking some stars has found besides.
#[derive(Default)]
struct Remarks {
    /// A half, and the next that overlaps it.
    mates: Vec<[u32; 2]>,
    doubts: Vec<[u32; 2]>,
}

impl<'a> Graph<'a> {
    /// Adds the doubts that the order around the nodes leaves. The graph is of no use if there are any.
    pub(super) fn new(
        figure: &'a Figure<'a>,
        meetings: &Meetings,
        tangles: &Tangles,
        cuts: Cuts,
        marks: &[Marked],
        doubts: &mut Vec<[u32; 2]>,
    ) -> Self {
        let count = figure.edges.len() + cuts.all.len();
        let (mut tails, mut edges) = (Vec::with_capacity(2 * count), Vec::with_capacity(count));
        for (index, edge) in (0..).zip(&figure.edges) {
            tails.push(edge.ends[0]);
            for cut in cuts.of(index) {
                tails.extend([cut.node; 2]);
                edges.push(index);
            }
            tails.push(edge.ends[1]);
            edges.push(index);
        }
        let first_crossing = figure.points.all().len();
        let nodes = first_crossing + meetings.crossings.len() + tangles.points.len();
        let (stars, starts) =
            grouped(nodes, 0, |buckets| (0..).zip(&tails).for_each(|(half, tail)| buckets.add(*tail, half)));
        let clockwise = tails.iter().map(|_| AtomicU32::new(NONE)).collect();
        let mut graph = Self { figure, cuts, nodes, tails, edges, clockwise, mates: Vec::new() };
        // Two halves need no order, unless they may overlap.
        let mut is_marked = Vec::new();
        for edge in marks.iter().chain(&meetings.marks).flat_map(|(edges, _)| edges).chain(tangles.stops.keys()) {
            is_marked.resize(figure.edges.len(), false);
            is_marked[*edge as usize] = true;
        }
        let remarks = in_shares(nodes, share_count(count), |nodes| {
            let mut remarks = Remarks::default();
            for (node, range) in nodes.clone().zip(starts[nodes.start..].windows(2)) {
                match (
                    &stars[range[0] as usize..range[1] as usize],
                    meetings.crossings.get(node.wrapping_sub(first_crossing)),
                ) {
                    ([], _) => {}
                    (&[a, b], _) if is_marked.is_empty() || !is_marked[graph.edge(a) as usize] => graph.link(&[a, b]),
                    (&[back, ahead, other_back, other_ahead], Some(crossing)) => {
                        let turns_left = crossing.turns_left == (crossing.edges[0] < crossing.edges[1]);
                        let [left, right] =
                            if turns_left { [other_ahead, other_back] } else { [other_back, other_ahead] };
                        graph.link(&[ahead, left, back, right]);
                    }
                    (star, crossing) => graph.link_in_order(star, crossing, tangles, &mut remarks),
                }
            }
            remarks
        });
        for remarks in remarks {
            doubts.extend(remarks.doubts);
            for [half, mate] in remarks.mates {
                graph.mates.resize(count, NONE);
                graph.mates[half as usize / 2] = mate;
            }
        }
        graph
    }

    /// Makes a ring of halves that are in counter-clockwise order.
    #[inline(always)]
    fn link(&self, star: &[u32]) {
        let mut last = star[star.len() - 1];
        for half in star {
            self.clockwise[*half as usize].store(std::mem::replace(&mut last, *half), Relaxed);
        }
    }

    fn link_in_order(&self, star: &[u32], crossing: Option<&Crossing>, tangles: &Tangles, remarks: &mut Remarks) {
        let Some(ranked) =
            crossing.and_then(|crossing| self.ranked_across(star, crossing)).or_else(|| self.ranked(star, tangles))
        else {
            return remarks.doubts.extend(star.iter().map(|half| [self.edge(star[0]), self.edge(*half)]));
        };
        let mut ring = SmallVec::<[u32; 8]>::new();
        for same in ranked.chunk_by(|a, b| a.0 == b.0) {
            ring.push(same[0].1);
            if same[0].1 & 1 == 0 {
                remarks.mates.extend(same.windows(2).map(|pair| [pair[0].1, pair[1].1]));
            }
        }
        self.link(&ring);
    }

    pub(super) fn halves(&self) -> u32 {
        self.tails.len() as u32
    }

    #[inline]
    pub(super) fn tail(&self, half: u32) -> u32 {
        self.tails[half as usize]
    }

    #[inline]
    pub(super) fn edge(&self, half: u32) -> u32 {
        self.edges[half as usize / 2]
    }

    #[inline]
    pub(super) fn clockwise(&self, half: u32) -> u32 {
        self.clockwise[half as usize].load(Relaxed)
    }

    /// The halves that leave the start and the end of an edge, along it.
    #[inline]
    pub(super) fn ends(&self, edge: u32) -> [u32; 2] {
        let first = |edge: u32| 2 * (edge + self.cuts.starts[edge as usize]);
        [first(edge), first(edge + 1) - 1]
    }

    /// The cut that a half leaves; `None` if it leaves an end of its edge.
    #[inline]
    pub(super) fn cut(&self, half: u32) -> Option<&Cut> {
        let edge = self.edge(half);
        (!self.ends(edge).contains(&half)).then(|| &self.cuts.all[(half.div_ceil(2) - edge - 1) as usize])
    }

    /// The half that goes on along the same edge.
    #[inline]
    pub(super) fn onward(&self, half: u32) -> Option<u32> {
        let next = if half & 1 == 0 { half + 2 } else { half.wrapping_sub(2) };
        (self.edges.get(next as usize / 2) == Some(&self.edge(half))).then_some(next)
    }

    /// A half that is in a ring, and those that overlap it, all running one way.
    #[inline]
    pub(super) fn bundle(&self, half: u32) -> impl Iterator<Item = u32> + Clone {
        let next = move |last: &u32| {
            self.mates.get(*last as usize / 2).filter(|mate| **mate != NONE).map(|mate| mate ^ half & 1)
        };
        std::iter::successors(Some(half), next)
    }

    #[inline]
    pub(super) fn is_alone(&self, half: u32) -> bool {
        self.mates.get(half as usize / 2).is_none_or(|mate| *mate == NONE)
    }
}
