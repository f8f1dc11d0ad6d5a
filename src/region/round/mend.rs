//! Makes a draft valid in `f64`.
//!
//! What is too thin is closed, and the contours are united. Unless that proves them valid, the union is a better draft.

use kurbo::Rect;
use smallvec::SmallVec;

use super::boxes::Boxes;
use super::close::{close, cut_horns, link};
use super::rejoin::GivenJoints;
use super::unite::Union;
use crate::control::{checkpoint, map_owned, par_map};
use crate::error::{Error, Result};
use crate::region::controls::Controls;
use crate::region::draft::{Draft, DraftPiece, Proof};

/// Nearly every draft takes one or two.
const ROUNDS: usize = 32;
/// More than mending moves a contour, in reaches.
const MARGIN: f64 = 16.0;

pub(super) fn mend(draft: Draft) -> Result<Draft> {
    in_clusters(draft, |piece| MARGIN * piece.reach, mend_cluster)
}

fn mend_cluster(mut contours: Draft) -> Result<Draft> {
    let mut is_valid = contours.iter().flatten().all(|piece| piece.proof >= Proof::Valid);
    let joints = GivenJoints::of(&contours);
    for round in 0..ROUNDS {
        // A horn is left alone until a union has had to cut it.
        let mut is_changed = close_contours(&mut contours, round > 0 && !is_valid);
        if joints.rejoin(&mut contours) {
            close_contours(&mut contours, false);
            is_changed = true;
        }
        if is_valid && !is_changed {
            return Ok(contours);
        }
        let union = Union::of(&contours)?;
        if union.is_exact {
            return Ok(union.contours);
        }
        (contours, is_valid) = (union.contours, union.is_valid);
    }
    Err(unroundable(contours.iter().flatten().filter(|piece| !piece.is_whole), 1.0))
}

/// Works only around the pieces that are not clear. Says whether anything has changed.
fn close_contours(contours: &mut Draft, with_horns: bool) -> bool {
    let are_near = near_doubts(contours);
    let near = contours.iter().flatten().zip(&are_near).filter(|(_, is_near)| **is_near);
    let mut pieces: Vec<DraftPiece> = near.map(|(piece, _)| piece.clone()).collect();
    let count = pieces.len();
    if with_horns {
        cut_horns(&mut pieces);
    }
    let is_changed = (pieces.len() > count) | close(&mut pieces);
    if is_changed {
        let (mut are_near, mut runs) = (are_near.into_iter(), Vec::new());
        for contour in std::mem::take(contours) {
            runs.push(Vec::new());
            for (piece, is_near) in contour.into_iter().zip(&mut are_near) {
                match runs.last_mut() {
                    Some(run) if !is_near => run.push(piece),
                    Some(run) if run.is_empty() => {}
                    _ => runs.push(Vec::new()),
                }
            }
        }
        runs.retain(|run| !run.is_empty());
        runs.extend(pieces.into_iter().map(|piece| vec![piece]));
        *contours = link(runs);
    }
    is_changed
}

/// For each piece, whether it is within the margin of one that is not clear, or is one itself.
fn near_doubts(contours: &Draft) -> Vec<bool> {
    let pieces = || contours.iter().flatten();
    if !pieces().any(DraftPiece::is_clear) {
        return pieces().map(|_| true).collect();
    }
    let bounds = |piece: &DraftPiece| piece.bezier.hull().inflate(MARGIN * piece.reach, MARGIN * piece.reach);
    let doubts = Boxes::new(pieces().filter(|piece| !piece.is_clear()).map(bounds));
    let is_near = |bounds: Rect| doubts.meeting(bounds).next().is_some();
    let runs: Vec<&[DraftPiece]> = contours.iter().flat_map(|pieces| pieces.chunks(16)).collect();
    let found = par_map(&runs, 256, |run| {
        let may_be_near = run.iter().map(bounds).reduce(|all, own| all.union(own)).is_some_and(is_near);
        run.iter().map(|piece| may_be_near && is_near(bounds(piece))).collect::<SmallVec<[bool; 16]>>()
    });
    found.into_iter().flatten().collect()
}

/// The error for when the rounds run out, at the first of some pieces whose coordinates are in this unit.
pub(super) fn unroundable<'a>(mut pieces: impl Iterator<Item = &'a DraftPiece>, unit: f64) -> Error {
    let place = pieces.next().map(|piece| format!(" near {}", (piece.bezier.start().to_vec2() * unit).to_point()));
    let cure = "try another grid or tolerance, or keep the exact result";
    Error::limit(format!("no valid rounding was found{}; {cure}", place.unwrap_or_default()))
}

/// Works on each set of contours that has one which is not clear, and whose boxes with their margins meet no others.
/// So each set is a region by itself. The contours that `work` gives take the set's places.
pub(super) fn in_clusters(
    mut contours: Draft,
    margin: impl Fn(&DraftPiece) -> f64,
    work: impl Fn(Draft) -> Result<Draft> + Send + Sync,
) -> Result<Draft> {
    let doubtful: Vec<usize> = (0..contours.len()).filter(|k| !contours[*k].iter().all(DraftPiece::is_clear)).collect();
    if doubtful.is_empty() {
        return Ok(contours);
    }
    let bounds = |pieces: &Vec<DraftPiece>| {
        let boxes = pieces.iter().map(|piece| piece.bezier.hull().inflate(margin(piece), margin(piece)));
        boxes.reduce(|all, bounds| all.union(bounds)).unwrap_or_default()
    };
    let clusters = clusters(&contours.iter().map(bounds).collect::<Vec<_>>(), doubtful);
    let take = |members: &Vec<usize>| members.iter().map(|k| std::mem::take(&mut contours[*k])).collect();
    let results = map_owned(clusters.iter().map(take), 1, work);
    for (members, result) in clusters.iter().zip(results) {
        let mut mended = result?.into_iter();
        members.iter().for_each(|k| contours[*k] = mended.next().unwrap_or_default());
        contours.extend(mended);
    }
    contours.retain(|pieces| !pieces.is_empty());
    Ok(contours)
}

fn clusters(bounds: &[Rect], doubtful: Vec<usize>) -> Vec<Vec<usize>> {
    let (mut unplaced, mut clusters) = (Boxes::new(bounds.iter().copied()), Vec::new());
    for first in doubtful {
        // If this one is placed already, then so is everything that it meets.
        let mut members: Vec<usize> = unplaced.take_meeting(bounds[first]).collect();
        let mut next = 0;
        while let Some(member) = members.get(next).copied() {
            checkpoint();
            members.extend(unplaced.take_meeting(bounds[member]));
            next += 1;
        }
        members.sort_unstable();
        clusters.extend((!members.is_empty()).then_some(members));
    }
    clusters
}
