//! The Bernstein form of a long polynomial on a short range, from only as many digits as the range needs.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::math::algebra::{LineMap, Poly};
use crate::math::bernstein::Segment;
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Taylor, bit_length, precisions};

/// The bits by which the values at the ends should exceed the noise.
const CLEAR: isize = 56;

/// The form on the range from `start` to `end`, which are not roots. `None` unless exact coefficients would be long and
/// `end` is farther from zero than `start`, by a factor of at most 256. `bits` is the precision to try first, and gains
/// what served.
pub(super) fn form_on_stretch(polynomial: &Poly, [start, end]: [&RBig; 2], bits: &mut isize) -> Option<Segment> {
    let (n, width) = (polynomial.degree(), end - start);
    let is_long = n as isize * bit_length(width.denominator().as_ibig()).max(16) >= 640;
    let share = (is_long && !start.is_zero()).then(|| Approx::from_rational(&(&width / start)))?;
    if (width > RBig::ZERO) != (*start > RBig::ZERO) || share.value > 255.0 {
        return None;
    }
    // The terms are so much larger at the far end.
    let growth = (n as f64 * share.high().ln_1p() / std::f64::consts::LN_2) as isize + 1;
    let LineMap { start, step, scale } = LineMap::new(start, &width);
    let twos = scale.trailing_zeros().unwrap_or(0);
    let ([start, step], odd) = ([start, step].map(|top| Dyadic::new(top, -(twos as isize))), scale >> twos);
    let (form, served) = precisions(*bits).find_map(|bits| {
        let taylor = match odd.is_one() {
            true => Taylor::new(polynomial.coefficients(), &start, &step, bits + growth),
            false => Taylor::new(&stretched(polynomial, &odd, bits + growth), &start, &step, bits + growth),
        };
        Some((Segment::from_taylor(taylor?, n, CLEAR)?, bits))
    })?;
    *bits = served;
    Some(form)
}

/// The coefficients of p(x/`factor`), each to about so many bits.
fn stretched(polynomial: &Poly, factor: &IBig, bits: isize) -> Vec<Ball> {
    let inverse = RBig::ONE / factor;
    let inverse = Ball::from_rational(&inverse, bits + 16 + bit_length(factor));
    let powers = std::iter::successors(Some(Ball::from_integer(&IBig::ONE)), |power| Some(power.times(&inverse)));
    polynomial.coefficients().iter().zip(powers).map(|(c, power)| power.times(&Ball::from_integer(c))).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::math::algebra::strategies::{ratio, seeded};
    use crate::math::real::{Real, real_roots};

    proptest! {
        #![proptest_config(seeded())]

        /// Wilkinson's polynomial loses far more digits than `f64` has, and two of its roots are made close.
        #[test]
        fn planted_roots_are_found_on_any_stretch(
            close in 1..44i64,
            gap in select(&[5, 30, 55][..]),
            reach in select(&[1, 6, 25, 50][..]),
            side in select(&[-1, 1][..]),
        ) {
            let near = ratio(side * close, 7);
            let mut roots: Vec<RBig> = (1..44).map(|k| ratio(side * k, 7)).chain([&near + ratio(1, 1 << gap)]).collect();
            let product = roots.iter().fold(Poly::constant(IBig::ONE), |all, root| &all * &Poly::vanishing_at(root));
            let [low, high] = [-1, 1].map(|end| &near + ratio(end * 3, 11 << reach));
            roots.retain(|root| low <= *root && *root <= high);
            roots.sort();
            let found = real_roots(&product, &[Some(low), Some(high)]);
            prop_assert_eq!(found.len(), roots.len());
            prop_assert!(found.iter().zip(roots).all(|(found, root)| found.compare(&Real::from(root)).is_eq()));
        }
    }
}
