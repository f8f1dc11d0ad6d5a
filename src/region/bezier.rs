//! What rounding asks of a piece in `f64`.

use dashu_ratio::RBig;
use kurbo::{Point, Rect};

use crate::curve::{Curve, Joint, Kind, Piece, Polygon, RationalBezier};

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

    /// The box of the control points.
    pub(super) fn hull(&self) -> Rect {
        self.points.iter().fold(Rect::from_points(self.start(), self.end()), |hull, point| hull.union_pt(*point))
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

    /// The piece with exactly these numbers, which must be finite.
    pub(super) fn to_piece(&self) -> Piece {
        let points = Polygon::from_floats(self.points.iter().map(|point| [point.x, point.y]).collect());
        let weights = || self.weights.iter().map(|weight| RBig::try_from(*weight).unwrap_or(RBig::ONE)).collect();
        Piece::new(points, (!self.is_polynomial()).then(weights))
    }
}

impl Curve {
    /// The path with exactly the numbers of some contours, which must be finite.
    pub(crate) fn from_contours<'a>(
        contours: impl IntoIterator<Item = impl IntoIterator<Item = &'a RationalBezier>>,
    ) -> Self {
        let mut pieces = Vec::new();
        for (place, bezier) in contours.into_iter().flat_map(|contour| contour.into_iter().enumerate()) {
            let (joint, start) = (if place == 0 { Joint::Start } else { Joint::Corner }, pieces.len() as f64);
            pieces.push(Piece { joint, range: [start, start + 1.0], ..bezier.to_piece() });
        }
        Self::new(Kind::Path(pieces.into()))
    }
}
