//! Splines, from their control points or else through their fit points.

use dashu_ratio::RBig;
use kurbo::Vec2;

use super::record::Record;
use crate::control::checkpoint;
use crate::curve::{Coordinates, Curve, PathBuilder, coordinates, to_point};
use crate::error::Result;

/// Each sweep at least halves the error of the tangents, so this many reach the precision of `f64`.
const SWEEPS: usize = 54;

/// The group codes that differ between a SPLINE and the edge of a hatch.
pub(super) struct Codes {
    pub(super) degree: i16,
    pub(super) weight: i16,
}

pub(super) fn spline(record: &Record, codes: Codes, is_closed: bool) -> Result<Curve> {
    let points = record.points(10)?;
    if points.is_empty() {
        let tangent = |code| record.point(code).map(|way| Some(to_point(&way).to_vec2().normalize()));
        let tangents = [tangent(12)?, tangent(13)?].map(|way| way.filter(|way| way.is_finite()));
        return through(record.points(11)?, tangents, is_closed);
    }
    let (mut degree, mut knots) = (record.whole(codes.degree)?, record.numbers(40)?);
    if knots.is_empty() {
        degree = if degree == 0 { 3 } else { degree }.min(points.len() - 1);
        let evenly = |k: usize| RBig::from(k.saturating_sub(degree).min(points.len() - degree));
        knots = (0..=points.len() + degree).map(evenly).collect();
    }
    let weights = Some(record.numbers(codes.weight)?).filter(|weights| !weights.is_empty());
    Curve::exact_nurbs(degree, &knots, &points, weights.as_deref(), record.source.budget)
}

/// The cubic spline that CAD programs lay through points: its knots are the chord lengths, and an end that has no
/// tangent has no curvature. The points are kept exactly, and the handles are rounded.
fn through(mut points: Vec<Coordinates>, tangents: [Option<Vec2>; 2], is_closed: bool) -> Result<Curve> {
    points.dedup_by_key(|point| to_point(point));
    if is_closed && points.first().map(to_point) != points.last().map(to_point) {
        points.push(points[0].clone());
    }
    let chords: Vec<Vec2> = points.windows(2).map(|pair| to_point(&pair[1]) - to_point(&pair[0])).collect();
    let Some(last) = chords.len().checked_sub(1) else { return Ok(PathBuilder::default().finish()) };
    let (lengths, ways): (Vec<f64>, Vec<Vec2>) = chords.iter().map(|chord| (chord.hypot(), chord.normalize())).unzip();
    let mut slopes = vec![Vec2::ZERO; points.len()];
    // The slope between two chords at which the second derivative is continuous.
    let smooth = |slopes: &[Vec2], before: usize, after: usize| {
        let pulls = (3.0 * ways[before] - slopes[before]) * lengths[after]
            + (3.0 * ways[after] - slopes[after + 1]) * lengths[before];
        pulls / (2.0 * (lengths[before] + lengths[after]))
    };
    for _ in 0..SWEEPS {
        checkpoint();
        (1..=last).for_each(|k| slopes[k] = smooth(&slopes, k - 1, k));
        let free = match is_closed {
            true => [smooth(&slopes, last, 0); 2],
            false => [(3.0 * ways[0] - slopes[1]) / 2.0, (3.0 * ways[last] - slopes[last]) / 2.0],
        };
        (slopes[0], slopes[last + 1]) = (tangents[0].unwrap_or(free[0]), tangents[1].unwrap_or(free[1]));
    }
    let mut path = PathBuilder::starting_at(points[0].clone());
    for (k, length) in lengths.iter().enumerate() {
        let handle = |k: usize, share: f64| coordinates(to_point(&points[k]) + slopes[k] * (share * length / 3.0));
        path.curve_to([handle(k, 1.0)?, handle(k + 1, -1.0)?, points[k + 1].clone()]);
    }
    Ok(path.finish())
}
