//! The border of the result, as loops of halves. It follows the rules of the general outline.

use std::ops::Range;

use super::graph::Graph;
use super::walker::{self, Loop};

pub(super) struct Border<'a> {
    pub(super) graph: &'a Graph<'a>,
    sides: Vec<u8>,
    halves: Vec<u32>,
    /// The loops, in the order in which the input comes to them.
    loops: Vec<Loop>,
}

/// Halves of one loop, from one piece's start to another's end.
pub(super) struct Stretch<'a> {
    pub(super) halves: &'a [u32],
    pub(super) is_first: bool,
    pub(super) is_last: bool,
}

impl<'a> Border<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, sides: Vec<u8>) -> Self {
        let mut border = Self { graph, sides, halves: Vec::new(), loops: Vec::new() };
        let (halves, mut loops) = walker::loops(graph, &border.sides, |halves, least| border.start_of(halves, least));
        loops.sort_by_key(|found| found.least);
        let mut place = 0;
        for found in &mut loops {
            (found.place, place) = (place, place + found.halves.len());
        }
        (border.halves, border.loops) = (halves, loops);
        border
    }

    /// A loop starts where the input comes to it, which is at its least half, or at the first corner after that.
    fn start_of(&self, halves: &[u32], least: u32) -> usize {
        let entry = halves.iter().position(|half| *half == least).unwrap_or(0) + (least as usize & 1);
        let joint = |place: usize| (halves[place.checked_sub(1).unwrap_or(halves.len() - 1)], halves[place]);
        let corners = || (entry..halves.len()).chain(0..entry).filter(|place| !self.is_needless(joint(*place)));
        let start = corners().find(|place| !self.is_inside_piece(joint(*place))).or_else(|| corners().next());
        start.unwrap_or(entry % halves.len())
    }

    /// Whether another contour touches the one that passes from the first half to the second.
    pub(super) fn is_touched(&self, first: u32, second: u32) -> bool {
        let ring = std::iter::successors(Some(self.graph.clockwise(second)), |half| Some(self.graph.clockwise(*half)));
        let mut others = ring.take_while(|half| *half != second).filter(|half| *half != first ^ 1);
        others.any(|half| self.sides[half as usize] != self.sides[half as usize ^ 1])
    }

    /// How many halves there are in all, which is no less than the number of pieces.
    pub(super) fn size(&self) -> usize {
        self.halves.len()
    }

    pub(super) fn loops(&self) -> impl Iterator<Item = &[u32]> {
        self.loops.iter().map(|found| &self.halves[found.halves.clone()])
    }

    /// The loops that have some of these places among all the halves.
    fn loops_at(&self, places: &Range<usize>) -> &[Loop] {
        let first = self.loops.partition_point(|found| found.place + found.halves.len() <= places.start);
        &self.loops[first..self.loops.partition_point(|found| found.place < places.end).max(first)]
    }

    pub(super) fn loop_count(&self, places: &Range<usize>) -> usize {
        self.loops_at(places).len()
    }

    /// About these places among all the halves. Ranges that follow each other give stretches that do.
    pub(super) fn stretches(&self, places: Range<usize>) -> impl Iterator<Item = Stretch<'_>> {
        self.loops_at(&places).iter().filter_map(move |found| {
            let halves = &self.halves[found.halves.clone()];
            let is_break = |k: &usize| {
                *k == 0
                    || !self.is_needless((halves[k - 1], halves[*k]))
                        && !self.is_inside_piece((halves[k - 1], halves[*k]))
            };
            let [start, end] = [places.start, places.end]
                .map(|place| (place.saturating_sub(found.place)..halves.len()).find(is_break).unwrap_or(halves.len()));
            (start < end).then(|| Stretch {
                halves: &halves[start..end],
                is_first: start == 0,
                is_last: end == halves.len(),
            })
        })
    }
}
