//! Rational coordinates, and the way between them and `f64`.

use dashu_ratio::RBig;

use crate::error::{Error, Result};

/// A point with exact coordinates.
pub(crate) type Coordinates = [RBig; 2];

/// The number that an `f64` holds.
pub(crate) fn exact(value: f64) -> Result<RBig> {
    finite(value).map(|value| RBig::try_from(value).unwrap_or_default())
}

pub(super) fn finite(value: f64) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(Error::input(format!("{value} is not a finite number"))) }
}

/// The nearest `f64`.
pub(crate) fn rounded(value: &RBig) -> f64 {
    crate::math::number::Approx::from_rational(value).value
}

pub(crate) fn coordinates(point: impl Into<kurbo::Point>) -> Result<Coordinates> {
    let point = point.into();
    Ok([exact(point.x)?, exact(point.y)?])
}

pub(crate) fn to_point([x, y]: &Coordinates) -> kurbo::Point {
    kurbo::Point::new(rounded(x), rounded(y))
}

pub(crate) fn plus(a: &Coordinates, b: &Coordinates) -> Coordinates {
    [&a[0] + &b[0], &a[1] + &b[1]]
}

pub(crate) fn minus(a: &Coordinates, b: &Coordinates) -> Coordinates {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

pub(crate) fn times(a: &Coordinates, factor: &RBig) -> Coordinates {
    [&a[0] * factor, &a[1] * factor]
}

pub(crate) fn dot(a: &Coordinates, b: &Coordinates) -> RBig {
    &a[0] * &b[0] + &a[1] * &b[1]
}

/// The vector after a quarter turn from the x axis towards the y axis.
pub(crate) fn turned([x, y]: &Coordinates) -> Coordinates {
    [-y, x.clone()]
}
