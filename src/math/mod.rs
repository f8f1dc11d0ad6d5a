//! Numbers and polynomials. Nothing here knows what a curve is.

pub(crate) mod algebra;
pub(crate) mod bernstein;
pub(crate) mod number;
pub(crate) mod predicates;
pub(crate) mod real;
