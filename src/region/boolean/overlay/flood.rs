//! Which side of each subedge is in the result.
//!
//! One tally is carried through each connected part of the graph. It goes once around each node, which leaves it as it
//! was, so nothing has to be undone.

use super::graph::Graph;
use super::tree::Tree;
use super::{NONE, probe};
use crate::control::checkpoint;
use crate::region::boolean::tally::Tally;

/// The edges that the probes may look at, for each edge of the figure. It is passed only among many long edges that do
/// not meet, for which the general arrangement has a sweep.
const LOOKS_AN_EDGE: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Unknown,
    Outside,
    Inside,
}

struct Flood<'a> {
    graph: &'a Graph<'a>,
    tally: Tally<'a>,
    /// What is on the left of each half.
    sides: Vec<Side>,
    is_reached: Vec<bool>,
    /// The nodes that the tally is going around, by the next half to cross and the first.
    stack: Vec<[u32; 2]>,
}

/// What is on the left of each half that is in a ring. `None` if some part has no vertex that can be probed.
pub(super) fn sides<'a>(graph: &'a Graph<'a>, tree: &Tree, tally: Tally<'a>) -> Option<Vec<Side>> {
    let figure = graph.figure;
    let sides = vec![Side::Unknown; graph.halves() as usize];
    let mut flood = Flood { graph, tally, sides, is_reached: vec![false; graph.nodes], stack: Vec::with_capacity(32) };
    let (mut last, mut looks_left) = (None, LOOKS_AN_EDGE * figure.edges.len() + 10_000);
    let (mut changes, mut skipped) = (smallvec::SmallVec::<[_; 16]>::new(), Vec::new());
    tree.each(&mut |edge| {
        if flood.is_reached[figure.edge(edge).ends[0] as usize] {
            return Some(());
        }
        checkpoint();
        for half in graph.ends(edge) {
            let vertex = graph.tail(half);
            changes.clear();
            if let Some(start) = below_probe(graph, half)
                && let Some(looks) =
                    probe::walk(figure, tree, last, vertex, |edge, change| changes.push((edge, change)))
            {
                (last, looks_left) = (Some(vertex), looks_left.checked_sub(looks)?);
                changes.iter().for_each(|(edge, change)| flood.wind(*edge, *change));
                flood.spread(graph.clockwise(start));
                return Some(());
            }
        }
        skipped.push(figure.edge(edge).ends[0]);
        Some(())
    })?;
    skipped.iter().all(|vertex| flood.is_reached[*vertex as usize]).then_some(flood.sides)
}

/// The half that has the probe on its right, at the vertex that `half` leaves; `None` if that cannot be told.
fn below_probe(graph: &Graph, half: u32) -> Option<u32> {
    (graph.clockwise(half) != NONE).then_some(())?;
    let (mut first, mut heading, mut is_tied) = (half, graph.heading(half)?, false);
    let mut next = graph.clockwise(half);
    while next != half {
        let other = graph.heading(next)?;
        match graph.compare(&other, &heading) {
            std::cmp::Ordering::Less => (first, heading, is_tied) = (next, other, false),
            order => is_tied |= order.is_eq(),
        }
        next = graph.clockwise(next);
    }
    (!is_tied).then_some(first)
}

impl Flood<'_> {
    #[inline]
    fn wind(&mut self, edge: u32, times: i32) {
        for pass in self.graph.figure.passes(edge) {
            self.tally.wind(pass.boundary as usize, times * pass.turns);
        }
    }

    #[inline]
    fn side(&self) -> Side {
        if self.tally.is_inside() { Side::Inside } else { Side::Outside }
    }

    /// Decides all that is connected to a half, whose left the tally is on, and leaves the tally there.
    fn spread(&mut self, start: u32) {
        let graph = self.graph;
        self.is_reached[graph.tail(start) as usize] = true;
        let (mut half, mut first) = (start, start);
        for step in 1usize.. {
            if step % 4096 == 0 {
                checkpoint();
            }
            let left = self.side();
            for member in graph.bundle(half) {
                self.wind(graph.edge(member), 2 * (member as i32 & 1) - 1);
            }
            let arrival = (self.sides[half as usize] == Side::Unknown).then(|| self.follow(half, [left, self.side()]));
            half = Some(graph.clockwise(half)).filter(|next| *next != first).unwrap_or(NONE);
            if let Some(back) =
                arrival.filter(|back| !std::mem::replace(&mut self.is_reached[graph.tail(*back) as usize], true))
            {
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
    fn follow(&mut self, mut half: u32, [left, right]: [Side; 2]) -> u32 {
        loop {
            let back = half ^ 1;
            (self.sides[half as usize], self.sides[back as usize]) = (left, right);
            half = self.graph.clockwise(back);
            let is_reached = &mut self.is_reached[self.graph.tail(back) as usize];
            if half == back || self.graph.clockwise(half) != back || *is_reached {
                return back;
            }
            *is_reached = true;
        }
    }
}
