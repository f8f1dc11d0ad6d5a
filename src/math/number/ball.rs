//! A long binary fraction with a bound on its error.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::dyadic::leading_bits;
use super::{Approx, Dyadic, Enclosure, Interval, bit_length};

/// How many uncertain bits a midpoint keeps.
const GUARD: isize = 30;

/// The reals within `radius` units in the last place of `middle`.
///
/// There is no precision to choose: exact operands give exact results, and other results drop the bits that their
/// radius has made meaningless.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    middle: Dyadic,
    radius: u64,
}

/// `value` · 2^`shift`, rounded up. The result must fit.
fn shifted_up(value: u128, shift: isize) -> u128 {
    match shift {
        _ if value == 0 => 0,
        0.. => value << shift,
        -127..0 => (value >> -shift) + 1,
        _ => 1,
    }
}

impl Ball {
    /// The ball around `middle` whose radius is the sum of the `errors`, each a number and a power of two.
    #[inline]
    fn with_errors<const N: usize>(middle: Dyadic, errors: [(u128, isize); N]) -> Self {
        let sizes = errors.iter().filter(|error| error.0 != 0).map(|(size, power)| size.ilog2() as isize + power);
        let Some(largest) = sizes.max() else { return Self { middle, radius: 0 } };
        // Rounding the unit only when it is well off keeps most operations free of shifts.
        let keeps = (GUARD - 12..GUARD).contains(&(largest - middle.exponent));
        let middle = if keeps { middle } else { middle.into_floor(GUARD - 6 - largest) };
        let radius: u128 = errors.iter().map(|(size, power)| shifted_up(*size, power - middle.exponent)).sum();
        Self { middle, radius: radius as u64 + 1 }
    }

    fn error(&self) -> (u128, isize) {
        (self.radius.into(), self.middle.exponent)
    }

    /// The reals within 2^-`bits` of `middle`.
    pub(crate) fn around(middle: &Dyadic, bits: isize) -> Self {
        Self::with_errors(middle.clone(), [(1, -bits)])
    }

    pub(crate) fn spanning(low: &Dyadic, high: &Dyadic) -> Self {
        let half = (high - low).scaled(-1);
        let (top, shift) = leading_bits(&half.mantissa);
        Self::with_errors(low + &half, [(u128::from(top) + u128::from(shift > 0), shift + half.exponent)])
    }

    /// `None` unless the interval is bounded.
    pub(crate) fn from_bounds(bounds: Interval) -> Option<Self> {
        Some(Self::spanning(&Dyadic::from_f64(bounds.low())?, &Dyadic::from_f64(bounds.high())?))
    }

    /// A ball of radius at most 2^-`bits` around the number.
    pub(crate) fn from_rational(number: &RBig, bits: isize) -> Self {
        Self::around(&Dyadic::below(number, bits + 2).0, bits + 2)
    }

    pub(crate) fn from_integer(number: &IBig) -> Self {
        Self { middle: Dyadic::new(number.clone(), 0), radius: 0 }
    }

    pub(crate) fn middle(&self) -> &Dyadic {
        &self.middle
    }

    pub(crate) fn low(&self) -> Dyadic {
        Dyadic::new(&self.middle.mantissa - self.radius, self.middle.exponent)
    }

    pub(crate) fn high(&self) -> Dyadic {
        Dyadic::new(&self.middle.mantissa + self.radius, self.middle.exponent)
    }

    /// A `k` such that the radius is at most 2^-k.
    pub(crate) fn precision(&self) -> isize {
        -Dyadic::new(self.radius, self.middle.exponent).magnitude()
    }

