//! A rational Bézier in `f64`: the form in which results leave the library.

use kurbo::{BezPath, CubicBez, Line, ParamCurveArea, Point, QuadBez, Vec2};

use super::Piece;
use crate::math::number::integrate;

/// A rational Bézier curve over the parameters 0 to 1, rounded to `f64`.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RationalBezier {
    /// The control points; at least two.
    pub points: Vec<Point>,
    /// One positive weight a point. All are 1 on a polynomial curve.
    pub weights: Vec<f64>,
}

/// Homogeneous control points.
type Net = Vec<[f64; 3]>;

/// Weights that differ by more than this factor make the speed too uneven to integrate or to match with a cubic.
const UNEVEN: f64 = 16.0;

/// Steps from the nearer end, so that a small weight is not lost beside a large one.
fn mix(a: [f64; 3], b: [f64; 3], t: f64) -> [f64; 3] {
    let (near, far, step) = if t <= 0.5 { (a, b, t) } else { (b, a, 1.0 - t) };
    std::array::from_fn(|k| near[k] + (far[k] - near[k]) * step)
}

/// Keeps the part after `t` in `net`, and returns the part before it.
fn split(net: &mut Net, t: f64) -> Net {
    let mut first = vec![net[0]];
    for live in (1..net.len()).rev() {
        for i in 0..live {
            net[i] = mix(net[i], net[i + 1], t);
        }
        first.push(net[0]);
    }
    first
}

impl RationalBezier {
    pub(crate) fn polynomial(points: Vec<Point>) -> Self {
        Self { weights: vec![1.0; points.len()], points }
    }

    pub(crate) fn from_piece(piece: &Piece) -> Self {
        let points: Vec<Point> = piece.points.iter().map(super::point::to_point).collect();
        match piece.weights.as_ref().filter(|_| points.len() > 2) {
            Some(weights) => {
                Self { points, weights: weights.iter().map(|w| super::rounded(&(w / &weights[0]))).collect() }
            }
            None => Self::polynomial(points),
        }
    }

    pub(crate) fn is_polynomial(&self) -> bool {
        self.weights.iter().all(|weight| *weight == self.weights[0])
    }

    /// Relative to the first point, which keeps small curves accurate far from the origin.
    fn net(&self) -> Net {
        let offsets = self.points.iter().map(|point| *point - self.points[0]);
        offsets.zip(&self.weights).map(|(offset, w)| [offset.x * w, offset.y * w, *w]).collect()
    }

    pub(crate) fn start(&self) -> Point {
        self.points[0]
    }

    pub(crate) fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }

    #[must_use]
    pub(crate) fn with_ends(mut self, [start, end]: [Point; 2]) -> Self {
        let last = self.points.len() - 1;
        (self.points[0], self.points[last]) = (start, end);
        self
    }

    /// The point at a parameter.
    pub fn eval(&self, t: f64) -> Point {
        self.jet(t).0
    }

    /// The point and the velocity.
    pub(crate) fn jet(&self, t: f64) -> (Point, Vec2) {
        let mut net = self.net();
        let degree = (net.len() - 1) as f64;
        while net.len() > 2 {
            net = net.windows(2).map(|pair| mix(pair[0], pair[1], t)).collect();
        }
        let [x, y, w] = mix(net[0], net[1], t);
        let [dx, dy, dw] = std::array::from_fn(|k| (net[1][k] - net[0][k]) * degree);
        let offset = Vec2::new(x, y) / w;
        (self.points[0] + offset, (Vec2::new(dx, dy) - offset * dw) / w)
    }

    #[must_use]
    pub(crate) fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.reverse();
        self
    }

    /// The part from one parameter to another, which may be the smaller.
    pub(crate) fn part(&self, from: f64, to: f64) -> Self {
        if from > to {
            return self.part(to, from).reversed();
        }
        if (from, to) == (0.0, 1.0) {
            return self.clone();
        }
        let mut net = split(&mut self.net(), to);
        split(&mut net, if to > 0.0 { from / to } else { 0.0 });
        let points = net.iter().map(|[x, y, w]| self.points[0] + Vec2::new(x / w, y / w)).collect();
        Self { points, weights: net.iter().map(|c| c[2] / net[0][2]).collect() }
    }

    /// Two halves with the same ends as the whole.
    pub(crate) fn halves(&self) -> [Self; 2] {
        let (first, mut second) = (self.part(0.0, 0.5), self.part(0.5, 1.0));
        (second.points[0], second.points[self.points.len() - 1]) = (first.end(), self.end());
        [first, second]
    }

    /// The same points as curves whose weights are near each other, as far as so many halvings reach.
    ///
    /// Multiplying weight k by rᵏ changes only the speed. With equal weights at its ends, halving a conic about takes
    /// the square root of their spread.
    pub(crate) fn even_parts(&self, halvings: u32) -> Vec<Self> {
        let least = self.weights.iter().copied().fold(f64::INFINITY, f64::min);
        if halvings == 0 || self.weights.iter().all(|weight| *weight <= UNEVEN * least) {
            return vec![self.clone()];
        }
        let degree = self.weights.len() - 1;
        let ratio = self.weights[0] / self.weights[degree];
        let level = |(k, weight): (usize, &f64)| weight / self.weights[0] * ratio.powf(k as f64 / degree as f64);
        let levelled = Self { weights: self.weights.iter().enumerate().map(level).collect(), ..self.clone() };
        levelled.halves().iter().flat_map(|half| half.even_parts(halvings - 1)).collect()
    }

    /// The area swept by the ray from `origin`, positive counter-clockwise.
    pub(crate) fn area_about(&self, origin: Point) -> f64 {
        let local =
            Self { points: self.points.iter().map(|point| (*point - origin).to_point()).collect(), ..self.clone() };
        match local.points[..] {
            [a, b] => Line::new(a, b).signed_area(),
            [a, b, c] if self.is_polynomial() => QuadBez::new(a, b, c).signed_area(),
            [a, b, c, d] if self.is_polynomial() => CubicBez::new(a, b, c, d).signed_area(),
            [a, b, c] => {
                let weight = self.weights[1] / self.weights[0].sqrt() / self.weights[2].sqrt();
                Line::new(a, c).signed_area() + share_of_triangle(weight) * (b - a).cross(c - a) / 2.0
            }
            _ => {
                let sweep = |(point, velocity): (Point, Vec2)| point.to_vec2().cross(velocity) / 2.0;
                local.even_parts(12).iter().map(|part| integrate(|t| sweep(part.jet(t)))).sum()
            }
        }
    }

    /// Continues a path, which is at the first point. Lines, quadratics and cubics go as they are; anything else goes
    /// as cubics within the tolerance.
    pub fn append_to(&self, path: &mut BezPath, tolerance: f64) {
        match self.points[..] {
            [_, b] => path.line_to(b),
            [_, b, c] if self.is_polynomial() => path.quad_to(b, c),
            [_, b, c, d] if self.is_polynomial() => path.curve_to(b, c, d),
            _ => self.even_parts(12).iter().for_each(|part| part.append_cubics(path, tolerance, 16)),
        }
    }

    fn append_cubics(&self, path: &mut BezPath, tolerance: f64, halvings: u32) {
        let (start, end) = (self.start(), self.end());
        let cubic = [start, start + self.jet(0.0).1 / 3.0, end - self.jet(1.0).1 / 3.0, end];
        let noise = 8.0 * f64::EPSILON * start.to_vec2().hypot().max(end.to_vec2().hypot());
        if halvings > 0 && self.distance_bound(cubic) > tolerance.max(noise) {
            self.halves().iter().for_each(|half| half.append_cubics(path, tolerance, halvings - 1));
        } else {
            path.curve_to(cubic[1], cubic[2], end);
        }
    }

    /// The difference from a cubic is a rational Bézier, so its control points bound it.
    fn distance_bound(&self, cubic: [Point; 4]) -> f64 {
        let n = self.points.len() - 1;
        let mut sums = vec![(Vec2::ZERO, 0.0); n + 4];
        let mut binomial = 1.0;
        for (i, (point, weight)) in self.points.iter().zip(&self.weights).enumerate() {
            for (j, factor) in [1.0, 3.0, 3.0, 1.0].map(|c| c * binomial * weight).into_iter().enumerate() {
                sums[i + j] = (sums[i + j].0 + (*point - cubic[j]) * factor, sums[i + j].1 + factor);
            }
            binomial *= (n - i) as f64 / (i + 1) as f64;
        }
        sums.into_iter().map(|(gap, weight)| gap.hypot() / weight).fold(0.0, f64::max)
    }
}

