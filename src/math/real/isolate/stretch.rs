//! The Bernstein form of a long polynomial on a short range, from only as many digits as the range needs.
//!
//! With x = a·(1 + ρ·t), the polynomial is Σ dᵢ·(1 + ρ·t)ⁱ for dᵢ = cᵢ·aⁱ. Those are cut to a fixed point, and the
//! shift by 1 takes only additions. On a very short range, a few of its terms are enough.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::math::algebra::{Poly, homogenise};
use crate::math::bernstein::Segment;
use crate::math::number::{Approx, Ball, Enclosure, bit_length, precisions};

/// Below this degree, exact coefficients cost no more.
const LEAST_DEGREE: usize = 40;
/// The bits by which a coefficient should exceed the noise.
const CLEAR: isize = 56;

/// The form on the range from `start` to `end`, which are not roots. `None` unless the polynomial is long and `end` is
/// farther from zero than `start`, by a factor of at most 256. `bits` is the precision to try first, and gains what served.
pub(super) fn form_on_stretch(polynomial: &Poly, [start, end]: [&RBig; 2], bits: &mut isize) -> Option<Segment> {
    let share = (polynomial.degree() >= LEAST_DEGREE && !start.is_zero()).then(|| (end - start) / start)?;
    if share <= RBig::ZERO || share > RBig::from(255) {
        return None;
    }
    let growth = (polynomial.degree() as f64 * Approx::from_rational(&share).high().ln_1p() / std::f64::consts::LN_2)
        as isize
        + 1;
    let (form, served) = precisions(*bits).find_map(|bits| {
        let terms = scaled_terms(polynomial, start, bits + growth);
        Some((form_of(terms, &share, bits + growth, growth)?, bits))
    })?;
    *bits = served;
    Some(form)
}

/// The numbers cᵢ·aⁱ in a unit that gives the largest about so many bits, each off by less than 2.
fn scaled_terms(polynomial: &Poly, a: &RBig, bits: isize) -> Vec<IBig> {
    let log_size = |a: &RBig| bit_length(a.numerator()) - bit_length(a.denominator().as_ibig());
    let mut guard = precisions(24 + polynomial.degree().ilog2() as isize);
    guard
        .find_map(|guard| {
            let (a, mut power) = (Ball::from_rational(a, bits + guard - log_size(a)), Ball::from_integer(&IBig::ONE));
            let term = |c: &IBig| {
                let short = Ball::from_integer(c).centre(bits + guard - bit_length(c));
                let next = power.times(&a);
                std::mem::replace(&mut power, next).times(&if c.is_zero() { Ball::zero() } else { short })
            };
            let terms: Vec<Ball> = polynomial.coefficients().iter().map(term).collect();
            let unit = bits - terms.iter().map(|term| term.middle().magnitude()).max()?;
            terms.iter().map(|term| (term.precision() >= unit).then(|| term.middle().floor(unit).mantissa)).collect()
        })
        .unwrap_or_default()
}

/// The form, unless too much of it is noise. The terms have at most `bits` bits, and (1 + ρ)ⁿ is below 2^`growth`.
///
/// An error of 2 in each dᵢ makes one of at most 2·(n + 1)·(1 + ρ)ⁿ in the sum of the sizes of the Taylor coefficients,
/// which bounds that in every Bernstein coefficient. Each product with a power of ρ is off by less than 2 more, and the
/// terms that are left out add up to less than 1. So the noise is below 8·(n + 1)·2^`growth`.
fn form_of(mut terms: Vec<IBig>, share: &RBig, bits: isize, growth: isize) -> Option<Segment> {
    let n = terms.len() - 1;
    let log_count = (n + 1).ilog2() as isize + 1;
    let noise = 3 + log_count + growth;
    let log_share = bit_length(share.numerator()) - bit_length(share.denominator().as_ibig()) + 1;
    // Taylor coefficient k is at most (n + 1)·2^bits·(n·ρ)ᵏ/k!, and each bound is half of the last once k > 2·n·ρ.
    let log_step = (n as f64).log2() + log_share as f64;
    let bounds = (1..=n).scan((bits + log_count + 2) as f64, |bound, k| {
        *bound += log_step - (k as f64).log2();
        Some(*bound > 0.0 || (k as f64).log2() < log_step + 1.0)
    });
    let kept = 1 + bounds.take_while(|matters| *matters).count();
    let working = bits + growth + 2 * log_count + 16;
    let (share, mut power) = (Ball::from_rational(share, working - log_share), Ball::from_integer(&IBig::ONE));
    for k in 0..kept {
        checkpoint();
        for i in (k..n).rev() {
            let (lower, upper) = terms.split_at_mut(i + 1);
            lower[i] += &upper[0];
        }
        let product = Ball::from_integer(&terms[k]).times(&power);
        terms[k] = (product.precision() >= 0).then(|| product.middle().floor(0).mantissa)?;
        power = power.times(&share);
    }
    terms.truncate(kept);
    let ends = [terms[0].clone(), terms.iter().sum::<IBig>().abs()];
    let largest = terms.iter().map(bit_length).max()?;
    if ends.iter().any(|end| bit_length(end) < noise + CLEAR) {
        return None;
    }
    if log_step < 2.0 && ends.iter().all(|end| bit_length(end) > largest - 30) {
        let rough = terms.iter().map(|term| Approx::from_scaled(term, -largest));
        return Segment::from_terms(rough, n, Approx::from_scaled(&IBig::ONE, noise - largest).high());
    }
    terms.resize(n + 1, IBig::ZERO);
    homogenise(&mut terms, |sum, term| *sum += term);
    Some(Segment::from_noisy(terms, Some(noise)))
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
