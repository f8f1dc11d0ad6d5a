//! A stretch of a Bézier, with control points that bound it.

use crate::math::algebra::{X, Y};
use crate::math::bernstein::Net;
use crate::math::number::{Interval, TINY};
use crate::trace::BezierArc;
use crate::trace::bezier::without_end_zeros;

pub(super) struct Span {
    pub(super) range: Interval,
    /// Whether the span still reaches each cut of its arc.
    pub(super) reaches: [bool; 2],
    points: Net,
}

/// The part of a net over a range of its parameter.
fn restricted(mut net: Net, range: Interval) -> Net {
    let (low, high) = (range.low(), range.high());
    if high < 1.0 {
        net = net.split_off([1.0 - high, high]);
    }
    if low > 0.0 {
        net.split_off([(high - low) / high, low / high]);
    }
    net
}

/// Vectors of which the velocity is a positive combination, between the ends of the piece.
pub(super) fn directions(arc: &BezierArc) -> Net {
    Net::new(&without_end_zeros(arc.bezier.velocity()), None)
}

impl Span {
    /// A span that holds the whole arc.
    pub(super) fn new(arc: &BezierArc) -> Self {
        let range = arc.outer_range();
        Self { range, reaches: [true; 2], points: restricted(arc.bezier.net(), range) }
    }

    /// The parts before and after a parameter.
    pub(super) fn split(&self, at: f64) -> [Self; 2] {
        let (low, high, mut after) = (self.range.low(), self.range.high(), self.points.clone());
        let before = after.split_off([(high - at) / (high - low), (at - low) / (high - low)]);
        [
            Self { range: Interval::new(low, at), reaches: [self.reaches[0], false], points: before },
            Self { range: Interval::new(at, high), reaches: [false, self.reaches[1]], points: after },
        ]
    }

    /// The vector from the first control point to the last.
    pub(super) fn chord(&self) -> [f64; 2] {
        let mut points = self.points.controls().map(|(point, _)| point);
        let first = points.next().unwrap_or_default();
        points.last().map_or([0.0; 2], |last| [last[X] - first[X], last[Y] - first[Y]])
    }

    /// Whether a line across or along one of the chords has the spans on its two sides.
    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        let ([ax, ay], [bx, by]) = (self.chord(), other.chord());
        let (xs, ys) = ([-ay, -by, ax, bx], [ax, bx, ay, by]);
        let extents = |span: &Self| {
            let (mut lows, mut highs, mut poison) = ([f64::INFINITY; 4], [f64::NEG_INFINITY; 4], 0.0);
            for ([x, y], error) in span.points.controls() {
                for k in 0..4 {
                    let (value, room) = (xs[k] * x + ys[k] * y, (xs[k].abs() + ys[k].abs()) * error + TINY);
                    lows[k] = if value - room < lows[k] { value - room } else { lows[k] };
                    highs[k] = if value + room > highs[k] { value + room } else { highs[k] };
                    poison += 0.0 * (value + room);
                }
            }
            // After an overflow the poison is NaN.
            (poison == 0.0).then_some((lows, highs))
        };
        extents(self).zip(extents(other)).is_some_and(|(a, b)| (0..4).any(|k| a.1[k] < b.0[k] || b.1[k] < a.0[k]))
    }

    /// Whether no direction of one span is parallel to one of the other. Then they meet at most once, since the chord
    /// between two common points would be a direction of both.
    pub(super) fn is_transversal_to(&self, other: &Self, directions: &[Net; 2]) -> bool {
        let (us, vs) = (restricted(directions[0].clone(), self.range), restricted(directions[1].clone(), other.range));
        let (mut is_left, mut is_right) = (true, true);
        for (u, own) in us.controls() {
            for (v, theirs) in vs.controls() {
                let cross = u[X] * v[Y] - u[Y] * v[X];
                let room = own * (v[X].abs() + v[Y].abs() + 2.0 * theirs) + theirs * (u[X].abs() + u[Y].abs()) + TINY;
                let is_sound = cross.is_finite();
                (is_left, is_right) = (is_left && is_sound && cross > room, is_right && is_sound && cross < -room);
            }
        }
        is_left || is_right
    }
}
