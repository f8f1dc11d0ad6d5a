//! Follows a smooth curve with few cubics that share their tangents.
//!
//! A cubic takes its ends and their directions from the curve, and its two arms from least squares on samples. The
//! distance is measured at those samples, not proven, so callers ask for well under the tolerance.

use std::array::from_fn;

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

use crate::control::checkpoint;

/// A point of the curve, and the unit tangent there in the sense of travel.
pub(super) type Sample = (Point, Vec2);

/// The samples of one cubic, without its ends.
const SAMPLES: usize = 7;

/// Samples that are further apart than this share of a cubic say too little about it.
const WIDEST_GAP: f64 = 0.3;

/// The shortest arm, relative to the chord. With none, a cubic would have no direction of its own at that end.
const SHORTEST_ARM: f64 = 0.004;

/// In each round, what a miss along the curve counts for, beside one across it. The first round fits by parameter,
/// which is never far off, and the others fit the shape.
const DRAGS: [f64; 4] = [1.0, 1e-3, 1e-5, 1e-7];

/// The curve moves on all the way, and turns by at most a right angle.
pub(super) struct Fitter<F> {
    pub(super) curve: F,
    pub(super) tolerance: f64,
    /// Whether the curve turns one way only, and the cubics must too.
    pub(super) is_convex: bool,
}

impl<F: Fn(f64) -> Sample> Fitter<F> {
    /// Draws cubics from one parameter to a later one.
    pub(super) fn follow(&self, [from, to]: [f64; 2], draw: &mut impl FnMut(CubicBez)) {
        checkpoint();
        let parameters: [f64; SAMPLES + 2] =
            from_fn(|k| if k <= SAMPLES { from + (to - from) * k as f64 / (SAMPLES + 1) as f64 } else { to });
        let samples = parameters.map(&self.curve);
        let [(start, leaving), .., (end, arriving)] = samples;
        let chord = end - start;
        // Only rounding can turn a chord against its tangents, and then it is as good as any cubic.
        if !(chord.dot(leaving) > 0.0 && chord.dot(arriving) > 0.0) || parameters[1] == from {
            return draw(CubicBez::new(start, start + chord / 3.0, end - chord / 3.0, end));
        }
        let (cubic, miss) = self.best_cubic(&samples);
        if miss <= self.tolerance || chord.length() <= self.tolerance {
            return draw(cubic);
        }
        if let Some(cut) = self.sudden_turn(&parameters, &samples) {
            self.follow([from, cut], draw);
            return self.follow([cut, to], draw);
        }
        // The miss falls with the sixth power of the length.
        let count = if miss.is_finite() { (miss / self.tolerance).powf(1.0 / 6.0).ceil().clamp(2.0, 5.0) } else { 2.0 };
        let cut = |k: u8| if f64::from(k) < count { from + (to - from) * f64::from(k) / count } else { to };
        (0..count as u8).for_each(|k| self.follow([cut(k), cut(k + 1)], draw));
    }

