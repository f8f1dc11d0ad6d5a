//! The border of the result, as loops of halves and then as tidy pieces. It follows the rules of the general outline.

use std::cmp::Reverse;
use std::ops::Range;

use super::NONE;
use super::flood::Side;
use super::graph::Graph;
use crate::control::checkpoint;

/// One piece of the result.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    /// The halves in the rings that it runs along.
    pub(super) halves: &'a [u32],
    /// The first and the last half of the edge that it is a part of, or of the first and last edges of a straight run.
    pub(super) along: [u32; 2],
    pub(super) is_straight: bool,
}

pub(super) struct Border<'a> {
    pub(super) graph: &'a Graph<'a>,
    sides: Vec<Side>,
    halves: Vec<u32>,
    /// The loops, in the order in which the input comes to them.
    loops: Vec<(u32, Range<u32>)>,
}

impl<'a> Border<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, sides: Vec<Side>) -> Self {
        let mut border = Self { graph, sides, halves: Vec::new(), loops: Vec::new() };
        let mut waiting: Vec<bool> = border.sides.chunks_exact(2).map(|pair| pair[0] != pair[1]).collect();
        border.halves.reserve_exact(waiting.iter().filter(|is_waiting| **is_waiting).count());
        let (mut open, mut visits) = (Vec::with_capacity(border.halves.capacity()), vec![0u32; graph.nodes]);
        for subedge in 0..waiting.len() {
            if !waiting[subedge] {
                continue;
            }
            checkpoint();
            let mut half = 2 * subedge as u32 + u32::from(border.sides[2 * subedge] != Side::Inside);
            while std::mem::take(&mut waiting[half as usize / 2]) {
                // A walk is cut where it comes to a node again, as it does where a hole touches the border around it.
                let visit = &mut visits[graph.tail(half) as usize];
                if open.get((*visit as usize).wrapping_sub(1)).is_some_and(|old| graph.tail(*old) == graph.tail(half)) {
                    border.add_loop(&open[*visit as usize - 1..]);
                    open.truncate(*visit as usize - 1);
                }
                open.push(half);
                *visit = open.len() as u32;
                half = border.next(half);
            }
            border.add_loop(&open);
            open.clear();
        }
        border.loops.sort_by_key(|(least, _)| *least);
        border
    }

    /// Turning as far left as possible keeps parts that only touch in separate contours.
    #[inline]
    fn next(&self, half: u32) -> u32 {
        let mut next = self.graph.clockwise(half ^ 1);
        while self.sides[next as usize ^ 1] == Side::Inside {
            next = self.graph.clockwise(next);
        }
        next
    }

    /// A loop starts where the input comes to it, or at the first corner after that.
    fn add_loop(&mut self, halves: &[u32]) {
        let least = halves.iter().copied().min().unwrap_or(NONE);
        let entry = halves.iter().position(|half| *half == least).unwrap_or(0) + (least as usize & 1);
        let joint = |place: usize| (halves[place.checked_sub(1).unwrap_or(halves.len() - 1)], halves[place]);
        let corners = || (entry..halves.len()).chain(0..entry).filter(|place| !self.is_needless(joint(*place)));
        let is_inside_piece =
            |(first, second)| self.graph.bundle(first).any(|member| self.goes_on(member, second).is_some());
        let start = corners().find(|place| !is_inside_piece(joint(*place))).or_else(|| corners().next()).unwrap_or(0);
        let first = self.halves.len() as u32;
        self.halves.extend_from_slice(&halves[start..]);
        self.halves.extend_from_slice(&halves[..start]);
        self.loops.push((least, first..self.halves.len() as u32));
    }

    /// The half after `member` on its edge, if it runs along `next`.
    #[inline]
    fn goes_on(&self, member: u32, next: u32) -> Option<u32> {
        self.graph.onward(member).filter(|onward| self.graph.bundle(next).any(|other| other == *onward))
    }

    /// Whether the second half goes on along the line of the first, at a point that is not a joint of the input.
    fn is_needless(&self, (first, second): (u32, u32)) -> bool {
        let (graph, figure) = (self.graph, self.graph.figure);
        let lines =
            |half: u32| graph.bundle(half).filter_map(|member| Some((member, figure.line(graph.edge(member))?)));
        let (Some((_, own)), Some((_, other))) = (lines(first).next(), lines(second).next()) else { return false };
        let boundaries = |half: u32| figure.passes(graph.edge(half)).map(|pass| pass.boundary);
        let is_joint = |a: u32, b: u32| {
            graph.onward(a).is_none()
                && graph.onward(b ^ 1).is_none()
                && boundaries(a).any(|own| boundaries(b).any(|other| own == other))
        };
        (own == other || figure.points.turn(own, other).is_eq())
            && !lines(first).any(|(a, _)| lines(second).any(|(b, _)| is_joint(a, b)))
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

    pub(super) fn loops(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.loops.iter().map(|(_, range)| &self.halves[range.start as usize..range.end as usize])
    }

    /// The longest piece that starts with the first half, of the lowest degree among equals.
    #[inline]
    pub(super) fn run<'h>(&self, halves: &'h [u32]) -> Run<'h> {
        let (graph, figure, first) = (self.graph, self.graph.figure, halves[0]);
        let own = |half: u32| figure.edge(graph.edge(half));
        if let [_, second, ..] = *halves
            && graph.is_alone(first) & graph.is_alone(second)
            && (own(first).bow == NONE) & (own(second).bow == NONE) & (graph.edge(first) != graph.edge(second))
            && figure.points.turn(own(first).ends, own(second).ends).is_ne()
        {
            return Run { halves: &halves[..1], along: [first; 2], is_straight: true };
        }
        self.longest_run(halves)
    }

    fn longest_run<'h>(&self, halves: &'h [u32]) -> Run<'h> {
        let (graph, figure) = (self.graph, self.graph.figure);
        let along_edge = |member: u32| {
            let (mut last, mut count) = (member, 1);
            while let Some(next) = halves.get(count).and_then(|next| self.goes_on(last, *next)) {
                (last, count) = (next, count + 1);
            }
            Run { halves: &halves[..count], along: [member, last], is_straight: figure.is_segment(graph.edge(member)) }
        };
        let merit = |run: &Run| (Reverse(run.halves.len()), figure.controls(graph.edge(run.along[0])).len());
        let best = graph.bundle(halves[0]).map(along_edge).min_by_key(merit).expect("a half is in its bundle");
        let straight = 1 + halves.windows(2).take_while(|pair| self.is_needless((pair[0], pair[1]))).count();
        if straight > best.halves.len() {
            return Run {
                halves: &halves[..straight],
                along: [best.along[0], halves[straight - 1]],
                is_straight: true,
            };
        }
        best
    }
}
