//! Exact numbers as a program gives and gets them.

use std::fmt::{self, Display, Formatter};

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{exact, rounded};
use crate::error::{Error, Result};

/// An exact fraction. It is parsed from a constant as a scene writes it, and displayed as `p` or `p/q`.
///
/// ```
/// use sectrix::Rational;
///
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!((tenth.to_string(), tenth.to_f64()), ("1/10".into(), 0.1));
/// assert_eq!(tenth, Rational::new(-2, -20)?);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(crate) RBig);

impl Rational {
    /// Fails if the denominator is zero.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::input("division by zero"));
        }
        Ok(Self(RBig::from_parts_signed(numerator.into(), denominator.into())))
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        rounded(&self.0)
    }
}

impl Display for Rational {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        exact(value).map(Self)
    }
}

/// A number that is taken exactly: an `f64`, an integer or a [`Rational`].
pub trait IntoRational {
    /// Fails if the number is not finite.
    fn into_rational(self) -> Result<Rational>;
}

impl IntoRational for Rational {
    fn into_rational(self) -> Result<Self> {
        Ok(self)
    }
}

impl IntoRational for f64 {
    fn into_rational(self) -> Result<Rational> {
        self.try_into()
    }
}

impl<T: IntoRational + Clone> IntoRational for &T {
    fn into_rational(self) -> Result<Rational> {
        self.clone().into_rational()
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Rational {
            fn from(value: $type) -> Self {
                Self(value.into())
            }
        }

        impl IntoRational for $type {
            fn into_rational(self) -> Result<Rational> {
                Ok(self.into())
            }
        }
    )*};
}

integers!(i32, i64);

pub(super) fn number(value: impl IntoRational) -> Result<RBig> {
    value.into_rational().map(|value| value.0)
}

pub(super) fn numbers(values: impl IntoIterator<Item = impl IntoRational>) -> Result<Vec<RBig>> {
    values.into_iter().map(number).collect()
}

/// The least common denominator. `admit` sees each step towards it.
pub(super) fn common_denominator<'a>(
    numbers: impl IntoIterator<Item = &'a RBig>,
    admit: impl Fn(&RBig) -> Result<()>,
) -> Result<RBig> {
    numbers.into_iter().try_fold(RBig::ONE, |common, number| {
        let common = (number * &common).denominator() * common;
        admit(&common).map(|()| common)
    })
}

/// A number times a multiple of its denominator.
pub(crate) fn cleared(number: &RBig, denominator: &RBig) -> IBig {
    number.numerator() * (denominator.numerator() / number.denominator())
}

/// The least positive multiple of the numbers that has no fractions, and the factor last.
pub(crate) fn homogeneous<'a>(numbers: impl IntoIterator<Item = &'a RBig> + Clone) -> Vec<IBig> {
    let common = common_denominator(numbers.clone(), |_| Ok(())).expect("every step is admitted");
    numbers.into_iter().map(|number| cleared(number, &common)).chain([common.numerator().clone()]).collect()
}
