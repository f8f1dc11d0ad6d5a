//! Arithmetic modulo small primes, and the way back to the integers.
//!
//! A polynomial here is a list of residues from the constant up, in the form that [`Arithmetic`] describes.

mod arithmetic;
mod euclid;
mod field;
mod image;
mod interpolate;
mod lanes;
mod lift;
mod primes;
mod remainders;
mod spread;

pub(super) use arithmetic::Arithmetic;
pub(super) use euclid::resultant;
pub(super) use field::Field;
pub(super) use image::{Image2, Spread2};
pub(super) use interpolate::Interpolator;
#[cfg(target_arch = "x86_64")]
pub(super) use lanes::Avx2;
pub(super) use lanes::{LANES, Lanes, Portable, vectorised};
pub(super) use lift::{Candidate, grain, lift};
pub(super) use primes::{fields_for, nth_field};
pub(super) use remainders::Remainders;
pub(super) use spread::Spread;
