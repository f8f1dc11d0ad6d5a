//! Takes out the joints at which a border passes from a curve to a near copy of it.
//!
//! A rounded piece winds about the curve that it was cut from, so a cut that is repeated would add joints for ever.

use std::collections::HashSet;

use super::nearest::foot;
use super::weld::{PULL, key};
use crate::curve::RationalBezier;
use crate::region::draft::{Draft, DraftPiece};

/// The farthest parameter to which a piece is followed. Errors grow as a power of it.
const FARTHEST: f64 = 4.0;
const NEWTON_STEPS: usize = 8;

type Points = HashSet<[u64; 2]>;

/// The joints of a draft that may be the input's own, and so stay.
pub(super) struct GivenJoints(Points);

impl GivenJoints {
    pub(super) fn of(contours: &Draft) -> Self {
        let joints = contours.iter().flat_map(|pieces| pieces.iter().zip(pieces.iter().cycle().skip(1)));
        let given = joints.filter(|(a, b)| a.is_whole || b.is_whole || a.source == b.source);
        Self(given.map(|(piece, _)| key(piece.bezier.end())).collect())
    }

    /// Takes out the other joints where a piece goes on along the next, either is not clear, and no other contour touches. Says whether any
    /// has gone.
    pub(super) fn rejoin(&self, contours: &mut Draft) -> bool {
        let mut seen = Points::new();
        let cut_ends =
            contours.iter().flatten().map(|piece| key(piece.bezier.end())).filter(|end| !self.0.contains(end));
        let touches: Points = cut_ends.filter(|end| !seen.insert(*end)).collect();
        let join = |first: &DraftPiece, second: &DraftPiece| {
            let (joint, is_clear) = (key(first.bezier.end()), first.is_clear() && second.is_clear());
            (!is_clear && !self.0.contains(&joint) && !touches.contains(&joint)).then(|| joined(first, second))?
        };
        let count = |contours: &Draft| contours.iter().map(Vec::len).sum::<usize>();
        let before = count(contours);
        contours.iter_mut().for_each(|contour| join_around(contour, join));
        count(contours) < before
    }
}

fn join_around(contour: &mut Vec<DraftPiece>, join: impl Fn(&DraftPiece, &DraftPiece) -> Option<DraftPiece>) {
    for mut piece in std::mem::take(contour) {
        while let Some(both) = contour.last().and_then(|last| join(last, &piece)) {
            contour.pop();
            piece = both;
        }
        contour.push(piece);
    }
    while let [first, _, .., last] = &contour[..]
        && let Some(both) = join(last, first)
    {
        contour[0] = both;
        contour.pop();
    }
}

/// One piece for two, if either goes on along the other.
fn joined(first: &DraftPiece, second: &DraftPiece) -> Option<DraftPiece> {
    let (reach, back) = (first.reach.max(second.reach), |piece: &DraftPiece| piece.bezier.clone().reversed());
    let onward = extended(&first.bezier, &second.bezier, PULL * reach).map(|(t, both)| (t, first.replaced_by(both)));
    let backward =
        extended(&back(second), &back(first), PULL * reach).map(|(t, both)| (t, second.replaced_by(both.reversed())));
    let (_, both) = onward.into_iter().chain(backward).min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(DraftPiece { reach, ..both })
}

/// A piece up to the parameter past 1 at which it comes to the end of the next, if it keeps within `limit` of both.
fn extended(piece: &RationalBezier, next: &RationalBezier, limit: f64) -> Option<(f64, RationalBezier)> {
    let mut t = 1.0;
    for _ in 0..NEWTON_STEPS {
        let (point, velocity) = piece.jet(t);
        t = (t + (next.end() - point).dot(velocity) / velocity.hypot2()).clamp(1.0, FARTHEST);
    }
    (t > 1.0 && piece.eval(t).distance(next.end()) <= FARTHEST * limit).then_some(())?;
    let both = piece.part(0.0, t).with_ends([piece.start(), next.end()]);
    let steps = 2 * piece.points.len().max(next.points.len());
    let mut samples =
        [piece, next].into_iter().flat_map(|part| (1..=steps).map(|k| part.eval(k as f64 / steps as f64)));
    let is_sound = both.weights.iter().all(|weight| weight.is_normal() && *weight > 0.0);
    (is_sound && samples.all(|sample| foot(&both, sample, limit).is_some())).then_some((t, both))
}