    pub(crate) fn scaled(self, exponent: isize) -> Self {
        Self { middle: self.middle.scaled(exponent), ..self }
    }

    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self::spanning(&self.low().min(other.low()), &self.high().max(other.high()))
    }

    pub(crate) fn approx(&self) -> Approx {
        let radius = Dyadic::new(self.radius, self.middle.exponent).approx().high();
        let middle = self.middle.approx();
        if self.radius == 0 { middle } else { middle + Approx { value: 0.0, error: radius } }
    }

    pub(crate) fn bounds(&self) -> Interval {
        let down = |end: Dyadic| match end.approx() {
            near if near.value == f64::INFINITY => f64::MAX / 2.0,
            near => near.low(),
        };
        Interval::new(down(self.low()), -down(-&self.high()))
    }

    /// Adds or subtracts, after cutting off what is far below either error.
    fn sum(&self, other: &Self, subtracts: bool) -> Self {
        let units = [self, other].map(|ball| (ball.radius != 0).then_some(ball.middle.exponent));
        let cut = units[0].max(units[1]);
        let unit = cut.unwrap_or(self.middle.exponent.min(other.middle.exponent));
        // The operand that is already in the right unit is not copied.
        let moved = |ball: &Self| ball.middle.floor(-unit).mantissa;
        let mantissa = match (self.middle.exponent == unit, subtracts) {
            (true, false) => &self.middle.mantissa + moved(other),
            (true, true) => &self.middle.mantissa - moved(other),
            (false, false) => moved(self) + &other.middle.mantissa,
            (false, true) => moved(self) - &other.middle.mantissa,
        };
        let middle = Dyadic::new(mantissa, unit);
        Self::with_errors(middle, [self.error(), other.error(), (if cut.is_some() { 2 } else { 0 }, unit)])
    }
}

impl Enclosure for Ball {
    fn zero() -> Self {
        Self::from_integer(&IBig::ZERO)
    }

    fn from_dyadic(value: &Dyadic) -> Self {
        Self { middle: value.clone(), radius: 0 }
    }

    fn from_ball(value: &Ball) -> Self {
        value.clone()
    }

    fn to_ball(&self) -> Option<Ball> {
        Some(self.clone())
    }

    fn plus(&self, other: &Self) -> Self {
        self.sum(other, false)
    }

    fn minus(&self, other: &Self) -> Self {
        self.sum(other, true)
    }

    fn times(&self, other: &Self) -> Self {
        let unit = self.middle.exponent + other.middle.exponent;
        let carried = |value: &Self, error: &Self| {
            let (top, shift) = leading_bits(&value.middle.mantissa);
            ((u128::from(top) + u128::from(shift > 0)) * u128::from(error.radius), shift + unit)
        };
        let both = (u128::from(self.radius) * u128::from(other.radius), unit);
        Self::with_errors(&self.middle * &other.middle, [carried(self, other), carried(other, self), both])
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let least = other.lower_magnitude()?;
        let (a, b) = (&self.middle, &other.middle);
        let shift = bit_length(&b.mantissa) + (bit_length(&b.mantissa) - bit_length(&a.mantissa)).max(0) + 64;
        let quotient = Dyadic::new((&a.mantissa << shift as usize) / &b.mantissa, a.exponent - b.exponent - shift);
        // For members x and y, x/y - q is (x - q·y)/y.
        let residue = self.minus(&other.times(&Self::from_dyadic(&quotient)));
        let (top, shift) = leading_bits(&residue.middle.mantissa);
        let unit = residue.middle.exponent - least;
        Some(Self::with_errors(quotient, [(u128::from(top) + 1, shift + unit), (residue.radius.into(), unit)]))
    }

    fn sign(&self) -> Option<Ordering> {
        let (top, shift) = leading_bits(&self.middle.mantissa);
        (shift > 0 || top > self.radius).then(|| self.middle.sign())
    }

    fn surrounds(&self, inner: &Self) -> bool {
        self.low() < inner.low() && inner.high() < self.high()
    }

    fn upper_magnitude(&self) -> isize {
        if self.middle.sign().is_lt() { self.low() } else { self.high() }.magnitude()
    }

    fn lower_magnitude(&self) -> Option<isize> {
        self.sign().map(|sign| if sign.is_lt() { self.high() } else { self.low() }.magnitude() - 1)
    }

    fn centre(&self, bits: isize) -> Self {
        Self::around(&self.middle, bits)
    }
}
