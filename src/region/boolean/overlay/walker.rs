//! Follows the subedges that have the result on one side, and makes simple loops of them.
//!
//! Each thread starts walks in a share of the subedges, and claims those that it passes.

use std::collections::BTreeMap;
use std::mem::take;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::figure::NONE;
use super::flood::INSIDE;
use super::graph::Graph;
use crate::control::checkpoint;
use crate::control::shares::{in_shares, thread_count};

pub(super) struct Loop {
    pub(super) least: u32,
    pub(super) halves: Range<usize>,
    /// How many halves the loops before it have.
    pub(super) place: usize,
}

/// All the halves of the border, and the loops that they make, in any order. `start_of` chooses where a loop begins,
/// given its halves and the least of them.
pub(super) fn loops(
    graph: &Graph,
    sides: &[u8],
    start_of: impl Fn(&[u32], u32) -> usize + Sync,
) -> (Vec<u32>, Vec<Loop>) {
    let count = sides.len() / 2;
    let (claims, shares): (Vec<_>, _) =
        (vec![false; count].into_iter().map(AtomicBool::new).collect(), thread_count(count));
    let mut walkers = in_shares(count, shares, |subedges| {
        let mut walker = Walker::new(graph, sides, &start_of, subedges.len());
        walker.walk(subedges, |half| claim(&claims[half as usize / 2], shares > 1));
        walker
    });
    let trails = walkers.iter_mut().flat_map(|walker| take(&mut walker.trails)).collect();
    walkers[0].join(trails);
    let (mut halves, mut loops) = (take(&mut walkers[0].halves), take(&mut walkers[0].loops));
    for walker in walkers.into_iter().skip(1) {
        let moved =
            |found: Loop| Loop { halves: halves.len() + found.halves.start..halves.len() + found.halves.end, ..found };
        loops.extend(walker.loops.into_iter().map(moved));
        halves.extend(walker.halves);
    }
    (halves, loops)
}

/// Sets a flag, and says whether it was not set.
#[inline]
fn claim(flag: &AtomicBool, is_shared: bool) -> bool {
    if flag.load(Relaxed) {
        false
    } else if is_shared {
        !flag.swap(true, Relaxed)
    } else {
        flag.store(true, Relaxed);
        true
    }
}

/// A part of a walk, which ends where another thread's began.
struct Trail {
    /// Without the loops that it closed.
    halves: Vec<u32>,
    next: u32,
}

/// What one thread finds of the border.
struct Walker<'a, F> {
    graph: &'a Graph<'a>,
    sides: &'a [u8],
    start_of: F,
    halves: Vec<u32>,
    loops: Vec<Loop>,
    /// By the halves at which they began.
    trails: Vec<(u32, Trail)>,
    /// The walk so far, without the loops that it closed.
    open: Vec<u32>,
    /// For each node, the length of the open walk when it last left there.
    visits: Vec<u32>,
}

impl<'a, F: Fn(&[u32], u32) -> usize> Walker<'a, F> {
    fn new(graph: &'a Graph<'a>, sides: &'a [u8], start_of: F, room: usize) -> Self {
        let (halves, open, visits) = (Vec::with_capacity(room), Vec::with_capacity(room), vec![0; graph.nodes]);
        Self { graph, sides, start_of, halves, loops: Vec::new(), trails: Vec::new(), open, visits }
    }

    /// Follows the border from each of some subedges, for as long as it can claim the halves.
    #[inline]
    fn walk(&mut self, subedges: Range<usize>, claim: impl Fn(u32) -> bool) {
        let sides = self.sides;
        for (subedge, sides) in subedges.clone().zip(sides[2 * subedges.start..].chunks_exact(2)) {
            let start = 2 * subedge as u32 + u32::from(sides[0] != INSIDE);
            if sides[0] == sides[1] || !claim(start) {
                continue;
            }
            checkpoint();
            let mut half = start;
            loop {
                self.step(half);
                half = self.next(half);
                if !claim(half) {
                    break;
                }
            }
            if half == start {
                self.close(0);
            } else {
                self.trails.push((start, Trail { halves: self.open.drain(..).collect(), next: half }));
            }
        }
    }

    /// Turning as far left as possible keeps parts that only touch in separate contours.
    #[inline]
    fn next(&self, half: u32) -> u32 {
        let mut next = self.graph.clockwise(half ^ 1);
        while self.sides[next as usize ^ 1] == INSIDE {
            next = self.graph.clockwise(next);
        }
        next
    }

    /// Closes the walks that several threads had parts of.
    fn join(&mut self, mut trails: BTreeMap<u32, Trail>) {
        while let Some((_, first)) = trails.pop_first() {
            for trail in std::iter::successors(Some(first), |last| trails.remove(&last.next)) {
                trail.halves.into_iter().for_each(|half| self.step(half));
            }
            self.close(0);
        }
    }

    /// A walk is cut where it comes to a node again, as it does where a hole touches the border around it. Its loops
    /// nest, so they do not depend on where it began.
    #[inline]
    fn step(&mut self, half: u32) {
        let (graph, node) = (self.graph, self.graph.tail(half));
        let place = (self.visits[node as usize] as usize).wrapping_sub(1);
        if self.open.get(place).is_some_and(|old| graph.tail(*old) == node) {
            self.close(place);
        }
        self.open.push(half);
        self.visits[node as usize] = self.open.len() as u32;
    }

    /// Makes a loop of the open walk from a place on.
    fn close(&mut self, from: usize) {
        let (halves, first) = (&self.open[from..], self.halves.len());
        let least = halves.iter().copied().min().unwrap_or(NONE);
        let (later, earlier) = halves.split_at((self.start_of)(halves, least));
        self.halves.extend_from_slice(earlier);
        self.halves.extend_from_slice(later);
        self.loops.push(Loop { least, halves: first..self.halves.len(), place: 0 });
        self.open.truncate(from);
    }
}
