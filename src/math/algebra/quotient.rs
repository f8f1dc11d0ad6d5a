//! Exact division of long polynomials. Modulo primes, it takes no product of two long numbers.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::Poly;
use super::modular::{Arithmetic, Field, Remainders, Spread, fields_for, grain};
use crate::control::par_map;
use crate::math::number::bit_length;

impl Poly {
    fn height(&self) -> usize {
        self.coefficients().iter().map(bit_length).max().unwrap_or(0) as usize
    }

    /// The quotient by a product of powers of primitive polynomials, if that divides. This polynomial is not zero.
    pub(super) fn without_powers(&self, powers: &[(&Self, usize)]) -> Option<Self> {
        if powers.iter().any(|(factor, _)| factor.degree() > 30 && factor.height() > 192) {
            return self.by_primes(powers);
        }
        powers.iter().try_fold(self.clone(), |rest, (factor, times)| rest.divide_exact(&factor.pow(*times)))
    }

    /// The quotient times the divisor agrees with this polynomial modulo every prime. So they are equal once both are
    /// below half of the primes' product. By Gauss's lemma a quotient has whole coefficients, so that time comes.
    fn by_primes(&self, powers: &[(&Self, usize)]) -> Option<Self> {
        let norm = |factor: &Self| factor.coefficients().iter().map(UnsignedAbs::unsigned_abs).sum::<UBig>().bit_len();
        let growth: usize = powers.iter().map(|(factor, times)| norm(factor) * times).sum();
        let whole = Spread::new(self.coefficients());
        let factors: Vec<_> =
            powers.iter().map(|(factor, times)| (Spread::new(factor.coefficients()), *times)).collect();
        let (mut remainders, mut used, mut needed) = (Remainders::default(), 0, self.height().max(growth));
        let mut declined = 0;
        loop {
            // A few more primes than the least save a second round.
            let fields = fields_for(needed + declined + 32).split_off(used);
            used += fields.len();
            let images = par_map(&fields, grain(self.degree().pow(2) / 8), |field| image(field, &whole, &factors));
            for (field, image) in fields.iter().zip(images) {
                match image {
                    Some(image) => remainders.push(field, &image?),
                    None => declined += Field::BITS,
                }
            }
            let quotient = Self::new(remainders.integers());
            needed = needed.max(self.height().max(quotient.height() + growth) + 2);
            if fields_for(needed + declined).len() <= used {
                return Some(quotient);
            }
        }
    }
}

/// The quotient modulo a prime, or `None` inside if there is a remainder. Declines a prime that a factor leads with.
fn image(field: &Field, whole: &Spread, factors: &[(Spread, usize)]) -> Option<Option<Vec<u64>>> {
    let (mut rest, mut scale) = (Some(whole.modulo(field)), field.one());
    for (factor, times) in factors {
        let mut factor = factor.modulo(field);
        let inverse = field.inverse(factor.last().copied().filter(|leading| *leading != 0)?);
        field.scale(&mut factor, inverse);
        for _ in 0..*times {
            (rest, scale) = (rest.and_then(|rest| field.quotient(rest, &factor)), field.mul(scale, inverse));
        }
    }
    rest.iter_mut().for_each(|rest| field.scale(rest, scale));
    Some(rest)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn primes_give_what_long_division_does(f in any_poly(20), g in any_poly(15), times in 1..3usize, rest in any_poly(0)) {
            let g = g.primitive();
            let whole = &(&f * &g.pow(times)) + &rest;
            prop_assume!(!whole.is_zero() && !g.is_zero());
            prop_assert_eq!(whole.by_primes(&[(&g, times)]), whole.divide_exact(&g.pow(times)));
        }
    }
}
