//! One point that curves have in common.

use crate::curve::{ExactPoint, exact_points};
use crate::error::Result;
use crate::math::real::Point;

/// A common point of two curves, or a point through which one curve passes twice.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Intersection {
    /// The positions of the two curves in the input.
    pub curves: [usize; 2],
    /// Where it is, with an error below 1e-13 of the larger coordinate.
    pub position: kurbo::Point,
    /// The intersection multiplicity of the square-free curves, or of the branches of the curves under parametric
    /// ones. `None` at a corner of a path, at a lone point, and where two parts of one supporting curve meet.
    pub multiplicity: Option<usize>,
    /// Whether one curve passes to the other side of the other. If not, they touch, or one ends there.
    pub crosses: bool,
    /// For each curve, its parameters at the point; none for an implicit curve.
    pub parameters: [Vec<f64>; 2],
    pub(super) exact: Point,
}

impl Intersection {
    /// The coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(&self, digits: usize) -> Result<[String; 2]> {
        self.exact.decimals(digits)
    }
}

impl From<&Intersection> for ExactPoint {
    fn from(intersection: &Intersection) -> Self {
        Self::algebraic(intersection.exact.clone())
    }
}

exact_points!(&Intersection);
