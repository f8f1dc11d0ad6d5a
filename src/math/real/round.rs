//! Turns exact numbers into `f64` and into decimal digits.

use std::cmp::Ordering;

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Real, plain_value};
use crate::math::number::{Enclosure, Interval, refine_until};

impl Real {
    /// The number rounded to the nearest multiple of `unit`, halves upward, in units. It does not depend on how far
    /// the number happens to have been refined.
    fn in_units(&self, unit: &RBig) -> IBig {
        let bits = 16 + crate::math::number::bit_length(unit.denominator().as_ibig());
        let ball = self.enclose(bits - crate::math::number::bit_length(unit.numerator()));
        let half = RBig::from_parts(IBig::ONE, UBig::from(2u8));
        let [low, high] = [ball.low(), ball.high()].map(|end| (end.to_rational() / unit + &half).floor());
        let border = || Self::from((RBig::from(high.clone()) - &half) * unit);
        if low == high || self.compare(&border()).is_lt() { low } else { high }
    }

    /// The number to `digits` significant decimal digits, as a JSON number. It must be finite.
    pub(crate) fn decimal(&self, digits: usize) -> String {
        let sign = self.compare(&Self::float(0.0));
        if sign == Ordering::Equal {
            return "0".into();
        }
        let magnitude = refine_until(self.first_precision(), |bits| {
            let ball = self.enclose(bits);
            ball.sign().and(ball.lower_magnitude()).filter(|least| ball.precision() > 2 - least)
        });
        // Start at or below the true exponent, and move up until the digits fit.
        let mut exponent = (magnitude as f64 * std::f64::consts::LOG10_2).floor() as isize - 1;
        let whole = loop {
            let power = exponent + 1 - digits as isize;
            let scale = RBig::from(UBig::from(10u8).pow(power.unsigned_abs()));
            let whole = self.in_units(&if power < 0 { RBig::ONE / scale } else { scale }).abs();
            if (&whole).unsigned_abs() < UBig::from(10u8).pow(digits) {
                break whole.to_string();
            }
            exponent += 1;
        };
        let whole = whole.trim_end_matches('0');
        let text = match exponent {
            -7..0 => format!("0.{}{whole}", "0".repeat(exponent.unsigned_abs() - 1)),
            0..21 if whole.len() <= exponent as usize + 1 => format!("{whole:0<0$}", exponent as usize + 1),
            0..21 => format!("{}.{}", &whole[..=exponent as usize], &whole[exponent as usize + 1..]),
            _ if whole.len() == 1 => format!("{whole}e{exponent}"),
            _ => format!("{}.{}e{exponent}", &whole[..1], &whole[1..]),
        };
        if sign.is_lt() { format!("-{text}") } else { text }
    }

    /// The number to within a few ulps; infinite beyond `f64`.
    pub(crate) fn to_f64(&self) -> f64 {
        if self.infinity().is_some() || self.bounds.width() <= 1e-14 * self.bounds.size().min(f64::MAX) {
            return plain_value(self.bounds);
        }
        self.nearest_f64()
    }

    /// The nearest `f64`. Unlike the bounds of a number that was made lazily, it is the same on every run.
    pub(crate) fn nearest_f64(&self) -> f64 {
        if self.infinity().is_some() {
            return self.bounds.middle();
        }
        let ball = self.enclose(self.first_precision() - 16);
        let [low, high] = [ball.low(), ball.high()].map(|end| end.approx().value);
        if low == high && low != 0.0 { low } else { self.decimal(40).parse().unwrap_or(f64::NAN) }
    }

    /// Bounds with a width of a few ulps of the number, or of 2^`magnitude` if that is larger.
    pub(crate) fn tight_bounds(&self, magnitude: isize) -> Interval {
        if self.infinity().is_some() || self.bounds.width() <= 4.0 * f64::EPSILON * self.bounds.size().min(f64::MAX) {
            return self.bounds;
        }
        self.enclose(58 - magnitude).bounds()
    }
}
