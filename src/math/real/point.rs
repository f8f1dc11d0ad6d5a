//! A point of the plane: a certified box, with exact coordinates on demand.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use dashu_ratio::RBig;

use super::{Real, cached};
use crate::control::guarded;
use crate::error::{Error, Result};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval, precisions};

/// The widths of a box, as shares of its distance from the origin, that most filters can work with, and that are
/// good enough to print.
const USEFUL: f64 = 1e-10;
const ACCURATE: f64 = 1e-13;

/// How to get the exact coordinates of a point.
pub(crate) trait Construction: Send + Sync {
    fn coordinates(&self) -> [Real; 2];

    /// The coordinates, if they are at hand as rationals.
    fn given(&self) -> Option<&[RBig; 2]> {
        None
    }
}

impl<F: Fn() -> [Real; 2] + Send + Sync> Construction for F {
    fn coordinates(&self) -> [Real; 2] {
        self()
    }
}

impl Construction for [RBig; 2] {
    fn coordinates(&self) -> [Real; 2] {
        self.clone().map(Real::from)
    }

    fn given(&self) -> Option<&[RBig; 2]> {
        Some(self)
    }
}

struct Known([Real; 2]);

impl Construction for Known {
    fn coordinates(&self) -> [Real; 2] {
        self.0.clone()
    }
}

/// A point, which may have infinite coordinates. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Point(Arc<Inner<dyn Construction>>);

struct Inner<C: ?Sized> {
    bounds: [Interval; 2],
    exact: OnceLock<Box<[Real; 2]>>,
    construction: C,
}

impl Point {
    /// A point in `bounds`, which is constructed exactly only if they turn out not to be enough.
    pub(crate) fn deferred(bounds: [Interval; 2], construction: impl Construction + 'static) -> Self {
        Self(Arc::new(Inner { bounds, exact: OnceLock::new(), construction }))
    }

    pub(crate) fn rational(coordinates: [RBig; 2]) -> Self {
        Self::deferred(coordinates.each_ref().map(|c| Approx::from_rational(c).neighbours()), coordinates)
    }

    /// The point with these coordinates, refined until its box is of use.
    pub(crate) fn new(coordinates: [Real; 2]) -> Self {
        let bounds = coordinates.each_ref().map(Real::bounds);
        let bounds = if is_within(bounds, USEFUL) { bounds } else { tight_bounds(&coordinates) };
        Self::deferred(bounds, Known(coordinates))
    }

    /// As [`deferred`](Self::deferred), but constructed at once if the bounds are too wide to be of use.
    pub(crate) fn rough(bounds: [Interval; 2], construction: impl Construction + 'static) -> Self {
        if is_within(bounds, USEFUL) {
            Self::deferred(bounds, construction)
        } else {
            Self::new(construction.coordinates())
        }
    }

    #[inline]
    pub(crate) fn bounds(&self) -> [Interval; 2] {
        self.0.bounds
    }

    pub(crate) fn exact(&self) -> &[Real; 2] {
        cached(&self.0.exact, || Box::new(self.0.construction.coordinates())).as_ref()
    }

    pub(crate) fn given(&self) -> Option<&[RBig; 2]> {
        self.0.construction.given()
    }

    /// The coordinates, if they are known or cheaply shown to be rational.
    pub(crate) fn to_rational(&self) -> Option<[RBig; 2]> {
        self.given().cloned().or_else(|| Some([self.exact()[X].rational()?, self.exact()[Y].rational()?]))
    }

    /// One coordinate, which stays lazy.
    pub(crate) fn coordinate(&self, axis: usize) -> Real {
        let (bounds, point) = (self.0.bounds[axis], self.clone());
        match bounds.width() {
            0.0 => Real::float(bounds.low()),
            f64::INFINITY => self.exact()[axis].clone(),
            _ => Real::deferred(bounds, move || point.exact()[axis].clone()),
        }
    }

    pub(crate) fn enclose(&self, bits: isize) -> [Ball; 2] {
        [X, Y].map(|axis| self.coordinate(axis).enclose(bits))
    }

    /// Whether the two are one object, which is the cheapest proof that they are equal.
    #[inline]
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// A number that is the same for two points exactly if they are one object, while both exist.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The coordinates if they are known to be rational, and otherwise rational ones that agree to 300 bits and more.
    pub(crate) fn near_rational(&self) -> [RBig; 2] {
        let near = |c: &Real| c.rational().unwrap_or_else(|| c.near_rational(c.first_precision() + 300));
        self.given().cloned().unwrap_or_else(|| self.exact().each_ref().map(near))
    }

