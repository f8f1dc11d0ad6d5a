//! Real algebraic numbers and points, exact on demand.
//!
//! A [`Real`] is an `f64` interval with a recipe behind it. Most comparisons read only the interval; close ones refine
//! it; only those that stay undecided ask for a defining polynomial, since boxes can never prove two numbers equal.

mod cluster;
mod compare;
mod image;
mod isolate;
mod point;
mod rational;
mod root;
mod round;
mod stretch;
mod sum;
#[cfg(test)]
mod tests;
mod unit_map;

use std::any::Any;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use dashu_ratio::RBig;

pub(crate) use isolate::{Range, real_roots, root_magnitude, simple_roots};
pub(crate) use point::{Construction, Point, is_accurate, plain_value};
pub(crate) use root::guess_rational;

use crate::math::algebra::Poly;
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval};

/// A real algebraic number, or an infinity. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Real {
    bounds: Interval,
    value: Value,
}

#[derive(Clone)]
enum Value {
    /// The one number in the bounds.
    Float,
    Rational(Arc<RBig>),
    /// Above or below every number.
    Infinite(Ordering),
    Algebraic(Arc<dyn Algebraic>),
    Deferred(Arc<Deferred<dyn Fn() -> Real + Send + Sync>>),
}

/// A way to know a number to any precision, and exactly.
pub(crate) trait Algebraic: Any + Send + Sync {
    /// A ball of radius at most 2^-`bits` that holds the number.
    fn enclose(&self, bits: isize) -> Ball;
    /// A polynomial of which the number is a simple root.
    fn polynomial(&self) -> Arc<Poly>;
    /// The number, if a cheap attempt proves it rational.
    fn rational(&self) -> Option<RBig>;
    fn equals(&self, number: &RBig) -> bool;
    /// Whether a symmetry shows the other to be the same number. `false` proves nothing.
    fn is_twin_of(&self, _other: &dyn Algebraic) -> bool {
        false
    }
}

struct Deferred<F: ?Sized> {
    made: OnceLock<Box<Real>>,
    make: F,
}

/// Fills the cell on first use. The value is made outside the cell's lock, because making it may hand this thread
/// other work from the pool that reads the same cell.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

impl Real {
    /// The value must be finite.
    pub(crate) const fn float(value: f64) -> Self {
        Self { bounds: Interval::point(value), value: Value::Float }
    }

    pub(crate) fn infinite(sign: Ordering) -> Self {
        Self { bounds: Interval::point(f64::INFINITY * f64::from(sign as i8)), value: Value::Infinite(sign) }
    }

    pub(crate) fn algebraic(bounds: Interval, number: impl Algebraic + 'static) -> Self {
        Self { bounds, value: Value::Algebraic(Arc::new(number)) }
    }

    /// A number in `bounds`, which `make` builds if they turn out not to be enough.
    pub(crate) fn deferred(bounds: Interval, make: impl Fn() -> Self + Send + Sync + 'static) -> Self {
        Self { bounds, value: Value::Deferred(Arc::new(Deferred { made: OnceLock::new(), make })) }
    }

    fn resolved(&self) -> &Self {
        match &self.value {
            Value::Deferred(deferred) => cached(&deferred.made, || Box::new((deferred.make)())).resolved(),
            _ => self,
        }
    }

    pub(crate) fn bounds(&self) -> Interval {
        self.bounds
    }

    /// On which side the number is infinite, if it is.
    pub(crate) fn infinity(&self) -> Option<Ordering> {
        if let Value::Infinite(sign) = self.value { Some(sign) } else { None }
    }

    /// The number, if it is given as a rational.
    fn given(&self) -> Option<RBig> {
        match &self.value {
            Value::Float => Dyadic::from_f64(self.bounds.low()).map(|value| value.to_rational()),
            Value::Rational(number) => Some(RBig::clone(number)),
            _ => None,
        }
    }

    /// The number, if it is known or cheaply shown to be rational. `None` proves nothing.
    pub(crate) fn rational(&self) -> Option<RBig> {
        let this = self.resolved();
        if let Value::Algebraic(number) = &this.value { number.rational() } else { this.given() }
    }

    /// A ball of radius at most 2^-`bits` that holds the number, which must be finite.
    pub(crate) fn enclose(&self, bits: isize) -> Ball {
        let is_enough = bits < 900 && self.bounds.width() <= crate::math::number::scale_f64(1.0, -bits - 1);
        if let Some(ball) = is_enough.then(|| Ball::from_bounds(self.bounds)).flatten() {
            return ball.plus(&Ball::around(&Dyadic::default(), bits + 4));
        }
        match &self.resolved().value {
            Value::Algebraic(number) => number.enclose(bits),
            _ => Ball::from_rational(&self.resolved().given().expect("only finite numbers are refined"), bits),
        }
    }

    /// The precision at which refining starts to add to the bounds.
    pub(crate) fn first_precision(&self) -> isize {
        Dyadic::from_f64(self.bounds.size()).map_or(64, |size| 96 - size.magnitude().clamp(-1100, 32))
    }
}

impl From<RBig> for Real {
    fn from(number: RBig) -> Self {
        match Approx::from_rational(&number) {
            near if near.error == 0.0 => Self::float(near.value),
            near => Self { bounds: near.neighbours(), value: Value::Rational(Arc::new(number)) },
        }
    }
}

impl From<&Dyadic> for Real {
    fn from(number: &Dyadic) -> Self {
        match number.approx() {
            near if near.error == 0.0 => Self::float(near.value),
            _ => number.to_rational().into(),
        }
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:e}±{:.0e}", self.bounds.middle(), self.bounds.width() / 2.0)
    }
}
