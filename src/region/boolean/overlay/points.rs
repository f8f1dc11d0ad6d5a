//! The points of the input, and the exact predicates on them.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Index;

use dashu_ratio::RBig;
use kurbo::{Point, Vec2};

use crate::curve::{Coordinates, Polygon, to_point};
use crate::math::algebra::{X, Y};
use crate::math::number::{TINY, UNIT};
use crate::math::predicates;
pub(super) use crate::region::controls::{least, most, widened};

/// Where the exact coordinates of a point are that `f64` does not hold.
pub(super) type Origin<'a> = Option<(&'a Polygon, usize)>;

/// Indexing gives the nearest `f64`s. Two ends of edges are one point only if they have one index.
#[derive(Default)]
pub(super) struct Points<'a> {
    nearest: Vec<Point>,
    /// As long as it has to be to hold every `Some`.
    origins: Vec<Origin<'a>>,
}

/// The sum of the sizes of the coordinates, which is no less than the length.
#[inline]
pub(super) fn length(vector: Vec2) -> f64 {
    vector.x.abs() + vector.y.abs()
}

/// The larger size of the coordinates.
#[inline]
pub(super) fn size(vector: Vec2) -> f64 {
    most(vector.x.abs(), vector.y.abs())
}

impl Index<u32> for Points<'_> {
    type Output = Point;

    #[inline]
    fn index(&self, point: u32) -> &Point {
        &self.nearest[point as usize]
    }
}

impl<'a> Points<'a> {
    pub(super) fn with_capacity(count: usize) -> Self {
        Self { nearest: Vec::with_capacity(count), origins: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, nearest: Point, origin: Origin<'a>) -> u32 {
        if origin.is_some() {
            self.origins.reserve(self.nearest.capacity().saturating_sub(self.origins.len()));
            self.origins.resize(self.nearest.len(), None);
            self.origins.push(origin);
        }
        self.nearest.push(nearest);
        self.nearest.len() as u32 - 1
    }

    #[inline(always)]
    pub(super) fn of(&self, [a, b, c, d]: [u32; 4]) -> [Point; 4] {
        [self[a], self[b], self[c], self[d]]
    }

    pub(super) fn all(&self) -> &[Point] {
        &self.nearest
    }

    #[inline]
    fn origin(&self, point: u32) -> Origin<'a> {
        self.origins.get(point as usize).copied().flatten()
    }

    /// Whether `f64` holds the point.
    #[inline]
    pub(super) fn is_exact(&self, point: u32) -> bool {
        self.origin(point).is_none()
    }

    /// Whether a node is one of these points, and `f64` holds it.
    pub(super) fn is_exact_vertex(&self, node: u32) -> bool {
        (node as usize) < self.nearest.len() && self.is_exact(node)
    }

