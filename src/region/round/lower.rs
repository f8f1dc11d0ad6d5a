//! Following a piece with simpler ones.

use kurbo::{BezPath, CubicBez, ParamCurve, PathSeg, Point};

use super::Pieces;
use crate::control::checkpoint;
use crate::curve::RationalBezier;
use crate::region::controls::Controls;
use crate::region::draft::{Draft, REACH};

/// Lines that are closer to a curve than this share of its size would be millions.
const FINEST_LINES: f64 = 1e-11;

impl Pieces {
    pub(super) fn allow(self, piece: &impl Controls) -> bool {
        let is_up_to = |degree: usize| piece.points().len() <= degree + 1 && !piece.has_weights();
        match self {
            Self::Any => true,
            Self::ArcsAndCubics => is_up_to(3) || piece.to_bezier().elliptic_arc().is_some(),
            Self::Cubics => is_up_to(3),
            Self::Quadratics => is_up_to(2),
            Self::Lines => is_up_to(1),
        }
    }

    /// Pieces of these kinds from end to end of one that is not.
    fn follow(self, piece: &RationalBezier, tolerance: f64) -> Vec<RationalBezier> {
        let mut cubics = BezPath::new();
        cubics.move_to(piece.start());
        let share = if matches!(self, Self::Quadratics | Self::Lines) { 0.25 } else { 1.0 };
        piece.append_to(&mut cubics, share * tolerance);
        let mut found: Vec<Vec<Point>> = Vec::new();
        for segment in cubics.segments() {
            checkpoint();
            match (self, segment) {
                (Self::Lines, _) => {
                    let least = FINEST_LINES * piece.hull().size().max_side();
                    flatten(segment.to_cubic(), (tolerance / 2.0).max(least), &mut found);
                }
                (Self::Quadratics, PathSeg::Cubic(cubic)) => {
                    let first = found.len();
                    found.extend(cubic.to_quads(tolerance / 2.0).map(|(.., quad)| vec![quad.p0, quad.p1, quad.p2]));
                    (first + 1..found.len()).for_each(|k| found[k][0] = found[k - 1][2]);
                    let last = found.len() - 1;
                    (found[first][0], found[last][2]) = (cubic.p0, cubic.p3);
                }
                (_, PathSeg::Cubic(CubicBez { p0, p1, p2, p3 })) => found.push(vec![p0, p1, p2, p3]),
                (_, PathSeg::Quad(quad)) => found.push(vec![quad.p0, quad.p1, quad.p2]),
                (_, PathSeg::Line(line)) => found.push(vec![line.p0, line.p1]),
            }
        }
        found.into_iter().map(RationalBezier::polynomial).collect()
    }
}

/// Adds chords at even steps. A step h strays by at most h²/8 times the acceleration, which is at most six times a
/// second difference of the control points.
fn flatten(cubic: CubicBez, tolerance: f64, lines: &mut Vec<Vec<Point>>) {
    let CubicBez { p0, p1, p2, p3 } = cubic;
    let bend = ((p2 - p1) - (p1 - p0)).hypot().max(((p3 - p2) - (p2 - p1)).hypot());
    let steps = (0.75 * bend / tolerance).sqrt().ceil().max(1.0) as usize;
    let at = |k: usize| if k == steps { p3 } else { cubic.eval(k as f64 / steps as f64) };
    lines.extend((0..steps).map(|k| vec![at(k), at(k + 1)]));
}

/// Replaces every piece that is not allowed by some that are, within the tolerance.
pub(super) fn lower(draft: &mut Draft, allowed: Pieces, tolerance: f64) {
    for contour in draft {
        if contour.iter().all(|piece| allowed.allow(&piece.bezier)) {
            continue;
        }
        for piece in std::mem::take(contour) {
            if allowed.allow(&piece.bezier) {
                contour.push(piece);
            } else {
                let simpler = allowed.follow(&piece.bezier, tolerance.max(REACH * piece.bezier.magnitude()));
                contour.extend(simpler.into_iter().map(|bezier| piece.replaced_by(bezier)));
            }
        }
    }
}
