//! A convex segment as a tree of ever flatter patches, which grows only where points are asked for.
//!
//! Convexity bounds a patch by the triangle of its chord and its tangents, so finding the patch nearest to a point
//! evaluates no polynomial. In a flat patch, the foot of a point is the root of a function of one variable.

use std::sync::OnceLock;

use kurbo::{Point, Rect, Vec2};

use super::Segment;
use super::flat::Flat;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Dyadic};
use crate::math::real::{self, Real, cached};
use crate::trace::Shape;

/// A bound on the error of a position in `f64`, relative to the largest coordinate that went into it.
pub(super) const SLACK: f64 = 2e-13;
/// Squares of lengths beyond this and its inverse leave the range of `f64`.
const FAR: f64 = 1e140;
/// The sine of the largest turn in a flat patch.
const FLAT: f64 = 0.3;
const MOST_HALVINGS: u32 = 120;

pub(super) struct Patch {
    pub(super) bounds: Rect,
    pub(super) ends: [Point; 2],
    pub(super) tangents: [Vec2; 2],
    /// The unit normal of the chord on the side of the curve, and the height of the triangle; zero if there is none.
    pub(super) outward: Vec2,
    pub(super) height: f64,
    /// A bound on the error of the finite ends.
    pub(super) slack: f64,
    pub(super) parameters: [f64; 2],
    halvings: u32,
    inside: OnceLock<Inside>,
}

pub(super) enum Inside {
    Halves(Box<[Patch; 2]>),
    Flat(Flat),
    /// Too small, too large or too crowded for `f64`.
    Unresolved,
}

/// The error that is allowed for in a position of this size.
#[inline]
pub(super) fn slack_at(point: Point) -> f64 {
    SLACK * point.x.abs().max(point.y.abs()) + 1.0 / FAR
}

#[inline]
pub(super) fn squared_gap(bounds: Rect, to: Point) -> f64 {
    Vec2::new((bounds.x0 - to.x).max(to.x - bounds.x1).max(0.0), (bounds.y0 - to.y).max(to.y - bounds.y1).max(0.0))
        .hypot2()
}

impl Patch {
    pub(super) fn whole(segment: &Segment) -> Self {
        Self::new(segment, segment.ends.each_ref().map(real::Point::position), segment.tangents, segment.parameters, 0)
    }

    fn new(segment: &Segment, ends: [Point; 2], tangents: [Vec2; 2], parameters: [f64; 2], halvings: u32) -> Self {
        let finite = |end: Point| Point::new(finite_or_zero(end.x), finite_or_zero(end.y));
        let mut slack = slack_at(finite(ends[0])).max(slack_at(finite(ends[1])));
        if let Shape::Bezier(part) = &segment.arc.shape {
            // Far control points can make the evaluation worse than the size of the patch suggests.
            let errors = parameters.map(|t| [X, Y].map(|axis| part.bezier.coordinate(axis, Approx::exact(t)).error));
            slack = errors.as_flattened().iter().fold(slack, |slack, error| slack.max(4.0 * error)).min(f64::MAX / 8.0);
        }
        let chord = ends[1] - ends[0];
        let (mut outward, mut height) = (Vec2::ZERO, 0.0);
        // The direction of a chord is only as good as its length is above the error of its ends.
        if (1e3 * slack..FAR).contains(&chord.length()) {
            outward = chord.normalize().turn_90() * if segment.bend.is_gt() { -1.0 } else { 1.0 };
            let [a, b] = tangents.map(|tangent| (tangent.cross(chord) / tangent.dot(chord)).abs().min(1e9));
            height = chord.length() * a * b / (a + b + f64::MIN_POSITIVE) + 4.0 * slack;
        }
        let bounds = Rect::from_points(ends[0], ends[1]).inflate(slack, slack);
        Self { bounds, ends, tangents, outward, height, slack, parameters, halvings, inside: OnceLock::new() }
    }

    /// A lower bound for the square of the distance to the patch.
    #[inline]
    pub(super) fn squared_gap(&self, to: Point) -> f64 {
        let depth = self.depth_of(to);
        let gap = (-depth - self.height).max(depth - 4.0 * self.slack).max(0.0);
        squared_gap(self.bounds, to).max(gap * gap)
    }

