//! An `f64` with a running bound on its error.
//!
//! The error of a result is what the operands' errors can change in the exact operation, plus the rounding of the new
//! value: at most `UNIT` of its size, and `TINY` where it can underflow. That bound is a sum of terms that are not
//! negative, so `SLACK` covers its own roundings.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::dyadic::leading_bits;
use super::{Dyadic, Interval, scale_f64};

/// The relative error of one rounding to nearest.
pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;
/// Adding this leaves the nearest whole number in the low bits of the mantissa, much faster than `round` or a cast.
pub(crate) const WHOLE: f64 = 1.5 / f64::EPSILON;
/// More than all the underflows of a computation can lose.
pub(crate) const TINY: f64 = 1e-290;
/// The upper magnitude of an enclosure that has overflowed.
pub(crate) const OVERFLOW: isize = i32::MAX as isize / 4;
/// Makes up for the roundings in the computation of an error bound itself: up to 14, beside that of this product.
pub(crate) const SLACK: f64 = 1.0 + 16.0 * UNIT;

/// The reals within `error` of `value`. After an overflow the error is infinite or NaN, and no test passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Approx {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

impl Approx {
    pub(crate) const ZERO: Self = Self::exact(0.0);
    pub(crate) const ONE: Self = Self::exact(1.0);

    pub(crate) const fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A real whose nearest `f64` is `value`.
    pub(crate) fn rounded(value: f64) -> Self {
        Self { value, error: value.abs() * UNIT + TINY }
    }

    /// The nearest `f64`, with no error if it is the number itself.
    #[inline]
    pub(crate) fn from_rational(number: &RBig) -> Self {
        const SHORT: u128 = 1 << 53;
        let (sign, top) = number.numerator().as_sign_words();
        match (top, number.denominator().as_words()) {
            ([], _) => return Self::ZERO,
            (&[p], &[q]) if u128::from(p) <= SHORT && (q.is_power_of_two() || u128::from(q) <= SHORT) => {
                let value = sign * (p as f64 / q as f64);
                return if q.is_power_of_two() { Self::exact(value) } else { Self::rounded(value) };
            }
            (&[p], &[q]) => {
                // The quotient has 63 or 64 bits. With the last one set for a remainder, it rounds as the number does.
                let (p, q) = (u128::from(p), u128::from(q));
                let shift = 63 + p.leading_zeros() - q.leading_zeros();
                let quotient = (p << shift) / q;
                let bits = quotient as u64 | u64::from(quotient * q != p << shift);
                let value = sign * (bits as f64 * f64::from_bits(u64::from(1023 - shift) << 52));
                let is_exact = bits >> bits.trailing_zeros() < 1 << 53;
                return if is_exact { Self::exact(value) } else { Self::rounded(value) };
            }
            _ => {}
        }
        match number.to_f64() {
            dashu_base::Approximation::Exact(value) => Self::exact(value),
            dashu_base::Approximation::Inexact(value, _) => Self::rounded(value),
        }
    }

    /// `number` · 2^`exponent`. Keeping its leading 64 bits costs 2⁻¹⁰ of a rounding, and making them an `f64` one.
    pub(crate) fn from_scaled(number: &IBig, exponent: isize) -> Self {
        let (top, shift) = leading_bits(number);
        let size = scale_f64(top as f64, shift + exponent);
        let is_exact = top == 0
            || (shift == 0 && top >> top.trailing_zeros() < 1 << 53 && size > f64::MIN_POSITIVE && size.is_finite());
        let error = if is_exact { 0.0 } else { size * (1.25 * UNIT) + TINY };
        Self { value: if number.sign() == dashu_base::Sign::Negative { -size } else { size }, error }
    }

    pub(crate) fn from_integer(number: &IBig) -> Self {
        Self::from_scaled(number, 0)
    }

    /// Every member must be positive. Then |√a − √b| = |a − b|/(√a + √b), which is less than |a − b|/√b.
    pub(crate) fn sqrt(self) -> Self {
        let value = self.value.sqrt();
        Self { value, error: (self.error / value + value * UNIT + TINY) * SLACK }
    }

    pub(crate) fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }

    pub(crate) fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    pub(crate) fn low(self) -> f64 {
        self.bounds().low()
    }

    pub(crate) fn high(self) -> f64 {
        self.bounds().high()
    }

    #[inline]
    pub(crate) fn bounds(self) -> Interval {
        if self.error == 0.0 {
            Interval::new(self.value, self.value)
        } else if self.error < f64::INFINITY {
            Interval::new((self.value - self.error).next_down(), (self.value + self.error).next_up())
        } else {
            Interval::entire()
        }
    }

    /// For the nearest `f64` to a real: that alone if it is exact, else with its two neighbours.
    #[inline]
    pub(crate) fn neighbours(self) -> Interval {
        if self.error == 0.0 {
            Interval::point(self.value)
        } else {
            Interval::new(self.value.next_down(), self.value.next_up())
        }
    }

    /// The point at `t` on the way from `self` to `other`.
    ///
    /// The ends' errors enter with the weights 1 − t and t, and that of t with the whole gap. The gap and the product
    /// each round the step once, and the sum rounds the value.
    #[inline]
    pub(crate) fn lerp(self, other: Self, t: Self) -> Self {
        let gap = other.value - self.value;
        let step = gap * t.value;
        let value = self.value + step;
        let carried = self.error * (1.0 - t.value).abs() + other.error * t.value.abs();
        let drift = t.error * (gap.abs() + self.error + other.error);
        Self { value, error: (carried + drift + (value.abs() + 2.0 * step.abs()) * UNIT + TINY) * SLACK }
    }
}

impl From<Interval> for Approx {
    #[inline]
    fn from(bounds: Interval) -> Self {
        let value = bounds.middle();
        Self { value, error: (bounds.high() - value).max(value - bounds.low()) * SLACK }
    }
}

impl Neg for Approx {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Add for Approx {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let value = self.value + other.value;
        Self { value, error: (self.error + other.error + value.abs() * UNIT) * SLACK }
    }
}

impl Sub for Approx {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Approx {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let value = self.value * other.value;
        let carried = self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        Self { value, error: (carried + (value.abs() * UNIT + TINY)) * SLACK }
    }
}

impl Div for Approx {
    type Output = Self;
    /// The error is infinite if the divisor may be zero. Otherwise (a + α)/(b + β) − a/b = (α − β·a/b)/(b + β).
    #[inline]
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        let least = other.value.abs() - other.error;
        let carried = (self.error + (value.abs() + TINY) * other.error + TINY) / least;
        Self { value, error: if least > 0.0 { (carried + value.abs() * UNIT + TINY) * SLACK } else { f64::INFINITY } }
    }
}

impl Dyadic {
    pub(crate) fn approx(&self) -> Approx {
        self.approx_over(0)
    }

    /// The number divided by 2^`power`.
    pub(crate) fn approx_over(&self, power: isize) -> Approx {
        Approx::from_scaled(&self.mantissa, self.exponent - power)
    }
}
