//! The values of all Bernstein polynomials of one degree at a place.

use super::approx_binomials;
use crate::math::number::Approx;

/// Each holds for every member of `t`.
pub(super) fn basis(degree: usize, t: Approx) -> Vec<Approx> {
    let mut values = approx_binomials(degree).into_vec();
    let (mut rising, mut falling, rest) = (Approx::ONE, Approx::ONE, Approx::ONE - t);
    for k in 1..=degree {
        (rising, falling) = (rising * t, falling * rest);
        values[k] = values[k] * rising;
        values[degree - k] = values[degree - k] * falling;
    }
    values
}

/// Each with its first two derivatives, roughly.
pub(super) fn rough_bases(degree: usize, t: f64) -> Vec<[f64; 3]> {
    let (lower, mut bases) = (degree.saturating_sub(2), vec![[0.0; 3]; degree + 1]);
    let (mut rising, mut falling) = (1.0, 1.0);
    for (k, entry) in bases[..=lower].iter_mut().enumerate() {
        (entry[0], rising) = (rising, rising * (t * (lower - k) as f64 / (k + 1) as f64));
    }
    for entry in bases[..=lower].iter_mut().rev() {
        (entry[0], falling) = (entry[0] * falling, falling * (1.0 - t));
    }
    // Raising the degree to n gives each derivative as n times a difference of the one before.
    for n in lower + 1..=degree {
        for i in (0..=n).rev() {
            let ([a, b, _], [c, d, _]) = (if i > 0 { bases[i - 1] } else { [0.0; 3] }, bases[i]);
            bases[i] = [a * t + c * (1.0 - t), (a - c) * n as f64, (b - d) * n as f64];
        }
    }
    bases
}
