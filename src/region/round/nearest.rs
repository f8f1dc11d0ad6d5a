//! Distances to pieces, in `f64`. They choose what to mend, and prove nothing.

use kurbo::{Point, Vec2};

use crate::curve::RationalBezier;

/// The point of a piece that is nearest to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foot {
    pub(super) t: f64,
    pub(super) distance: f64,
}

/// More than any piece needs to become flat, and no more than `f64` can tell apart.
const HALVINGS: u32 = 56;

/// The length of a vector, also where its square is too small for `f64`.
pub(super) fn length(vector: Vec2) -> f64 {
    Some(vector.hypot()).filter(|length| *length > 1e-140).unwrap_or_else(|| vector.x.hypot(vector.y))
}

/// The foot of a point on a segment.
pub(super) fn foot_on_segment([start, end]: [Point; 2], point: Point) -> Foot {
    let (step, offset) = (end - start, point - start);
    let size = length(step);
    let along = if size.is_normal() { offset.dot(step / size) } else { 0.0 };
    match along {
        ..=0.0 => Foot { t: 0.0, distance: length(offset) },
        _ if along >= size => Foot { t: 1.0, distance: length(point - end) },
        _ => Foot { t: along / size, distance: offset.cross(step / size).abs() },
    }
}

/// How far the control points are from the chord, which bounds how far the piece is.
pub(super) fn bulge(piece: &RationalBezier) -> f64 {
    let (chord, inner) = ([piece.start(), piece.end()], &piece.points[1..piece.points.len() - 1]);
    inner.iter().map(|point| foot_on_segment(chord, *point).distance).fold(0.0, f64::max)
}

/// The foot of a point on a piece, if it is within `limit`. It is right to a sixty-fourth of that.
pub(super) fn foot(piece: &RationalBezier, point: Point, limit: f64) -> Option<Foot> {
    let on_chord = foot_on_segment([piece.start(), piece.end()], point);
    if on_chord.distance - bulge(piece) > limit {
        return None;
    } else if piece.points.len() == 2 {
        return Some(on_chord);
    }
    let (mut best, mut parts) = (None::<Foot>, vec![(piece.about(point), 0.0, 0)]);
    while let Some((part, start, halvings)) = parts.pop() {
        let (width, bound) = (0.5f64.powi(halvings as i32), best.map_or(limit, |best| best.distance));
        let Foot { t, distance } = foot_on_segment([part.start(), part.end()], Point::ZERO);
        if distance - bulge(&part) > bound {
            continue;
        }
        if halvings < HALVINGS && unevenness(&part) > limit / 64.0 {
            let [first, second] = part.halves();
            let mut halves = [(first, start, halvings + 1), (second, start + width / 2.0, halvings + 1)];
            // The nearer half goes first, so that it can rule out the other.
            if t < 0.5 {
                halves.reverse();
            }
            parts.extend(halves);
        } else if distance <= bound {
            best = Some(Foot { t: start + t * width, distance });
        }
    }
    best
}

/// About how far a piece is from its chord passed at an even speed.
fn unevenness(piece: &RationalBezier) -> f64 {
    let (chord, degree) = (piece.end() - piece.start(), (piece.points.len() - 1) as f64);
    let gap = |(k, (point, weight)): (usize, (&Point, &f64))| {
        let offset: Vec2 = *point - piece.start() - chord * (k as f64 / degree);
        length(offset) + (weight / piece.weights[0] - 1.0).abs() * length(chord) / 4.0
    };
    piece.points.iter().zip(&piece.weights).enumerate().map(gap).fold(0.0, f64::max)
}

/// Whether all of each piece is within `limit` of the other, as far as samples show.
pub(super) fn run_together(a: &RationalBezier, b: &RationalBezier, limit: f64) -> bool {
    let follows = |own: &RationalBezier, other: &RationalBezier| {
        let steps = 2 * own.points.len().max(other.points.len());
        (1..steps).all(|k| foot(other, own.eval(k as f64 / steps as f64), limit).is_some())
    };
    follows(a, b) && follows(b, a)
}
