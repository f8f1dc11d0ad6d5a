//! Small operations on big integers that the polynomial code shares.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::IBig;

use crate::control::checkpoint;

/// The gcd of `values`, with the sign of the first that is not zero; zero if all are.
pub(super) fn signed_content<'a>(values: impl Iterator<Item = &'a IBig> + Clone) -> IBig {
    let mut values = values.filter(|value| !value.is_zero());
    // Starting from the shortest keeps every gcd short, and ends at once if there is a unit.
    let Some(shortest) = values.clone().min_by_key(|value| value.bit_len()) else { return IBig::ZERO };
    let mut content = shortest.unsigned_abs();
    for (step, value) in values.clone().enumerate() {
        if content.is_one() {
            break;
        }
        pace(step);
        content = (&content).gcd(value);
    }
    IBig::from_parts(values.next().unwrap_or(shortest).sign(), content)
}

/// Adds a·b to `sum`. Zeros and ones are common, in sparse curves and in shears.
#[inline]
pub(super) fn add_product(sum: &mut IBig, a: &IBig, b: &IBig) {
    if a.is_zero() || b.is_zero() {
        return;
    }
    if b.is_one() { *sum += a } else { *sum += a * b }
}

/// The powers of `base` from the zeroth to the `highest`.
pub(super) fn powers(base: &IBig, highest: usize) -> Vec<IBig> {
    let mut powers = Vec::with_capacity(highest + 1);
    powers.push(IBig::ONE);
    for step in 0..highest {
        pace(step);
        powers.push(&powers[step] * base);
    }
    powers
}

/// A [`checkpoint`] on every sixteenth step, so that short loops do not pay for reading the clock.
#[inline]
pub(super) fn pace(step: usize) {
    if step % 16 == 15 {
        checkpoint();
    }
}
