//! The convex segments that chains are made of.

use std::cmp::Ordering;

use kurbo::Vec2;

use crate::math::real::{Point, Real};
use crate::trace::{Departure, MonotoneArc, Shape, implicit_tangent};

/// A part of an arc with no flex and no singular point inside. Its pairs are in the direction of travel.
#[derive(Clone)]
pub(crate) struct Segment {
    pub(crate) arc: MonotoneArc,
    /// Whether it runs against the order of the arc's ends: to the left, or straight down.
    pub(crate) is_reversed: bool,
    pub(crate) ends: [Point; 2],
    /// Unit vectors, to about 1e-14. One is zero at an end at infinity, unless the arc is parallel to an axis.
    pub(crate) tangents: [Vec2; 2],
    /// The rounded parameters of the ends, if the arc is part of a Bézier.
    pub(crate) parameters: [f64; 2],
    /// The place of an end in [`Decomposition::singular`](super::Decomposition::singular).
    pub(crate) singular: [Option<usize>; 2],
    /// The sign of the curvature: `Greater` if it turns to the left, `Equal` if it is straight.
    pub(crate) bend: Ordering,
    /// How the chain goes on at the second end.
    pub(crate) transition: Transition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transition {
    /// A smooth point where x or y turns back.
    Extreme,
    /// A smooth point where the curvature changes its sign.
    Flex,
    /// A singular point that the branch passes with a continuous tangent. The curvature may change its sign.
    Pass,
    /// The direction is reversed.
    Cusp,
    /// Two pieces of a path meet at an angle.
    Corner,
    /// Two pieces of a path meet with one tangent, and nothing else happens.
    Smooth,
    /// The chain is open, and ends here.
    End,
}

/// A point that ends a segment, with its parameter if the arc is part of a Bézier.
pub(super) type SegmentEnd = (Point, Real);

impl Segment {
    /// The signs of the changes in x and y.
    pub(crate) fn heading(&self) -> Vec2 {
        self.arc.heading(self.is_reversed)
    }

    /// The exact order in which two points of the arc are passed.
    pub(crate) fn order(&self, a: &Point, b: &Point) -> Ordering {
        if self.is_reversed { self.arc.order(b, a) } else { self.arc.order(a, b) }
    }

    /// The way into the segment from one of its ends.
    pub(crate) fn departure(&self, end: usize) -> Departure<'_> {
        let span = [self.is_reversed, !self.is_reversed].map(|k| &self.ends[usize::from(k)]);
        let tangent = if end == 0 { self.tangents[0] } else { -self.tangents[1] };
        Departure { arc: &self.arc, is_reversed: self.is_reversed != (end == 1), span, tangent }
    }

    /// The rounded parameter and the unit tangent at an inner point.
    pub(crate) fn locate(&self, point: &Point) -> (f64, Vec2) {
        let t = if let Shape::Bezier(part) = &self.arc.shape { part.parameter_of(point) } else { Real::float(0.0) };
        (t.to_f64(), self.tangent_at(&(point.clone(), t)))
    }

    /// The unit tangent at a smooth point of an implicit arc, or at a parameter of a Bézier.
    pub(super) fn tangent_at(&self, (point, t): &SegmentEnd) -> Vec2 {
        let along = match &self.arc.shape {
            _ if self.arc.flat_axis().is_some() => self.heading(),
            Shape::Bezier(part) => part.bezier.tangent(t),
            Shape::Implicit(branch) if point.is_finite() => implicit_tangent(&branch.curve.equation, point),
            _ => return Vec2::ZERO,
        };
        self.arc.oriented(along, self.is_reversed)
    }
}
