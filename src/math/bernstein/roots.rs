//! All the real roots of a polynomial whose coefficients are known in `f64`.

use smallvec::SmallVec;

use super::{Segment, approx_binomials};
use crate::math::algebra::homogenise;
use crate::math::number::{Approx, Enclosure, Interval, horner, narrow, scale_f64, sign_change};

/// Disjoint bounds for all real roots in increasing order, if `f64` finds them all simple. The coefficients go from
/// the constant up.
pub(crate) fn rough_roots(coefficients: &[Approx]) -> Option<SmallVec<[Interval; 4]>> {
    match *coefficients {
        [] => None,
        [constant] => constant.sign().map(|_| SmallVec::new()),
        [constant, slope] => Some(smallvec::smallvec![(-constant).over(&slope)?.bounds()]),
        [c, b, a] => quadratic_roots(a, b, c),
        _ => isolated_roots(coefficients),
    }
}

/// How many real roots are on the far side of `level` from zero, if `f64` finds them all simple.
pub(crate) fn roots_beyond(coefficients: &[Approx], level: Approx) -> Option<usize> {
    // With y = level/t, the polynomial over yⁿ is one in t, which runs from 0 to 1.
    let step = Approx::ONE / level;
    let powers = std::iter::successors(Some(Approx::ONE), |power| Some(*power * step));
    let mut terms: Vec<Approx> = coefficients.iter().rev().zip(powers).map(|(c, power)| *c * power).collect();
    homogenise(&mut terms, |sum, term| *sum = *sum + *term);
    let form = terms.iter().zip(approx_binomials(terms.len() - 1)).map(|(term, binomial)| *term / binomial);
    Some(Segment::from_approx(form)?.simple_roots()?.len())
}

fn quadratic_roots(a: Approx, b: Approx, c: Approx) -> Option<SmallVec<[Interval; 4]>> {
    let discriminant = b * b - Approx::exact(4.0) * a * c;
    if discriminant.sign()?.is_lt() {
        return Some(SmallVec::new());
    }
    let root = discriminant.sqrt();
    let sum = (if b.value < 0.0 { root - b } else { -root - b }) * Approx::exact(0.5);
    let (first, second) = (sum.over(&a)?.bounds(), c.over(&sum)?.bounds());
    (!first.meets(second))
        .then(|| if first.low() < second.low() { [first, second] } else { [second, first] }[..].into())
}

fn isolated_roots(coefficients: &[Approx]) -> Option<SmallVec<[Interval; 4]>> {
    let n = coefficients.len() - 1;
    let (bottom, top) = (coefficients[0].lower_magnitude()?, coefficients[n].lower_magnitude()?);
    let typical = scale_f64(1.0, (bottom - top) / n as isize);
    let lower = coefficients.iter().rev().enumerate().skip(1);
    let far = scale_f64(1.0, lower.map(|(k, c)| (c.upper_magnitude() - top).div_euclid(k as isize) + 2).max()?);
    // Far out, the terms are divided by yⁿ to stay in range; that keeps the sign, but for the parity of n.
    let value = |y: f64| match horner(coefficients, &Approx::exact(y)) {
        near if near.error.is_finite() => near,
        _ => {
            let reversed: Vec<Approx> = coefficients.iter().rev().copied().collect();
            horner(&reversed, &(Approx::ONE / Approx::exact(y))) * Approx::exact(y.signum().powi(n as i32))
        }
    };
    let (binomials, mut roots) = (approx_binomials(n), SmallVec::<[Interval; 4]>::new());
    for direction in [-1.0, 1.0] {
        // With y = step·t/(1 - t), the terms of the polynomial are a Bernstein form in t.
        let step = Approx::exact(direction * typical);
        let powers = std::iter::successors(Some(Approx::exact(scale_f64(1.0, -bottom))), |power| Some(*power * step));
        let form = coefficients.iter().zip(powers).zip(&binomials).map(|((c, power), binomial)| *c * power / *binomial);
        for (t, before) in Segment::from_approx(form)?.simple_roots()? {
            let [a, b] = [t.low(), t.high()].map(|t| direction * (typical * t / (1.0 - t)).min(far));
            // The ends are rounded, so the signs are checked again: as many sign changes as roots isolate them.
            let bracket = Interval::new(a.min(b), a.max(b));
            let left = if direction < 0.0 { before.reverse() } else { before };
            let slowly = || {
                let signs = [bracket.low(), bracket.high()].map(|end| value(end).sign());
                (signs == [Some(left), Some(left.reverse())]).then(|| narrow(bracket, left, value))
            };
            roots.push(sign_change(coefficients, bracket, left).or_else(slowly)?);
        }
        if direction < 0.0 {
            roots.reverse();
        }
    }
    roots.windows(2).all(|pair| pair[0].high() < pair[1].low()).then_some(roots)
}
