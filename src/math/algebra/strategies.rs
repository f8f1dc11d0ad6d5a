//! Inputs for the tests. Zeros, units and multiples of the first primes are common, because they take special paths.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::modular::nth_field;
use super::{Poly, Poly2};

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn poly(coefficients: &[i64]) -> Poly {
    Poly::new(coefficients.iter().map(|&c| c.into()).collect())
}

pub(crate) fn ratio(numerator: i64, denominator: u64) -> RBig {
    RBig::from_parts(numerator.into(), UBig::from(denominator))
}

/// A number that vanishes modulo the first, second and fourth primes, so that bad luck comes early and late.
pub(super) fn first_primes() -> IBig {
    [0, 1, 3].map(|index| IBig::from(nth_field(index).prime())).into_iter().product()
}

/// The value as a plain sum of terms.
pub(crate) fn value2(f: &Poly2, [x, y]: &[RBig; 2]) -> RBig {
    let power = |base: &RBig, exponent: usize| (0..exponent).fold(RBig::ONE, |power, _| power * base);
    f.terms().fold(RBig::ZERO, |sum, ([i, j], c)| sum + power(x, i) * power(y, j) * c)
}

pub(super) fn any_integer() -> impl Strategy<Value = IBig> + Clone {
    prop_oneof![
        3 => Just(IBig::ZERO),
        6 => (-3..=3).prop_map(IBig::from),
        2 => any::<i128>().prop_map(IBig::from),
        1 => (-1..=1).prop_map(|offset| first_primes() + IBig::from(offset)),
    ]
}

pub(crate) fn any_ratio() -> impl Strategy<Value = RBig> {
    (-20..20i64, 1..9u64).prop_map(|(numerator, denominator)| ratio(numerator, denominator))
}

pub(crate) fn any_poly(degree: usize) -> impl Strategy<Value = Poly> {
    vec(any_integer(), 1..=degree + 1).prop_map(Poly::new)
}

/// At most `degree` in each variable.
pub(crate) fn any_poly2(degree: usize) -> impl Strategy<Value = Poly2> {
    vec(any_poly(degree), 1..=degree + 1).prop_map(Poly2::new)
}

impl Poly {
    /// The polynomial with these coefficients, times their least common denominator.
    pub(crate) fn from_rationals(coefficients: &[RBig]) -> Self {
        let denominators = coefficients.iter().map(RBig::denominator);
        let common = denominators.fold(UBig::ONE, |common, next| next / (&common).gcd(next) * common);
        Self::new(coefficients.iter().map(|c| c.numerator() * (&common / c.denominator())).collect())
    }
}
