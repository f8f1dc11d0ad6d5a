//! What convexity proves about a part of a segment, from its ends alone.
//!
//! The part turns one way, by at most a right angle. So it is in the box of its ends and in the triangle of its chord
//! and its two tangents, and each of its tangents is a positive combination of those two.

use std::cmp::Ordering;

use kurbo::{Point, Rect, Vec2};

use crate::analysis::Segment;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Direction, Disc, Enclosure, Interval, SLACK, TINY};
use crate::math::real;
use crate::trace::Shape;
use crate::trace::fit::tight_place;

/// A tangent that is known less well than this is computed again with more digits. It decides only the method.
const SHARP: f64 = 1e-13;

/// An end of a part. It may be at infinity, where only its box is known.
#[derive(Clone, Copy)]
pub(super) struct Tip {
    bounds: [Interval; 2],
    pub(super) point: Disc,
    /// In the direction of travel. It is any direction at a singular point of a curved part.
    pub(super) tangent: Direction,
    /// Zero unless the part is of a Bézier.
    pub(super) parameter: Approx,
}

pub(super) struct Hull {
    pub(super) tips: [Tip; 2],
    pub(super) bounds: Rect,
    pub(super) chord: Direction,
    pub(super) length: Approx,
    /// The normal of the chord on the side of the curve.
    pub(super) outward: Direction,
    /// Upper bounds for the height of the triangle, and for the sine of the whole turn.
    pub(super) height: f64,
    pub(super) turn: f64,
}

impl Tip {
    /// An end of a segment. `Real::to_f64` made its parameter, which is right to 1e-14 of its size.
    pub(super) fn end_of(segment: &Segment, end: usize) -> Self {
        let t = segment.parameters[end];
        Self::new(segment, &segment.ends[end], Approx { value: t, error: 2e-14 * t.abs() + TINY })
    }

    pub(super) fn new(segment: &Segment, point: &real::Point, parameter: Approx) -> Self {
        let heading = segment.heading();
        let rough = match &segment.arc.shape {
            _ if segment.arc.flat_axis().is_some() => Direction::new(heading, 0.0),
            Shape::Bezier(part) => part.bezier.jet(parameter).map(|[_, slope]| slope).into(),
            _ => implicit_tangent(segment, point).unwrap_or(Direction::ANY),
        };
        // The tangent is in the quadrant of the heading, and dropping a sign brings two numbers no further apart.
        let vector = Vec2::new(rough.vector.x.abs() * heading.x, rough.vector.y.abs() * heading.y);
        Self { bounds: point.bounds(), point: disc_around(point), tangent: Direction { vector, ..rough }, parameter }
    }

    #[inline]
    pub(super) fn bounds(&self) -> Rect {
        Rect::new(self.bounds[X].low(), self.bounds[Y].low(), self.bounds[X].high(), self.bounds[Y].high())
    }

    /// How far the target is ahead of the normal here.
    #[inline]
    pub(super) fn lead_of(&self, target: Disc) -> Approx {
        target.along(self.point, self.tangent)
    }
}

pub(super) fn disc_around(point: &real::Point) -> Disc {
    let position = point.position();
    if !position.is_finite() {
        return Disc::new(position, f64::INFINITY);
    }
    tight_place(point, SHARP * position.x.abs().max(position.y.abs())).into()
}

/// In either sense.
fn implicit_tangent(segment: &Segment, point: &real::Point) -> Option<Direction> {
    let curve = segment.arc.graph().filter(|_| point.is_finite())?.support();
    let rough = Direction::from(curve.jet(&point.bounds().map(Approx::from)).gradient);
    let refined = |bits: isize| {
        let gradient = curve.jet(&point.enclose(bits)).gradient;
        let size = gradient.iter().filter_map(Ball::lower_magnitude).max()?;
        Some(Direction::from(gradient.map(|c| c.scaled(-size).approx())))
    };
    let attempts = [rough].into_iter().chain([96, 600].into_iter().filter_map(refined));
    attempts.into_iter().find(|gradient| gradient.error <= SHARP).map(Direction::normal)
}

/// A box that holds all within `radius` of the target. Rounding keeps an order, so a number beyond one of its rounded
/// sides is beyond the true one.
#[inline]
pub(super) fn box_around(target: Disc, radius: f64) -> Rect {
    let (Point { x, y }, reach) = (target.position, (radius + target.error) * SLACK);
    Rect::new(x - reach, y - reach, x + reach, y + reach)
}