    pub(super) fn exact(&self, point: u32) -> Cow<'a, Coordinates> {
        match self.origin(point) {
            Some((polygon, index)) => Cow::Borrowed(&polygon[index]),
            None => Cow::Owned([self[point].x, self[point].y].map(|c| c.try_into().expect("the numbers are finite"))),
        }
    }

    /// Whether a point is the one with these nearest `f64`s and this origin.
    #[inline]
    pub(super) fn is_at(&self, point: u32, nearest: Point, origin: Origin) -> bool {
        self[point] == nearest
            && match (self.origin(point), origin) {
                (Some((own, index)), Some((other, theirs))) => own.shares(index, other, theirs),
                (own, other) => own.is_none() && other.is_none(),
            }
    }

    #[inline]
    pub(super) fn are_equal(&self, a: u32, b: u32) -> bool {
        self[a] == self[b] && self.is_at(a, self[b], self.origin(b))
    }

    /// The order of one coordinate. Rounding is monotone, so only a tie can be wrong.
    #[inline(always)]
    pub(super) fn compare(&self, a: u32, b: u32, axis: usize) -> Ordering {
        let (own, other) = if axis == X { (self[a].x, self[b].x) } else { (self[a].y, self[b].y) };
        if own != other {
            if own < other { Ordering::Less } else { Ordering::Greater }
        } else if a == b || self.is_exact(a) && self.is_exact(b) {
            Ordering::Equal
        } else {
            self.compare_exactly(a, b, axis)
        }
    }

    #[cold]
    fn compare_exactly(&self, a: u32, b: u32, axis: usize) -> Ordering {
        self.exact(a)[axis].cmp(&self.exact(b)[axis])
    }

    /// The order by x and then by y, which is the order along any line.
    pub(super) fn order(&self, a: u32, b: u32) -> Ordering {
        self.compare(a, b, X).then_with(|| self.compare(a, b, Y))
    }

    /// `Greater` if the point is on the left of the line.
    #[inline]
    pub(super) fn side(&self, line: [u32; 2], point: u32) -> Ordering {
        if line.contains(&point) { Ordering::Equal } else { self.turn(line, [line[0], point]) }
    }

    /// `Greater` if the second vector points to the left of the first.
    #[inline]
    pub(super) fn turn(&self, first: [u32; 2], second: [u32; 2]) -> Ordering {
        if self.origins.is_empty() || first.iter().chain(&second).all(|point| self.is_exact(*point)) {
            let at = |point: u32| [self[point].x, self[point].y];
            return predicates::turn([at(first[0]), at(first[1])], [at(second[0]), at(second[1])]);
        }
        let (value, error) = self.cross(first, second);
        let is_level = |[from, to]: [u32; 2], axis: usize| self.compare(from, to, axis).is_eq();
        if value.abs() > error {
            value.total_cmp(&0.0)
        } else if (is_level(first, X) || is_level(second, Y)) && (is_level(first, Y) || is_level(second, X)) {
            Ordering::Equal
        } else {
            self.exact_cross(first, second).cmp(&RBig::ZERO)
        }
    }

    /// The cross product of two vectors, and a bound on its error.
    ///
    /// The arithmetic errs by less than four units of the two products, as in [`predicates::turn`]. A point that is not
    /// exact is off by a unit of its size in each coordinate. If that moves the vectors u and v by at most p and q, it
    /// moves their cross product by at most p·|v| + q·|u| + 2pq, in the norm of [`length`].
    #[inline]
    fn cross(&self, first: [u32; 2], second: [u32; 2]) -> (f64, f64) {
        let (u, v) = (self[first[1]] - self[first[0]], self[second[1]] - self[second[0]]);
        let (left, right) = (u.x * v.y, u.y * v.x);
        let mut error = 4.0 * UNIT * (left.abs() + right.abs()) + TINY;
        if !self.origins.is_empty() {
            let [p, q] = [first, second].map(|[from, to]| self.rounding(from) + self.rounding(to));
            error += p * length(v) + q * length(u) + 2.0 * p * q;
        }
        (left - right, error)
    }

    /// More than the error of either coordinate, by enough to cover the roundings in a bound that is made from it.
    pub(super) fn rounding(&self, point: u32) -> f64 {
        if self.is_exact(point) { 0.0 } else { 1.01 * UNIT * size(self[point].to_vec2()) + TINY }
    }

    fn exact_cross(&self, first: [u32; 2], second: [u32; 2]) -> RBig {
        let [[ux, uy], [vx, vy]] = [first, second].map(|ends| {
            let [from, to] = ends.map(|end| self.exact(end));
            [X, Y].map(|axis| to[axis].as_relaxed() - from[axis].as_relaxed())
        });
        (ux * vy - uy * vx).canonicalize()
    }

    /// The common point of two lines that are not parallel.
    pub(super) fn exact_crossing(&self, first: [u32; 2], second: [u32; 2]) -> Coordinates {
        let share = self.exact_cross([first[0], second[0]], second) / self.exact_cross(first, second);
        let [from, to] = first.map(|end| self.exact(end));
        [X, Y].map(|axis| &from[axis] + (&to[axis] - &from[axis]) * &share)
    }

    /// The common point of two segments that cross, to within 7e-14 of its larger coordinate. It is exact where the
    /// ends and the answer are short integers.
    pub(super) fn crossing(&self, first: [u32; 2], second: [u32; 2]) -> Point {
        let (above, above_error) = self.cross([first[0], second[0]], second);
        let (below, below_error) = self.cross(first, second);
        let (start, step) = (self[first[0]], self[first[1]] - self[first[0]]);
        let offset = Vec2::new(step.x * above / below, step.y * above / below);
        let found = start + offset;
        // The true quotient is in [0, 1], so the computed one is off by at most the sum of the errors over `below`.
        // The step and the offset add three roundings, the ends their own, and the last sum a unit of the result.
        let error = (size(step) * (above_error + below_error) + TINY) / below.abs()
            + 4.0 * UNIT * size(offset)
            + self.rounding(first[0]).max(self.rounding(first[1]));
        if error.is_finite() && error <= 6e-14 * size(found.to_vec2()) {
            self.onto_level(self.onto_level(found, first), second)
        } else {
            to_point(&self.exact_crossing(first, second))
        }
    }

    /// Gives a point of a segment the coordinate that the segment's ends share, if there is one.
    #[inline]
    pub(super) fn onto_level(&self, point: Point, segment: [u32; 2]) -> Point {
        let [from, to] = segment.map(|end| self[end]);
        Point::new(if from.x == to.x { from.x } else { point.x }, if from.y == to.y { from.y } else { point.y })
    }
}