    /// The middle of the turn between two samples, if that is most of the whole turn, as it is near a cusp.
    fn sudden_turn(&self, parameters: &[f64], samples: &[Sample]) -> Option<f64> {
        let turn = |k: usize| samples[k].1.cross(samples[k + 1].1);
        let sharpest = (0..=SAMPLES).max_by(|a, b| turn(*a).abs().total_cmp(&turn(*b).abs()))?;
        if turn(sharpest).abs() <= 0.6 * (0..=SAMPLES).map(|k| turn(k).abs()).sum::<f64>() {
            return None;
        }
        let (mut low, mut high) = (parameters[sharpest], parameters[sharpest + 1]);
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.midpoint(high);
            match samples[sharpest].1.cross((self.curve)(middle).1) / turn(sharpest) {
                ..0.6 => low = middle,
                0.6..0.8 => return Some(middle),
                _ => high = middle,
            }
        }
        None
    }

    /// The cubic with its distance from the samples, which is infinite if they cannot vouch for it.
    fn best_cubic(&self, samples: &[Sample; SAMPLES + 2]) -> (CubicBez, f64) {
        let [(start, leaving), inner @ .., (end, arriving)] = *samples;
        let (chord, origin) = (end - start, start.to_vec2());
        let inner = inner.map(|(point, tangent)| (point - origin, tangent));
        let longest = self.longest_arms(chord, [leaving, arriving]);
        let cubic = |[first, second]: [f64; 2]| {
            CubicBez::new(
                Point::ZERO,
                (leaving * first).to_point(),
                (chord - arriving * second).to_point(),
                chord.to_point(),
            )
        };
        let shortest = longest.map(|arm| arm.min(SHORTEST_ARM * chord.length()));
        let mut places: [f64; SAMPLES] = from_fn(|k| (k + 1) as f64 / (SAMPLES + 1) as f64);
        let mut best = (cubic(longest.map(|arm| arm / 3.0)), f64::INFINITY);
        for drag in DRAGS {
            let arms = best_arms(chord, [leaving, arriving], &inner, &places, drag);
            let trial = cubic(from_fn(|k| arms[k].max(shortest[k]).min(longest[k])));
            let miss = project(&trial, &inner, &mut places);
            if miss < best.1 && advances(&trial) && is_spread(&places) {
                best = (trial, miss);
            }
            if best.1 <= self.tolerance {
                break;
            }
        }
        (CubicBez::new(start, best.0.p1 + origin, best.0.p2 + origin, end), best.1)
    }

    /// Arms that keep a cubic between the normals at its ends, and if it must be convex, short of each other's lines.
    fn longest_arms(&self, chord: Vec2, [leaving, arriving]: [Vec2; 2]) -> [f64; 2] {
        let (cosine, sine) = (leaving.dot(arriving).max(0.0), leaving.cross(arriving));
        let to_normals = [arriving, leaving].map(|other| (chord.dot(other) / cosine).min(chord.length()));
        let to_apex = [chord.cross(arriving) / sine, leaving.cross(chord) / sine];
        let has_apex = self.is_convex && to_apex.iter().all(|arm| *arm > 0.0);
        if has_apex { from_fn(|k| to_normals[k].min(to_apex[k])) } else { to_normals }
    }
}

/// The arms that bring a cubic from the origin nearest to the samples at the given places on it.
fn best_arms(chord: Vec2, [leaving, arriving]: [Vec2; 2], samples: &[Sample], places: &[f64], drag: f64) -> [f64; 2] {
    let (mut matrix, mut right) = ([0.0; 3], [0.0; 2]);
    for (&(point, tangent), &t) in samples.iter().zip(places) {
        let (early, late) = (3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t));
        let vectors = [leaving * early, -arriving * late, point.to_vec2() - chord * (late + t * t * t)];
        for (direction, weight) in [(tangent.turn_90(), 1.0), (tangent, drag)] {
            let [a, b, wanted] = vectors.map(|vector| vector.dot(direction));
            matrix = [matrix[0] + weight * a * a, matrix[1] + weight * a * b, matrix[2] + weight * b * b];
            right = [right[0] + weight * a * wanted, right[1] + weight * b * wanted];
        }
    }
    let determinant = matrix[0] * matrix[2] - matrix[1] * matrix[1];
    [matrix[2] * right[0] - matrix[1] * right[1], matrix[0] * right[1] - matrix[1] * right[0]].map(|c| c / determinant)
}

/// Moves each place to where the cubic is nearest to its sample, and returns the largest distance.
fn project(cubic: &CubicBez, samples: &[Sample], places: &mut [f64]) -> f64 {
    let (velocity, mut worst) = (cubic.deriv(), 0.0f64);
    for ((point, _), t) in samples.iter().zip(places) {
        for _ in 0..3 {
            let along = velocity.eval(*t).to_vec2();
            *t = (*t + (*point - cubic.eval(*t)).dot(along) / along.hypot2()).clamp(0.0, 1.0);
        }
        worst = worst.max(cubic.eval(*t).distance_squared(*point));
    }
    worst.sqrt()
}

/// Whether a cubic from the origin always moves on along its chord, so that it has no loop.
fn advances(cubic: &CubicBez) -> bool {
    let [a, b, c] =
        [cubic.p1 - cubic.p0, cubic.p2 - cubic.p1, cubic.p3 - cubic.p2].map(|leg| leg.dot(cubic.p3.to_vec2()));
    b >= -0.9 * a.sqrt() * c.sqrt()
}

fn is_spread(places: &[f64; SAMPLES]) -> bool {
    let (before, after) = ([0.0].iter().chain(places), places.iter().chain(&[1.0]));
    before.zip(after).all(|(before, after)| (0.0..=WIDEST_GAP).contains(&(after - before)))
}
