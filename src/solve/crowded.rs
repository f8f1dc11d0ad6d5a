//! The part of the plane that subdivision leaves to algebra.

use super::Domain;
use super::exact::merged;
use crate::math::algebra::X;
use crate::math::number::{Approx, Dyadic, Interval};
use crate::math::real::Range;

/// The points of a domain that are in some boxes.
pub(crate) struct Crowded {
    boxes: Vec<[Interval; 2]>,
    domain: Domain,
}

impl Crowded {
    pub(crate) fn whole(domain: &Domain) -> Self {
        Self::boxes(vec![[Interval::entire(); 2]], domain)
    }

    pub(crate) fn boxes(boxes: Vec<[Interval; 2]>, domain: &Domain) -> Self {
        Self { boxes, domain: domain.clone() }
    }

    /// Disjoint ranges that hold a coordinate of every point.
    pub(super) fn ranges(&self, axis: usize) -> Vec<Range> {
        let mut sides: Vec<Interval> = self.boxes.iter().map(|bounds| bounds[axis]).collect();
        sides.sort_by(|a, b| a.low().total_cmp(&b.low()));
        sides.dedup_by(|next, last| last.common(*next).map(|_| *last = last.hull(*next)).is_some());
        merged(sides.into_iter().map(|side| self.around(side, axis)).collect())
    }

    /// Boxes that hold every point. There are few, since those that overlap along x become one.
    pub(super) fn cover(&self) -> Vec<Domain> {
        let boxed = |range: Range| {
            let end = |k: usize, far: f64| {
                range[k].as_ref().map_or(Interval::point(far), |end| Approx::from_rational(end).bounds())
            };
            let at = end(0, -f64::MAX).hull(end(1, f64::MAX));
            Some([range.clone(), self.across(X, at)?])
        };
        self.ranges(X).into_iter().filter_map(boxed).collect()
    }

    /// Whether the [`ranges`](Self::ranges) are seen to hold these values.
    pub(super) fn covers(&self, axis: usize, at: Interval) -> bool {
        let is_whole = self.domain[axis] == [None, None];
        self.boxes.iter().any(|bounds| bounds[axis].surrounds(at) && (is_whole || bounds[axis].width().is_finite()))
    }

    /// A range that holds the other coordinate of every point whose coordinate `axis` is in `at`.
    pub(super) fn across(&self, axis: usize, at: Interval) -> Option<Range> {
        let met = self.boxes.iter().filter(|bounds| bounds[axis].meets(at));
        Some(self.around(met.map(|bounds| bounds[1 - axis]).reduce(Interval::hull)?, 1 - axis))
    }

    /// The ends are short, which keeps the polynomials on the range short.
    fn around(&self, side: Interval, axis: usize) -> Range {
        let [Some(low), Some(high)] = [side.low(), side.high()].map(Dyadic::from_f64) else {
            return self.domain[axis].clone();
        };
        let bits = 3 - (&high - &low).magnitude().max(-1100);
        [low.floor(bits), high.ceil(bits)].map(|end| Some(end.to_rational()))
    }
}
