//! Upper bounds for sums Σ |cᵢ|·Rⁱ, far beyond the range of `f64`. They set the units of fixed-point sums beforehand.

use super::dyadic::leading_bits;
use super::{Ball, scale_f64};

/// A number R, as its binary logarithm in units of 2⁻¹⁶.
#[derive(Clone, Copy)]
pub(super) struct Reach(i64);

impl Reach {
    /// A bound for the size of every member; `None` for an exact zero.
    ///
    /// The unit that is added is 10⁻⁵ of the size, and the sum and the logarithm err by less than 10⁻¹³ of it.
    pub(super) fn of(x: &Ball) -> Option<Self> {
        let (top, shift) = leading_bits(&x.middle.mantissa);
        let size = top as f64 + scale_f64(x.radius as f64, -shift);
        (size > 0.0).then(|| Self((size.log2() * 65536.0) as i64 + 2 + (((shift + x.middle.exponent) as i64) << 16)))
    }

    /// A `k` with 2ᵏ ≤ Rⁱ < 2ᵏ⁺¹.
    pub(super) fn below(self, i: usize) -> isize {
        ((self.0 * i as i64) >> 16) as isize
    }

    /// A `k` with Rⁱ ≤ 2ᵏ.
    pub(super) fn above(self, i: usize) -> isize {
        ((self.0 * i as i64 + 0xffff) >> 16) as isize
    }
}

/// A sum of terms w·2ᵏ with whole weights w.
#[derive(Default)]
pub(super) struct Majorant {
    sum: f64,
    power: isize,
}

impl Majorant {
    #[inline]
    pub(super) fn add(&mut self, weight: f64, power: isize) {
        // Raising a far smaller term keeps the bound, and keeps subnormal numbers away.
        let lowered = |value: f64, by: isize| scale_f64(value, -by.min(600));
        *self = match power - self.power {
            _ if weight == 0.0 => return,
            _ if self.sum == 0.0 => Self { sum: weight, power },
            rise @ 1.. => Self { sum: lowered(self.sum, rise) + weight, power },
            rise => Self { sum: self.sum + lowered(weight, -rise), power: self.power },
        };
    }

    /// A bound w·2ᵏ with a w of nine bits; `None` for an empty sum. The unit that is added covers 2⁴⁰ roundings.
    pub(super) fn bound(&self) -> Option<(u128, isize)> {
        let shift = (self.sum.to_bits() >> 52) as isize - 1023 - 7;
        (self.sum > 0.0).then(|| (u128::from(scale_f64(self.sum, -shift) as u32 + 2), self.power + shift))
    }

    /// A `k` such that the sum is less than 2ᵏ, and at least 2ᵏ⁻² but for rounding; `None` for an empty sum.
    pub(super) fn magnitude(&self) -> Option<isize> {
        self.bound().map(|(weight, power)| weight.ilog2() as isize + 1 + power)
    }
}
