//! An implicit curve near a short, flat part of it, in a form that `f64` evaluates well.
//!
//! The polynomial is rewritten exactly in the coordinates of a thin box around the part, and only then rounded. So
//! neither a far origin nor large coefficients cost any accuracy.

use dashu_int::IBig;
use kurbo::{Point, Vec2};

use super::hull::Hull;
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Direction, Disc, Dyadic, TINY, UNIT, bit_length, taxicab};

/// Far more than the roundings of a bound itself: a sum of at most 20,301 terms, or a few products.
const EXCESS: f64 = 1.001;
/// Terms below this share of the leading one are not evaluated, and count as error.
const NEGLIGIBLE: f64 = 1e-19;

/// The curve F(u, v) = 0 as a graph v(u) in the box `centre` + u·`along` + v·`across`, where u and v go from -1 to 1.
pub(super) struct LocalGraph {
    centre: Point,
    along: Vec2,
    /// At right angles to `along`, but for one rounding.
    across: Vec2,
    /// Those two over their squared lengths.
    duals: [Vec2; 2],
    /// Row j has the coefficients of vʲ, from the highest power of u down.
    rows: Vec<Box<[f64]>>,
    /// Upper bounds in the box for the sizes of F_u, and of F_uu, F_uv and F_vv.
    steepest: f64,
    second: [f64; 3],
    /// A lower bound in the box for the size of F_v.
    least_slope: f64,
    /// Bounds for the errors of F, F_u and F_v as they are evaluated, and for that of a position.
    errors: [f64; 3],
    position_error: f64,
}

/// A bound in the box for the derivative of these orders by u and by v, of the terms that `counts`.
fn greatest_derivative(rows: &[Vec<f64>], [by_u, by_v]: [usize; 2], counts: impl Fn(f64) -> bool) -> f64 {
    let factor = |power: usize, order: usize| (0..order).map(|k| power.saturating_sub(k) as f64).product::<f64>();
    let in_u = |row: &[f64]| -> f64 {
        row.iter().enumerate().filter(|(_, c)| counts(c.abs())).map(|(i, c)| factor(i, by_u) * c.abs()).sum()
    };
    EXCESS * rows.iter().enumerate().map(|(j, row)| factor(j, by_v) * in_u(row)).sum::<f64>() + TINY
}

/// The coefficients of F from the constant up, with F_v between 1/2 and 1 at the centre. Each has two roundings.
fn rewritten(curve: &Poly2, centre: Point, [along, across]: [Vec2; 2]) -> Option<Vec<Vec<f64>>> {
    let entries = [along.x, across.x, centre.x, along.y, across.y, centre.y];
    let entries: Vec<Dyadic> = entries.into_iter().map(Dyadic::from_f64).collect::<Option<_>>()?;
    let unit = entries.iter().filter(|entry| entry.sign().is_ne()).map(|entry| entry.exponent).fold(0, isize::min);
    let row = |axis: usize| std::array::from_fn(|k| entries[3 * axis + k].floor(-unit).mantissa);
    let local = curve.substitute(&[row(X), row(Y), [IBig::ZERO, IBig::ZERO, IBig::ONE << unit.unsigned_abs()]]);
    let scale = bit_length(local.rows().get(1)?.coefficients().first().filter(|slope| !slope.is_zero())?);
    let rounded = |c: &IBig| Dyadic::new(c.clone(), -scale).approx().value;
    Some(local.rows().iter().map(|row| row.coefficients().iter().map(rounded).collect()).collect())
}