/// Adds a contour to a path.
pub(crate) fn append_contour(path: &mut BezPath, pieces: &[RationalBezier], is_closed: bool, tolerance: f64) {
    let Some((last, rest)) = pieces.split_last() else { return };
    path.move_to(pieces[0].start());
    // Closing draws a last straight piece by itself.
    let drawn = if is_closed && last.points.len() == 2 && !rest.is_empty() { rest } else { pieces };
    drawn.iter().for_each(|piece| piece.append_to(path, tolerance));
    if is_closed {
        path.close_path();
    }
}

/// The share of its control triangle that a conic with the weights 1, w and 1 encloses with its chord.
///
/// An affine map makes an ellipse the unit circle, with w = cos θ and s = sin θ. The share is then w·(θ − w·s)/s³, and a
/// hyperbola's is its twin. Near a parabola that cancels, so there it is summed as a series in s².
fn share_of_triangle(w: f64) -> f64 {
    let (square, s) = ((1.0 - w) * (1.0 + w), (1.0 - w).abs().sqrt() * (1.0 + w).sqrt());
    if square > 0.25 {
        w * (w.acos() - w * s) / s.powi(3)
    } else if square < -0.25 {
        let w = w.min(1e100);
        let s = s.min(w);
        w / s * (w / s - w.acosh() / (s * s))
    } else {
        let (mut sum, mut term, mut n) = (0.0, 1.0_f64, 0.0);
        while term.abs() > f64::EPSILON / 8.0 {
            sum += term / (2.0 * n + 3.0);
            term *= square * (2.0 * n + 1.0) / (2.0 * n + 2.0);
            n += 1.0;
        }
        2.0 * w * sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_conic_has_the_area_of_its_integral() {
        for weight in [1e-3, 0.5, 0.86, 0.87, 1.0 - 1e-9, 1.0 + 1e-9, 1.11, 1.12, 7.0, 1e3] {
            let points = [(1.0, 0.5), (2.0, 3.0), (-1.0, 2.0)].map(Point::from);
            let conic = RationalBezier {
                points: points.into_iter().collect(),
                weights: [4.0, 6.0 * weight, 9.0].into_iter().collect(),
            };
            let sweep = |(point, velocity): (Point, Vec2)| point.to_vec2().cross(velocity) / 2.0;
            let integral: f64 = conic.even_parts(12).iter().map(|part| integrate(|t| sweep(part.jet(t)))).sum();
            assert!((conic.area_about(Point::ZERO) - integral).abs() < 1e-12, "{weight}");
        }
    }
}
