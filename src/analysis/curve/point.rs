//! An exact point of a curve.

use crate::curve::{ExactPoint, exact_points};
use crate::error::Result;
use crate::math::real::Point;

/// An exact point of a curve.
#[derive(Clone, Debug)]
pub struct CurvePoint(pub(crate) Point);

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

impl From<&CurvePoint> for ExactPoint {
    fn from(point: &CurvePoint) -> Self {
        Self::algebraic(point.0.clone())
    }
}

impl From<CurvePoint> for ExactPoint {
    fn from(point: CurvePoint) -> Self {
        Self::algebraic(point.0)
    }
}

exact_points!(CurvePoint, &CurvePoint);

/// Sorts by x and then y, and keeps one item for each point.
pub(crate) fn sort_by_point<T>(items: &mut Vec<T>, point: impl Fn(&T) -> &CurvePoint) {
    items.sort_by(|a, b| point(a).0.order(&point(b).0));
    items.dedup_by(|a, b| point(a).0.equals(&point(b).0));
}
