//! The integers modulo a prime just below 2⁶⁰, in Montgomery's form.

use dashu_base::Sign;
use dashu_int::{IBig, Word};

/// Holds the residue of a as a·2⁶⁴ mod p, always below p.
///
/// The four spare bits of a word let 16 products share one cheap reduction, and 256 fit in a `u128`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    prime: u64,
    /// 1/p modulo 2⁶⁴.
    prime_inverse: u64,
    one: u64,
    /// 2¹²⁸ mod p, which carries an integer into Montgomery's form.
    entry_factor: u64,
}

#[inline]
pub(super) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Field {
    pub(crate) const BITS: usize = 60;

    /// Assumes that `prime` is odd and between 2⁶⁰ − 2⁵⁰ and 2⁶⁰. Only division needs it to be prime.
    pub(super) fn new(prime: u64) -> Self {
        // An odd number is its own inverse to three bits, and each Newton step doubles them.
        let prime_inverse = (0..5).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let one = prime.wrapping_neg() % prime;
        Self { prime, prime_inverse, one, entry_factor: (wide(one, one) % u128::from(prime)) as u64 }
    }

    pub(crate) fn prime(&self) -> u64 {
        self.prime
    }

    pub(crate) fn one(&self) -> u64 {
        self.one
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(wide(a, b))
    }

    /// value/2⁶⁴ mod p, for a value below p·2⁶⁴ such as a sum of 16 products.
    #[inline]
    pub(super) fn reduce(&self, value: u128) -> u64 {
        let multiple = wide((value as u64).wrapping_mul(self.prime_inverse), self.prime);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    /// value/2⁶⁴ mod p, for any value.
    #[inline]
    fn reduce_any(&self, value: u128) -> u64 {
        let high = (value >> 64) as u64;
        let high = self.add(high - (high >> Self::BITS) * self.prime, 0);
        self.reduce(u128::from(high) << 64 | u128::from(value as u64))
    }

    /// The sum of products, as far as the shorter list goes. The entries of one need only be below 2⁶⁰.
    #[inline]
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let sum = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(&a, &b)| wide(a, b)).sum();
        if a.len() <= 16 {
            return self.reduce(sum(a, b));
        }
        a.chunks(256).zip(b.chunks(256)).fold(0, |total, (a, b)| self.add(total, self.reduce_any(sum(a, b))))
    }

    pub(crate) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// Fills `powers` with 1, `base`, `base`², ….
    pub(crate) fn fill_powers(&self, base: u64, powers: &mut [u64]) {
        for i in 0..powers.len() {
            // Halving the exponent keeps the chain of dependent products short.
            powers[i] = match i {
                0 => self.one,
                1 => base,
                _ => self.mul(powers[i / 2], powers[i - i / 2]),
            };
        }
    }

    pub(crate) fn inverse(&self, a: u64) -> u64 {
        self.pow(a, self.prime - 2)
    }

    /// Inverts values that are not zero, with one inversion for all.
    pub(crate) fn invert_all(&self, values: &mut [u64]) {
        let mut product = self.one;
        let mut prefixes = Vec::with_capacity(values.len());
        for &value in values.iter() {
            prefixes.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inverse(product);
        for (value, prefix) in values.iter_mut().zip(prefixes).rev() {
            (*value, inverse) = (self.mul(inverse, prefix), self.mul(inverse, *value));
        }
    }

    pub(crate) fn scale(&self, values: &mut [u64], factor: u64) {
        values.iter_mut().for_each(|value| *value = self.mul(*value, factor));
    }

    pub(crate) fn small_residue(&self, value: u64) -> u64 {
        self.mul(value, self.entry_factor)
    }

    pub(crate) fn residues(&self, values: &[IBig]) -> Vec<u64> {
        let mut residues = Vec::with_capacity(values.len());
        self.push_residues(values, &mut Vec::new(), &mut residues);
        residues
    }

    /// Appends to `residues`. `weights` caches the place values of words between calls, and starts empty.
    pub(super) fn push_residues(&self, values: &[IBig], weights: &mut Vec<u64>, residues: &mut Vec<u64>) {
        residues.extend(values.iter().map(|value| {
            let (sign, words) = value.as_sign_words();
            let magnitude = match words {
                [] => 0,
                [word] => self.reduce(u128::from(*word) * u128::from(self.entry_factor)),
                _ => self.long_residue(words, weights),
            };
            if sign == Sign::Negative { self.neg(magnitude) } else { magnitude }
        }));
    }

    fn long_residue(&self, words: &[Word], weights: &mut Vec<u64>) -> u64 {
        if weights.len() < words.len() {
            let radix = self.reduce(u128::from(self.entry_factor) << Word::BITS);
            while weights.len() < words.len() {
                weights.push(weights.last().map_or(self.entry_factor, |&last| self.mul(last, radix)));
            }
        }
        words.chunks(16).zip(weights.chunks(16)).fold(0, |total, (words, weights)| {
            let sum = words.iter().zip(weights).map(|(&word, &weight)| u128::from(word) * u128::from(weight)).sum();
            self.add(total, self.reduce_any(sum))
        })
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::RemEuclid;

    use super::super::nth_field;
    use super::*;

    #[test]
    fn residues_match_big_division() {
        let field = nth_field(3);
        let all_ones = (0..40).map(|k| (IBig::ONE << (64 * k)) - IBig::ONE);
        let values: Vec<IBig> = all_ones.chain((0..40).map(|k| IBig::from(-7).pow(23 * k))).collect();
        for (value, residue) in values.iter().zip(field.residues(&values)) {
            assert_eq!(value.rem_euclid(IBig::from(field.prime)), field.reduce(residue.into()).into());
        }
    }

    #[test]
    fn long_sums_of_the_largest_products_do_not_overflow() {
        let field = nth_field(0);
        let largest = field.prime - 1;
        for length in [16, 17, 256, 700] {
            let expected = field.mul(field.mul(largest, largest), field.small_residue(length as u64));
            assert_eq!(field.dot(&vec![largest; length], &vec![largest; length]), expected);
        }
    }
}
