//! The points that can be put on a curve.

use crate::analysis::CurvePoint;
use crate::curve::ExactPoint;
use crate::error::Result;

/// A point to be put on a curve: a [`kurbo::Point`], a pair of `f64`, an [`ExactPoint`] or a [`CurvePoint`].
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

impl QueryPoint for CurvePoint {}
impl sealed::Coordinates for CurvePoint {
    fn rounded(&self) -> kurbo::Point {
        ExactPoint::from(self).to_point()
    }
    fn exact(&self) -> Result<ExactPoint> {
        Ok(self.into())
    }
}
