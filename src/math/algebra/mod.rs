//! Polynomials with integer coefficients, and exact operations on them.

mod cofactors;
mod evaluate;
mod gcd;
mod gcd2;
mod integer;
mod line_map;
mod low_degree;
mod modular;
mod polar;
mod poly;
mod poly2;
mod quotient;
mod resultant;
mod ring;
mod shift;
mod square_free;
#[cfg(test)]
pub(crate) mod strategies;
mod substitute;

pub(crate) use cofactors::without_common_factor;
pub(crate) use line_map::{LineMap, homogenise};
pub(crate) use low_degree::Bezout;
pub(crate) use poly::Poly;
pub(crate) use poly2::Poly2;

/// The index of x in a pair of coordinates.
pub(crate) const X: usize = 0;
/// The index of y in a pair of coordinates.
pub(crate) const Y: usize = 1;
