//! A long binary fraction with a bound on its error.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::dyadic::leading_bits;
use super::{Approx, Dyadic, Interval};

/// How many uncertain bits a midpoint keeps.
const GUARD: isize = 30;

/// The reals within `radius` units in the last place of `middle`.
///
/// There is no precision to choose: exact operands give exact results, and other results drop the bits that their
/// radius has made meaningless.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(super) middle: Dyadic,
    pub(super) radius: u64,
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
    pub(super) fn with_errors<const N: usize>(middle: Dyadic, errors: [(u128, isize); N]) -> Self {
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

    /// Three numbers t, k and s, such that the size of every member is from (t - s)·2ᵏ to (t + s)·2ᵏ.
    pub(super) fn leading_range(&self) -> (u64, isize, u64) {
        let (top, shift) = leading_bits(&self.middle.mantissa);
        let slack = if shift == 0 { self.radius } else { (self.radius >> shift.min(63)) + 2 };
        (top, shift + self.middle.exponent, slack)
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

    pub(crate) fn is_exact(&self) -> bool {
        self.radius == 0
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
    pub(super) fn sum(&self, other: &Self, subtracts: bool) -> Self {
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
