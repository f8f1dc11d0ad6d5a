//! Exact binary fractions of any length.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{DivRemEuclid, Sign};
use dashu_int::{IBig, UBig, Word};
use dashu_ratio::RBig;

/// The magnitude of zero, far below any exponent in use.
pub(super) const ZERO_MAGNITUDE: isize = i32::MIN as isize / 4;

/// `mantissa` · 2^`exponent`, not normalised.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dyadic {
    pub(crate) mantissa: IBig,
    pub(crate) exponent: isize,
}

/// The length of the absolute value.
pub(crate) fn bit_length(number: &IBig) -> isize {
    let words = number.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() * Word::BITS as usize) as isize - top.leading_zeros() as isize)
}

/// The absolute value as `top` · 2^`shift`, rounded down, with at most 64 bits in `top`.
#[inline]
pub(super) fn leading_bits(number: &IBig) -> (u64, isize) {
    const WORD: usize = Word::BITS as usize;
    if let [word] = number.as_sign_words().1 {
        return (Word::into(*word), 0);
    }
    let shift = (bit_length(number) - 64).max(0) as usize;
    let words = number.as_sign_words().1[shift / WORD..].iter().rev();
    let top = words.fold(0u128, |sum, word| sum << WORD | u128::from(*word));
    ((top >> (shift % WORD)) as u64, shift as isize)
}

/// `value` · 2^`exponent`, exact but for overflow and underflow.
pub(crate) fn scale_f64(mut value: f64, exponent: isize) -> f64 {
    if exponent.abs() <= 1000 {
        return value * f64::from_bits(((exponent + 1023) as u64) << 52);
    }
    let mut left = exponent.clamp(-2200, 2200);
    while left != 0 {
        let step = left.clamp(-1000, 1000);
        value *= f64::from_bits(((step + 1023) as u64) << 52);
        left -= step;
    }
    value
}

impl Dyadic {
    pub(crate) fn new(mantissa: impl Into<IBig>, exponent: isize) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    /// `None` unless the value is finite.
    pub(crate) fn from_f64(value: f64) -> Option<Self> {
        if value == 0.0 {
            return Some(Self::default());
        }
        let (biased, fraction) = ((value.to_bits() >> 52 & 0x7ff) as isize, (value.to_bits() & ((1 << 52) - 1)) as i64);
        let whole = if biased == 0 { fraction } else { fraction | 1 << 52 };
        let zeros = whole.trailing_zeros();
        let signed = if value < 0.0 { -(whole >> zeros) } else { whole >> zeros };
        value.is_finite().then(|| Self::new(signed, biased.max(1) - 1075 + zeros as isize))
    }

    /// The greatest multiple of 2^-`bits` that is at most `number`, and whether it is `number`.
    pub(crate) fn below(number: &RBig, bits: isize) -> (Self, bool) {
        let numerator = number.numerator() << bits.max(0) as usize;
        let denominator = IBig::from(number.denominator() << (-bits).max(0) as usize);
        let (quotient, remainder) = numerator.div_rem_euclid(denominator);
        (Self::new(quotient, -bits), remainder.is_zero())
    }

    pub(crate) fn to_rational(&self) -> RBig {
        let zeros = self.mantissa.trailing_zeros().map_or(-self.exponent, |zeros| zeros as isize);
        let bits = (-self.exponent - zeros).max(0);
        RBig::from_parts(self.floor(bits).mantissa, UBig::ONE << bits as usize)
    }

    pub(crate) fn sign(&self) -> Ordering {
        match self.mantissa.sign() {
            Sign::Negative => Ordering::Less,
            Sign::Positive if self.mantissa.is_zero() => Ordering::Equal,
            Sign::Positive => Ordering::Greater,
        }
    }

    /// A `k` with 2^(k-1) ≤ |self| < 2^k; far below any exponent in use for zero.
    pub(crate) fn magnitude(&self) -> isize {
        if self.mantissa.is_zero() { ZERO_MAGNITUDE } else { bit_length(&self.mantissa) + self.exponent }
    }

    pub(crate) fn scaled(mut self, exponent: isize) -> Self {
        self.exponent += exponent;
        self
    }

    /// [`floor`](Self::floor) without a copy.
    pub(super) fn into_floor(self, bits: isize) -> Self {
        let shift = self.exponent + bits;
        Self::new(if shift >= 0 { self.mantissa << shift as usize } else { self.mantissa >> -shift as usize }, -bits)
    }

    /// Rounds down to a multiple of 2^-`bits`, which becomes the unit of the mantissa.
    pub(crate) fn floor(&self, bits: isize) -> Self {
        let shift = self.exponent + bits;
        let mantissa = if shift >= 0 { &self.mantissa << shift as usize } else { &self.mantissa >> -shift as usize };
        Self::new(mantissa, -bits)
    }

    pub(crate) fn ceil(&self, bits: isize) -> Self {
        -&(-self).floor(bits)
    }

    /// A short number in the middle half of the range from `low` to `high`, which must be greater.
    pub(crate) fn between(low: &Self, high: &Self) -> Self {
        (low + high).scaled(-1).floor(3 - (high - low).magnitude())
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic::new(-&self.mantissa, self.exponent)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: Self) -> Dyadic {
        let (fine, coarse) = if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        Dyadic::new((&coarse.mantissa << (coarse.exponent - fine.exponent) as usize) + &fine.mantissa, fine.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.exponent == other.exponent { self.mantissa.cmp(&other.mantissa) } else { (self - other).sign() }
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}
