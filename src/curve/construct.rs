//! Curves from control points.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::exact_point::rational_point;
use super::limits::{Budget, PARAMETRIC_DEGREE, check_degree};
use super::rational::numbers;
use super::{Coordinates, Curve, ExactPoint, IntoExactPoint, IntoRational, Joint, Kind, PathBuilder, Piece, Polygon};
use crate::control::guarded;
use crate::error::{Error, Result};

/// Each of these fails if a number is not finite, if a point is irrational, or if there is no point.
impl Curve {
    /// A single point.
    pub fn point(point: impl IntoExactPoint) -> Result<Self> {
        Self::bezier([point])
    }

    /// The segments from each point to the next.
    pub fn polyline(points: impl IntoIterator<Item = impl IntoExactPoint>) -> Result<Self> {
        Self::exact_polyline(all_coordinates(points)?)
    }

    /// The segments from each point to the next, and back to the first.
    ///
    /// ```
    /// let triangle = sectrix::Curve::polygon([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)])?;
    /// assert_eq!(triangle, "polygon (0, 0) (1, 0) (1, 1)".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn polygon(points: impl IntoIterator<Item = impl IntoExactPoint>) -> Result<Self> {
        Ok(Self::polyline(points)?.closed())
    }

    /// A Bézier curve of degree at most 64.
    pub fn bezier(points: impl IntoIterator<Item = impl IntoExactPoint>) -> Result<Self> {
        let points: Vec<ExactPoint> =
            points.into_iter().map(IntoExactPoint::into_exact_point).collect::<Result<_>>()?;
        match points.iter().map(ExactPoint::floats).collect() {
            Some(floats) => Self::exact_bezier(Polygon::from_floats(floats), None),
            None => Self::exact_bezier(all_coordinates(points)?, None),
        }
    }

    /// A rational Bézier curve of degree at most 64, with one positive weight a point.
    ///
    /// ```
    /// // Exactly a quarter of the unit circle.
    /// let arc = sectrix::Curve::rational_bezier([(1.0, 0.0), (1.0, 1.0), (0.0, 1.0)], &[1.0, 1.0, 2.0])?;
    /// assert_eq!(arc.to_string(), "bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn rational_bezier<N: IntoRational + Clone>(
        points: impl IntoIterator<Item = impl IntoExactPoint>,
        weights: &[N],
    ) -> Result<Self> {
        Self::exact_bezier(all_coordinates(points)?, Some(numbers(weights)?))
    }

    /// A B-spline, which is rational if it has weights.
    ///
    /// There are `degree + 1` more knots than points, in ascending order, and they need not be clamped. The curve
    /// runs from `knots[degree]` to the knot as far from the other end.
    ///
    /// ```
    /// let points = [(0.0, 0.0), (2.0, 2.0), (4.0, 0.0)];
    /// let spline = sectrix::Curve::nurbs(2, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], points, None)?;
    /// assert_eq!(spline.to_string(), "bezier (1, 1) (2, 2) (3, 1) over 2 to 3");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn nurbs<N: IntoRational + Clone>(
        degree: usize,
        knots: &[N],
        points: impl IntoIterator<Item = impl IntoExactPoint>,
        weights: Option<&[N]>,
    ) -> Result<Self> {
        let (knots, points, weights) = (numbers(knots)?, all_coordinates(points)?, weights.map(numbers).transpose()?);
        guarded(|| Self::exact_nurbs(degree, &knots, &points, weights.as_deref(), &Budget::unlimited()))
    }

    pub(crate) fn exact_polyline(points: Vec<Coordinates>) -> Result<Self> {
        if points.len() <= 2 {
            return Self::exact_bezier(points, None);
        }
        let mut path = PathBuilder::starting_at(points[0].clone());
        points.into_iter().skip(1).for_each(|point| path.line_to(point));
        Ok(path.finish())
    }

    pub(crate) fn exact_bezier(points: impl Into<Polygon>, weights: Option<Vec<RBig>>) -> Result<Self> {
        let points = points.into();
        let degree = points.len().checked_sub(1).ok_or_else(|| Error::input("a curve needs at least one point"))?;
        check_degree(degree, PARAMETRIC_DEGREE)?;
        check_weights(weights.as_deref(), points.len())?;
        Ok(Self::new(Kind::Path(Arc::new([Piece { joint: Joint::Start, ..Piece::new(points, weights) }]))))
    }
}

pub(crate) fn check_weights(weights: Option<&[RBig]>, points: usize) -> Result<()> {
    let Some(weights) = weights else { return Ok(()) };
    if weights.len() != points {
        return Err(Error::input(format!("{points} points have {} weights; give one for each", weights.len())));
    }
    if weights.iter().any(|weight| *weight <= RBig::ZERO) {
        return Err(Error::input("a weight must be positive; split the curve, or write it as `parametric`"));
    }
    Ok(())
}

fn all_coordinates(points: impl IntoIterator<Item = impl IntoExactPoint>) -> Result<Vec<Coordinates>> {
    points.into_iter().map(rational_point).collect()
}
