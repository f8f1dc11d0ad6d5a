//! The proof that rounding leaves a result valid.
//!
//! Rounding moves a piece by less than a thirtieth of the reach. Two edges that are not marked as a pair are out of reach
//! of each other except around their common nodes, which they leave at an angle and with no other node within reach. So
//! their rounded pieces meet where the exact ones do, and nowhere else, provided that both hold each common node.
//! A marked pair is safe only if neither moves.

use std::collections::HashMap;

use super::border::Border;
use super::meetings::{Marked, mark};
use super::runs::Run;
use super::tangles::Tangles;

/// What may go wrong when a piece is rounded, from the least to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Risk {
    None,
    /// It stays as it is, and is tangent to another piece.
    Tangent,
    /// It stays as it is, and something is within its reach.
    Near,
    /// It moves, and has one of those.
    Moved,
}

/// For each edge, how it is marked together with an edge of the border. Empty if none is.
pub(super) struct Hazards(Vec<u8>);

impl Hazards {
    pub(super) fn new<'a>(border: &Border, marked: impl Iterator<Item = &'a Marked>, tangles: &Tangles) -> Self {
        let (graph, mut marked) = (border.graph, marked.filter(|(_, bits)| *bits != mark::OVERLAP).peekable());
        if marked.peek().is_none() {
            return Self(Vec::new());
        }
        let (mut is_kept, mut marks) = (vec![false; graph.figure.edges.len()], vec![0; graph.figure.edges.len()]);
        border
            .loops()
            .flatten()
            .flat_map(|half| graph.bundle(*half))
            .for_each(|half| is_kept[graph.edge(half) as usize] = true);
        for (edges, bits) in marked.filter(|(edges, _)| edges.iter().all(|edge| is_kept[*edge as usize])) {
            edges.iter().for_each(|edge| marks[*edge as usize] |= bits);
        }
        // The arrangement does not say how near the edges of a tangle come to each other.
        let mut firsts = HashMap::new();
        for edge in tangles.stops.keys().filter(|edge| is_kept[**edge as usize]) {
            let first = *firsts.entry(tangles.name(*edge)).or_insert(*edge);
            if first != *edge {
                [first, *edge].into_iter().for_each(|edge| marks[edge as usize] |= mark::NEAR);
            }
        }
        Self(marks)
    }

    #[inline]
    pub(super) fn risk(&self, border: &Border, run: &Run) -> Risk {
        if self.0.is_empty() {
            return Risk::None;
        }
        let members = run.halves.iter().flat_map(|half| border.graph.bundle(*half));
        match members.fold(0, |bits, half| bits | self.0[border.graph.edge(half) as usize]) {
            0 => Risk::None,
            _ if !border.is_exact(run) => Risk::Moved,
            mark::TANGENT => Risk::Tangent,
            _ => Risk::Near,
        }
    }
}
