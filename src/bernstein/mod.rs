//! Bernstein forms in `f64`, with proven error bounds.
//!
//! Beside each coefficient travels its *magnitude*: the same computation run on absolute values. Subdivision only
//! takes convex combinations, so after k roundings the error of a coefficient is at most about k·2⁻⁵³ times its
//! magnitude, however much the coefficients differ in size.

mod kernel;
mod segment;
mod triangle;

use dashu_int::IBig;

pub(crate) use segment::{Found, Segment};
pub(crate) use triangle::{Clip, Triangle};

use crate::number::{Dyadic, UNIT, bit_length};

/// The relative error bound that `roundings` more roundings make of `error`.
fn after_roundings(error: f64, roundings: usize) -> f64 {
    // The excess covers the second-order terms, and the roundings of the magnitudes themselves.
    error + 1.01 * UNIT * roundings as f64
}

/// Row `n` of Pascal's triangle.
pub(crate) fn binomials(n: usize) -> Vec<IBig> {
    let mut row = vec![IBig::ONE];
    for k in 0..n {
        row.push(&row[k] * (n - k) / (k + 1));
    }
    row
}

/// The quotients, all scaled by the one power of two that brings the largest near 1. Each has four roundings.
fn normalised_quotients<'a>(fractions: impl Iterator<Item = (Dyadic, &'a IBig)>) -> Vec<f64> {
    let parts: Vec<(f64, isize)> = fractions
        .map(|(top, bottom)| {
            let (above, below) = (top.magnitude(), bit_length(bottom));
            (top.scaled(-above).approx().value / Dyadic::new(bottom.clone(), -below).approx().value, above - below)
        })
        .collect();
    let largest = parts.iter().map(|part| part.1).max().unwrap_or(0);
    parts.into_iter().map(|(value, power)| crate::number::scale_f64(value, power - largest)).collect()
}
