//! Coordinates in which a curve that was moved far or scaled is at the origin again, with short coefficients.
//!
//! The map is exact, so the choice of a chart changes only the time that an answer takes.

use std::sync::{Arc, OnceLock};

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::math::algebra::{LineMap, Poly, Poly2, X, Y};
use crate::math::number::{Approx, Ball, Enclosure, Interval, bit_length, refine_until};
use crate::math::real::{Algebraic, Point, Range, Real, cached};

/// The map from local coordinates u to `centre` + `scale`·u.
#[derive(PartialEq)]
pub(crate) struct Chart {
    centre: [RBig; 2],
    scale: RBig,
    rough_centre: [Approx; 2],
    rough_scale: Approx,
}

impl Chart {
    fn new(centre: [IBig; 2], scale: RBig) -> Self {
        let (rough_centre, rough_scale) = (centre.each_ref().map(Approx::from_integer), Approx::from_rational(&scale));
        Self { centre: centre.map(RBig::from), scale, rough_centre, rough_scale }
    }

    /// A chart that suits the curve much better than the given coordinates, if there is one.
    pub(crate) fn suiting(curve: &Poly2) -> Option<Arc<Self>> {
        let reach = reach(curve);
        if curve.degree() < 2 || reach.abs() < 3.0 || reach.abs() * (curve.degree() as f64) < 24.0 {
            return None;
        }
        let (centre, moved) = best_centre(curve).unwrap_or_else(|| (Default::default(), curve.clone()));
        let scale = unit_of(&moved);
        (centre != [IBig::ZERO; 2] || !scale.is_one()).then(|| Arc::new(Self::new(centre, scale)))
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
        let centre = Ball::from_integer(centre[self.axis].numerator());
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
}

/// About log₂ of the distance from the origin beyond which the terms of the highest degree rule.
pub(super) fn reach(curve: &Poly2) -> f64 {
    let n = curve.degree();
    let top = curve.terms().filter(|([i, j], _)| i + j == n).map(|(_, c)| bit_length(c)).max().unwrap_or(0);
    let lower = curve.terms().filter(|([i, j], _)| i + j < n);
    lower.map(|([i, j], c)| (bit_length(c) - top) as f64 / (n - i - j) as f64).reduce(f64::max).unwrap_or(0.0)
}

fn size(curve: &Poly2) -> isize {
    curve.terms().map(|(_, c)| bit_length(c)).sum()
}

fn moved(curve: &Poly2, centre: &[IBig; 2]) -> Poly2 {
    curve.mapped(&centre.each_ref().map(|c| LineMap::new(&c.clone().into(), &RBig::ONE)))
}

/// A far point about which the curve is much smaller or shorter, with the curve about it.
fn best_centre(curve: &Poly2) -> Option<([IBig; 2], Poly2)> {
    let middle = middle(curve)?;
    let distance = bit_length(&middle[X]).max(bit_length(&middle[Y]));
    if distance < 4 || distance * (curve.degree() as isize) < 24 {
        return None;
    }
    // People move things by round numbers, and the place that the curve came from suits it best.
    let rounded = |unit: u32| middle.each_ref().map(|c| RBig::from_parts(c.clone(), unit.into()).round() * unit);
    let mut centres: Vec<_> = [1, 128, 100, 10_000, 1_000_000].map(rounded).into();
    centres.dedup();
    let tries = centres.into_iter().map(|centre| (moved(curve, &centre), centre));
    let (best, centre) = tries.min_by_key(|(curve, _)| size(curve))?;
    (reach(&best) + 2.0 < reach(curve) || 4 * size(&best) < 3 * size(curve)).then_some((centre, best))
}

/// The coefficients of the terms of one degree.
fn form(curve: &Poly2, degree: usize) -> Vec<IBig> {
    (0..=degree).map(|j| curve.coefficient([degree - j, j])).collect()
}

fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The origin that makes the terms of the second highest degree least. It moves with the curve.
fn middle(curve: &Poly2) -> Option<[IBig; 2]> {
    let n = curve.degree();
    let slopes = [X, Y].map(|axis| curve.derivative(axis));
    let ([p, q], next) = (slopes.each_ref().map(|slope| form(slope, n - 1)), form(curve, n - 1));
    let [pp, pq, qq, pn, qn] = [(&p, &p), (&p, &q), (&q, &q), (&p, &next), (&q, &next)].map(|(a, b)| dot(a, b));
    let quotient = |top: IBig, bottom: &IBig| RBig::from_parts_signed(top, bottom.clone()).round();
    let determinant = &pp * &qq - &pq * &pq;
    if !determinant.is_zero() {
        return Some([&qn * &pq - &pn * &qq, &pn * &pq - &qn * &pp].map(|top| quotient(top, &determinant)));
    }
    // The highest terms are a power of one linear form. They fix a line, and the next that vary along it a point.
    let (start, along) = match pp >= qq {
        true => ([quotient(-pn, &pp), IBig::ZERO], [-pq, pp]),
        false => ([IBig::ZERO, quotient(-qn, &qq)], [qq, -pq]),
    };
    let curve = moved(curve, &start);
    let slope = &curve.derivative(X).scaled(&along[X]) + &curve.derivative(Y).scaled(&along[Y]);
    let change = Some(form(&slope, slope.degree())).filter(|_| !slope.is_zero())?;
    let (top, bottom) = (-dot(&change, &form(&curve, slope.degree())), dot(&change, &change));
    Some([X, Y].map(|axis| &start[axis] + quotient(&top * &along[axis], &bottom)))
}

/// The product of powers of 2 and 5 by which the curve seems to have been scaled, if that is far from 1.
fn unit_of(curve: &Poly2) -> RBig {
    let content = |degree: usize| {
        let terms = form(curve, degree).into_iter().filter(|c| !c.is_zero());
        terms.map(UnsignedAbs::unsigned_abs).reduce(|a, b| a.gcd(b)).map(|content| (degree, content))
    };
    let mut contents = (0..=curve.degree()).filter_map(content);
    let (Some(lowest), Some(highest)) = (contents.next(), contents.next_back()) else { return RBig::ONE };
    let mut unit = RBig::ONE;
    for prime in [2u8, 5].map(UBig::from) {
        let [low, high] = [&lowest, &highest].map(|(_, content)| content.clone().remove(&prime).unwrap_or(0) as f64);
        let power = ((low - high) / (highest.0 - lowest.0) as f64).round();
        let factor = RBig::from(prime.pow(power.abs() as usize));
        unit = if power < 0.0 { unit / factor } else { unit * factor };
    }
    let is_far = bit_length(unit.numerator()).abs_diff(bit_length(unit.denominator().as_ibig())) >= 6;
    let is_shorter = || 4 * size(&Chart::new(Default::default(), unit.clone()).local_curve(curve)) < 3 * size(curve);
    if is_far && is_shorter() { unit } else { RBig::ONE }
}
