//! Bernstein forms in `f64`, with proven error bounds.
//!
//! Beside each coefficient travels its magnitude, and each form counts its roundings with [`after_roundings`]. So the
//! bounds hold however much the coefficients differ in size. An underflow adds at most 2⁻¹⁰⁷⁴, which convex combinations
//! do not enlarge; `TINY` is 10³³ times that.

mod basis;
mod kernel;
mod net;
mod passes;
mod roots;
mod segment;
mod tensor;
#[cfg(test)]
mod tests;
mod triangle;

use std::cmp::Ordering;

use dashu_int::IBig;
pub(crate) use net::Net;
pub(crate) use roots::{roots_beyond, rough_roots};
use smallvec::SmallVec;

pub(crate) use segment::{Found, Segment};
pub(crate) use tensor::Tensor;
pub(crate) use triangle::{Clip, Triangle};

use crate::math::number::{Approx, Dyadic, TINY, after_roundings, scale_f64};

/// The sign of a coefficient, given with its magnitude, if its error cannot change it.
fn proven_sign([value, magnitude]: [f64; 2], error: f64) -> Option<Ordering> {
    (value.abs() > magnitude * error + TINY).then(|| value.total_cmp(&0.0))
}

/// Row `n` of Pascal's triangle.
pub(crate) fn binomials(n: usize) -> Vec<IBig> {
    let mut row = vec![IBig::ONE];
    for k in 0..n {
        row.push(&row[k] * (n - k) / (k + 1));
    }
    row
}

/// Row `n` of Pascal's triangle, each entry with at most 2·n roundings: a product and a quotient a step. Below 50 no
/// product reaches 2⁵³, so the entries are exact.
pub(crate) fn approx_binomials(n: usize) -> SmallVec<[Approx; 8]> {
    let error = after_roundings(0.0, 2 * n);
    let next = |last: &mut f64, k: usize| {
        let value = std::mem::replace(last, *last * (n - k) as f64 / (k + 1) as f64);
        Some(Approx { value, error: if n < 50 { 0.0 } else { value * error } })
    };
    (0..=n).scan(1.0, next).collect()
}

/// An `f64` times a power of two, for coefficients beyond the range of `f64`.
#[derive(Clone, Copy)]
struct Scaled(f64, isize);

impl Scaled {
    /// With two roundings.
    fn new(number: &Dyadic) -> Self {
        let magnitude = number.magnitude();
        Self(number.approx_over(magnitude).value, magnitude)
    }

    /// With one rounding. The result is normalised, so that long products stay in range.
    fn times(self, other: Self) -> Self {
        let Self(value, power) = Self::from(self.0 * other.0);
        Self(value, power + self.1 + other.1)
    }

    fn over(self, other: Self) -> Self {
        Self(self.0 / other.0, self.1 - other.1)
    }
}

impl From<f64> for Scaled {
    fn from(value: f64) -> Self {
        let magnitude = (value.to_bits() >> 52 & 0x7ff) as isize - 1022;
        Self(scale_f64(value, -magnitude), magnitude)
    }
}

/// Each number with its magnitude, all scaled by the one power of two that brings the largest near 1.
fn normalised(numbers: Vec<Scaled>) -> impl Iterator<Item = [f64; 2]> {
    let largest = numbers.iter().map(|number| number.1).max().unwrap_or(0);
    numbers
        .into_iter()
        .map(move |Scaled(value, power)| scale_f64(value, power - largest))
        .map(|value| [value, value.abs()])
}
