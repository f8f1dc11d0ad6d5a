//! Makes a draft valid in `f64`.
//!
//! What is too thin is closed, and the contours are united. Unless that proves them valid, the union is a better draft.

use kurbo::Rect;

use super::boxes::Boxes;
use super::close::{close, cut_horns, link};
use super::rejoin::GivenJoints;
use super::unite::Union;
use crate::control::{checkpoint, par_map};
use crate::error::{Error, Result};
use crate::region::draft::{Contours, Draft, DraftPiece, Proof};

/// Nearly every draft takes one or two.
const ROUNDS: usize = 32;
/// More than mending moves a contour, in reaches.
const MARGIN: f64 = 16.0;

pub(super) fn mend(draft: Draft) -> Result<Contours> {
    in_clusters(draft, |piece| MARGIN * piece.reach, mend_cluster)
}

fn mend_cluster(mut contours: Contours, mut is_valid: bool) -> Result<Contours> {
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

/// Says whether anything has changed.
fn close_contours(contours: &mut Contours, with_horns: bool) -> bool {
    let mut pieces: Vec<DraftPiece> = std::mem::take(contours).into_iter().flatten().collect();
    let count = pieces.len();
    if with_horns {
        cut_horns(&mut pieces);
    }
    let is_changed = (pieces.len() > count) | close(&mut pieces);
    *contours = link(pieces);
    is_changed
}

/// The error for when the rounds run out, at the first of some pieces whose coordinates are in this unit.
pub(super) fn unroundable<'a>(mut pieces: impl Iterator<Item = &'a DraftPiece>, unit: f64) -> Error {
    let place = pieces.next().map(|piece| format!(" near {}", (piece.bezier.start().to_vec2() * unit).to_point()));
    let cure = "try another grid or tolerance, or keep the exact result";
    Error::limit(format!("no valid rounding was found{}; {cure}", place.unwrap_or_default()))
}

/// Works on each set of contours that has one which is not clear, and whose boxes with their margins meet no others.
/// So each set is a region by itself. `work` is told whether it is proven valid, and its contours take the set's places.
pub(super) fn in_clusters(
    Draft { mut contours, proofs }: Draft,
    margin: impl Fn(&DraftPiece) -> f64,
    work: impl Fn(Contours, bool) -> Result<Contours> + Send + Sync,
) -> Result<Contours> {
    if proofs.iter().all(|proof| *proof == Proof::Clear) {
        return Ok(contours);
    }
    let bounds = |pieces: &Vec<DraftPiece>| {
        let boxes = pieces.iter().map(|piece| piece.bezier.hull().inflate(margin(piece), margin(piece)));
        boxes.reduce(|all, bounds| all.union(bounds)).unwrap_or_default()
    };
    let clusters = clusters(&contours.iter().map(bounds).collect::<Vec<_>>(), &proofs);
    let results = par_map(&clusters, 1, |members| {
        let is_valid = members.iter().all(|k| proofs[*k] >= Proof::Valid);
        work(members.iter().map(|k| contours[*k].clone()).collect(), is_valid)
    });
    for (members, result) in clusters.iter().zip(results) {
        let mut mended = result?.into_iter();
        members.iter().for_each(|k| contours[*k] = mended.next().unwrap_or_default());
        contours.extend(mended);
    }
    contours.retain(|pieces| !pieces.is_empty());
    Ok(contours)
}

fn clusters(bounds: &[Rect], proofs: &[Proof]) -> Vec<Vec<usize>> {
    let (mut unplaced, mut clusters) = (Boxes::new(bounds.iter().copied()), Vec::new());
    for first in (0..bounds.len()).filter(|k| proofs[*k] != Proof::Clear) {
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
