//! The arithmetic that the first two rungs of the ladder share, so that a certificate is written once for both.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::dyadic::{ZERO_MAGNITUDE, leading_bits};
use super::{Approx, Ball, Dyadic, OVERFLOW, SLACK, TINY, bit_length};

/// A set of reals around a midpoint. Each operation's result holds every result for members of its operands.
pub(crate) trait Enclosure: Clone + Send + Sync {
    fn zero() -> Self;
    fn from_dyadic(value: &Dyadic) -> Self;
    fn from_ball(value: &Ball) -> Self;
    /// `None` after an overflow.
    fn to_ball(&self) -> Option<Ball>;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `None` if the divisor may be zero.
    fn over(&self, other: &Self) -> Option<Self>;
    /// The sign of every member, if they share one and it is not zero.
    fn sign(&self) -> Option<Ordering>;
    /// A `k` such that every member is less than 2^k in size.
    fn upper_magnitude(&self) -> isize;
    /// A `k` such that every member is at least 2^k in size.
    fn lower_magnitude(&self) -> Option<isize>;
    /// Whether every member of `inner` is in the interior.
    fn surrounds(&self, inner: &Self) -> bool;
    /// The midpoint, at a precision of about 2^-`bits` where the type has a choice.
    fn centre(&self, bits: isize) -> Self;

    /// See [`horner`].
    #[inline]
    fn put_into(&self, coefficients: &[Self]) -> Self {
        let Some((last, rest)) = coefficients.split_last() else { return Self::zero() };
        rest.iter().rev().fold(last.clone(), |sum, c| sum.times(self).plus(c))
    }
}

/// The value of a polynomial, given from the constant up.
pub(crate) fn horner<T: Enclosure>(coefficients: &[T], x: &T) -> T {
    x.put_into(coefficients)
}

/// Precisions to try in turn, in bits after the point. The sequence has no end, so it watches for cancellation.
pub(crate) fn precisions(first: isize) -> impl Iterator<Item = isize> {
    std::iter::successors(Some(first), |bits| Some(bits + (*bits).max(32))).inspect(|_| crate::control::checkpoint())
}

/// The first answer that `attempt` gives at growing precision. The caller argues that there is one.
pub(crate) fn refine_until<T>(first: isize, attempt: impl FnMut(isize) -> Option<T>) -> T {
    precisions(first).find_map(attempt).expect("the precisions have no end")
}

impl Enclosure for Approx {
    fn zero() -> Self {
        Self::ZERO
    }

    fn from_dyadic(value: &Dyadic) -> Self {
        value.approx()
    }

    fn from_ball(value: &Ball) -> Self {
        value.approx()
    }

    fn to_ball(&self) -> Option<Ball> {
        Ball::from_bounds(self.bounds())
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        *self + *other
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        *self - *other
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    fn over(&self, other: &Self) -> Option<Self> {
        Some(*self / *other).filter(|quotient| quotient.error < f64::INFINITY)
    }

    #[inline]
    fn sign(&self) -> Option<Ordering> {
        (self.value.abs() > self.error).then_some(if self.value > 0.0 { Ordering::Greater } else { Ordering::Less })
    }

    fn surrounds(&self, inner: &Self) -> bool {
        ((inner.value - self.value).abs() + inner.error) * SLACK < self.error
    }

    fn upper_magnitude(&self) -> isize {
        let size = self.bounds().size();
        if size.is_finite() { (size.to_bits() >> 52) as isize - 1022 } else { OVERFLOW }
    }

    fn lower_magnitude(&self) -> Option<isize> {
        let least = (self.value.abs() - self.error).next_down();
        (least > TINY && least.is_finite()).then(|| (least.to_bits() >> 52) as isize - 1023)
    }

    fn centre(&self, _: isize) -> Self {
        Self::exact(self.value)
    }
}

impl Enclosure for Ball {
    fn zero() -> Self {
        Self::from_integer(&IBig::ZERO)
    }

    fn from_dyadic(value: &Dyadic) -> Self {
        Self { middle: value.clone(), radius: 0 }
    }

    fn from_ball(value: &Ball) -> Self {
        value.clone()
    }

    fn to_ball(&self) -> Option<Ball> {
        Some(self.clone())
    }

    fn plus(&self, other: &Self) -> Self {
        self.sum(other, false)
    }

    fn minus(&self, other: &Self) -> Self {
        self.sum(other, true)
    }

    fn times(&self, other: &Self) -> Self {
        let unit = self.middle.exponent + other.middle.exponent;
        let carried = |value: &Self, error: &Self| {
            let (top, shift) = leading_bits(&value.middle.mantissa);
            ((u128::from(top) + u128::from(shift > 0)) * u128::from(error.radius), shift + unit)
        };
        let both = (u128::from(self.radius) * u128::from(other.radius), unit);
        Self::with_errors(&self.middle * &other.middle, [carried(self, other), carried(other, self), both])
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let least = other.lower_magnitude()?;
        let (a, b) = (&self.middle, &other.middle);
        let shift = bit_length(&b.mantissa) + (bit_length(&b.mantissa) - bit_length(&a.mantissa)).max(0) + 64;
        let quotient = Dyadic::new((&a.mantissa << shift as usize) / &b.mantissa, a.exponent - b.exponent - shift);
        // For members x and y, x/y - q is (x - q·y)/y.
        let residue = self.minus(&other.times(&Self::from_dyadic(&quotient)));
        let (top, shift) = leading_bits(&residue.middle.mantissa);
        let unit = residue.middle.exponent - least;
        Some(Self::with_errors(quotient, [(u128::from(top) + 1, shift + unit), (residue.radius.into(), unit)]))
    }

    fn sign(&self) -> Option<Ordering> {
        let (top, shift) = leading_bits(&self.middle.mantissa);
        (shift > 0 || top > self.radius).then(|| self.middle.sign())
    }

    fn surrounds(&self, inner: &Self) -> bool {
        self.low() < inner.low() && inner.high() < self.high()
    }

    fn upper_magnitude(&self) -> isize {
        let (top, shift, slack) = self.leading_range();
        (u128::from(top) + u128::from(slack)).checked_ilog2().map_or(ZERO_MAGNITUDE, |log| log as isize + 1 + shift)
    }

    fn lower_magnitude(&self) -> Option<isize> {
        let (top, shift, slack) = self.leading_range();
        Some(top.checked_sub(slack)?.checked_ilog2()? as isize + shift)
    }

    fn put_into(&self, coefficients: &[Self]) -> Self {
        self.value_of(coefficients, false)
    }

    fn centre(&self, bits: isize) -> Self {
        Self::around(&self.middle, bits)
    }
}
