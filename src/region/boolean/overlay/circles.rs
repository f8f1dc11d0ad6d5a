//! Arcs of circles, told apart by their distances from a centre. Hulls would have to be cut many times for that.

use kurbo::Vec2;

use super::points::{least, length, most};
use super::span::Span;

/// The largest distance from the centre, in reaches: 64 times the largest coordinate.
const FARTHEST: f64 = (1u64 << 44) as f64;

/// Proves that two conics are out of reach of each other, because a circle runs between them.
///
/// Any centre is sound; that of the first is sharp if it is circular. Let all control points be within M of it. A bound
/// from [`distances`] errs by less than 20 units of M², which is below M·reach / 20, and by less than M·reach / 3 for
/// the errors of the span. So a gap of 3·M·reach leaves more than 2·M·reach between the squares of two distances, whose
/// sum is at most 2·M.
pub(super) fn are_apart(spans: [&Span; 2], reach: f64) -> bool {
    let [start, control, end, _] = spans[0].points;
    let (out, back) = (control - start, end - control);
    let centre = start + out.turn_90() * ((end - start).dot(back) / out.cross(back));
    let far = spans.iter().flat_map(|span| span.points).map(|point| length(point - centre)).fold(0.0, most);
    let ([own, other], gap) = (spans.map(|span| distances(span, centre)), 3.0 * far * reach);
    centre.is_finite() && far < FARTHEST * reach && (own[1] + gap < other[0] || other[1] + gap < own[0])
}

/// Bounds on the square of the distance from a point to a conic. That square is a rational quartic with positive
/// weights, and these are the least and the greatest of its coefficients.
pub(super) fn distances(span: &Span, centre: Vec2) -> [f64; 2] {
    let [a, b, c, _] = span.points.map(|point| point - centre);
    let (outer, inner) = (span.weights[0] * span.weights[2], 2.0 * span.weights[1] * span.weights[1]);
    let middle = (outer * a.dot(c) + inner * b.dot(b)) / (outer + inner);
    let widen = |[low, high]: [f64; 2], value: f64| [least(low, value), most(high, value)];
    [a.dot(a), a.dot(b), b.dot(c), c.dot(c)].into_iter().fold([middle; 2], widen)
}
