//! Montgomery's arithmetic, written once for single residues and for [`Lanes`](super::Lanes) of them.
//!
//! Everything is inlined by force, so that it is compiled for the vectors of its caller.

/// So many products can be added to a [folded](Arithmetic::fold) sum, which is below 2⁶², within a word.
pub(super) const PRODUCTS: usize = 12;

/// A prime p below 2³⁰, and what follows from it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(super) prime: u64,
    /// 1/p modulo 2³².
    pub(super) inverse: u64,
    /// 2³² mod p.
    pub(super) one: u64,
}

/// The residue of a is held as a·2³² mod p, always below p.
pub(crate) trait Arithmetic: Copy {
    /// One word or several.
    type Value: Copy + PartialEq;

    fn modulus(self) -> Modulus;
    fn splat(self, word: u64) -> Self::Value;
    /// The product of the low halves of the words.
    fn wide(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// The sum of the words, not reduced.
    fn plus(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// The high half of the word.
    fn high(self, value: Self::Value) -> Self::Value;
    /// The difference modulo p, if it is from -p up to below p.
    fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value;

    #[inline(always)]
    fn one(self) -> Self::Value {
        self.splat(self.modulus().one)
    }

    #[inline(always)]
    fn neg(self, a: Self::Value) -> Self::Value {
        self.sub(self.splat(0), a)
    }

    #[inline(always)]
    fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
        self.reduce(self.wide(a, b))
    }

    /// a·b + c·d, not reduced.
    #[inline(always)]
    fn two_products(self, [a, b]: [Self::Value; 2], [c, d]: [Self::Value; 2]) -> Self::Value {
        self.plus(self.wide(a, b), self.wide(c, d))
    }

    /// value/2³² mod p, for a value below p·2³² such as a sum of four products.
    #[inline(always)]
    fn reduce(self, value: Self::Value) -> Self::Value {
        let Modulus { prime, inverse, .. } = self.modulus();
        let multiple = self.wide(self.wide(value, self.splat(inverse)), self.splat(prime));
        self.sub(self.high(value), self.high(multiple))
    }

    /// A number below p·2³² that is congruent to the word.
    #[inline(always)]
    fn fold(self, value: Self::Value) -> Self::Value {
        self.two_products([self.high(value), self.one()], [value, self.splat(1)])
    }

    /// The sum of the values times their weights, as far as the shorter list goes. Entries need only be below 2³⁰.
    #[inline(always)]
    fn combine(self, values: &[Self::Value], weights: &[u64]) -> Self::Value {
        let (mut sum, mut start, count) = (self.splat(0), 0, values.len().min(weights.len()));
        while start < count {
            let end = count.min(start + PRODUCTS);
            for (value, weight) in values[start..end].iter().zip(&weights[start..end]) {
                sum = self.plus(sum, self.wide(*value, self.splat(*weight)));
            }
            (sum, start) = (self.fold(sum), end);
        }
        self.reduce(sum)
    }

    #[inline(always)]
    fn pow(self, mut base: Self::Value, mut exponent: u64) -> Self::Value {
        let mut power = self.one();
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    #[inline(always)]
    fn inverse(self, a: Self::Value) -> Self::Value {
        self.pow(a, self.modulus().prime - 2)
    }

    /// Fills `powers` with 1, `base`, `base`², ….
    #[inline(always)]
    fn fill_powers(self, base: Self::Value, powers: &mut [Self::Value]) {
        for i in 0..powers.len() {
            // Halving the exponent keeps the chain of dependent products short.
            powers[i] = match i {
                0 => self.one(),
                1 => base,
                _ => self.mul(powers[i / 2], powers[i - i / 2]),
            };
        }
    }

    /// Divides each numerator by its denominator, which is not zero, with one inversion for all.
    #[inline(always)]
    fn divide_all(self, numerators: &mut [Self::Value], denominators: &[Self::Value]) {
        let mut product = self.one();
        for (numerator, denominator) in numerators.iter_mut().zip(denominators) {
            (*numerator, product) = (self.mul(*numerator, product), self.mul(product, *denominator));
        }
        let mut inverse = self.inverse(product);
        for (numerator, denominator) in numerators.iter_mut().zip(denominators).rev() {
            (*numerator, inverse) = (self.mul(*numerator, inverse), self.mul(inverse, *denominator));
        }
    }
}
