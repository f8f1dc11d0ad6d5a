//! Numbers that know their own error.
//!
//! [`Approx`] and [`Ball`] are the first two rungs of the ladder, and share the [`Enclosure`] trait so that a
//! certificate is written once for both. [`Interval`] stores what they prove. Inner loops bound their
//! error once at the end instead, by [`after_roundings`].

mod approx;
mod ball;
mod dyadic;
mod enclosure;
mod fixed;
mod interval;
mod magnitude;
mod majorant;
mod narrow;
mod plane;
mod powers;
mod quadrature;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use approx::{Approx, OVERFLOW, SLACK, TINY, UNIT, WHOLE};
pub(crate) use ball::Ball;
pub(crate) use dyadic::{Dyadic, bit_length, scale_f64};
pub(crate) use enclosure::{Enclosure, horner, precisions, refine_until};
pub(crate) use fixed::{Digits, Fixed};
pub(crate) use interval::Interval;
pub(crate) use magnitude::{WithMagnitude, after_roundings};
pub(crate) use narrow::{narrow, sign_change};
pub(crate) use plane::{Direction, Disc, taxicab};
pub(crate) use powers::Powers;
pub(crate) use quadrature::integrate;
pub(crate) use series::Taylor;
