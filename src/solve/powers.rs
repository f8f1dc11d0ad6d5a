//! Many polynomials at one [`Ball`]. The powers are computed once, and each value is then a sum of integer products.

use dashu_int::IBig;

use crate::math::algebra::{EXACT, Poly};
use crate::math::number::{Ball, Dyadic, Enclosure, bit_length};

/// Numbers as multiples of 2^-`bits`, each with a `k` such that it is off by at most 2ᵏ, or with none if it is exact.
pub(crate) struct Powers {
    bits: isize,
    entries: Vec<(IBig, Option<isize>)>,
}

impl Powers {
    /// Up to the `highest`. `None` for an exact ball, whose values should be exact too.
    pub(super) fn new(x: &Ball, highest: usize) -> Option<Self> {
        if x.precision() > EXACT {
            return None;
        }
        let powers: Vec<Ball> =
            std::iter::successors(Some(x.clone()), |last| Some(last.times(x))).take(highest).collect();
        let bits = powers.iter().map(Ball::precision).fold(0, isize::max) + 2;
        // The radius, and less than as much again from the rounding.
        let entry = |power: &Ball| (power.middle().floor(bits).mantissa, Some(1 - power.precision()));
        let one = (IBig::ONE << bits as usize, None);
        Some(Self { bits, entries: [one].into_iter().chain(powers.iter().map(entry)).collect() })
    }

    /// The derivatives of the powers.
    pub(super) fn slopes(&self) -> Self {
        let slope = |i: usize| {
            let (power, error) = &self.entries[i - 1];
            (power * i, error.map(|error| error + i.next_power_of_two().ilog2() as isize))
        };
        let entries = [(IBig::ZERO, None)].into_iter().chain((1..self.entries.len()).map(slope)).collect();
        Self { bits: self.bits, entries }
    }

    /// The sum is exact, so its error is at most the number of inexact terms times the largest of their errors.
    pub(super) fn combined(&self, polynomial: &Poly) -> Ball {
        let (mut sum, mut largest, mut inexact) = (IBig::ZERO, None, 0usize);
        for (c, (power, error)) in polynomial.coefficients().iter().zip(&self.entries).filter(|(c, _)| !c.is_zero()) {
            sum += c * power;
            largest = largest.max(error.map(|error| error + bit_length(c)));
            inexact += usize::from(error.is_some());
        }
        let sum = Dyadic::new(sum, -self.bits);
        match largest {
            Some(error) => Ball::around(&sum, -error - inexact.next_power_of_two().ilog2() as isize),
            None => Ball::from_dyadic(&sum),
        }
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
        fn the_ball_holds_the_values_at_both_ends(f in any_poly(12), at in any_ratio(), bits in -4..200isize) {
            let x = Ball::from_rational(&at, bits);
            let powers = Powers::new(&x, f.degree()).unwrap();
            for (found, exact) in [(powers.combined(&f), &f), (powers.slopes().combined(&f), &f.derivative())] {
                let holds = |end: Dyadic| (found.low().to_rational()..=found.high().to_rational()).contains(&exact.value_at(&end.to_rational()));
                prop_assert!(holds(x.low()) && holds(x.high()));
            }
        }
    }
}
