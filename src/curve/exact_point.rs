//! Points that go into the library as exactly as they came out.

use std::fmt::{self, Display, Formatter};

use super::point::{finite, to_point};
use super::rational::number;
use super::{Coordinates, IntoRational, Rational, exact, spell};
use crate::control::{guarded, shielded};
use crate::error::{Error, Result};
use crate::math::real::{Point, Real};

/// A point with exact coordinates: rational ones, or the algebraic ones of a vertex, an intersection or a special point.
///
/// `Display` writes a text that reads back equal, with an irrational coordinate as `root(POLYNOMIAL, LOW, HIGH)`.
///
/// ```
/// use sectrix::{ExactPoint, kurbo::Point};
///
/// let point: ExactPoint = "1/4, 0.1".parse()?;
/// assert_eq!(point.to_point(), Point::new(0.25, 0.1));
/// // No f64 is one tenth.
/// assert_ne!(point, ExactPoint::try_from((0.25, 0.1))?);
///
/// let found = sectrix::intersect(&["y = x^2".parse()?, "y = 2".parse()?], None)?;
/// assert_eq!(ExactPoint::from(&found.points[1]), "root(t^2 - 2, 1, 2), 2".parse()?);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExactPoint(Form);

#[derive(Clone, Debug)]
enum Form {
    /// Finite numbers, which most control points stay.
    Floats([f64; 2]),
    Rational(Coordinates),
    /// A finite point, which may be rational too.
    Algebraic(Point),
}

impl ExactPoint {
    /// Fails if a number is not finite.
    pub fn new(x: impl IntoRational, y: impl IntoRational) -> Result<Self> {
        Ok(Self::rational([number(x)?, number(y)?]))
    }

    pub(crate) fn rational(coordinates: Coordinates) -> Self {
        Self(Form::Rational(coordinates))
    }

    /// The point is finite.
    pub(crate) fn algebraic(point: Point) -> Self {
        Self(Form::Algebraic(point))
    }

    pub(crate) fn point(&self) -> Point {
        if let Form::Algebraic(point) = &self.0 { point.clone() } else { Point::rational(self.near_rational()) }
    }

    pub(super) fn floats(&self) -> Option<[f64; 2]> {
        if let Form::Floats(floats) = self.0 { Some(floats) } else { None }
    }

    /// The coordinates if they are rational, and otherwise rational ones very near them.
    pub(crate) fn near_rational(&self) -> Coordinates {
        match &self.0 {
            Form::Floats(floats) => floats.map(|c| exact(c).unwrap_or_default()),
            Form::Rational(coordinates) => coordinates.clone(),
            Form::Algebraic(point) => point.near_rational(),
        }
    }

    /// The coordinates, for a use that needs them to be rational.
    pub(crate) fn coordinates(&self) -> Result<Coordinates> {
        let Form::Algebraic(point) = &self.0 else { return Ok(self.near_rational()) };
        guarded(|| Ok(point.exact().each_ref().map(Real::exact_rational))).and_then(|[x, y]| {
            let cause = "the point is irrational, and this needs a rational one; `split` a curve there, or round it";
            x.zip(y).map(Into::into).ok_or_else(|| Error::input(cause))
        })
    }

    /// The coordinates, unless one is irrational.
    pub fn to_rationals(&self) -> Option<[Rational; 2]> {
        shielded(|| self.coordinates()).ok().map(|coordinates| coordinates.map(Rational))
    }

    /// The point with its coordinates rounded to the nearest `f64`.
    #[inline]
    pub fn to_point(&self) -> kurbo::Point {
        match &self.0 {
            Form::Floats([x, y]) => kurbo::Point::new(*x, *y),
            Form::Rational(coordinates) => to_point(coordinates),
            Form::Algebraic(point) => {
                let [x, y] = shielded(|| point.exact().each_ref().map(Real::nearest_f64));
                kurbo::Point::new(x, y)
            }
        }
    }

    /// The coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(&self, digits: usize) -> Result<[String; 2]> {
        self.point().decimals(digits)
    }
}

impl PartialEq for ExactPoint {
    fn eq(&self, other: &Self) -> bool {
        shielded(|| self.point().equals(&other.point()))
    }
}

impl Eq for ExactPoint {}

impl Display for ExactPoint {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Form::Algebraic(point) = &self.0 {
            return f.write_str(&shielded(|| spell::coordinates(point)));
        }
        let [x, y] = self.near_rational();
        write!(f, "{x}, {y}")
    }
}

impl TryFrom<kurbo::Point> for ExactPoint {
    type Error = Error;

    fn try_from(point: kurbo::Point) -> Result<Self> {
        Ok(Self(Form::Floats([finite(point.x)?, finite(point.y)?])))
    }
}

impl TryFrom<(f64, f64)> for ExactPoint {
    type Error = Error;

    fn try_from(point: (f64, f64)) -> Result<Self> {
        kurbo::Point::from(point).try_into()
    }
}

impl From<&Self> for ExactPoint {
    fn from(point: &Self) -> Self {
        point.clone()
    }
}

/// A point that is taken exactly: whatever converts to a [`kurbo::Point`], an [`ExactPoint`], or a point of a result,
/// such as a [`Vertex`](crate::Vertex).
pub trait IntoExactPoint {
    /// Fails if a coordinate is not finite.
    fn into_exact_point(self) -> Result<ExactPoint>;
}

impl<P: Into<kurbo::Point>> IntoExactPoint for P {
    fn into_exact_point(self) -> Result<ExactPoint> {
        self.into().try_into()
    }
}

/// Lets types that convert to an [`ExactPoint`] be given wherever a point is taken.
macro_rules! exact_points {
    ($($type:ty),*) => {$(
        impl $crate::curve::IntoExactPoint for $type {
            fn into_exact_point(self) -> $crate::error::Result<$crate::curve::ExactPoint> {
                Ok(self.into())
            }
        }
    )*};
}
pub(crate) use exact_points;

exact_points!(ExactPoint, &ExactPoint);

/// The coordinates of a point that must be rational.
pub(super) fn rational_point(point: impl IntoExactPoint) -> Result<Coordinates> {
    point.into_exact_point()?.coordinates()
}

pub(super) fn rational_points<const N: usize>(points: [impl IntoExactPoint; N]) -> Result<[Coordinates; N]> {
    let points: Vec<_> = points.into_iter().map(rational_point).collect::<Result<_>>()?;
    Ok(points.try_into().expect("there are as many as were given"))
}
