//! A raw piece as a function of its parameter, which may be a little outside of 0 to 1.

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

use super::raw::{RawPiece, RawShape};

pub(super) struct Motion<'a> {
    piece: &'a RawPiece,
    chord: Vec2,
    /// The cosine and the sine of half of the turn of an arc. In complex numbers, it is chord·t / (t + (1 − t)·half).
    half: Vec2,
}

fn conjugate(number: Vec2) -> Vec2 {
    Vec2::new(number.x, -number.y)
}

impl<'a> Motion<'a> {
    #[inline]
    pub(super) fn new(piece: &'a RawPiece) -> Self {
        let half = if let RawShape::Arc(radius) = piece.shape { piece.half_turn(radius) } else { Vec2::new(1.0, 0.0) };
        Self { piece, chord: piece.ends[1] - piece.ends[0], half }
    }

    /// The point and the velocity.
    #[inline]
    pub(super) fn jet(&self, t: f64) -> (Point, Vec2) {
        let ([start, end], chord) = (self.piece.ends, self.chord);
        match self.piece.shape {
            RawShape::Line | RawShape::Stop => (start + chord * t, chord),
            RawShape::Arc(_) => {
                let below = Vec2::new(t, 0.0) + self.half * (1.0 - t);
                let inverse = conjugate(below) / below.hypot2();
                let ray = chord.rotate_scale(inverse);
                (start + ray * t, ray.rotate_scale(inverse).rotate_scale(self.half))
            }
            RawShape::Cubic([first, second]) => {
                let cubic = CubicBez::new(start, first, second, end);
                (cubic.eval(t), cubic.deriv().eval(t).to_vec2())
            }
        }
    }

    /// About the parameter of a point near the start (`end` 0) or the stop (1). On a line or an arc, it is right for
    /// a point of the curve.
    #[inline]
    pub(super) fn parameter_near(&self, point: Point, end: usize) -> f64 {
        if let RawShape::Cubic(_) = self.piece.shape {
            let velocity = self.jet(end as f64).1;
            return end as f64 + (point - self.piece.ends[end]).dot(velocity) / velocity.hypot2();
        }
        let above = (point - self.piece.ends[0]).rotate_scale(self.half);
        let below = above + (self.piece.ends[1] - point);
        above.dot(below) / below.hypot2()
    }

    /// The equation a·|v|² + b·v + c = 0 of the line or the circle, in the vector v from a point.
    #[inline]
    fn equation(&self, origin: Point) -> Option<(f64, Vec2, f64)> {
        let (bend, from) = (self.half.y, self.piece.ends[0] - origin);
        let normal = self.chord.rotate_scale(conjugate(self.half)).turn_90();
        let is_round = !matches!(self.piece.shape, RawShape::Cubic(_));
        is_round.then(|| (bend, -normal - from * (2.0 * bend), bend * from.hypot2() + normal.dot(from)))
    }

    /// A guess at the crossing that is nearest to a point, of two circles or of a circle and a line.
    #[inline]
    pub(super) fn crossing_near(&self, other: &Self, origin: Point) -> Option<Point> {
        let (own, theirs) = (self.equation(origin)?, other.equation(origin)?);
        let ((a, b, c), (d, e, f)) = if own.0.abs() > theirs.0.abs() { (own, theirs) } else { (theirs, own) };
        (a != 0.0).then_some(())?;
        // Both crossings are on this line, at which the squares cancel.
        let (normal, level) = (e - b * (d / a), f - c * (d / a));
        let (foot, along) = (normal * (-level / normal.hypot2()), normal.turn_90());
        let (slope, value) = (b.dot(along), a * foot.hypot2() + b.dot(foot) + c);
        let root = (slope * slope - 4.0 * a * along.hypot2() * value).sqrt();
        Some(origin + (foot - along * (2.0 * value / (slope + root.copysign(slope))))).filter(|point| point.is_finite())
    }
}
