//! Points and directions that know their own error. Each has one bound, on a distance, where two [`Approx`] would have
//! two; that is what makes them cheap enough for a million queries.

use kurbo::{Point, Vec2};

use super::approx::{Approx, SLACK, UNIT};

/// More than a length loses when its square underflows.
const FLOOR: f64 = 1e-140;

/// The points within `error` of `position`. The error is infinite or NaN if nothing is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disc {
    pub(crate) position: Point,
    pub(crate) error: f64,
}

/// The unit vectors within `error` of `vector`, which is at most 1 + 4·`UNIT` long.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Direction {
    pub(crate) vector: Vec2,
    pub(crate) error: f64,
}

/// A bound for a vector's length.
#[inline]
pub(crate) fn taxicab(vector: Vec2) -> f64 {
    vector.x.abs() + vector.y.abs()
}

impl Disc {
    #[inline]
    pub(crate) fn new(position: Point, error: f64) -> Self {
        Self { position, error: (error + FLOOR) * SLACK }
    }

    pub(crate) fn coordinates(self) -> [Approx; 2] {
        [self.position.x, self.position.y].map(|value| Approx { value, error: self.error })
    }

    /// The component of `self` − `origin` in a direction.
    ///
    /// Moving either point changes it by at most the move, and turning the direction by at most the turn times the
    /// offset. A term of the sum is rounded three times: in the difference, the product and the sum.
    #[inline]
    pub(crate) fn along(self, origin: Self, direction: Direction) -> Approx {
        let offset = self.position - origin.position;
        let turned = taxicab(offset) * (direction.error + 4.0 * UNIT);
        Approx { value: offset.dot(direction.vector), error: (self.error + origin.error + turned) * SLACK }
    }

    /// The difference costs one rounding, the sum of squares two that the root halves, and the root one.
    #[inline]
    pub(crate) fn distance(self, other: Self) -> Approx {
        let value = (self.position - other.position).hypot2().sqrt();
        Approx { value, error: (self.error + other.error + 4.0 * UNIT * value) * SLACK }
    }

    /// The direction from `self` to `other`.
    pub(crate) fn toward(self, other: Self) -> Direction {
        let offset = other.position - self.position;
        Direction::new(offset, self.error + other.error + UNIT * taxicab(offset))
    }
}

impl From<[Approx; 2]> for Disc {
    #[inline]
    fn from([x, y]: [Approx; 2]) -> Self {
        Self::new(Point::new(x.value, y.value), x.error + y.error)
    }
}

impl Direction {
    pub(crate) const ANY: Self = Self { vector: Vec2::ZERO, error: 1.0 };

    /// The directions of the vectors within `error` of this one.
    ///
    /// For any two vectors, |a/|a| − b/|b|| ≤ 2·|a − b|/|a|. Making a unit vector takes the two roundings of a length
    /// and one of a quotient.
    #[inline]
    pub(crate) fn new(vector: Vec2, error: f64) -> Self {
        let length = vector.hypot2().sqrt();
        let error = (2.0 * error / length + 4.0 * UNIT) * SLACK;
        let is_known = error < 1.0 && (FLOOR..f64::INFINITY).contains(&length);
        if is_known { Self { vector: Vec2::new(vector.x / length, vector.y / length), error } } else { Self::ANY }
    }

    /// A quarter turn to the left.
    #[inline]
    pub(crate) fn normal(self) -> Self {
        Self { vector: self.vector.turn_90(), ..self }
    }

    #[inline]
    pub(crate) fn reversed(self) -> Self {
        Self { vector: -self.vector, ..self }
    }

    /// The cosine of the angle between the two. Each moves it by at most its error, and a term is rounded twice.
    pub(crate) fn cosine(self, other: Self) -> Approx {
        Approx { value: self.vector.dot(other.vector), error: (self.error + other.error + 3.0 * UNIT) * SLACK }
    }

    /// The sine of the turn from `self` to `other`.
    pub(crate) fn sine(self, other: Self) -> Approx {
        self.normal().cosine(other)
    }
}

impl From<[Approx; 2]> for Direction {
    #[inline]
    fn from([x, y]: [Approx; 2]) -> Self {
        Self::new(Vec2::new(x.value, y.value), x.error + y.error)
    }
}
