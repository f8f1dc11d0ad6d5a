//! Many polynomials at one [`Ball`]. Its powers are computed once, and a value then takes no product of two long numbers.

use dashu_int::IBig;

use super::fixed::{Aligned, Digits, Fixed};
use super::majorant::{Majorant, Reach};
use super::series::log_count;
use super::{Ball, Enclosure, bit_length};

pub(crate) struct Powers<'a> {
    x: &'a Ball,
    /// `None` for an exact ball, whose values should be exact too.
    reach: Option<Reach>,
    /// Those of the middle's size, from the first up.
    sizes: Vec<Fixed>,
}

impl<'a> Powers<'a> {
    /// Up to the `highest`. With r for the radius and R for the reach, power i is cut at r·Rⁱ⁻¹/16. Later products
    /// multiply that by at most R each, so it is off by at most i times as much.
    pub(crate) fn new(x: &'a Ball, highest: usize) -> Self {
        let Some(reach) = Reach::of(x).filter(|_| x.radius > 0) else {
            return Self { x, reach: None, sizes: Vec::new() };
        };
        let (middle, log_radius) = (Aligned::new(&x.middle), x.radius.ilog2() as isize + x.middle.exponent);
        let size = Digits { is_negative: false, ..middle.digits() };
        let mut sizes: Vec<Fixed> = Vec::with_capacity(highest);
        for i in 1..=highest {
            let mut power = Fixed::zero(log_radius + reach.below(i - 1) - 4, reach.above(i) + 1);
            power.add_product(sizes.last().map_or(Digits::ONE, |last| last.without_sign().0), size);
            sizes.push(power);
        }
        Self { x, reach: Some(reach), sizes }
    }

    /// The values of a polynomial, given from the constant up. The radius costs r·Σ i·|cᵢ|·Rⁱ⁻¹, the cuts in the powers a
    /// sixteenth of that, and those in the sum less still.
    pub(crate) fn value_of(&self, coefficients: &[IBig]) -> Ball {
        let Some(reach) = self.reach else { return self.x.value_of(coefficients, false) };
        let Some((constant, rest)) = coefficients.split_first() else { return Ball::zero() };
        let mut slope = Majorant::default();
        for (i, c) in rest.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            slope.add((i + 1) as f64, bit_length(c) + reach.above(i));
        }
        let Some((weight, power)) = slope.bound() else { return Ball::from_integer(constant) };
        let error = ((weight + weight / 16 + 1) * u128::from(self.x.radius), power + self.x.middle.exponent);
        let cuts = error.0.ilog2() as isize + error.1 - 4;
        let top = (power + 10 + reach.above(1)).max(bit_length(constant)) + 2;
        let mut sum = Fixed::zero(cuts - log_count(coefficients.len()), top);
        sum.add_scaled(constant, 0, 1);
        let is_negative = self.x.middle.sign().is_lt();
        for (i, c) in rest.iter().enumerate() {
            let power = Digits { is_negative: is_negative && i % 2 == 0, ..self.sizes[i].without_sign().0 };
            sum.add_product(Digits::of(c), power);
        }
        Ball::with_errors(sum.into_dyadic(), [error, (1, cuts)])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::strategies::{any_poly, any_ratio, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_powers_give_the_values_at_both_ends(f in any_poly(12), at in any_ratio(), bits in -4..200isize, scale in -90..90isize) {
            let x = Ball::from_rational(&at, bits).scaled(scale);
            let found = Powers::new(&x, f.degree()).value_of(f.coefficients());
            let values = [x.low(), x.high()].map(|end| f.value_at(&end.to_rational()));
            prop_assert!(values.iter().all(|value| (found.low().to_rational()..=found.high().to_rational()).contains(value)));
        }
    }
}
