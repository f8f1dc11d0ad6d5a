//! Closes the parts and gaps that are thinner than the reach.
//!
//! Both sides of one are given the same vertices, and then cancel. The pieces are some of those of closed contours, in no
//! particular order. The contours stay closed, and the winding number changes only within reach of them.

use std::collections::HashMap;

use kurbo::{Point, Rect, Vec2};
use smallvec::SmallVec;

use super::nearest::{foot, foot_on_segment, length, run_together};
use super::weld::{PULL, Vertices, key};
use crate::control::checkpoint;
use crate::curve::RationalBezier;
use crate::region::draft::{Draft, DraftPiece};

/// Each pass leaves less to do, and more than four are rare. The proof does not rest on the last one.
const PASSES: usize = 24;

/// The indices of pieces, by where they start.
type Starts = HashMap<[u64; 2], SmallVec<[usize; 2]>>;

fn starts<'a>(pieces: impl ExactSizeIterator<Item = &'a DraftPiece>) -> Starts {
    let mut starts = Starts::with_capacity(pieces.len());
    pieces.enumerate().for_each(|(k, piece)| starts.entry(key(piece.bezier.start())).or_default().push(k));
    starts
}

/// Says whether anything has changed.
pub(super) fn close(pieces: &mut Vec<DraftPiece>) -> bool {
    let pass = |_: &usize| {
        checkpoint();
        let is_tidied = tidy(pieces) | cancel_twins(pieces);
        let vertices = Vertices::new(pieces);
        vertices.weld(pieces) || vertices.pull(pieces) || is_tidied
    };
    (0..PASSES).take_while(pass).count() > 0
}

/// Takes out what is out of `f64`'s grasp within single pieces.
fn tidy(pieces: &mut Vec<DraftPiece>) -> bool {
    let (count, mut is_changed) = (pieces.len(), false);
    for piece in pieces.iter_mut().filter(|piece| piece.bezier.points.len() > 2) {
        let (ends, reach) = (piece.ends(), piece.reach);
        // The direction of a handle that short is noise.
        let stub_end =
            |point: &Point| ends.into_iter().find(|end| end != point && length(*end - *point) <= reach / 4.0);
        if is_hairpin(&piece.bezier, reach) {
            *piece = piece.replaced_by(RationalBezier::polynomial(ends.into()));
            is_changed = true;
        } else if !piece.is_whole {
            let last = piece.bezier.points.len() - 1;
            for point in piece.bezier.points[1..last].iter_mut().filter(|point| !ends.contains(point)) {
                if let Some(end) = stub_end(point) {
                    (*point, is_changed) = (end, true);
                }
            }
        }
    }
    pieces.retain(|piece| !piece.bezier.is_point());
    is_changed || pieces.len() < count
}

/// Whether a piece keeps within reach of one line, and goes back on it or never leaves its start.
fn is_hairpin(piece: &RationalBezier, reach: f64) -> bool {
    let (start, chord) = (piece.start(), [piece.start(), piece.end()]);
    let far = piece.points.iter().map(|point| *point - start).max_by(|a, b| length(*a).total_cmp(&length(*b)));
    let far = far.unwrap_or_default();
    let is_flat = || piece.points.iter().all(|point| (*point - start).cross(far / length(far)).abs() <= PULL * reach);
    let overshoots = |point: Point| foot_on_segment(chord, point).distance > reach;
    // The control points of a straight piece may overshoot while it does not.
    let turns_back =
        || !Rect::from_points(chord[0], chord[1]).inflate(reach, reach).contains_rect(piece.bounding_box());
    length(far) <= 2.0 * reach || is_flat() && piece.points.iter().any(|point| overshoots(*point)) && turns_back()
}

