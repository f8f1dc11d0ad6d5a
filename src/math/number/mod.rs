//! Numbers that know their own error.
//!
//! [`Approx`] and [`Ball`] are the first two rungs of the ladder, and share the [`Enclosure`] trait so that a
//! certificate is written once for both. [`Interval`] stores what they prove. Inner loops bound their
//! error once at the end instead, by [`after_roundings`].

mod approx;
mod ball;
mod dyadic;
mod interval;
mod magnitude;
mod narrow;
mod plane;
mod quadrature;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub(crate) use approx::{Approx, OVERFLOW, SLACK, TINY, UNIT};
pub(crate) use ball::Ball;
pub(crate) use dyadic::{Dyadic, bit_length, scale_f64};
pub(crate) use interval::Interval;
pub(crate) use magnitude::{WithMagnitude, after_roundings};
pub(crate) use narrow::{narrow, sign_change};
pub(crate) use plane::{Direction, Disc, taxicab};
pub(crate) use quadrature::integrate;

/// A set of reals around a midpoint. Each operation's result holds every result for members of its operands.
pub(crate) trait Enclosure: Clone + Send + Sync {
    fn zero() -> Self;
    fn from_dyadic(value: &Dyadic) -> Self;
    fn from_ball(value: &Ball) -> Self;
    /// `None` after an overflow.
    fn to_ball(&self) -> Option<Ball>;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `None` if the divisor may be zero.
    fn over(&self, other: &Self) -> Option<Self>;
    /// The sign of every member, if they share one and it is not zero.
    fn sign(&self) -> Option<Ordering>;
    /// A `k` such that every member is less than 2^k in size.
    fn upper_magnitude(&self) -> isize;
    /// A `k` such that every member is at least 2^k in size.
    fn lower_magnitude(&self) -> Option<isize>;
    /// Whether every member of `inner` is in the interior.
    fn surrounds(&self, inner: &Self) -> bool;
    /// The midpoint, at a precision of about 2^-`bits` where the type has a choice.
    fn centre(&self, bits: isize) -> Self;
}

/// The value of a polynomial, given from the constant up.
pub(crate) fn horner<T: Enclosure>(coefficients: &[T], x: &T) -> T {
    let Some((last, rest)) = coefficients.split_last() else { return T::zero() };
    rest.iter().rev().fold(last.clone(), |sum, c| sum.times(x).plus(c))
}

/// Precisions to try in turn, in bits after the point. The sequence has no end, so it watches for cancellation.
pub(crate) fn precisions(first: isize) -> impl Iterator<Item = isize> {
    std::iter::successors(Some(first), |bits| Some(bits + (*bits).max(32))).inspect(|_| crate::control::checkpoint())
}

/// The first answer that `attempt` gives at growing precision. The caller argues that there is one.
pub(crate) fn refine_until<T>(first: isize, attempt: impl FnMut(isize) -> Option<T>) -> T {
    precisions(first).find_map(attempt).expect("the precisions have no end")
}
