//! A rational quadratic in standard form.

use std::array::from_fn;

use super::vector::{distance, dot, magnitude, midpoint, minus, moved};
use crate::curve::{Curve, RationalBezier};
use crate::error::Result;
use crate::math::number::{Dyadic, Enclosure};

/// An arc of a conic in `N` dimensions: a rational quadratic Bézier with the weights 1, `weight` and 1.
///
/// ```
/// let quarter_circle = sectrix::Conic::new([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], 0.5f64.sqrt());
/// let [x, y] = quarter_circle.eval(0.3);
/// assert!((x.hypot(y) - 1.0).abs() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound = "[f64; N]: serde::Serialize + serde::de::DeserializeOwned"))]
#[non_exhaustive]
pub struct Conic<const N: usize = 2> {
    /// The start, the point where the end tangents meet, and the end.
    pub points: [[f64; N]; 3],
    /// Positive: below 1 on an ellipse, 1 on a parabola or a straight piece, and above 1 on a hyperbola.
    pub weight: f64,
}

/// A control point times its weight, and the weight.
pub(super) type Weighted<T, const N: usize> = ([T; N], T);

impl<const N: usize> Conic<N> {
    /// The conic with these control points and this positive middle weight.
    pub fn new(points: [[f64; N]; 3], weight: f64) -> Self {
        Self { points, weight }
    }

    pub(crate) fn straight(from: [f64; N], to: [f64; N]) -> Self {
        Self { points: [from, midpoint(from, to), to], weight: 1.0 }
    }

    /// Whether it was made as a segment. Rounding may have moved its middle control point off the chord.
    pub(crate) fn is_straight(&self) -> bool {
        self.points[1] == midpoint(self.points[0], self.points[2])
    }

    /// The point at a parameter from 0 to 1.
    pub fn eval(&self, t: f64) -> [f64; N] {
        let ([start, apex, end], [_, b, c]) = (self.points, self.shares(t));
        moved(moved(start, minus(apex, start), b), minus(end, start), c)
    }

    /// What each control point contributes at `t`.
    pub(super) fn shares(&self, t: f64) -> [f64; 3] {
        let terms = [(1.0 - t) * (1.0 - t), 2.0 * self.weight * t * (1.0 - t), t * t];
        terms.map(|term| term / (terms[0] + terms[1] + terms[2]))
    }

    #[must_use]
    pub(crate) fn reversed(mut self) -> Self {
        self.points.reverse();
        self
    }

    /// The step from the start (0) or the end (1) to the middle control point.
    pub(crate) fn leg(&self, end: usize) -> [f64; N] {
        minus(self.points[1], self.points[2 * end])
    }

    /// The parameter, perhaps beyond the ends, at which the conic passes the plane through `point` in the sense of its
    /// normal.
    pub(super) fn passage(&self, point: [f64; N], normal: [f64; N]) -> f64 {
        let mut heights = self.points.map(|control| dot(minus(control, point), normal));
        heights[1] *= self.weight;
        let [a, b, c] = heights.map(|height| height / magnitude(heights));
        let root = (b * b - a * c).max(0.0).sqrt();
        if b >= a { -a / (b - a + root) } else { (a - b + root) / (a - 2.0 * b + c) }
    }

    /// A parameter from 0 to 1 beside a point of a curve that runs along the conic in the given direction, and the
    /// distance there.
    pub(super) fn beside(&self, point: [f64; N], direction: [f64; N]) -> (f64, f64) {
        let at = |t: f64| (t, distance(self.eval(t), point));
        match self.passage(point, direction) {
            t if (0.0..=1.0).contains(&t) => at(t),
            _ => std::cmp::min_by(at(0.0), at(1.0), |a, b| a.1.total_cmp(&b.1)),
        }
    }

    /// The control points of the part between two parameters, about an origin. They are exact if `T` is.
    pub(super) fn part<T: Enclosure>(
        &self,
        [from, to]: [f64; 2],
        origin: [f64; N],
        number: impl Fn(f64) -> T,
    ) -> [Weighted<T, N>; 3] {
        let (one, weight) = (number(1.0), number(self.weight));
        [[from, from], [from, to], [to, to]].map(|pair| {
            let [s, t] = pair.map(&number);
            let (r, q) = (one.minus(&s), one.minus(&t));
            let shares = [r.times(&q), r.times(&t).plus(&s.times(&q)).times(&weight), s.times(&t)];
            let term = |i: usize, k: usize| shares[i].times(&number(self.points[i][k]).minus(&number(origin[k])));
            (from_fn(|k| term(0, k).plus(&term(1, k)).plus(&term(2, k))), shares[0].plus(&shares[1]).plus(&shares[2]))
        })
    }
}

impl Conic {
    /// The curve that these numbers describe exactly. Segments are much faster to arrange, where they are the same.
    pub(crate) fn to_curve(self) -> Result<Curve> {
        let [a, b, c] = self.points.map(|point| point.map(|c| Dyadic::from_f64(c).unwrap_or_default()));
        let points = self.points.map(|[x, y]| (x, y));
        if (0..2).all(|k| &a[k] + &c[k] == &b[k] + &b[k]) {
            return Curve::bezier([points[0], points[2]]);
        }
        Curve::rational_bezier(points, &[1.0, self.weight, 1.0])
    }
}

impl From<Conic> for RationalBezier {
    fn from(conic: Conic) -> Self {
        Self {
            points: conic.points.map(|[x, y]| kurbo::Point::new(x, y)).into(),
            weights: vec![1.0, conic.weight, 1.0],
        }
    }
}
