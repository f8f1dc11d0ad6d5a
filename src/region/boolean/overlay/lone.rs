//! One contour that meets nothing, as most outlines and their offsets are. It is its own border, and needs no graph.

use super::figure::Figure;
use super::index::Index;
use super::meetings::Meetings;
use super::probe;
use crate::control::checkpoint;
use crate::region::Source;
use crate::region::boolean::tally::{Formula, Tally};
use crate::region::controls::InlineBezier;
use crate::region::draft::{Draft, DraftPiece, Proof, REACH};

/// The result, if the figure is such a contour and its direction can be told.
pub(super) fn draft(
    figure: &Figure,
    (index, meetings): &(Index, Meetings),
    formula: &Formula,
    source: impl Fn(usize, usize) -> Source,
) -> Option<Draft<InlineBezier>> {
    let (edges, first) = (&figure.edges, figure.edges.first()?);
    let is_chain = || edges.windows(2).all(|pair| pair[0].ends[1] == pair[1].ends[0]);
    (figure.degree <= 2 && meetings.is_empty() && is_chain()).then_some(())?;
    let is_clockwise = left_winding(figure, index)? == 0;
    let (boundary, mut tally) = (first.pass.boundary as usize, Tally::new(formula));
    tally.wind(boundary, if is_clockwise { -1 } else { 1 });
    if !tally.is_inside() {
        return Some(Draft::new());
    }
    checkpoint();
    let piece = |edge: u32| DraftPiece {
        bezier: figure.rounded(edge).directed(is_clockwise),
        source: source(boundary, figure.edge(edge).piece as usize),
        reach: REACH * figure.magnitude(edge),
        is_whole: true,
        proof: Proof::Clear,
    };
    let count = edges.len() as u32;
    Some(vec![(0..count).map(|k| piece(if is_clockwise { count - 1 - k } else { k })).collect()])
}

/// The winding number on the left of the contour. The probe of its start comes last in the order of headings there.
fn left_winding(figure: &Figure, index: &Index) -> Option<i32> {
    let last = figure.edges.len() as u32 - 1;
    let start = Some(figure.edge(0).ends[0]).filter(|start| *start == figure.edge(last).ends[1])?;
    let order = Some(figure.compare(&figure.heading(0, 0), &figure.heading(last, 1))).filter(|order| order.is_ne())?;
    let mut winding = i32::from(order.is_lt());
    probe::walk(figure, index, None, start, |_, change| winding += change)?;
    Some(winding)
}
