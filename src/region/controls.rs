//! Pieces in `f64`, however they are stored.

use dashu_ratio::RBig;
use kurbo::{Point, Rect};

use crate::curve::{Curve, Joint, Kind, Piece, Polygon, RationalBezier};

/// A rational Bézier in `f64`.
pub(crate) trait Controls {
    /// At least two.
    fn points(&self) -> &[Point];

    /// One for each point.
    fn weights(&self) -> &[f64];

    #[inline]
    fn ends(&self) -> [Point; 2] {
        [self.points()[0], self.points()[self.points().len() - 1]]
    }

    #[inline]
    fn has_weights(&self) -> bool {
        self.weights().iter().any(|weight| *weight != self.weights()[0])
    }

    /// The box of the control points.
    #[inline]
    fn hull(&self) -> Rect {
        let points = self.points();
        points[1..].iter().fold(Rect::from_origin_size(points[0], (0.0, 0.0)), |hull, point| widened(hull, *point))
    }

    #[inline]
    fn to_bezier(&self) -> RationalBezier {
        RationalBezier { points: self.points().into(), weights: self.weights().into() }
    }

    /// The piece with exactly these numbers, which must be finite.
    fn to_piece(&self) -> Piece {
        let points = Polygon::from_floats(self.points().iter().map(|point| [point.x, point.y]).collect());
        let weights = || self.weights().iter().map(|weight| RBig::try_from(*weight).unwrap_or(RBig::ONE)).collect();
        Piece::new(points, self.has_weights().then(weights))
    }
}

/// A piece of degree three or less, which takes no allocation. The last point fills the places after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InlineBezier {
    pub(crate) points: [Point; 4],
    pub(crate) weights: [f64; 4],
    pub(crate) degree: usize,
}

impl InlineBezier {
    #[inline]
    pub(crate) fn line([start, end]: [Point; 2]) -> Self {
        Self { points: [start, end, end, end], weights: [1.0; 4], degree: 1 }
    }

    /// The piece as it is passed one way or the other, with a first weight of 1.
    #[inline(always)]
    pub(crate) fn directed(mut self, is_backward: bool) -> Self {
        fn turned<T: Copy>([a, b, c, d]: [T; 4], degree: usize) -> [T; 4] {
            match degree {
                1 => [b, a, a, a],
                2 => [c, b, a, a],
                _ => [d, c, b, a],
            }
        }
        if is_backward {
            (self.points, self.weights) = (turned(self.points, self.degree), turned(self.weights, self.degree));
        }
        let [unit, a, b, c] = self.weights;
        if unit != 1.0 {
            self.weights = [1.0, a / unit, b / unit, c / unit];
        }
        self
    }
}

impl Controls for InlineBezier {
    #[inline]
    fn points(&self) -> &[Point] {
        &self.points[..=self.degree]
    }

    #[inline]
    fn weights(&self) -> &[f64] {
        &self.weights[..=self.degree]
    }
}

impl Controls for RationalBezier {
    #[inline]
    fn points(&self) -> &[Point] {
        &self.points
    }

    #[inline]
    fn weights(&self) -> &[f64] {
        &self.weights
    }
}

impl<B: Controls> Controls for &B {
    #[inline]
    fn points(&self) -> &[Point] {
        B::points(self)
    }

    #[inline]
    fn weights(&self) -> &[f64] {
        B::weights(self)
    }
}

/// Unlike [`f64::min`], one instruction. No number here is NaN.
#[inline(always)]
pub(super) fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(super) fn most(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The box that also holds the point.
#[inline(always)]
pub(super) fn widened(Rect { x0, y0, x1, y1 }: Rect, Point { x, y }: Point) -> Rect {
    Rect::new(least(x0, x), least(y0, y), most(x1, x), most(y1, y))
}

impl Curve {
    /// The path with exactly the numbers of some contours, which must be finite.
    pub(crate) fn from_contours(contours: impl IntoIterator<Item = impl IntoIterator<Item = impl Controls>>) -> Self {
        let mut pieces = Vec::new();
        for (place, bezier) in contours.into_iter().flat_map(|contour| contour.into_iter().enumerate()) {
            let (joint, start) = (if place == 0 { Joint::Start } else { Joint::Corner }, pieces.len() as f64);
            pieces.push(Piece { joint, range: [start, start + 1.0], ..bezier.to_piece() });
        }
        Self::new(Kind::Path(pieces.into()))
    }
}
