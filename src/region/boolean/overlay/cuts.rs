//! The points inside each edge, in their order along it.
//!
//! The nodes are numbered: first the points of the figure, then the crossings, then the inner points of tangles.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::figure::Figure;
use super::meetings::{Marked, Meetings, Touch};
use super::points::{length, size};
use super::sorter::{Block, Cause, Cut, Sorter};
use super::tangles::{Place, SLACK, Sets, Tangles};
use crate::control::map_owned;
use crate::control::shares::{in_shares, share_count};
use crate::region::buckets::grouped;

pub(super) struct Cuts {
    pub(super) blocks: SmallVec<[Block; 1]>,
    /// The bits of an edge below the number of its block.
    shift: u32,
}

/// The cuts of the meetings, by numbers: two for each crossing, and then one for each touch.
#[derive(Clone, Copy)]
struct Listing<'a> {
    figure: &'a Figure<'a>,
    meetings: &'a Meetings,
    tangles: &'a Tangles,
}

impl Listing<'_> {
    fn len(self) -> usize {
        2 * self.meetings.crossings.len() + self.meetings.touches.len()
    }

    /// The edge that is cut, and the other.
    #[inline(always)]
    fn edges(self, number: usize) -> [u32; 2] {
        match self.meetings.crossings.get(number / 2) {
            Some(crossing) => [crossing.edges[number & 1], crossing.edges[!number & 1]],
            None => [self.touch(number).segment, self.touch(number).by],
        }
    }

    fn touch(&self, number: usize) -> &Touch {
        &self.meetings.touches[number - 2 * self.meetings.crossings.len()]
    }

    #[inline(always)]
    fn cut(self, number: usize) -> Cut {
        let Some(crossing) = self.meetings.crossings.get(number / 2) else {
            return cut_at(self.figure, self.touch(number));
        };
        let (k, node) = (number & 1, (self.figure.points.all().len() + number / 2) as u32);
        Cut { at: crossing.at[k], slack: crossing.slack[k], node, cause: Cause::Crossing(crossing.edges[1 - k]) }
    }

    /// The block of some edges, not yet sorted, from the numbers of their cuts and the stops of their tangles.
    fn block(self, edges: Range<usize>, numbers: impl Iterator<Item = usize> + Clone) -> Block {
        let first_inner = (self.figure.points.all().len() + self.meetings.crossings.len()) as u32;
        let (first, filler) = (edges.start as u32, Cut { at: 0.0, slack: 0.0, node: 0, cause: Cause::Stop(0) });
        let (cuts, starts) = grouped(edges.len(), filler, |buckets| {
            numbers.clone().for_each(|number| {
                let pair = self.edges(number);
                if !self.tangles.ties(pair) {
                    buckets.add(pair[0] - first, || self.cut(number));
                }
            });
            for (edge, stops) in self.tangles.stops.range(first..edges.end as u32) {
                for (k, stop) in (1..).zip(&stops[1..stops.len() - 1]) {
                    let node = match stop.place {
                        Place::Vertex(vertex) => vertex,
                        Place::Inner(point) => first_inner + point,
                    };
                    buckets.add(edge - first, || Cut { at: stop.at, slack: SLACK, node, cause: Cause::Stop(k) });
                }
            }
        });
        Block { first_edge: edges.start, cuts, starts, before: 0 }
    }
}

impl Cuts {
    /// Marks the edges whose cuts are within reach of each other, and adds the doubts that their order leaves. Equal
    /// points get one node.
    pub(super) fn new(
        figure: &Figure,
        meetings: &Meetings,
        tangles: &Tangles,
        marks: &mut Vec<Marked>,
        doubts: &mut Vec<[u32; 2]>,
    ) -> Self {
        let (listing, edges) = (Listing { figure, meetings, tangles }, figure.edges.len());
        let shares = share_count(edges + listing.len());
        let shift = edges.div_ceil(shares).next_power_of_two().ilog2();
        let count = edges.div_ceil(1 << shift).max(1);
        let sorted = if count == 1 {
            smallvec![Sorter::sorted(figure, listing.block(0..edges, 0..listing.len()))]
        } else {
            let lists = in_shares(listing.len(), shares, |numbers| {
                grouped(count, 0, |buckets| {
                    numbers.clone().for_each(|number| buckets.add(listing.edges(number)[0] >> shift, || number as u32));
                })
            });
            map_owned(0..count, 1, |k| {
                let numbers = lists.iter().flat_map(|(all, starts)| &all[starts[k] as usize..starts[k + 1] as usize]);
                let block =
                    listing.block(k << shift..edges.min((k + 1) << shift), numbers.map(|number| *number as usize));
                Sorter::sorted(figure, block)
            })
        };
        let (mut blocks, mut equal, mut before) = (SmallVec::<[Block; 1]>::new(), Sets::default(), 0);
        for (block, sorter) in sorted {
            marks.extend(sorter.marks);
            doubts.extend(sorter.doubts);
            sorter.equal.into_iter().for_each(|[a, b]| equal.join(a, b));
            blocks.push(Block { before, ..block });
            before += blocks[blocks.len() - 1].cuts.len();
        }
        if let Some(names) = equal.into_names() {
            let rename = |cut: &mut Cut| cut.node = names.get(cut.node as usize).copied().unwrap_or(cut.node);
            map_owned(blocks.iter_mut(), 1, |block| block.cuts.iter_mut().for_each(rename));
        }
        Self { blocks, shift }
    }

    pub(super) fn count(&self) -> usize {
        self.blocks.last().map_or(0, |last| last.before + last.cuts.len())
    }

    #[inline]
    fn block(&self, edge: u32) -> &Block {
        &self.blocks[(edge >> self.shift) as usize]
    }

    /// The places of the cuts of an edge among all.
    #[inline]
    pub(super) fn places(&self, edge: u32) -> Range<u32> {
        let Block { first_edge, starts, before, .. } = self.block(edge);
        let (k, before) = (edge as usize - first_edge, *before as u32);
        before + starts[k]..before + starts[k + 1]
    }

    /// A cut of an edge, by its place among all.
    #[inline]
    pub(super) fn get(&self, edge: u32, place: u32) -> &Cut {
        let block = self.block(edge);
        &block.cuts[place as usize - block.before]
    }
}

/// The coordinates err by a unit of the largest, so the parameter errs by far less than its slack, unless that is whole.
fn cut_at(figure: &Figure, touch: &Touch) -> Cut {
    let [from, to] = figure.edge(touch.segment).ends.map(|end| figure.points[end]);
    let slack = (figure.reach / size(to - from)).min(1.0);
    let at = if slack < 1.0 { length(figure.points[touch.vertex] - from) / length(to - from) } else { 0.5 };
    Cut { at, slack: slack as f32, node: touch.vertex, cause: Cause::Touch(touch.by) }
}
