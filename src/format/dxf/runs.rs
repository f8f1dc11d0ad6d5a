//! Gathering the pieces of a path that lie on one circle or ellipse.

use std::f64::consts::TAU;

use kurbo::Point;

use crate::curve::RationalBezier;
use crate::region::recognise::EllipticArc;

/// Nearer to a whole turn than this, the ends of an arc and its bulge do not hold its circle well.
const WIDEST_ARC: f64 = 0.99 * TAU;

/// One piece, or several that make one arc.
pub(super) struct Run<'a> {
    pub(super) pieces: &'a [RationalBezier],
    pub(super) arc: Option<EllipticArc>,
}

impl Run<'_> {
    pub(super) fn start(&self) -> Point {
        self.pieces[0].start()
    }

    pub(super) fn end(&self) -> Point {
        self.pieces[self.pieces.len() - 1].end()
    }

    /// Whether it is a line or an arc of a circle.
    pub(super) fn fits_polyline(&self) -> bool {
        self.arc.map_or(self.pieces[0].points.len() == 2, |arc| arc.is_circular())
    }
}

/// The runs of a path, each within `noise` of its pieces. A closed path is turned to start between two of them.
pub(super) fn runs(pieces: &mut [RationalBezier], is_closed: bool, noise: f64) -> Vec<Run<'_>> {
    let count = pieces.len();
    let goes_on = |pieces: &[RationalBezier], k: usize| {
        common_arc([&pieces[(k + count - 1) % count], &pieces[k]].into_iter(), noise).is_some()
    };
    if is_closed && let Some(first) = (0..count).find(|k| !goes_on(pieces, *k)) {
        pieces.rotate_left(first);
    }
    let mut runs = Vec::new();
    for chunk in pieces.chunk_by(|a, b| common_arc([a, b].into_iter(), noise).is_some()) {
        add_runs(&mut runs, chunk, is_closed && chunk.len() == count, noise);
    }
    runs
}

/// Neighbours that agree may still drift away from one arc, so a chunk is halved until it holds.
fn add_runs<'a>(runs: &mut Vec<Run<'a>>, pieces: &'a [RationalBezier], is_whole: bool, noise: f64) {
    if let [piece] = pieces {
        return runs.push(Run { pieces, arc: piece.elliptic_arc_within(noise) });
    }
    let widest = if is_whole { 1.5 * TAU } else { WIDEST_ARC };
    match common_arc(pieces.iter(), noise).filter(|arc| arc.sweep.abs() < widest) {
        Some(arc) => runs.push(Run { pieces, arc: Some(arc) }),
        None => {
            let (first, second) = pieces.split_at(pieces.len() / 2);
            add_runs(runs, first, false, noise);
            add_runs(runs, second, false, noise);
        }
    }
}

/// The arc that pieces make together, on the curve of the longest, which holds it best.
fn common_arc<'a>(pieces: impl Iterator<Item = &'a RationalBezier> + Clone, noise: f64) -> Option<EllipticArc> {
    let chord = |piece: &RationalBezier| piece.start().distance(piece.end());
    let arc = pieces.clone().max_by(|a, b| chord(a).total_cmp(&chord(b)))?.elliptic_arc_within(noise)?;
    let mut sweep = 0.0;
    for piece in pieces {
        let is_on = |t| arc.distance(piece.eval(t)) <= noise;
        let (from, to) = (arc.normalised(piece.start()), arc.normalised(piece.end()));
        let angle = from.cross(to).atan2(from.dot(to));
        if piece.points.len() != 3 || angle * arc.sweep <= 0.0 || ![0.0, 0.25, 0.5, 0.75, 1.0].into_iter().all(is_on) {
            return None;
        }
        sweep += angle;
    }
    Some(EllipticArc { sweep, ..arc })
}
