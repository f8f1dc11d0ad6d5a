//! Exact comparisons and signs.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Real, Value};
use crate::control::{Event, count};
use crate::math::algebra::{Poly, without_common_factor};
use crate::math::number::{Ball, Dyadic, Enclosure, precisions, refine_until};

impl Real {
    /// The exact order of the two numbers.
    #[inline]
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.bounds.compare(other.bounds).unwrap_or_else(|| self.resolved().compare_closely(other.resolved()))
    }

    fn compare_closely(&self, other: &Self) -> Ordering {
        match (&self.value, &other.value) {
            (Value::Algebraic(a), Value::Algebraic(b)) if Arc::ptr_eq(a, b) => return Ordering::Equal,
            (Value::Infinite(_), _) | (_, Value::Infinite(_)) => {
                let side = |number: &Self| number.infinity().unwrap_or(Ordering::Equal);
                return side(self).cmp(&side(other));
            }
            _ => {}
        }
        if let (Some(a), Some(b)) = (self.given(), other.given()) {
            return a.cmp(&b);
        }
        count(Event::Refined, 1);
        let order = |bits| self.enclose(bits).minus(&other.enclose(bits)).sign();
        let first = self.first_precision().min(other.first_precision());
        if let Some(order) = order(first) {
            return order;
        }
        let is_equal = match (self.rational(), other.rational()) {
            (Some(a), Some(b)) => return a.cmp(&b),
            (Some(a), None) => other.equals_rational(&a),
            (None, Some(b)) => self.equals_rational(&b),
            (None, None) => {
                order(first + 64).is_none() && (self.is_twin_of(other) || self.equals_algebraic(other, first + 64))
            }
        };
        if is_equal { Ordering::Equal } else { refine_until(first + 64, order) }
    }

    /// See [`Algebraic::is_twin_of`](super::Algebraic::is_twin_of).
    pub(crate) fn is_twin_of(&self, other: &Self) -> bool {
        matches!([&self.resolved().value, &other.resolved().value], [Value::Algebraic(a), Value::Algebraic(b)] if a.is_twin_of(&**b))
    }

    fn equals_rational(&self, number: &RBig) -> bool {
        count(Event::Exact, 1);
        if let Value::Algebraic(this) = &self.value {
            this.equals(number)
        } else {
            self.given().as_ref() == Some(number)
        }
    }

    /// A polynomial of which the number, which must be finite, is a simple root.
    pub(crate) fn polynomial(&self) -> Arc<Poly> {
        match (self.rational(), &self.resolved().value) {
            (None, Value::Algebraic(number)) => number.polynomial(),
            (number, _) => Arc::new(Poly::vanishing_at(&number.expect("only finite numbers have a polynomial"))),
        }
    }

    /// Two numbers are equal if the first is a root of the second's polynomial, and that polynomial is monotone on a
    /// range that holds both.
    fn equals_algebraic(&self, other: &Self, first: isize) -> bool {
        let theirs = other.polynomial();
        if !self.is_root_of(&theirs) {
            return false;
        }
        refine_until(first, |bits| {
            let (a, b) = (self.enclose(bits), other.enclose(bits));
            if a.minus(&b).sign().is_some() {
                Some(false)
            } else {
                theirs.enclose_slope(&a.hull(&b)).sign().map(|_| true)
            }
        })
    }

    /// The number is a simple root of its polynomial, so it is a root of exactly one of two complementary factors.
    pub(crate) fn is_root_of(&self, polynomial: &Poly) -> bool {
        if let Some(number) = self.rational() {
            return polynomial.sign_at(&number).is_eq();
        }
        count(Event::Exact, 1);
        let own = self.polynomial();
        if *own == *polynomial {
            return true;
        }
        let (common, [rest, _]) = without_common_factor([&*own, polynomial]);
        let factors = [common, rest];
        refine_until(self.first_precision(), |bits| {
            let here = self.enclose(bits);
            factors.iter().position(|factor| factor.enclose(&here).sign().is_some()).map(|clear| clear == 1)
        })
    }

    /// The exact sign of the polynomial at this number, which must be finite.
    pub(crate) fn sign_of(&self, polynomial: &Poly) -> Ordering {
        if let Some(number) = self.resolved().given() {
            return polynomial.sign_at(&number);
        }
        let sign = |bits| polynomial.enclose(&self.enclose(bits)).sign();
        let first = self.first_precision();
        precisions(first).take(2).find_map(sign).unwrap_or_else(|| {
            if self.is_root_of(polynomial) { Ordering::Equal } else { refine_until(4 * first, sign) }
        })
    }

    /// A short number above all of `lows` and below all of `highs`. There must be one.
    pub(crate) fn between(lows: &[&Self], highs: &[&Self]) -> Dyadic {
        refine_until(16, |bits| {
            let enclosures = |numbers: &[&Self]| -> Vec<Ball> {
                numbers.iter().filter(|number| number.infinity().is_none()).map(|number| number.enclose(bits)).collect()
            };
            let beyond = |end: &Dyadic| Dyadic::new(1, end.magnitude().max(0));
            match (enclosures(lows).iter().map(Ball::high).max(), enclosures(highs).iter().map(Ball::low).min()) {
                (Some(low), Some(high)) => (low < high).then(|| Dyadic::between(&low, &high)),
                (Some(low), None) => Some((&low + &beyond(&low)).ceil(0)),
                (None, Some(high)) => Some((&high - &beyond(&high)).floor(0)),
                (None, None) => Some(Dyadic::default()),
            }
        })
    }
}
