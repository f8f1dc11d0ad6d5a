//! The integers modulo a prime below 2³⁰.
//!
//! Vector instructions multiply only halves of words. With several residues side by side they still do more than a
//! prime of a whole word would, and no product needs 128 bits, which WebAssembly lacks.

use super::arithmetic::{Arithmetic, Modulus};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    modulus: Modulus,
    /// 2⁶⁴ mod p, which carries an integer into Montgomery's form.
    entry_factor: u64,
}

impl Arithmetic for Field {
    type Value = u64;

    #[inline(always)]
    fn modulus(self) -> Modulus {
        self.modulus
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn wide(self, a: u64, b: u64) -> u64 {
        u64::from(a as u32) * u64::from(b as u32)
    }

    #[inline(always)]
    fn plus(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn high(self, value: u64) -> u64 {
        value >> 32
    }

    /// The high half of a negative difference is all ones, and so a mask.
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.wrapping_add(self.prime() & difference >> 32)
    }
}

impl Field {
    pub(crate) const BITS: usize = 30;

    /// Assumes that `prime` is odd and below 2³⁰. Only division needs it to be prime.
    pub(super) fn new(prime: u64) -> Self {
        // An odd number is its own inverse to three bits, and each Newton step doubles them.
        let inverse = (0..4).fold(prime, |x, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let one = (1 << 32) % prime;
        Self { modulus: Modulus { prime, inverse, one }, entry_factor: one * one % prime }
    }

    #[inline(always)]
    pub(crate) fn prime(self) -> u64 {
        self.modulus.prime
    }

    #[inline(always)]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a + b, self.prime())
    }

    pub(crate) fn scale(self, values: &mut [u64], factor: u64) {
        values.iter_mut().for_each(|value| *value = self.mul(*value, factor));
    }

    /// The residue of a value below 2³².
    #[inline(always)]
    pub(crate) fn small_residue(self, value: u64) -> u64 {
        self.mul(value, self.entry_factor)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Arithmetic, nth_field};

    #[test]
    fn long_sums_of_the_largest_products_do_not_overflow() {
        let (field, largest) = (nth_field(0), (1 << 30) - 1);
        for length in [12, 13, 24, 700] {
            let expected = field.mul(field.mul(largest, largest), field.small_residue(length as u64));
            assert_eq!(field.combine(&vec![largest; length], &vec![largest; length]), expected);
        }
        assert!(field.fold(u64::MAX) < field.prime() << 32);
    }
}
