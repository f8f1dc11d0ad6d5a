//! Narrows a bracket around a root as far as `f64` can prove.

use std::cmp::Ordering;

use super::{Approx, Enclosure, Interval, UNIT, horner};

/// A part of `bracket` that still holds the root.
///
/// Assumes that the function has one root in the bracket, with the sign `left` before it and the other after it.
/// An end moves only to a point where `function` proves the sign.
pub(crate) fn narrow(bracket: Interval, left: Ordering, function: impl Fn(f64) -> Approx) -> Interval {
    let (mut low, mut high) = (bracket.low(), bracket.high());
    let mut older = (low, function(low).value);
    let mut newer = (high, function(high).value);
    let mut slope = (newer.1 - older.1) / (newer.0 - older.0);
    for step in 0..200 {
        let secant = newer.0 - newer.1 / slope;
        let trusted = low < secant && secant < high && (step < 10 || step % 2 == 1);
        let here = if trusted { secant } else { low / 2.0 + high / 2.0 };
        if !(low < here && here < high) {
            break;
        }
        let found = function(here);
        let Some(sign) = found.sign() else {
            // The root is near: step away from it on both sides until the signs show.
            let reach = (2.5 * found.error / slope.abs()).max(2.0 * UNIT * here.abs()).max(f64::MIN_POSITIVE);
            let clear = |direction: f64, wanted: Ordering| {
                let steps = std::iter::successors(Some(reach), |reach| Some(reach * 8.0)).take(24);
                let mut inside = steps.map(|step| here + direction * step).take_while(|t| low < *t && *t < high);
                inside.find(|t| function(*t).sign() == Some(wanted))
            };
            return Interval::new(clear(-1.0, left).unwrap_or(low), clear(1.0, left.reverse()).unwrap_or(high));
        };
        *(if sign == left { &mut low } else { &mut high }) = here;
        (older, newer) = (newer, (here, found.value));
        slope = (newer.1 - older.1) / (newer.0 - older.0);
    }
    Interval::new(low, high)
}

/// A tight part of `bracket` at whose ends the polynomial is proven to have the sign `left` and then the other.
///
/// Newton's method runs without error bounds, so this is much quicker than [`narrow`]. It may fail where that does not.
pub(crate) fn sign_change(coefficients: &[Approx], bracket: Interval, left: Ordering) -> Option<Interval> {
    let (mut low, mut high) = (bracket.low(), bracket.high());
    let (mut here, mut slope) = (bracket.middle(), 0.0);
    for _ in 0..24 {
        let value;
        (value, slope) = coefficients
            .iter()
            .rev()
            .fold((0.0, 0.0), |(value, slope), c| (value * here + c.value, slope * here + value));
        *(if (value < 0.0) == left.is_lt() { &mut low } else { &mut high }) = here;
        let step = value / slope;
        let next = here - step;
        let has_converged = step.abs() <= 1e-9 * here.abs();
        here = if has_converged || low < next && next < high { next } else { low / 2.0 + high / 2.0 };
        if has_converged {
            break;
        }
    }
    let at = |x: f64| horner(coefficients, &Approx::exact(x));
    let found = at(here);
    let reach = (2.5 * found.error / slope.abs()).max(2.0 * UNIT * here.abs());
    let (low, high) = (here - found.value / slope - reach, here - found.value / slope + reach);
    let is_inside = bracket.low() <= low && low < high && high <= bracket.high();
    (is_inside && at(low).sign() == Some(left) && at(high).sign() == Some(left.reverse()))
        .then(|| Interval::new(low, high))
}
