//! The plane graph: subedges between neighbouring nodes, and their order around each node.
//!
//! The subedges are numbered edge by edge. Subedge s has the halves 2s, which runs as its edge does, and 2s + 1.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use smallvec::SmallVec;

use super::cuts::Cuts;
use super::figure::{Figure, NONE};
use super::meetings::{Crossing, Marked, Meetings};
use super::sorter::{Block, Cut};
use super::tangles::Tangles;
use crate::control::map_owned;
use crate::control::shares::{atomic_zeros, in_shares, share_count};

pub(super) struct Graph<'a> {
    pub(super) figure: &'a Figure<'a>,
    cuts: Cuts,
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

/// The halves that leave each node, as linked lists. A link is one more than its half, and zero at the end.
struct Lists<'a> {
    heads: &'a [AtomicU32],
    links: &'a [AtomicU32],
    /// Whether several threads add to them.
    is_shared: bool,
}

impl Lists<'_> {
    /// Puts a half at the head of a list, and gives the link that was there.
    #[inline(always)]
    fn lead(&self, node: u32, half: usize) -> u32 {
        let (head, link) = (&self.heads[node as usize], half as u32 + 1);
        if self.is_shared {
            return head.swap(link, Relaxed);
        }
        let old = head.load(Relaxed);
        head.store(link, Relaxed);
        old
    }

    /// Enters the halves of a block, and writes their tails and their edges. The two that leave a cut stay together,
    /// with the way ahead first.
    fn enter(&self, figure: &Figure, block: &Block, tails: &mut [u32], edges: &mut [u32]) {
        let (first, mut k) = (2 * (block.first_edge + block.before), 0);
        let links = &self.links[first..first + tails.len()];
        for (edge, range) in (block.first_edge as u32..).zip(block.starts.windows(2)) {
            let [start, end] = figure.edge(edge).ends;
            (tails[k], edges[k / 2]) = (start, edge);
            links[k].store(self.lead(start, first + k), Relaxed);
            for cut in &block.cuts[range[0] as usize..range[1] as usize] {
                k += 2;
                (tails[k - 1], tails[k], edges[k / 2]) = (cut.node, cut.node, edge);
                links[k].store((first + k) as u32, Relaxed);
                links[k - 1].store(self.lead(cut.node, first + k), Relaxed);
            }
            tails[k + 1] = end;
            links[k + 1].store(self.lead(end, first + k + 1), Relaxed);
            k += 2;
        }
    }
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
        let (count, first_crossing) = (figure.edges.len() + cuts.count(), figure.points.all().len());
        let nodes = first_crossing + meetings.crossings.len() + tangles.points.len();
        let (mut tails, mut edges) = (vec![0; 2 * count], vec![0; count]);
        let (heads, clockwise) = (atomic_zeros(nodes), atomic_zeros(2 * count));
        let lists = Lists { heads: &heads, links: &clockwise, is_shared: cuts.blocks.len() > 1 };
        let (mut later_tails, mut later_edges) = (&mut tails[..], &mut edges[..]);
        let parts = cuts.blocks.iter().map(|block| {
            let count = block.starts.len() - 1 + block.cuts.len();
            (block, later_tails.split_off_mut(..2 * count).zip(later_edges.split_off_mut(..count)))
        });
        map_owned(parts, 1, |(block, part)| part.map(|(tails, edges)| lists.enter(figure, block, tails, edges)));
        let mut graph = Self { figure, cuts, nodes, tails, edges, clockwise, mates: Vec::new() };
        // Two halves need no order, unless they may overlap.
        let mut is_marked = Vec::new();
        for edge in marks.iter().chain(&meetings.marks).flat_map(|(edges, _)| edges).chain(tangles.stops.keys()) {
            is_marked.resize(figure.edges.len(), false);
            is_marked[*edge as usize] = true;
        }
        let remarks = in_shares(nodes, share_count(count), |nodes| {
            let mut remarks = Remarks::default();
            let follow = |link: u32| if link == 0 { 0 } else { graph.clockwise(link - 1) };
            for (node, head) in nodes.clone().zip(&heads[nodes]) {
                let first = head.load(Relaxed);
                if first == 0 {
                    continue;
                }
                let (second, crossing) = (follow(first), meetings.crossings.get(node.wrapping_sub(first_crossing)));
                let third = follow(second);
                let is_plain = || is_marked.is_empty() || !is_marked[graph.edge(first.min(second) - 1) as usize];
                match crossing {
                    None if second != 0 && third == 0 && is_plain() => graph.link(&[first - 1, second - 1]),
                    Some(crossing) if third != 0 && follow(third - 1) == 0 => {
                        graph.link_across([first - 1, third - 1], crossing);
                    }
                    _ => {
                        let links = std::iter::successors(Some(first), |link| Some(follow(*link)));
                        let mut star: SmallVec<[u32; 8]> = links.map_while(|link| link.checked_sub(1)).collect();
                        graph.link_in_order(&mut star, crossing, tangles, &mut remarks);
                    }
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

    /// Makes the ring at a crossing of just two edges, from the half that goes ahead on each.
    #[inline(always)]
    fn link_across(&self, [ahead, other]: [u32; 2], crossing: &Crossing) {
        let turns_left = crossing.turns_left == ((crossing.edges[0] < crossing.edges[1]) == (ahead < other));
        let [left, right] = if turns_left { [other, other - 1] } else { [other - 1, other] };
        self.link(&[ahead, left, ahead - 1, right]);
    }

    fn link_in_order(&self, star: &mut [u32], crossing: Option<&Crossing>, tangles: &Tangles, remarks: &mut Remarks) {
        star.sort_unstable();
        star.iter().for_each(|half| self.clockwise[*half as usize].store(NONE, Relaxed));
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
        let cuts = self.cuts.places(edge);
        [2 * (edge + cuts.start), 2 * (edge + cuts.end) + 1]
    }

    /// The cut that a half leaves; `None` if it leaves an end of its edge.
    #[inline]
    pub(super) fn cut(&self, half: u32) -> Option<&Cut> {
        let edge = self.edge(half);
        self.onward(half ^ 1).map(|_| self.cuts.get(edge, half.div_ceil(2) - edge - 1))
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