/// One branch on this is far cheaper than four that cannot be predicted.
#[inline]
pub(super) fn are_apart(a: Rect, b: Rect) -> bool {
    (a.x1 < b.x0) | (b.x1 < a.x0) | (a.y1 < b.y0) | (b.y1 < a.y0)
}

/// A lower bound for the distance from a box. The gaps, their squares and the root take three roundings.
#[inline]
fn least_gap(bounds: Rect, to: Disc) -> f64 {
    let Point { x, y } = to.position;
    let gap = Vec2::new((bounds.x0 - x).max(x - bounds.x1).max(0.0), (bounds.y0 - y).max(y - bounds.y1).max(0.0));
    less(gap.hypot2().min(f64::MAX).sqrt() * (2.0 - SLACK), to.error)
}

/// At most `length` − `error`, or not positive. The error may have had a few roundings.
#[inline]
fn less(length: f64, error: f64) -> f64 {
    (length - error * SLACK) * (2.0 - SLACK)
}

impl Hull {
    pub(super) fn new(segment: &Segment, mut tips: [Tip; 2]) -> Self {
        let (chord, length) = (tips[0].point.toward(tips[1].point), tips[0].point.distance(tips[1].point));
        if segment.bend.is_eq() {
            tips.iter_mut().filter(|tip| chord.error < tip.tangent.error).for_each(|tip| tip.tangent = chord);
        }
        let [x, y] = [X, Y].map(|axis| tips[0].bounds[axis].hull(tips[1].bounds[axis]));
        Self {
            bounds: Rect::new(x.low(), y.low(), x.high(), y.high()),
            outward: if segment.bend.is_gt() { chord.normal().reversed() } else { chord.normal() },
            height: if segment.bend.is_eq() { 0.0 } else { greatest_height(&tips, chord, length) },
            turn: tips[0].tangent.sine(tips[1].tangent).bounds().size(),
            tips,
            chord,
            length,
        }
    }

    /// How far the target is from the line of the chord, on the side away from the curve.
    #[inline]
    pub(super) fn depth_of(&self, target: Disc) -> Approx {
        self.tips[0].point.along(target, self.outward)
    }

    /// A lower bound for the distance from the target. A NaN drops out of the maximum.
    #[inline]
    pub(super) fn least_distance(&self, target: Disc) -> f64 {
        let depth = self.depth_of(target);
        let off_strip = less(depth.value, depth.error).max(less(-depth.value, depth.error + self.height));
        least_gap(self.bounds, target).max(off_strip)
    }

    /// `true` proves that the distance from the target grows all the way from one end, so that no foot is inside: that
    /// end is past the target along both tangents, hence along all, and the part only advances along each of them.
    #[inline]
    pub(super) fn recedes_from(&self, target: Disc) -> bool {
        let [start, end] = self.tips.each_ref().map(|tip| tip.point);
        let is_past =
            |a: Disc, b: Disc| self.tips.iter().map(|tip| a.along(b, tip.tangent)).all(|lead| lead.value > lead.error);
        is_past(start, target) || is_past(target, end)
    }

    /// The sign of the cosine between a direction and the tangents, if they are proven to share one.
    pub(super) fn agreement_with(&self, direction: Direction) -> Option<Ordering> {
        let [first, last] = self.tips.each_ref().map(|tip| tip.tangent.cosine(direction).sign());
        first.filter(|_| first == last)
    }

    pub(super) fn middle(&self) -> Point {
        self.tips[0].point.position.midpoint(self.tips[1].point.position)
    }

    #[inline]
    pub(super) fn span(&self) -> Vec2 {
        self.tips[1].point.position - self.tips[0].point.position
    }
}

/// A triangle with the angles α and β at its base has the height base/(cot α + cot β). Here α + β is at most a right
/// angle, so neither cotangent is negative, and the height is at most half the base.
fn greatest_height(tips: &[Tip; 2], chord: Direction, length: Approx) -> f64 {
    let [a, b] = tips.each_ref().map(|tip| {
        let sine = Approx::exact(tip.tangent.sine(chord).bounds().size());
        Approx::exact((tip.tangent.cosine(chord) / sine).low().max(0.0))
    });
    (length / (a + b)).high().min(length.high() / 2.0)
}
