//! Which side of each subedge is in the result.
//!
//! One tally is carried through each connected part of the graph. It goes once around each node, which leaves it as it
//! was, so nothing has to be undone. Threads start from different probes. Where two come to one node, both write the same.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};

use smallvec::SmallVec;

use super::figure::{Figure, NONE};
use super::graph::Graph;
use super::index::Index;
use super::probe;
use super::tree::gather;
use crate::control::checkpoint;
use crate::control::shares::{in_shares, share_count};
use crate::region::boolean::tally::{Formula, Tally};

/// What is on the left of a half. It stays zero on one that is in no ring.
pub(super) const OUTSIDE: u8 = 1;
pub(super) const INSIDE: u8 = 2;

struct Flood<'a> {
    graph: &'a Graph<'a>,
    index: &'a Index,
    sides: &'a [AtomicU8],
    is_reached: &'a [AtomicBool],
    tally: Tally<'a>,
    /// The vertex at whose probe the tally is.
    last: Option<u32>,
    /// The nodes that the tally is going around, by the next half to cross and the first.
    stack: SmallVec<[[u32; 2]; 32]>,
}

/// What is on the left of each half. `None` if some part has no vertex that can be probed.
pub(super) fn sides(graph: &Graph, index: &Index, chains: &[Chain], formula: &Formula) -> Option<Vec<u8>> {
    let sides: Vec<AtomicU8> = vec![0; graph.halves() as usize].into_iter().map(AtomicU8::new).collect();
    let is_reached: Vec<AtomicBool> = vec![false; graph.nodes].into_iter().map(AtomicBool::new).collect();
    // In a crowd, whether a probe succeeds may depend on the one before it, and so must not on the threads.
    let shares = if matches!(index, Index::Boxes(_)) { share_count(sides.len() / 2) } else { 1 };
    let skipped = in_shares(chains.len(), shares, |range| {
        let (tally, stack) = (Tally::new(formula), SmallVec::new());
        let mut flood = Flood { graph, index, sides: &sides, is_reached: &is_reached, tally, last: None, stack };
        let is_skipped =
            |chain: &&Chain| !(chain.first..chain.end).flat_map(|edge| graph.ends(edge)).any(|half| flood.start(half));
        chains[range].iter().filter(is_skipped).map(|chain| graph.figure.edge(chain.first).ends[0]).collect::<Vec<_>>()
    });
    let is_whole = skipped.iter().flatten().all(|vertex| is_reached[*vertex as usize].load(Relaxed));
    is_whole.then(|| sides.into_iter().map(AtomicU8::into_inner).collect())
}

pub(super) type Chains = SmallVec<[Chain; 8]>;

/// Edges that follow each other.
pub(super) struct Chain {
    first: u32,
    end: u32,
    /// Where it starts, roughly.
    place: [i32; 2],
}

/// All the edges, in chains of which most start near the one before.
pub(super) fn chains(figure: &Figure) -> Chains {
    let mut end = 0;
    let scale = 1e9 / figure.bounds.size().max_side().max(figure.reach);
    let runs = figure.edges.chunk_by(|a, b| a.ends[1] == b.ends[0]).flat_map(|run| run.chunks(1024));
    let mut chains: SmallVec<_> = runs
        .map(|run| {
            let (first, place) = (end, (figure.points[run[0].ends[0]] - figure.bounds.origin()) * scale);
            end += run.len() as u32;
            Chain { first, end, place: [place.x as i32, place.y as i32] }
        })
        .collect();
    gather(&mut chains, 8, &|chain: &Chain, axis| chain.place[axis].into());
    chains
}

/// The half that has the probe on its right, at the vertex that `half` leaves; `None` if that cannot be told.
fn below_probe(graph: &Graph, half: u32) -> Option<u32> {
    (graph.clockwise(half) != NONE).then_some(())?;
    let (mut first, mut heading, mut is_tied) = (half, graph.heading(half)?, false);
    let mut next = graph.clockwise(half);
    while next != half {
        let other = graph.heading(next)?;
        match graph.figure.compare(&other, &heading) {
            std::cmp::Ordering::Less => (first, heading, is_tied) = (next, other, false),
            order => is_tied |= order.is_eq(),
        }
        next = graph.clockwise(next);
    }
    (!is_tied).then_some(first)
}

impl Flood<'_> {
    /// Decides all that is connected to the vertex that a half leaves; `false` if that cannot be probed.
    fn start(&mut self, half: u32) -> bool {
        let (graph, vertex) = (self.graph, self.graph.tail(half));
        if self.is_reached[vertex as usize].load(Relaxed) {
            return true;
        }
        checkpoint();
        let mut changes = SmallVec::<[_; 16]>::new();
        let Some(below) = below_probe(graph, half) else { return false };
        if probe::walk(graph.figure, self.index, self.last, vertex, |edge, change| changes.push((edge, change)))
            .is_none()
        {
            return false;
        }
        self.last = Some(vertex);
        changes.iter().for_each(|(edge, change)| self.wind(*edge, *change));
        self.spread(graph.clockwise(below));
        true
    }

    /// Marks the tail of a half as reached, and says whether it was not.
    #[inline]
    fn reach(&self, half: u32) -> bool {
        let is_reached = &self.is_reached[self.graph.tail(half) as usize];
        let is_new = !is_reached.load(Relaxed);
        if is_new {
            is_reached.store(true, Relaxed);
        }
        is_new
    }

    #[inline]
    fn wind(&mut self, edge: u32, times: i32) {
        for pass in self.graph.figure.passes(edge) {
            self.tally.wind(pass.boundary as usize, times * pass.turns);
        }
    }

    #[inline]
    fn side(&self) -> u8 {
        if self.tally.is_inside() { INSIDE } else { OUTSIDE }
    }

    /// Decides all that is connected to a half, whose left the tally is on, and leaves the tally there.
    fn spread(&mut self, start: u32) {
        let graph = self.graph;
        self.reach(start);
        let (mut half, mut first) = (start, start);
        for step in 1usize.. {
            if step % 4096 == 0 {
                checkpoint();
            }
            let left = self.side();
            for member in graph.bundle(half) {
                self.wind(graph.edge(member), 2 * (member as i32 & 1) - 1);
            }
            let arrival =
                (self.sides[half as usize].load(Relaxed) == 0).then(|| self.follow(half, [left, self.side()]));
            half = Some(graph.clockwise(half)).filter(|next| *next != first).unwrap_or(NONE);
            if let Some(back) = arrival.filter(|back| self.reach(*back)) {
                self.stack.push([half, first]);
                (half, first) = (back, back);
            }
            while half == NONE {
                let Some(resumed) = self.stack.pop() else { return };
                [half, first] = resumed;
            }
        }
    }

    /// Gives its sides to a half and to those that follow it through nodes where nothing else meets them. Returns the
    /// twin of the last.
    #[inline]
    fn follow(&self, mut half: u32, [left, right]: [u8; 2]) -> u32 {
        loop {
            let back = half ^ 1;
            self.sides[half as usize].store(left, Relaxed);
            self.sides[back as usize].store(right, Relaxed);
            half = self.graph.clockwise(back);
            if half == back || self.graph.clockwise(half) != back || !self.reach(back) {
                return back;
            }
        }
    }
}
