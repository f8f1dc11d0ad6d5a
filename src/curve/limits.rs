//! The documented limits on input, and the budget that keeps short input from causing long work.

use std::cell::Cell;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::error::{Error, Result};

pub(crate) const IMPLICIT_DEGREE: usize = 200;
pub(crate) const PARAMETRIC_DEGREE: usize = 64;
/// Two curves of degree 64 meet at roots of this degree.
pub(crate) const ROOT_DEGREE: usize = 4096;
pub(crate) const DIGITS: usize = 100_000;
/// The length in bits of the smallest number with too many digits.
pub(crate) const BITS: usize = 332_193;
pub(crate) const NESTING: usize = 256;
pub(crate) const FILE_BYTES: usize = 512 << 20;

pub(crate) fn too_many_digits() -> Error {
    Error::limit("a number has more than 100,000 digits, which is the limit; round it or scale the scene")
}

pub(crate) fn check_digits(number: &IBig) -> Result<()> {
    let bits = number.bit_len();
    let fits = bits < BITS || (bits == BITS && number.unsigned_abs() < UBig::from(10u8).pow(DIGITS));
    if fits { Ok(()) } else { Err(too_many_digits()) }
}

pub(crate) fn degree_above(limit: usize) -> Error {
    if limit == ROOT_DEGREE {
        return Error::limit(format!("the degree is above {limit}, the limit for the polynomial of a root"));
    }
    let kind = if limit == PARAMETRIC_DEGREE { "a parametric" } else { "an implicit" };
    Error::limit(format!(
        "the degree is above {limit}, the limit for {kind} curve; split it into curves of lower degree"
    ))
}

pub(crate) fn check_degree(degree: usize, limit: usize) -> Result<()> {
    if degree <= limit { Ok(()) } else { Err(degree_above(limit)) }
}

pub(crate) fn check_nesting(depth: usize, of: &str) -> Result<()> {
    if depth <= NESTING {
        return Ok(());
    }
    Err(Error::limit(format!("{of} are nested more than {NESTING} deep, which is the limit; flatten them")))
}

pub(crate) fn check_file_size(bytes: usize) -> Result<()> {
    if bytes <= FILE_BYTES {
        return Ok(());
    }
    Err(Error::limit("the file is larger than 512 MiB, which is the limit; split it"))
}

/// The work that reading may still do on long numbers, in steps of roughly a nanosecond.
///
/// Written digits earn steps, so a file of any size can be read, while `1e99999` written a million times cannot.
/// Steps are counted, not timed, so that the verdict is the same on every machine.
pub(crate) struct Budget(Cell<f64>);

impl Budget {
    /// The most that can be saved up, which bounds the wait for a refusal.
    const FULL: f64 = 4e8;
    /// Any `f64` is shorter than this, and so is a product of two.
    const FREE_WORDS: f64 = 40.0;

    pub(crate) fn full() -> Self {
        Self(Cell::new(Self::FULL))
    }

    /// For one of many parts of a file that are read at once.
    pub(crate) fn small() -> Self {
        Self(Cell::new(Self::FULL / 200.0))
    }

    /// For numbers that a program passes in, which cannot be short for their size.
    pub(crate) fn unlimited() -> Self {
        Self(Cell::new(f64::INFINITY))
    }

    pub(crate) fn earn(&self, bytes: usize) {
        if self.0.get() < Self::FULL {
            self.0.set(self.0.get() + 1000.0 * bytes as f64);
        }
    }

    pub(crate) fn spend(&self, steps: f64) -> Result<()> {
        checkpoint();
        if steps > self.0.get() {
            let cause =
                "reading this takes far more work than its length allows; use shorter numbers or a simpler form";
            return Err(Error::limit(cause));
        }
        self.0.set(self.0.get() - steps);
        Ok(())
    }

    /// Checks the digits of a number that was just computed, and pays for it.
    pub(crate) fn admit(&self, number: &RBig) -> Result<()> {
        let (above, below) = (words(number.numerator().bit_len()), words(number.denominator().bit_len()));
        if above + below <= Self::FREE_WORDS {
            return Ok(());
        }
        check_digits(number.numerator())?;
        check_digits(number.denominator().as_ibig())?;
        // A product is subquadratic; the gcd that reduces a fraction is not.
        self.spend(3.0 * (above + below).powf(1.5) + 3.0 * above * below)
    }

    pub(crate) fn admit_all<'a>(&self, numbers: impl IntoIterator<Item = &'a RBig>) -> Result<()> {
        numbers.into_iter().try_for_each(|number| self.admit(number))
    }

    /// Pays beforehand for placing an arc, which takes dozens of operations on products of these numbers.
    pub(crate) fn admit_arc<'a>(&self, numbers: impl Iterator<Item = &'a RBig>) -> Result<()> {
        let size = words(numbers.map(|number| number.numerator().bit_len() + number.denominator().bit_len()).sum());
        if size <= Self::FREE_WORDS { Ok(()) } else { self.spend(200.0 * size * size) }
    }
}

/// The machine words that hold so many bits.
pub(crate) fn words(bits: usize) -> f64 {
    (bits / 64 + 1) as f64
}
