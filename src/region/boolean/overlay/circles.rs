//! Curves that are circular or nearly so, told apart by their distances from a centre. Hulls would have to be cut many times for that.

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

/// Bounds on the square of the distance from a point to a span. That square is a rational curve of twice the degree with
/// positive weights, and these are the least and the greatest of its coefficients.
pub(super) fn distances(span: &Span, centre: Vec2) -> [f64; 2] {
    let ([a, b, c, d], [u, v, w, z]) = (span.points.map(|point| point - centre), span.weights);
    let mean =
        |(first, own): (f64, f64), (second, other): (f64, f64)| (first * own + second * other) / (first + second);
    let widen = |[low, high]: [f64; 2], value: f64| [least(low, value), most(high, value)];
    let ends = widen(widen([a.dot(a); 2], a.dot(b)), d.dot(d));
    match span.degree() {
        1 => ends,
        2 => widen(widen(ends, b.dot(c)), mean((u * w, a.dot(c)), (2.0 * v * v, b.dot(b)))),
        _ => [
            mean((2.0 * u * w, a.dot(c)), (3.0 * v * v, b.dot(b))),
            mean((u * z, a.dot(d)), (9.0 * v * w, b.dot(c))),
            mean((2.0 * v * z, b.dot(d)), (3.0 * w * w, c.dot(c))),
            c.dot(d),
        ]
        .into_iter()
        .fold(ends, widen),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Circle {
    centre: Vec2,
    radius: f64,
}

impl Circle {
    /// The one through the ends and the middle of a span, unless it is too large.
    pub(super) fn along(span: &Span, reach: f64) -> Option<Self> {
        let (middle, _) = span.jet(0.5);
        let (back, ahead) = (span.end(0) - middle, span.end(1) - middle);
        let offset = (back * ahead.hypot2() - ahead * back.hypot2()).turn_90() / (2.0 * back.cross(ahead));
        (length(offset) < FARTHEST / 2.0 * reach).then(|| Self { centre: middle + offset, radius: offset.length() })
    }

    /// Whether a span may be within reach of the inside, and of the outside. The gap is that of [`are_apart`].
    pub(super) fn sides(&self, span: &Span, reach: f64) -> [bool; 2] {
        let far = span.points.iter().map(|point| length(*point - self.centre)).fold(self.radius + reach, most);
        let ([low, high], square, gap) = (distances(span, self.centre), self.radius * self.radius, 3.0 * far * reach);
        [low < square + gap, high > square - gap]
    }
}
