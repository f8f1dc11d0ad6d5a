//! Error bounds for sums of products, found once at the end. It is for inner loops, where [`Approx`] is too slow.
//!
//! Beside each value travels its *magnitude*: the same computation on absolute values. Multiplied out, the computed
//! value is the exact sum with each term scaled by one factor 1 + δ for every rounding on its way, where |δ| ≤ `UNIT`.
//! After at most k of them the error is therefore below about k·`UNIT` times the magnitude, however much cancels.

use super::approx::{Approx, UNIT};

/// The bound on the error, as a share of the magnitude, that `roundings` more roundings make of `error`.
///
/// While the share stays below 1e-3, the excess covers the products of the δ and the roundings of the magnitudes.
pub(crate) fn after_roundings(error: f64, roundings: usize) -> f64 {
    error + 1.01 * UNIT * roundings as f64
}

/// A value and its magnitude.
#[derive(Clone, Copy)]
pub(crate) struct WithMagnitude([f64; 2]);

impl WithMagnitude {
    /// An input counts as so many roundings. Its magnitude is raised until that is true.
    pub(crate) const INPUT: usize = 16;
    /// Keeps magnitudes so far above the underflows that those count as roundings.
    const FLOOR: f64 = 1e-140;

    /// `self` + `a`·`b`, which rounds the product twice and `self` once.
    #[inline]
    pub(crate) fn plus_product(self, Self(a): Self, Self(b): Self) -> Self {
        Self([self.0[0] + a[0] * b[0], self.0[1] + a[1] * b[1] + Self::FLOOR])
    }

    /// The enclosure, if no term has had more roundings than these.
    pub(crate) fn after(self, roundings: usize) -> Approx {
        Approx { value: self.0[0], error: after_roundings(0.0, roundings) * self.0[1] }
    }
}

impl From<Approx> for WithMagnitude {
    fn from(number: Approx) -> Self {
        // The last term keeps an error that is NaN.
        Self([number.value, number.value.abs().max(number.error / (Self::INPUT as f64 * UNIT)) + 0.0 * number.error])
    }
}
