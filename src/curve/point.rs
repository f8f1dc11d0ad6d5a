//! Exact points, and the way between them and `f64`.

use dashu_ratio::RBig;

use super::Coordinates;
use crate::error::{Error, Result};
use crate::math::real::Point;

/// A point with rational coordinates, for queries that an `f64` cannot express.
///
/// ```
/// use sectrix::{ExactPoint, kurbo::Point};
///
/// let point: ExactPoint = "1/4, 0.1".parse()?;
/// assert_eq!(point.to_point(), Point::new(0.25, 0.1));
/// // No f64 is one tenth.
/// assert_ne!(point, ExactPoint::try_from((0.25, 0.1))?);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExactPoint(pub(crate) Coordinates);

impl ExactPoint {
    pub(crate) fn rational(coordinates: Coordinates) -> Self {
        Self(coordinates)
    }

    pub(crate) fn point(&self) -> Point {
        Point::rational(self.0.clone())
    }

    /// The coordinates if they are rational, and otherwise rational ones very near them.
    pub(crate) fn near_rational(&self) -> Coordinates {
        self.0.clone()
    }

    /// The point with its coordinates rounded to the nearest `f64`.
    pub fn to_point(&self) -> kurbo::Point {
        to_point(&self.0)
    }
}

impl TryFrom<kurbo::Point> for ExactPoint {
    type Error = Error;

    fn try_from(point: kurbo::Point) -> Result<Self> {
        coordinates(point).map(Self::rational)
    }
}

impl TryFrom<(f64, f64)> for ExactPoint {
    type Error = Error;

    fn try_from(point: (f64, f64)) -> Result<Self> {
        coordinates(point).map(Self::rational)
    }
}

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
