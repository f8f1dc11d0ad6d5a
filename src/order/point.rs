//! The points that the questions take and give.

use crate::curve::ExactPoint;
use crate::error::Result;
use crate::math::real::Point;

/// An exact point of a curve.
#[derive(Clone, Debug)]
pub struct CurvePoint(pub(super) Point);

impl CurvePoint {
    /// The point, to within 1e-13 of its larger coordinate.
    pub fn position(&self) -> kurbo::Point {
        self.0.position()
    }

    /// The coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(&self, digits: usize) -> Result<[String; 2]> {
        self.0.decimals(digits)
    }
}

/// Sorts by x and then y, and keeps one item for each point.
pub(super) fn sort_by_point<T>(items: &mut Vec<T>, point: impl Fn(&T) -> &CurvePoint) {
    items.sort_by(|a, b| point(a).0.order(&point(b).0));
    items.dedup_by(|a, b| point(a).0.equals(&point(b).0));
}

/// A point to be put on a curve: a [`kurbo::Point`], a pair of `f64`, or an [`ExactPoint`].
pub trait QueryPoint: sealed::Coordinates {}

pub(super) mod sealed {
    pub trait Coordinates: Sync {
        fn rounded(&self) -> kurbo::Point;
        fn exact(&self) -> crate::Result<crate::ExactPoint>;
    }
}

impl QueryPoint for kurbo::Point {}
impl sealed::Coordinates for kurbo::Point {
    fn rounded(&self) -> kurbo::Point {
        *self
    }
    fn exact(&self) -> Result<ExactPoint> {
        (*self).try_into()
    }
}

impl QueryPoint for (f64, f64) {}
impl sealed::Coordinates for (f64, f64) {
    fn rounded(&self) -> kurbo::Point {
        (*self).into()
    }
    fn exact(&self) -> Result<ExactPoint> {
        (*self).try_into()
    }
}

impl QueryPoint for ExactPoint {}
impl sealed::Coordinates for ExactPoint {
    fn rounded(&self) -> kurbo::Point {
        self.to_point()
    }
    fn exact(&self) -> Result<ExactPoint> {
        Ok(self.clone())
    }
}
