//! The proof that rounding leaves a result valid.
//!
//! Rounding moves a piece by less than a thirtieth of the reach. Two edges that are not marked as a pair are out of reach
//! of each other except around their common nodes, which they leave at an angle and with no other node within reach. So
//! their rounded pieces meet where the exact ones do, and nowhere else, provided that both hold each common node.
//! A marked pair is safe if neither moves, or if a level line runs between them and still does after rounding.

use std::collections::HashMap;

use kurbo::Point;

use super::border::Border;
use super::meetings::{Marked, mark};
use super::points::widened;
use super::runs::Run;
use super::tangles::Tangles;
use crate::region::draft::Proof;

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

    #[inline(always)]
    pub(super) fn proof(&self, border: &Border, run: &Run, rounded: &[Point; 4]) -> Proof {
        if self.0.is_empty() { Proof::Clear } else { self.proof_by_marks(border, run, rounded) }
    }

    fn proof_by_marks(&self, border: &Border, run: &Run, rounded: &[Point; 4]) -> Proof {
        let members = run.halves.iter().flat_map(|half| border.graph.bundle(*half));
        match members.fold(0, |bits, half| bits | self.0[border.graph.edge(half) as usize]) {
            0 => Proof::Clear,
            mark::LEVEL if keeps_level(border, run, rounded) => Proof::Clear,
            _ if !border.is_exact(run) => Proof::None,
            bits if bits & mark::NEAR == 0 => Proof::Clear,
            _ => Proof::Valid,
        }
    }
}

/// Whether a rounded piece keeps to its side of a level line that its edge is tangent to, and has no new end on it.
/// Such a line is a side of the box of the edge's control points.
fn keeps_level(border: &Border, run: &Run, rounded: &[Point; 4]) -> bool {
    let (graph, [start, .., end]) = (border.graph, *rounded);
    if run.is_straight {
        return start.x == end.x || start.y == end.y;
    }
    let bounds = graph.figure.hull(graph.edge(run.along[0]));
    let is_inner = |Point { x, y }| bounds.x0 < x && x < bounds.x1 && bounds.y0 < y && y < bounds.y1;
    run.halves.iter().all(|half| graph.is_alone(*half))
        && rounded.iter().copied().fold(bounds, widened) == bounds
        && [(run.along[0], start), (run.along[1] ^ 1, end)]
            .into_iter()
            .all(|(half, at)| graph.cut(half).is_none() || is_inner(at))
}
