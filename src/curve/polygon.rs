//! The control points of a piece.
//!
//! Rationals are six times as large as the numbers that they are made from, and slow to make. Most pieces of a large
//! scene never need them, so they are made on first use.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::Coordinates;
use crate::math::number::Approx;

/// A number of at most 15 digits, with at most as many of them after the point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal(i64);

impl Decimal {
    const DIGITS: u32 = 15;
    const POWERS_OF_TEN: [i64; 16] = {
        let (mut powers, mut k) = ([1; 16], 1);
        while k < 16 {
            powers[k] = 10 * powers[k - 1];
            k += 1;
        }
        powers
    };

    #[inline]
    pub(crate) fn new(sign: Sign, digits: u64, places: usize) -> Option<Self> {
        let is_short = digits < 10u64.pow(Self::DIGITS) && places <= Self::DIGITS as usize;
        is_short.then(|| Self((sign * digits as i64) << 4 | places as i64))
    }

    #[inline]
    fn approx(self) -> Approx {
        let (top, places) = (self.0 >> 4, self.0 & 15);
        let bottom = Self::POWERS_OF_TEN[places as usize];
        // Both are exact in `f64`, so the quotient is the nearest one. It is exact if the fives cancel.
        let value = top as f64 / bottom as f64;
        let is_exact = top % (bottom >> places) == 0;
        if is_exact { Approx::exact(value) } else { Approx::rounded(value) }
    }
}

impl From<Decimal> for RBig {
    #[inline]
    fn from(Decimal(packed): Decimal) -> Self {
        let (top, bottom) = (packed >> 4, Decimal::POWERS_OF_TEN[(packed & 15) as usize]);
        Self::from_parts_const(Sign::from(top < 0), top.unsigned_abs().into(), bottom.unsigned_abs().into())
    }
}

/// At least one point. It is a slice of exact ones to any caller that does not care for speed.
#[derive(Clone)]
pub(crate) struct Polygon {
    given: Given,
    exact: OnceLock<Box<[Coordinates]>>,
}

#[derive(Clone)]
enum Given {
    Exact,
    Decimals(Box<[[Decimal; 2]]>),
    /// All finite.
    Floats(Box<[[f64; 2]]>),
}

impl Polygon {
    pub(crate) fn from_decimals(points: Box<[[Decimal; 2]]>) -> Self {
        Self { given: Given::Decimals(points), exact: OnceLock::new() }
    }

    /// The numbers must be finite.
    pub(crate) fn from_floats(points: Box<[[f64; 2]]>) -> Self {
        Self { given: Given::Floats(points), exact: OnceLock::new() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match &self.given {
            Given::Exact => self.deref().len(),
            Given::Decimals(points) => points.len(),
            Given::Floats(points) => points.len(),
        }
    }

    /// The nearest `f64` to each coordinate of a point, with no error if it is the number itself.
    #[inline(always)]
    pub(crate) fn approx(&self, index: usize) -> [Approx; 2] {
        match &self.given {
            Given::Exact => [Approx::from_rational(&self[index][0]), Approx::from_rational(&self[index][1])],
            Given::Decimals(points) => [points[index][0].approx(), points[index][1].approx()],
            Given::Floats(points) => points[index].map(Approx::exact),
        }
    }

    /// The values of [`approx`](Self::approx).
    #[inline(always)]
    pub(crate) fn nearest(&self, index: usize) -> [f64; 2] {
        let [x, y] = self.approx(index);
        [x.value, y.value]
    }

    /// Whether a point is one of another polygon.
    #[inline]
    pub(crate) fn shares(&self, index: usize, other: &Self, theirs: usize) -> bool {
        self.nearest(index) == other.nearest(theirs) && self[index] == other[theirs]
    }
}

impl Deref for Polygon {
    type Target = [Coordinates];

    #[inline]
    fn deref(&self) -> &[Coordinates] {
        self.exact.get_or_init(|| match &self.given {
            Given::Exact => unreachable!("exact points are there from the start"),
            Given::Decimals(points) => points.iter().map(|point| point.map(RBig::from)).collect(),
            Given::Floats(points) => {
                points.iter().map(|point| point.map(|c| c.try_into().expect("the numbers are finite"))).collect()
            }
        })
    }
}

impl DerefMut for Polygon {
    fn deref_mut(&mut self) -> &mut [Coordinates] {
        if !matches!(self.given, Given::Exact) {
            *self = self.to_vec().into();
        }
        self.exact.get_mut().expect("exact points are there from the start")
    }
}

impl<T: Into<Box<[Coordinates]>>> From<T> for Polygon {
    fn from(points: T) -> Self {
        Self { given: Given::Exact, exact: points.into().into() }
    }
}

impl PartialEq for Polygon {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for Polygon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.deref().fmt(f)
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn a_decimal_rounds_as_its_rational_does(digits in 0..1u64 << 49, shift in 0..49u32, fives in 0..8u32, places in 0..16usize) {
        let digits = (digits >> shift).saturating_mul(5u64.pow(fives));
        for sign in [Sign::Positive, Sign::Negative] {
            if let Some(decimal) = Decimal::new(sign, digits, places) {
                let exact = RBig::from_parts_const(sign, digits.into(), 10u128.pow(places as u32));
                proptest::prop_assert_eq!((decimal.approx(), RBig::from(decimal)), (Approx::from_rational(&exact), exact));
            }
        }
    }
}
