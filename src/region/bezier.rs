//! What rounding asks of a piece in `f64`.

use kurbo::{Point, Rect};

use super::controls::Controls;
use crate::curve::RationalBezier;

impl RationalBezier {
    /// Whether all the control points are one.
    pub(super) fn is_point(&self) -> bool {
        self.points.iter().all(|point| *point == self.start())
    }

    /// The piece with the same weights and other control points.
    pub(super) fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self { points: self.points.iter().map(|point| map(*point)).collect(), weights: self.weights.clone() }
    }

    /// The piece as seen from a point. Halving this loses no more digits as it comes near that point.
    pub(super) fn about(&self, origin: Point) -> Self {
        self.mapped(|point| (point - origin).to_point())
    }

    /// The largest size of a coordinate.
    pub(super) fn magnitude(&self) -> f64 {
        self.points.iter().fold(0.0, |largest: f64, point| largest.max(point.x.abs()).max(point.y.abs()))
    }

    /// The box of the curve, to about its last digit. Only the parts around its extremes are halved.
    pub(super) fn bounding_box(&self) -> Rect {
        let (mut found, mut parts) = (Rect::from_points(self.start(), self.end()), vec![(self.clone(), 0)]);
        let noise = f64::EPSILON * self.magnitude();
        while let Some((part, halvings)) = parts.pop() {
            if halvings < 64 && !found.inflate(noise, noise).contains_rect(part.hull()) {
                let halves = part.halves();
                found = found.union_pt(halves[0].end());
                parts.extend(halves.map(|half| (half, halvings + 1)));
            }
        }
        found
    }
}
