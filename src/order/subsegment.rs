//! A convex segment as a tree of ever flatter subsegments, which grows only where points are asked for.
//!
//! The [`Hull`] bounds a subsegment, so finding the one nearest to a point evaluates no polynomial. In a flat one, the
//! foot of a point is the root of a function of one variable. The constants here only choose between halving,
//! iterating and solving exactly.

use std::sync::OnceLock;

use super::flat::{Flat, MOST_TURN};
use super::hull::{Hull, Tip};
use crate::analysis::Segment;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Disc, Dyadic};
use crate::math::real::{self, Real, cached};
use crate::trace::Shape;

/// Squares of lengths beyond this leave the range of `f64`.
const FAR: f64 = 1e140;
/// Below this share of its coordinates, `f64` knows too little of a subsegment's shape.
const SMALLEST: f64 = 1e-9;
const MOST_HALVINGS: u32 = 120;

pub(super) struct Subsegment {
    pub(super) hull: Hull,
    halvings: u32,
    inside: OnceLock<Inside>,
}

pub(super) enum Inside {
    Halves(Box<[Subsegment; 2]>),
    Flat(Flat),
    /// Too small, too large or too crowded for `f64`.
    Unresolved,
}

impl Subsegment {
    pub(super) fn whole(segment: &Segment) -> Self {
        Self::new(segment, [0, 1].map(|end| Tip::end_of(segment, end)), 0)
    }

    fn new(segment: &Segment, tips: [Tip; 2], halvings: u32) -> Self {
        Self { hull: Hull::new(segment, tips), halvings, inside: OnceLock::new() }
    }

    /// Whether the subsegment turns little, and the point is so near its centres of curvature that halving will not
    /// help.
    #[inline]
    pub(super) fn is_focused_on(&self, target: Disc) -> bool {
        let depth = self.hull.depth_of(target).value * self.hull.turn;
        self.hull.turn <= MOST_TURN && self.hull.height > 0.0 && 4.0 * depth > self.hull.length.value
    }

    #[inline]
    pub(super) fn inside(&self, segment: &Segment) -> &Inside {
        cached(&self.inside, || {
            checkpoint();
            let halves = || self.halves(segment).map(|halves| Inside::Halves(Box::new(halves)));
            self.flat(segment).map(Inside::Flat).or_else(halves).unwrap_or(Inside::Unresolved)
        })
    }

    /// The halves, if they have been made.
    #[inline]
    pub(super) fn known_halves(&self) -> Option<&[Self; 2]> {
        if let Some(Inside::Halves(halves)) = self.inside.get() { Some(halves) } else { None }
    }

    fn flat(&self, segment: &Segment) -> Option<Flat> {
        // A bound far above the mean curvature would send many points to the exact path, so then the subsegment is
        // halved.
        let is_even = |flat: &Flat| flat.curvature * self.hull.length.value <= 2.5 * self.hull.turn + 0.02;
        Flat::new(&self.hull, segment).filter(is_even)
    }

    fn halves(&self, segment: &Segment) -> Option<[Self; 2]> {
        let (size, [start, end]) = (self.hull.bounds.size(), self.hull.tips);
        let coordinates = [start, end].map(|tip| [tip.point.position.x, tip.point.position.y]);
        let largest =
            coordinates.as_flattened().iter().filter(|c| c.is_finite()).fold(1.0 / FAR, |a, c| c.abs().max(a));
        if self.halvings >= MOST_HALVINGS || size.max_side() < SMALLEST * largest {
            return None;
        }
        let t = start.parameter.value.midpoint(end.parameter.value);
        let point = match &segment.arc.shape {
            Shape::Bezier(part) if start.parameter.high() < t && t < end.parameter.low() && size.max_side() < FAR => {
                real::Point::new(part.bezier.exact_point(&Real::float(t)))
            }
            Shape::Bezier(_) => return None,
            _ => {
                let axis = if size.width >= size.height { X } else { Y };
                let [a, b] = coordinates.map(|position| position[axis]);
                // The ends are far more accurate than the smallest subsegment, so this level is between them.
                segment.arc.at_level(axis, &between(a.min(b), a.max(b))?.to_rational())?
            }
        };
        let middle = Tip::new(segment, &point, Approx::exact(t));
        let half = |tips| Self::new(segment, tips, self.halvings + 1);
        middle.point.position.is_finite().then(|| [half([start, middle]), half([middle, end])])
    }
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