/// Takes out each two pieces that run together between the same ends, in opposite directions.
fn cancel_twins(pieces: &mut Vec<DraftPiece>) -> bool {
    let (starts, mut is_kept) = (starts(pieces.iter()), vec![true; pieces.len()]);
    for (k, piece) in pieces.iter().enumerate() {
        let [start, end] = piece.ends();
        let is_twin = |other: &&usize| {
            let DraftPiece { bezier, reach, .. } = &pieces[**other];
            **other > k
                && is_kept[**other]
                && bezier.end() == start
                && run_together(&piece.bezier, bezier, reach.max(piece.reach))
        };
        if let Some(twin) = starts.get(&key(end)).filter(|_| is_kept[k]).and_then(|list| list.iter().find(is_twin)) {
            (is_kept[k], is_kept[*twin]) = (false, false);
        }
    }
    let (count, mut is_kept) = (pieces.len(), is_kept.into_iter());
    pieces.retain(|_| is_kept.next() == Some(true));
    pieces.len() < count
}

/// Prepares to close the tip of each *horn* beside a piece that is not whole: of two pieces that leave a vertex so
/// nearly in one direction that rounding decides which is on the left. One gets a vertex where they begin to part.
pub(super) fn cut_horns(pieces: &mut Vec<DraftPiece>) {
    let (starts, mut cuts) = (starts(pieces.iter()), vec![None; pieces.len()]);
    for coming in pieces.iter() {
        for leaving in starts.get(&key(coming.bezier.end())).into_iter().flatten() {
            let other = &pieces[*leaving];
            if !(coming.is_whole && other.is_whole) {
                let back = coming.bezier.clone().reversed();
                cuts[*leaving] =
                    cuts[*leaving].or_else(|| parting(&other.bezier, &back, coming.reach.max(other.reach)));
            }
        }
    }
    for (piece, cut) in std::mem::take(pieces).into_iter().zip(cuts) {
        match cut {
            Some(t) => pieces.extend(piece.through(&[(t, piece.bezier.eval(t))])),
            None => pieces.push(piece),
        }
    }
}

/// For two pieces that make a horn at their start, a parameter of the first up to which they are well within reach.
fn parting(own: &RationalBezier, other: &RationalBezier, reach: f64) -> Option<f64> {
    let handle = |piece: &RationalBezier| -> Option<Vec2> {
        piece.points.iter().map(|point| *point - piece.start()).find(|handle| length(*handle) > reach)
    };
    let (a, b) = (handle(own)?, handle(other)?);
    let (along, short) = if length(a) > length(b) { (a / length(a), b) } else { (b / length(b), a) };
    (along.dot(short) > 0.0 && along.cross(short).abs() <= reach).then_some(())?;
    let parameters = std::iter::successors(Some(0.5), |t| Some(t / 2.0));
    let outside: Vec<f64> = parameters.take_while(|t| length(own.eval(*t) - own.start()) > 2.0 * reach).collect();
    outside.into_iter().rev().take_while(|t| foot(other, own.eval(*t), PULL * reach / 2.0).is_some()).last()
}

/// Runs of pieces as closed contours, in their own order as far as that goes.
pub(super) fn link(mut runs: Vec<Vec<DraftPiece>>) -> Draft {
    let (mut starts, mut contours) = (starts(runs.iter().map(|run| &run[0])), Vec::new());
    for first in 0..runs.len() {
        let (mut contour, mut last) = (std::mem::take(&mut runs[first]), first);
        while let Some(end) =
            contour.last().map(|piece| piece.bezier.end()).filter(|end| *end != contour[0].bezier.start())
        {
            let is_next =
                |k: &usize| runs.get(*k).and_then(|run| run.first()).is_some_and(|piece| piece.bezier.start() == end);
            let others = std::iter::from_fn(|| starts.get_mut(&key(end))?.pop());
            let Some(next) = std::iter::once(last + 1).chain(others).find(is_next) else { break };
            contour.append(&mut runs[next]);
            last = next;
        }
        contours.extend((!contour.is_empty()).then_some(contour));
    }
    contours
}
