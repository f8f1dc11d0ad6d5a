//! Arithmetic modulo word-sized primes, and the way back to the integers.
//!
//! A polynomial here is a list of residues from the constant up, in the form that [`Field`] describes.

mod euclid;
mod field;
mod image;
mod interpolate;
mod lift;
mod primes;
mod remainders;

pub(super) use field::Field;
pub(super) use image::Image2;
pub(super) use interpolate::Interpolator;
pub(super) use lift::{Candidate, grain, lift};
pub(super) use primes::nth_field;
pub(super) use remainders::Remainders;
