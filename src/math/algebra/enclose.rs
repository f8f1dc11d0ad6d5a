//! The value of a long polynomial on a [`Ball`], in fixed point.

use dashu_int::IBig;

use super::Poly;
use crate::math::number::{Ball, Dyadic, Enclosure, bit_length};

/// Beyond this precision a ball is exact.
pub(crate) const EXACT: isize = 1 << 28;

impl Poly {
    /// A ball that holds the values on `x`. It is several times quicker than Horner's rule on balls.
    pub(crate) fn enclose(&self, x: &Ball) -> Ball {
        self.enclose_derivative(x, false)
    }

    /// As [`enclose`](Self::enclose), for the derivative.
    pub(crate) fn enclose_slope(&self, x: &Ball) -> Ball {
        self.enclose_derivative(x, true)
    }

    /// Let R bound |x|, r be the radius, and 2ᴹ bound each of the at most 2ᴸ terms |cᵢ|·Rⁱ for i > 0. The slope is
    /// below 2ᴹ⁺²ᴸ/R, so the radius costs at most 2ᴹ⁺²ᴸ·r/R = 2ᴱ. Horner's step i cuts two numbers to a unit that is at most
    /// 2ᴱ⁻ᴸ⁻¹/Rⁱ, and later steps multiply that by at most Rⁱ. So the cuts cost at most 2ᴱ too.
    fn enclose_derivative(&self, x: &Ball, is_slope: bool) -> Ball {
        let coefficients = self.coefficients().get(usize::from(is_slope)..).unwrap_or_default();
        let factor = |i: usize| if is_slope { i + 1 } else { 1 };
        let magnitude = x.upper_magnitude();
        if x.precision() > EXACT || coefficients.len() < 2 {
            let term = |i: usize| Ball::from_integer(&(&coefficients[i] * factor(i)));
            return (0..coefficients.len()).rev().fold(Ball::zero(), |sum, i| sum.times(x).plus(&term(i)));
        }
        let log_reach = x.clone().scaled(-magnitude).approx().abs().high().log2() + 1e-9 + magnitude as f64;
        let log_power = |i: usize| (i as f64 * log_reach).ceil() as isize + 1;
        let log_count = coefficients.len().next_power_of_two().ilog2() as isize;
        let sizes = coefficients.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
        let largest =
            sizes.map(|(i, c)| bit_length(c) + log_power(i)).max().unwrap_or(0) + log_count * isize::from(is_slope);
        let error = largest + 2 * log_count - x.precision() - log_reach.floor() as isize;
        let mut sum = Dyadic::default();
        let Dyadic { mantissa, exponent } = x.middle();
        for (i, c) in coefficients.iter().enumerate().rev() {
            let unit = error - log_count - 1 - log_power(i);
            let mut next = shifted(sum.mantissa * mantissa, sum.exponent + exponent - unit);
            match (c.is_zero(), is_slope, unit) {
                (true, ..) => {}
                (_, false, 0..) => next += c >> unit as usize,
                _ => next += shifted(c * factor(i), -unit),
            }
            sum = Dyadic::new(next, unit);
        }
        Ball::around(&sum, -error - 1)
    }
}

/// `number`·2^`shift`, rounded down.
fn shifted(number: IBig, shift: isize) -> IBig {
    if shift >= 0 { number << shift as usize } else { number >> shift.unsigned_abs() }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, any_ratio, seeded};
    use super::*;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_ball_holds_the_values_at_both_ends(f in any_poly(12), at in any_ratio(), bits in -4..200isize) {
            let x = Ball::from_rational(&at, bits);
            for (found, exact) in [(f.enclose(&x), &f), (f.enclose_slope(&x), &f.derivative())] {
                let holds = |end: Dyadic| (found.low().to_rational()..=found.high().to_rational()).contains(&exact.value_at(&end.to_rational()));
                prop_assert!(holds(x.low()) && holds(x.high()));
            }
        }
    }

    #[test]
    fn the_constant_term_shows_at_zero() {
        let f = Poly::new(vec![1.into(), 1000.into(), 1.into()]);
        assert!(f.enclose(&Ball::around(&Dyadic::default(), 60)).sign().is_some());
    }
}