impl LocalGraph {
    /// The graph, if its box is proven to hold the hull, and F_v to stay within about a quarter of its value at the
    /// centre. Then the box holds only one branch, and Newton's method in v converges to it from everywhere.
    pub(super) fn new(curve: &Poly2, hull: &Hull) -> Option<Self> {
        let blur = hull.length.error + 4.0 * UNIT * taxicab(hull.middle().to_vec2());
        let thickness = hull.height + 8.0 * blur;
        let (centre, along) = (hull.middle() + hull.outward.vector * (0.4 * hull.height), hull.span() * 0.51);
        let across = along.turn_90() * (1.4 * thickness / along.length());
        let terms = rewritten(curve, centre, [along, across])?;
        let [f, u, v, uu, uv, vv] =
            [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]].map(|k| greatest_derivative(&terms, k, |_| true));
        let central = terms[1][0].abs() / EXCESS;
        let kept = |row: &Vec<f64>| row.iter().rev().copied().skip_while(|c| c.abs() < NEGLIGIBLE).collect();
        let mut rows: Vec<Box<[f64]>> = terms.iter().map(kept).collect();
        rows.truncate(1 + rows.iter().rposition(|row| !row.is_empty())?);
        // Horner's rule rounds a term twice in each step of either loop, after the two roundings of its coefficient.
        let roundings = 2 * (rows.len() + rows.iter().map(|row| row.len()).max()?) + 2;
        let error = |size: f64, orders| {
            roundings as f64 * UNIT * size + greatest_derivative(&terms, orders, |size| size < NEGLIGIBLE)
        };
        let graph = Self {
            centre,
            along,
            across,
            duals: [along, across].map(|axis| axis / axis.hypot2()),
            rows,
            steepest: u,
            second: [uu, uv, vv],
            least_slope: 2.0 * central - v,
            errors: [error(f, [0, 0]), error(u, [1, 0]), error(v, [0, 1])],
            // A product and two sums.
            position_error: 3.0 * UNIT * (taxicab(centre.to_vec2()) + taxicab(along) + taxicab(across)),
        };
        (v <= 1.25 * central && graph.holds(hull)).then_some(graph)
    }

    /// Whether the box holds the corners of the rectangle around the hull's triangle.
    fn holds(&self, hull: &Hull) -> bool {
        let raised = |base: Disc| {
            let top = base.position + hull.outward.vector * hull.height;
            Disc::new(top, base.error + hull.height * (hull.outward.error + 2.0 * UNIT) + UNIT * taxicab(top.to_vec2()))
        };
        let corners = hull.tips.iter().flat_map(|tip| [tip.point, raised(tip.point)]);
        corners.flat_map(|corner| self.coordinates(corner)).all(|coordinate| coordinate.bounds().size() < 1.0)
    }

    /// A bound for the curvature of the branch in the box: v″ = −(F_uu + 2·F_uv·v′ + F_vv·v′²)/F_v, and the speed is
    /// at least that of u alone.
    pub(super) fn greatest_curvature(&self) -> f64 {
        let ([uu, uv, vv], slope) = (self.second, self.steepest / self.least_slope);
        let bend = (uu + 2.0 * uv * slope + vv * slope * slope) / self.least_slope;
        EXCESS * bend * self.across.length() / self.along.hypot2()
    }

    /// The coordinates u and v of a point, by Cramer's rule.
    pub(super) fn coordinates(&self, point: Disc) -> [Approx; 2] {
        let [centre, along, across] =
            [self.centre.to_vec2(), self.along, self.across].map(|vector| [vector.x, vector.y].map(Approx::exact));
        let offset = [X, Y].map(|axis| point.coordinates()[axis] - centre[axis]);
        let cross = |a: [Approx; 2], b: [Approx; 2]| a[X] * b[Y] - a[Y] * b[X];
        [cross(offset, across), cross(along, offset)].map(|area| area / cross(along, across))
    }

    /// Roughly the u and v of a point, pressed into the box.
    #[inline]
    pub(super) fn guess(&self, point: Point) -> [f64; 2] {
        self.duals.map(|dual| (point - self.centre).dot(dual).clamp(-1.0, 1.0))
    }

    /// The point of the branch at `u`, which it must have in the box, and its tangent. `v` is a guess, and is improved
    /// until a step is below `tolerance`.
    #[inline]
    pub(super) fn sample(&self, u: f64, v: &mut f64, tolerance: f64) -> Option<(Disc, Direction)> {
        for _ in 0..40 {
            let (mut value, mut by_u, mut by_v) = (0.0, 0.0, 0.0);
            for row in self.rows.iter().rev() {
                let (term, slope) = row.iter().fold((0.0, 0.0), |(term, slope), c| (term * u + c, slope * u + term));
                (value, by_u, by_v) = (value * *v + term, by_u * *v + slope, by_v * *v + value);
            }
            if value.abs() * taxicab(self.across) <= tolerance * by_v.abs() || value.abs() <= self.errors[0] {
                return Some(self.bounded([u, *v], value, -by_u / by_v));
            }
            *v = (*v - value / by_v).clamp(-1.0, 1.0);
        }
        None
    }

    /// The branch at u, from the value of F and the slope −F_u/F_v as they were evaluated at (u, v).
    ///
    /// By the mean value theorem the branch is within |F|/min |F_v| of v. Over that gap F_u and F_v change by at most
    /// the second derivatives times it. Errors a and b in those two change the slope by (a + |slope|·b)/|F_v|.
    #[inline]
    fn bounded(&self, [u, v]: [f64; 2], value: f64, slope: f64) -> (Disc, Direction) {
        let ([_, uv, vv], [of_value, of_u, of_v]) = (self.second, self.errors);
        let (share, width) = (EXCESS / self.least_slope, taxicab(self.across));
        let gap = (value.abs() + of_value) * share;
        let tilt = (of_u + uv * gap + slope.abs() * (of_v + vv * gap)) * share;
        let rounding = 4.0 * UNIT * (taxicab(self.along) + slope.abs() * width);
        let point = Disc::new(self.centre + u * self.along + v * self.across, gap * width + self.position_error);
        (point, Direction::new(self.along + slope * self.across, tilt * width + rounding))
    }
}
