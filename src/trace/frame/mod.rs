//! The domain: the user's box, or the plane as a box with infinite corners.
//!
//! A monotone arc has a limit in each coordinate, so every end that leaves the domain is a point of the frame. That
//! lets unbounded edges and faces be ordinary ones.

mod sides;

use std::cmp::Ordering;

use crate::curve::Window;
use crate::math::algebra::{X, Y};
use crate::math::number::Interval;
use crate::math::real::{Point, Real};
use crate::solve::Domain;

#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) domain: Domain,
    /// The least and the greatest value of each coordinate.
    pub(crate) limits: [[Real; 2]; 2],
}

impl Frame {
    pub(crate) fn new(window: Option<&Window>) -> Self {
        Self::of([X, Y].map(|axis| [window.map(|w| w.low[axis].clone()), window.map(|w| w.high[axis].clone())]))
    }

    /// The domain is a box with an area, or the whole plane.
    pub(crate) fn of(domain: Domain) -> Self {
        let limit = |end: &Option<_>, side| end.clone().map_or_else(|| Real::infinite(side), Real::from);
        let limits = domain.each_ref().map(|[low, high]| [limit(low, Ordering::Less), limit(high, Ordering::Greater)]);
        Self { domain, limits }
    }

    pub(crate) fn is_bounded(&self) -> bool {
        self.domain[X][0].is_some()
    }

    /// Whether `f64` shows the box to be strictly inside.
    #[inline]
    pub(crate) fn surrounds(&self, bounds: [Interval; 2]) -> bool {
        [X, Y].into_iter().all(|axis| {
            let [low, high] = &self.limits[axis];
            low.bounds().high() < bounds[axis].low() && bounds[axis].high() < high.bounds().low()
        })
    }

    /// How one coordinate compares with its two limits.
    fn compare(&self, point: &Point, axis: usize) -> [Ordering; 2] {
        self.limits[axis].each_ref().map(|limit| point.compare_to(limit, axis))
    }

    /// The index in [`sides`](Self::sides) of the side where this coordinate of the point is at a limit.
    pub(crate) fn side_at(&self, point: &Point, axis: usize) -> Option<usize> {
        self.compare(point, axis).iter().position(|order| order.is_eq()).map(|end| 2 * axis + end)
    }

    /// Whether the point is inside (`Less`), on the frame, or outside.
    pub(crate) fn locate(&self, point: &Point) -> Ordering {
        if self.surrounds(point.bounds()) {
            return Ordering::Less;
        }
        let beyond = [X, Y].map(|axis| self.compare(point, axis)).map(|[low, high]| low.reverse().max(high));
        beyond[X].max(beyond[Y])
    }
}
