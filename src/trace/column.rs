//! The points of an implicit curve on a vertical line.

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::Frame;
use super::bezier::approx_binomials;
use crate::algebra::{X, Y};
use crate::bernstein::Segment;
use crate::control::{Event, count};
use crate::number::{Approx, Dyadic, Enclosure, Interval, horner, narrow, scale_f64};
use crate::real::{Real, real_roots};
use crate::solve::Equation;

/// Bounds for all real roots in increasing order, if `f64` finds them all simple.
fn rough_roots(coefficients: &[Approx]) -> Option<SmallVec<[Interval; 4]>> {
    let n = coefficients.len().checked_sub(1).filter(|n| *n > 0)?;
    if let [constant, slope] = coefficients {
        return Some(smallvec::smallvec![(-*constant).over(slope)?.bounds()]);
    }
    let (bottom, top) = (coefficients[0].lower_magnitude()?, coefficients[n].lower_magnitude()?);
    let typical = scale_f64(1.0, (bottom - top) / n as isize);
    let lower = coefficients.iter().rev().enumerate().skip(1);
    let far = scale_f64(1.0, lower.map(|(k, c)| (c.upper_magnitude() - top).div_euclid(k as isize) + 2).max()?);
    let value = |y: f64| horner(coefficients, &Approx::exact(y));
    let (binomials, mut roots) = (approx_binomials(n), SmallVec::new());
    for direction in [-1.0, 1.0] {
        // With y = step·t/(1 - t), the terms of the polynomial are a Bernstein form in t.
        let step = Approx::exact(direction * typical);
        let powers = std::iter::successors(Some(Approx::ONE), |power| Some(*power * step));
        let form = coefficients.iter().zip(powers).zip(&binomials).map(|((c, power), binomial)| *c * power / *binomial);
        for (t, _) in Segment::from_approx(form)?.simple_roots()? {
            let [a, b] = [t.low(), t.high()].map(|t| direction * (typical * t / (1.0 - t)).min(far));
            // The ends are rounded, so the signs are checked again: as many sign changes as roots isolate them.
            let (low, high) = (a.min(b), a.max(b));
            let left = value(low).sign().filter(|left| value(high).sign() == Some(left.reverse()))?;
            roots.push(narrow(Interval::new(low, high), left, value));
        }
        if direction < 0.0 {
            roots.reverse();
        }
    }
    Some(roots)
}

/// Bounds for the heights strictly inside the frame, which hold for every x in the enclosure.
pub(super) fn rough_column(curve: &Equation, frame: &Frame, x: Approx) -> Option<SmallVec<[Interval; 4]>> {
    let mut heights = rough_roots(&curve.fibre(&x))?;
    let [bottom, top] = frame.limits[Y].each_ref().map(Real::bounds);
    let is_clear = heights.iter().all(|y| !y.meets(bottom) && !y.meets(top));
    heights.retain(|y| bottom.high() < y.low() && y.high() < top.low());
    is_clear.then_some(heights)
}

/// The distinct heights in the closed frame, from the bottom up.
pub(super) fn exact_column(curve: &Equation, frame: &Frame, x: &RBig) -> Vec<Real> {
    real_roots(&curve.polynomial().restrict(X, x), &frame.domain[Y])
}

/// How many points above `x` are below each level, and then how many there are in all. None is at a level or on
/// the frame.
pub(super) fn count_below(curve: &Equation, frame: &Frame, x: &Dyadic, levels: &[Real]) -> SmallVec<[usize; 4]> {
    let rough = || -> Option<SmallVec<[usize; 4]>> {
        let heights = rough_column(curve, frame, x.approx())?;
        let below = |level: &Real| heights.iter().map(|y| Some(usize::from(y.compare(level.bounds())?.is_lt()))).sum();
        levels.iter().map(below).chain([Some(heights.len())]).collect()
    };
    rough().unwrap_or_else(|| {
        count(Event::Refined, 1);
        let heights = exact_column(curve, frame, &x.to_rational());
        let below = |level: &Real| heights.partition_point(|y| y.compare(level).is_lt());
        levels.iter().map(below).chain([heights.len()]).collect()
    })
}
