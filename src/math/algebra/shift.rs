//! Taylor shifts.

use dashu_int::IBig;

use super::Poly;
use super::integer::{add_product, pace};
use crate::math::number::{Digits, Fixed, bit_length};

/// Up to so many coefficients, the way to fixed point and back costs more than it saves.
const SHORT: usize = 5;

/// Puts x + `offset` for x, in coefficients from the constant up.
pub(super) fn shift(coefficients: &mut [IBig], offset: &IBig) {
    let length = coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
    if offset.is_zero() {
        return;
    }
    if length <= SHORT {
        for i in (1..length).flat_map(|pass| (pass..length).rev()) {
            let (lower, upper) = coefficients.split_at_mut(i);
            add_product(&mut lower[i - 1], &upper[0], offset);
        }
        return;
    }
    // Entry i is always a sum of terms cₘ·offsetᵐ⁻ⁱ, with factors that add up to at most C(length, i + 1).
    let mut largest = isize::MIN / 2;
    let with_room = |c: &IBig| {
        largest = bit_length(c).max(largest + bit_length(offset));
        Fixed::integer(c, largest + length as isize)
    };
    let mut sums: Vec<Fixed> = coefficients[..length].iter().rev().map(with_room).collect();
    for last in (1..length).rev() {
        pace(last);
        for i in 0..last {
            let (higher, lower) = sums.split_at_mut(i + 1);
            lower[0].add_multiple(&higher[i], Digits::of(offset));
        }
    }
    coefficients.iter_mut().zip(sums.into_iter().rev()).for_each(|(c, sum)| *c = sum.into_dyadic().mantissa);
}

impl Poly {
    /// The polynomial p(x + `offset`).
    pub(crate) fn shifted(&self, offset: &IBig) -> Self {
        let mut coefficients = self.coefficients().to_vec();
        shift(&mut coefficients, offset);
        Self::new(coefficients)
    }
}