    /// Whether the distance from the point is proven to grow all the way from one end, so that no foot is inside.
    #[inline]
    pub(super) fn recedes_from(&self, point: Point, slack: f64) -> bool {
        let [first, last] = self.tangents;
        let (start, end) = (self.ends[0] - point, point - self.ends[1]);
        // At an end at infinity the products are zero or NaN.
        start.dot(first) > slack && start.dot(last) > slack || end.dot(first) > slack && end.dot(last) > slack
    }

    #[inline]
    fn turn(&self) -> f64 {
        self.tangents[0].cross(self.tangents[1]).abs()
    }

    #[inline]
    pub(super) fn chord(&self) -> Vec2 {
        self.ends[1] - self.ends[0]
    }

    /// How far the point is from the chord, on the side away from the curve.
    #[inline]
    pub(super) fn depth_of(&self, point: Point) -> f64 {
        (self.ends[0] - point).dot(self.outward)
    }

    /// Whether the patch turns little, and the point is so near its centres of curvature that halving will not help.
    #[inline]
    pub(super) fn is_focused_on(&self, point: Point) -> bool {
        let depth = self.depth_of(point) * self.turn();
        depth > 0.0 && self.turn() <= FLAT && 16.0 * depth * depth > self.chord().hypot2()
    }

    #[inline]
    pub(super) fn inside(&self, segment: &Segment) -> &Inside {
        cached(&self.inside, || {
            checkpoint();
            let halves = || self.halves(segment).map(|halves| Inside::Halves(Box::new(halves)));
            self.flat(segment).map(Inside::Flat).or_else(halves).unwrap_or(Inside::Unresolved)
        })
    }

    fn flat(&self, segment: &Segment) -> Option<Flat> {
        if self.height == 0.0 || self.turn() > FLAT {
            return None;
        }
        // A bound far above the mean curvature would send many points to the exact path, so then the patch is halved.
        Flat::new(self, segment).filter(|flat| flat.curvature * self.chord().length() <= 2.5 * self.turn() + 0.02)
    }

    fn halves(&self, segment: &Segment) -> Option<[Self; 2]> {
        let size = self.bounds.size();
        if self.halvings >= MOST_HALVINGS || size.max_side() < 1e4 * self.slack {
            return None;
        }
        let [first, last] = self.parameters;
        let t = first.midpoint(last);
        let point = match &segment.arc.shape {
            Shape::Bezier(part) if first < t && t < last && size.max_side() < FAR => {
                real::Point::new(part.bezier.exact_point(&Real::float(t)))
            }
            Shape::Bezier(_) => return None,
            _ => {
                let (axis, ends) = if size.width >= size.height {
                    (X, self.ends.map(|end| end.x))
                } else {
                    (Y, self.ends.map(|end| end.y))
                };
                segment.arc.at_level(axis, &between(ends[0].min(ends[1]), ends[0].max(ends[1]))?.to_rational())?
            }
        };
        let (middle, tangent) = (point.position(), segment.tangent_at(&(point, Real::float(t))));
        middle.is_finite().then(|| {
            [
                Self::new(segment, [self.ends[0], middle], [self.tangents[0], tangent], [first, t], self.halvings + 1),
                Self::new(segment, [middle, self.ends[1]], [tangent, self.tangents[1]], [t, last], self.halvings + 1),
            ]
        })
    }
}

fn finite_or_zero(value: f64) -> f64 {
    if value.is_finite() { value } else { 0.0 }
}

/// A short number near the middle, or some way towards an infinite end.
fn between(low: f64, high: f64) -> Option<Dyadic> {
    let [low, high] = match [low, high].map(f64::is_finite) {
        [true, true] => [low, high],
        [true, false] => [low, low + 8.0 * (1.0 + low.abs())],
        [false, true] => [high - 8.0 * (1.0 + high.abs()), high],
        [false, false] => [-1.0, 1.0],
    };
    let at = |share: f64| Dyadic::from_f64(low + share * (high - low)).filter(|_| high - low < FAR);
    let (low, high) = (at(0.45)?, at(0.55)?);
    (low < high).then(|| Dyadic::between(&low, &high))
}