    /// The exact order of one coordinate.
    #[inline]
    pub(crate) fn compare(&self, other: &Self, axis: usize) -> Ordering {
        self.0.bounds[axis].compare(other.0.bounds[axis]).unwrap_or_else(|| match (self.given(), other.given()) {
            _ if self.is(other) => Ordering::Equal,
            (Some(a), Some(b)) if a[axis] == b[axis] => Ordering::Equal,
            _ => self.exact()[axis].compare(&other.exact()[axis]),
        })
    }

    /// The exact order of one coordinate and a number.
    #[inline]
    pub(crate) fn compare_to(&self, number: &Real, axis: usize) -> Ordering {
        self.0.bounds[axis].compare(number.bounds()).unwrap_or_else(|| self.exact()[axis].compare(number))
    }

    /// The exact order by x, then by y.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        self.compare(other, X).then_with(|| self.compare(other, Y))
    }

    #[inline]
    pub(crate) fn equals(&self, other: &Self) -> bool {
        [X, Y].iter().all(|axis| self.0.bounds[*axis].meets(other.0.bounds[*axis])) && self.order(other).is_eq()
    }

    pub(crate) fn is_finite(&self) -> bool {
        [X, Y].iter().all(|axis| self.0.bounds[*axis].width().is_finite() || self.exact()[*axis].infinity().is_none())
    }

    /// The position, with an error below 1e-13 of the larger coordinate; infinite beyond the range of `f64`.
    pub(crate) fn position(&self) -> kurbo::Point {
        let [x, y] = match self.given() {
            Some(given) => given.each_ref().map(|c| Approx::from_rational(c).value),
            None if is_accurate(self.0.bounds) => self.0.bounds.map(plain_value),
            None => self.exact().each_ref().map(Real::nearest_f64),
        };
        kurbo::Point::new(x, y)
    }

    /// The coordinates, which must be finite, each correctly rounded to so many significant digits.
    pub(crate) fn decimals(&self, digits: usize) -> Result<[String; 2]> {
        if !(1..=100_000).contains(&digits) {
            return Err(Error::limit("ask for 1 to 100,000 digits"));
        }
        guarded(|| Ok(self.exact().each_ref().map(|c| c.decimal(digits))))
    }
}

impl Real {
    /// The multiple of 2^-`bits` at or below the number. It does not depend on how far that has been refined.
    fn near_rational(&self, bits: isize) -> RBig {
        let mark = self.enclose(bits + 2).high().floor(bits);
        if self.compare(&Self::from(&mark)).is_lt() { &mark - &Dyadic::new(1, -bits) } else { mark }.to_rational()
    }
}

/// The middle, unless the interval holds a number with few bits, which is then most likely the true one.
pub(crate) fn plain_value(bounds: Interval) -> f64 {
    let middle = bounds.middle();
    if bounds.width() == 0.0 || !middle.is_finite() {
        return middle;
    }
    let short = f64::from_bits((middle.to_bits() + (1 << 23)) & !((1 << 24) - 1));
    [0.0, short].into_iter().find(|value| bounds.meets(Interval::point(*value))).unwrap_or(middle)
}

/// Whether the middle of the box is good enough to print.
pub(crate) fn is_accurate(bounds: [Interval; 2]) -> bool {
    is_within(bounds, ACCURATE)
}

fn is_within([x, y]: [Interval; 2], share: f64) -> bool {
    let width = x.width().max(y.width());
    width.is_finite() && width <= share * x.size().max(y.size())
}

fn tight_bounds(coordinates: &[Real; 2]) -> [Interval; 2] {
    let finite = || coordinates.iter().filter(|c| c.infinity().is_none());
    // A point that is still not told from the origin at the last precision is below the range of `f64`.
    let magnitude = precisions(32).take(7).find_map(|bits| {
        let is_origin = bits == 64 && finite().all(|c| c.rational().is_some_and(|value| value.is_zero()));
        if is_origin { Some(None) } else { finite().filter_map(|c| c.enclose(bits).lower_magnitude()).max().map(Some) }
    });
    coordinates.each_ref().map(|c| match magnitude {
        Some(None) if c.infinity().is_none() => Interval::point(0.0),
        _ => c.tight_bounds(magnitude.flatten().unwrap_or(-1100)),
    })
}

impl From<[&Dyadic; 2]> for Point {
    fn from(coordinates: [&Dyadic; 2]) -> Self {
        Self::rational(coordinates.map(Dyadic::to_rational))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.0.bounds[X].middle(), self.0.bounds[Y].middle())
    }
}
