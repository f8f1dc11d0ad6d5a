//! Edges with the same control points, as the two sides of a shared border have.

use super::figure::{Bow, Edge, Figure, Pass};
use super::table::Table;
use crate::region::FillRule;
use crate::region::boolean::tally::Role;

/// Gives the pass of each edge to the first one that is the same, and drops the edges along which nothing changes.
pub(super) fn merge_copies(figure: &mut Figure, degrees: &[u8], roles: &[Role]) {
    // Unless three edges meet at one of its ends, a copy is the other half of a contour of two pieces. Those are left
    // to be found as overlaps.
    let is_shared = |edge: &Edge| edge.ends.iter().any(|end| degrees[*end as usize] > 2);
    if figure.degree <= 2 {
        return;
    }
    let mut known = Table::new(figure.edges.iter().filter(|edge| is_shared(edge)).count());
    for edge in 0..figure.edges.len() as u32 {
        let Edge { ends: [from, to], pass, .. } = *figure.edge(edge);
        if !is_shared(figure.edge(edge)) {
            continue;
        }
        let middle = |bow: &Bow| figure.points[bow.controls[1]].midpoint(figure.points[bow.controls[bow.degree - 1]]);
        let shape = figure.bow(edge).map(middle).map_or(0, |at| (at.x + 0.0).to_bits() ^ (at.y + 0.0).to_bits() >> 7);
        let keys = [u64::from(from.min(to)) << 32 | u64::from(from.max(to)), shape];
        let Some(first) = known.find_or_enter(keys, edge, |other| is_copy(figure, other, edge)) else { continue };
        let turns = if runs_as(figure, first, edge, false) { 1 } else { -1 };
        figure.edges[edge as usize].pass.turns = 0;
        // Boundaries come in order, and the latest pass is kept next to the first.
        let head = &mut figure.edges[first as usize].pass;
        let (next, new) = (head.next, figure.passes.len() as u32);
        match figure.passes.get_mut(next as usize) {
            None if head.boundary == pass.boundary => head.turns += turns,
            Some(latest) if latest.boundary == pass.boundary => latest.turns += turns,
            _ => {
                head.next = new;
                figure.passes.push(Pass { turns, next, ..pass });
            }
        }
    }
    let matters = |pass: &Pass| match roles[pass.boundary as usize].rule {
        FillRule::EvenOdd => pass.turns % 2 != 0,
        FillRule::NonZero => pass.turns != 0,
    };
    let later = |pass: &&Pass| figure.passes.get(pass.next as usize);
    figure.edges.retain(|edge| matters(&edge.pass) || std::iter::successors(later(&&edge.pass), later).any(matters));
}

#[inline]
fn is_copy(figure: &Figure, a: u32, b: u32) -> bool {
    runs_as(figure, a, b, false) || runs_as(figure, a, b, true)
}

/// Whether two edges are the same curve by their control points and weights, with the second perhaps reversed.
#[inline]
fn runs_as(figure: &Figure, a: u32, b: u32, is_reversed: bool) -> bool {
    let [from, to] = figure.edge(b).ends;
    if figure.edge(a).ends != if is_reversed { [to, from] } else { [from, to] } {
        return false;
    }
    let (Some(own), Some(other)) = (figure.bow(a), figure.bow(b)) else {
        return figure.is_segment(a) && figure.is_segment(b);
    };
    let theirs = |k: usize| if is_reversed { other.degree - k } else { k };
    let is_same = |k: usize| figure.points.are_equal(own.controls[k], other.controls[theirs(k)]);
    own.degree == other.degree
        && (1..own.degree).all(is_same)
        && match [own, other].map(|bow| bow.weights.exact(bow.degree)) {
            // Multiplying weight k by c·rᵏ changes only the speed, and leaves these ratios.
            [Some(v), Some(w)] => (1..own.degree).all(|k| {
                &v[k - 1] * &v[k + 1] * w[theirs(k)].sqr() == &w[theirs(k - 1)] * &w[theirs(k + 1)] * v[k].sqr()
            }),
            [v, w] => v.is_none() && w.is_none(),
        }
}
