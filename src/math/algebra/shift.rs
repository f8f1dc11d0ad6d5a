//! Taylor shifts.

use dashu_int::IBig;

use super::Poly;
use super::integer::{add_product, pace};

/// Puts x + `offset` for x, in coefficients from the constant up.
pub(super) fn shift(coefficients: &mut [IBig], offset: &IBig) {
    if offset.is_zero() {
        return;
    }
    for pass in 1..coefficients.len() {
        pace(pass);
        for i in (pass..coefficients.len()).rev() {
            let (lower, upper) = coefficients.split_at_mut(i);
            add_product(&mut lower[i - 1], &upper[0], offset);
        }
    }
}

impl Poly {
    /// The polynomial p(x + `offset`).
    pub(crate) fn shifted(&self, offset: &IBig) -> Self {
        let mut coefficients = self.coefficients().to_vec();
        shift(&mut coefficients, offset);
        Self::new(coefficients)
    }
}
