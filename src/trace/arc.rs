//! A monotone arc of any kind of curve.

use std::cmp::Ordering;
use std::num::NonZeroU32;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{BezierArc, Graph, implicit::ImplicitArc};
use crate::math::algebra::{X, Y};
use crate::math::number::Interval;
use crate::math::real::{Point, Real};
use crate::solve::Equation;

/// How y changes along an arc, in the order in which arcs leave a point counter-clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Slope {
    Falling,
    Flat,
    Rising,
    Vertical,
}

#[derive(Clone)]
pub(crate) enum Shape {
    /// A single point: either rational, or on the given square-free curve.
    Dot(Option<Arc<Equation>>),
    /// A side of the frame.
    Border,
    Bezier(BezierArc),
    Implicit(ImplicitArc),
}

/// A piece of a curve along which x and y are each constant or strictly monotone.
#[derive(Clone)]
pub(crate) struct MonotoneArc {
    /// From left to right, or upward if the arc is vertical.
    pub(crate) ends: [Point; 2],
    /// Whether each end matters to a user, as a singular point or an end or corner of the input does.
    pub(crate) corners: [bool; 2],
    pub(crate) slope: Slope,
    pub(crate) shape: Shape,
    /// On a trimmed curve: the position of its part plus one, and whether that runs from the second end to the first.
    /// Two fields take less room than an optional pair.
    part: Option<NonZeroU32>,
    runs_back: bool,
}

impl Slope {
    /// Of the arc from `left` to `right`, which is not vertical.
    pub(crate) fn between(left: &Point, right: &Point) -> Self {
        match left.compare(right, Y) {
            Ordering::Less => Self::Rising,
            Ordering::Equal => Self::Flat,
            Ordering::Greater => Self::Falling,
        }
    }
}

impl MonotoneArc {
    pub(super) fn new(ends: [Point; 2], corners: [bool; 2], slope: Slope, shape: Shape) -> Self {
        Self { ends, corners, slope, shape, part: None, runs_back: false }
    }

    pub(super) fn mark_as_part(&mut self, part: usize, is_reversed: bool) {
        (self.part, self.runs_back) = (NonZeroU32::new(part as u32 + 1), is_reversed);
    }

    /// The position of its part, if it belongs to a trimmed curve.
    pub(crate) fn part(&self) -> Option<usize> {
        self.part.map(|part| part.get() as usize - 1)
    }

    /// Whether it belongs to a trimmed curve. Then its ends may be any points of its support, also irrational ones.
    #[inline]
    pub(crate) fn is_trimmed(&self) -> bool {
        self.part.is_some()
    }

    /// Whether its curve runs from its second end to its first. A whole implicit curve has no direction, and does not.
    #[inline]
    pub(crate) fn is_reversed(&self) -> bool {
        self.runs_back || matches!(&self.shape, Shape::Bezier(arc) if arc.is_reversed)
    }

    pub(crate) fn graph(&self) -> Option<&dyn Graph> {
        match &self.shape {
            Shape::Dot(_) | Shape::Border => None,
            Shape::Bezier(arc) => Some(arc),
            Shape::Implicit(branch) => Some(branch),
        }
    }

    pub(crate) fn is_dot(&self) -> bool {
        matches!(self.shape, Shape::Dot(_))
    }

    /// Whether it is given as a line or a segment. A curve of higher degree may be straight too.
    pub(crate) fn is_straight(&self) -> bool {
        self.is_segment() || matches!(&self.shape, Shape::Implicit(branch) if branch.curve.equation.degree() == 1)
    }

    pub(crate) fn is_segment(&self) -> bool {
        matches!(&self.shape, Shape::Bezier(arc) if arc.bezier.degree() == 1)
    }

    #[inline]
    pub(crate) fn bounds(&self) -> [Interval; 2] {
        let (a, b) = (self.ends[0].bounds(), self.ends[1].bounds());
        [a[X].hull(b[X]), a[Y].hull(b[Y])]
    }

    /// The coordinate that is constant, if one is.
    pub(crate) fn flat_axis(&self) -> Option<usize> {
        match self.slope {
            Slope::Flat => Some(Y),
            Slope::Vertical => Some(X),
            Slope::Rising | Slope::Falling => None,
        }
    }

    /// The ends with the least and the greatest value of a coordinate.
    #[inline]
    pub(crate) fn extremes(&self, axis: usize) -> [&Point; 2] {
        let [first, last] = &self.ends;
        if axis == Y && self.slope == Slope::Falling { [last, first] } else { [first, last] }
    }

    /// The exact order of two points of the arc.
    #[inline(always)]
    pub(crate) fn order(&self, a: &Point, b: &Point) -> Ordering {
        let (axis, [own, theirs]) = (usize::from(self.slope == Slope::Vertical), [a.bounds(), b.bounds()]);
        own[axis].compare(theirs[axis]).unwrap_or_else(|| {
            let heights = own[Y].compare(theirs[Y]);
            match self.slope {
                Slope::Rising => heights,
                Slope::Falling => heights.map(Ordering::reverse),
                Slope::Flat | Slope::Vertical => None,
            }
            .unwrap_or_else(|| a.compare(b, axis))
        })
    }

    /// Bounds for y where x is in both `x` and the arc's range. The arc is not vertical.
    pub(crate) fn rough_height(&self, x: Interval) -> Interval {
        let whole = self.bounds()[Y];
        let is_inside = self.ends[0].bounds()[X].high() < x.low() && x.high() < self.ends[1].bounds()[X].low();
        let graph = self.graph().filter(|_| is_inside && self.slope != Slope::Flat);
        graph.and_then(|graph| graph.rough_height(x)?.common(whole)).unwrap_or(whole)
    }

    /// The exact y at `x`, or at the nearer end if `x` is out of range. The arc is not vertical.
    pub(crate) fn height(&self, x: &RBig) -> Real {
        let here = Real::from(x.clone());
        match self.graph() {
            _ if self.ends[1].coordinate(X).compare(&here).is_le() => self.ends[1].coordinate(Y),
            Some(graph) if self.slope != Slope::Flat && self.ends[0].coordinate(X).compare(&here).is_lt() => {
                graph.height(x)
            }
            _ => self.ends[0].coordinate(Y),
        }
    }
}
