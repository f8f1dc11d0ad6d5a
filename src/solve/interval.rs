//! The interval Newton test in [`Interval`]s, which are `inari`'s in the build that has it.
//!
//! The polynomials are evaluated in [`Approx`], since a change of the rounding mode for each term would cost too much.

use std::cmp::Ordering;

use super::newton::{Jet, certify, converge, step, values};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval};

/// [`certify`] on the first rung. Returns a box within `region`, and one around the zero within both.
pub(super) fn certify_roughly(
    jets: &impl Fn(&[Approx; 2]) -> [Jet<Approx>; 2],
    region: [Approx; 2],
) -> Option<[[Ball; 2]; 2]> {
    let bounded = |jet: Jet<Approx>| Jet { value: jet.value.bounds(), gradient: jet.gradient.map(Approx::bounds) };
    let outer = region.map(Approx::bounds);
    let [x, y] = certify(&|at: &[Interval; 2]| jets(&at.map(Approx::from)).map(bounded), &outer, 53)?;
    // A ball is rounded outward, so it is taken a little inside the box that was certified.
    let [left, right] = region.map(|c| Approx { error: 0.75 * c.error, ..c }.to_ball());
    let (inner, found) = ([left?, right?], [x.to_ball()?, y.to_ball()?]);
    (0..2)
        .all(|axis| outer[axis].surrounds(inner[axis].bounds()) && inner[axis].surrounds(&found[axis]))
        .then_some([inner, found])
}

/// Follows Newton's method from `start`, and proves what [`certify`] does of a small box where it ends. Returns a box
/// within that one, and one around the zero within both.
pub(super) fn zero_near(jets: &impl Fn(&[Approx; 2]) -> [Jet<Approx>; 2], start: [f64; 2]) -> Option<[[Ball; 2]; 2]> {
    let (point, here) = converge(jets, &start.map(Approx::exact), 53)?;
    let step = step(&here, values(&here))?;
    let radius =
        |axis: usize| 64.0 * (step[axis].value.abs() + step[axis].error + f64::EPSILON * point[axis].value.abs());
    certify_roughly(jets, [0, 1].map(|axis| Approx { error: radius(axis), ..point[axis] }))
}

impl Enclosure for Interval {
    fn zero() -> Self {
        Self::point(0.0)
    }

    fn from_dyadic(value: &Dyadic) -> Self {
        value.approx().bounds()
    }

    fn from_ball(value: &Ball) -> Self {
        value.bounds()
    }

    fn to_ball(&self) -> Option<Ball> {
        Ball::from_bounds(*self)
    }

    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    fn minus(&self, other: &Self) -> Self {
        *self - *other
    }

    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    fn over(&self, other: &Self) -> Option<Self> {
        other.sign().map(|_| *self / *other)
    }

    fn sign(&self) -> Option<Ordering> {
        self.compare(Self::zero()).filter(|order| order.is_ne())
    }

    fn upper_magnitude(&self) -> isize {
        Approx::from(*self).upper_magnitude()
    }

    fn lower_magnitude(&self) -> Option<isize> {
        Approx::from(*self).lower_magnitude()
    }

    fn surrounds(&self, inner: &Self) -> bool {
        Interval::surrounds(*self, *inner)
    }

    fn centre(&self, _: isize) -> Self {
        Self::point(self.middle())
    }
}
