//! Coordinates in which a curve that was moved far or scaled is at the origin again, with short coefficients.
//!
//! The map is exact, so the choice of a chart changes only the time that an answer takes.

mod centre;

use std::sync::{Arc, OnceLock};

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::math::algebra::{LineMap, Poly, Poly2, X, Y};
use crate::math::number::{Approx, Ball, Enclosure, Interval, bit_length, refine_until};
use crate::math::real::{Algebraic, Point, Range, Real, cached};
use centre::{best_centre, content, median_radius, size};

/// The map from local coordinates u to `centre` + `scale`·u.
#[derive(PartialEq)]
pub(crate) struct Chart {
    centre: [RBig; 2],
    scale: RBig,
    rough_centre: [Approx; 2],
    rough_scale: Approx,
}

impl Chart {
    fn new(centre: [RBig; 2], scale: RBig) -> Self {
        let (rough_centre, rough_scale) = (centre.each_ref().map(Approx::from_rational), Approx::from_rational(&scale));
        Self { centre, scale, rough_centre, rough_scale }
    }

    /// A chart that suits the curve much better than the given coordinates, if there is one.
    pub(crate) fn suiting(curve: &Poly2) -> Option<Arc<Self>> {
        let is_far = |distance: f64| distance.abs() >= 3.0 && distance.abs() * curve.degree() as f64 >= 24.0;
        if curve.degree() < 2 || !is_far(reach(curve)) && !is_far(median_radius(curve) as f64) {
            return None;
        }
        let (centre, moved) = best_centre(curve).unwrap_or_else(|| (Default::default(), curve.clone()));
        let scale = unit_of(&moved);
        (centre != [RBig::ZERO; 2] || !scale.is_one()).then(|| Arc::new(Self::new(centre, scale)))
    }

    pub(crate) fn local_curve(&self, curve: &Poly2) -> Poly2 {
        curve.mapped(&self.centre.each_ref().map(|centre| LineMap::new(centre, &self.scale))).primitive()
    }

    pub(crate) fn local(&self, value: &RBig, axis: usize) -> RBig {
        (value - &self.centre[axis]) / &self.scale
    }

    pub(crate) fn global(&self, value: &RBig, axis: usize) -> RBig {
        value * &self.scale + &self.centre[axis]
    }

    pub(crate) fn local_domain(&self, domain: &[Range; 2]) -> [Range; 2] {
        [X, Y].map(|axis| domain[axis].each_ref().map(|end| end.as_ref().map(|end| self.local(end, axis))))
    }

    pub(crate) fn local_bounds(&self, bounds: Interval, axis: usize) -> Interval {
        (bounds - self.rough_centre[axis].bounds()) / self.rough_scale.bounds()
    }

    pub(crate) fn global_bounds(&self, bounds: Interval, axis: usize) -> Interval {
        bounds * self.rough_scale.bounds() + self.rough_centre[axis].bounds()
    }

    pub(crate) fn global_real(self: &Arc<Self>, local: Real, axis: usize) -> Real {
        if local.infinity().is_some() {
            return local;
        }
        let bounds = self.global_bounds(local.bounds(), axis);
        Real::algebraic(bounds, Mapped { chart: self.clone(), axis, local, polynomial: OnceLock::new() })
    }

    pub(crate) fn global_point(self: &Arc<Self>, local: &Point) -> Point {
        if let Some(given) = local.given() {
            return Point::rational([X, Y].map(|axis| self.global(&given[axis], axis)));
        }
        let (chart, point) = (self.clone(), local.clone());
        let exact = move || [X, Y].map(|axis| chart.global_real(point.exact()[axis].clone(), axis));
        Point::rough([X, Y].map(|axis| self.global_bounds(local.bounds()[axis], axis)), exact)
    }
}

/// A coordinate that is known in a chart.
struct Mapped {
    chart: Arc<Chart>,
    axis: usize,
    local: Real,
    polynomial: OnceLock<Arc<Poly>>,
}

impl Algebraic for Mapped {
    fn enclose(&self, bits: isize) -> Ball {
        let Chart { centre, scale, .. } = &*self.chart;
        let centre = Ball::from_rational(&centre[self.axis], bits + 6);
        let magnitude = bit_length(scale.numerator()) - bit_length(scale.denominator().as_ibig());
        refine_until(bits + 6 + magnitude, |working| {
            let local = self.local.enclose(working);
            let scale = Ball::from_rational(scale, working - magnitude + local.upper_magnitude().max(0));
            Some(local.times(&scale).plus(&centre)).filter(|value| value.precision() >= bits)
        })
    }

    fn polynomial(&self) -> Arc<Poly> {
        let make = || {
            let (own, step) = (self.local.polynomial(), RBig::ONE / &self.chart.scale);
            let map = LineMap::new(&self.chart.local(&RBig::ZERO, self.axis), &step);
            Arc::new(map.pull_back(std::slice::from_ref(&*own), own.degree())[0].primitive())
        };
        cached(&self.polynomial, make).clone()
    }

    fn rational(&self) -> Option<RBig> {
        Some(self.chart.global(&self.local.rational()?, self.axis))
    }

    fn equals(&self, number: &RBig) -> bool {
        self.local.compare(&self.chart.local(number, self.axis).into()).is_eq()
    }

    fn is_twin_of(&self, other: &dyn Algebraic) -> bool {
        let other = (other as &dyn std::any::Any).downcast_ref::<Self>();
        other.is_some_and(|other| {
            other.axis == self.axis && other.chart == self.chart && self.local.is_twin_of(&other.local)
        })
    }
}

/// About log₂ of the distance from the origin beyond which the terms of the highest degree rule.
pub(super) fn reach(curve: &Poly2) -> f64 {
    let n = curve.degree();
    let top = curve.terms().filter(|([i, j], _)| i + j == n).map(|(_, c)| bit_length(c)).max().unwrap_or(0);
    let lower = curve.terms().filter(|([i, j], _)| i + j < n);
    lower.map(|([i, j], c)| (bit_length(c) - top) as f64 / (n - i - j) as f64).reduce(f64::max).unwrap_or(0.0)
}

/// The product of powers of 2 and 5 by which the curve seems to have been scaled, if that is far from 1.
fn unit_of(curve: &Poly2) -> RBig {
    let contents: Vec<_> = (0..=curve.degree()).filter_map(|degree| Some((degree, content(curve, degree)?))).collect();
    let mut unit = RBig::ONE;
    for prime in [2u8, 5].map(UBig::from) {
        let count = |(degree, content): &(usize, UBig)| (*degree, content.clone().remove(&prime).unwrap_or(0) as f64);
        let counts: Vec<_> = contents.iter().map(count).collect();
        // Scaling shows from each degree to the next. A small term that was added shows only once.
        let slopes = counts.windows(2).flat_map(|pair| {
            let [(low, more), (high, fewer)] = [pair[0], pair[1]];
            std::iter::repeat_n(((more - fewer) / (high - low) as f64).round(), high - low)
        });
        let mut slopes: Vec<f64> = slopes.collect();
        slopes.sort_by(f64::total_cmp);
        let power = slopes.get(slopes.len() / 2).copied().unwrap_or(0.0);
        let factor = RBig::from(prime.pow(power.abs() as usize));
        unit = if power < 0.0 { unit / factor } else { unit * factor };
    }
    let is_far = bit_length(unit.numerator()).abs_diff(bit_length(unit.denominator().as_ibig())) >= 6;
    let is_shorter = || 4 * size(&Chart::new(Default::default(), unit.clone()).local_curve(curve)) < 3 * size(curve);
    if is_far && is_shorter() { unit } else { RBig::ONE }
}
