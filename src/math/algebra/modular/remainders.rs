//! Chinese remaindering by Garner's algorithm, one prime at a time.

use dashu_int::{IBig, UBig};

use super::{Arithmetic, Field, LANES, Lanes, vectorised};
use crate::math::algebra::integer::pace;

/// A list of integers, known modulo the product of the primes so far.
#[derive(Default)]
pub(crate) struct Remainders {
    primes: Vec<u64>,
    /// For each block of integers, one a lane: the digits of d₀ + p₀·(d₁ + p₁·(…)), with dᵢ below pᵢ.
    digits: Vec<Vec<Lanes>>,
    count: usize,
}

impl Remainders {
    /// Takes in the residues modulo one more prime.
    pub(crate) fn push(&mut self, field: &Field, residues: &[u64]) {
        let mut place_values = Vec::with_capacity(self.primes.len());
        let mut modulus = field.one();
        for &prime in &self.primes {
            place_values.push(modulus);
            modulus = field.mul(modulus, field.small_residue(prime));
        }
        let inverse = if self.primes.is_empty() { modulus } else { field.inverse(modulus) };
        self.count = residues.len();
        self.digits.resize_with(residues.len().div_ceil(LANES), Vec::new);
        let blocks = self.digits.iter_mut().zip(residues.chunks(LANES)).enumerate();
        vectorised!(*field, |lanes| for (step, (digits, residues)) in blocks {
            pace(step);
            let mut padded = [0; LANES];
            padded[..residues.len()].copy_from_slice(residues);
            // Digits are plain integers, so their combination with residues is plain too.
            let missing = lanes.sub(lanes.reduce(padded), lanes.combine(digits, &place_values));
            digits.push(lanes.mul(missing, lanes.splat(inverse)));
        });
        self.primes.push(field.prime());
    }

    /// Whether every integer is far smaller than the modulus: a hint that more primes would change nothing.
    pub(super) fn look_complete(&self) -> bool {
        let Some(&prime) = self.primes.last() else { return false };
        self.digits.iter().filter_map(|digits| digits.last()).flatten().all(|&top| top.min(prime - top) < prime >> 14)
    }

    /// The integers, provided that their sizes are below a quarter of the modulus.
    pub(crate) fn integers(&self) -> Vec<IBig> {
        let (mut limbs, mut bytes) = (Vec::new(), Vec::new());
        let integer = |index: usize| {
            pace(index);
            let (digits, lane) = (&self.digits[index / LANES], index % LANES);
            let negative = digits.last().zip(self.primes.last()).is_some_and(|(top, &prime)| top[lane] > prime / 2);
            // As in two's complement, the complemented digits of −a are those of a − 1.
            let step = |(factor, sum): (u64, u64), (digit, &prime): (&Lanes, &u64)| {
                (factor * prime, sum + factor * if negative { prime - 1 - digit[lane] } else { digit[lane] })
            };
            limbs.clear();
            for (digits, primes) in digits.chunks(2).zip(self.primes.chunks(2)).rev() {
                let (factor, digit) = digits.iter().zip(primes).fold((1, 0), step);
                multiply_and_add(&mut limbs, factor, digit);
            }
            bytes.clear();
            bytes.extend(limbs.iter().flat_map(|limb| limb.to_le_bytes()));
            let magnitude = IBig::from(UBig::from_le_bytes(&bytes));
            if negative { -(magnitude + IBig::ONE) } else { magnitude }
        };
        (0..self.count).map(integer).collect()
    }
}

fn multiply_and_add(limbs: &mut Vec<u64>, factor: u64, mut carry: u64) {
    for limb in limbs.iter_mut() {
        let sum = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        (*limb, carry) = (sum as u64, (sum >> 64) as u64);
    }
    if carry != 0 {
        limbs.push(carry);
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Spread, nth_field};
    use super::*;

    #[test]
    fn integers_come_back_once_the_modulus_is_large_enough() {
        let values = [IBig::ZERO, IBig::NEG_ONE, IBig::from(-3).pow(701), IBig::from(5).pow(300)];
        let mut remainders = Remainders::default();
        for field in (0..38).map(nth_field) {
            assert!(!remainders.look_complete());
            remainders.push(&field, &Spread::new(&values).modulo(&field));
        }
        assert!(remainders.look_complete());
        assert_eq!(remainders.integers(), values);
    }
}
