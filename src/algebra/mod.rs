//! Polynomials with integer coefficients, and exact operations on them.

mod poly;
mod poly2;

pub(crate) use poly::Poly;
pub(crate) use poly2::Poly2;

/// The index of x in a pair of coordinates.
pub(crate) const X: usize = 0;
/// The index of y in a pair of coordinates.
pub(crate) const Y: usize = 1;
