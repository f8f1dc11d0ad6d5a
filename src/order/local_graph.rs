//! An implicit curve near a short, flat part of it, in a form that `f64` evaluates well.
//!
//! The polynomial is rewritten exactly in the coordinates of a thin box around the part, and only then rounded. So
//! neither a far origin nor large coefficients cost any accuracy.

use dashu_int::IBig;
use kurbo::{Point, Vec2};

use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Dyadic, bit_length};

/// The curve as a graph v(u) in the box `centre` + u·`along` + v·`across`, where u and v go from -1 to 1.
pub(super) struct LocalGraph {
    centre: Point,
    along: Vec2,
    across: Vec2,
    /// Row j has the coefficients of vʲ, from the highest power of u down.
    rows: Vec<Box<[f64]>>,
}

impl LocalGraph {
    /// The graph, if the derivative by v is proven to stay within a quarter of its value at the centre. Then the box
    /// holds only one branch, and Newton's method in v converges to it from everywhere. The axes are at right angles.
    pub(super) fn new(curve: &Poly2, centre: Point, along: Vec2, across: Vec2) -> Option<Self> {
        let entries = [along.x, across.x, centre.x, along.y, across.y, centre.y];
        let entries: Vec<Dyadic> = entries.into_iter().map(Dyadic::from_f64).collect::<Option<_>>()?;
        let unit = entries.iter().filter(|entry| entry.sign().is_ne()).map(|entry| entry.exponent).fold(0, isize::min);
        let row = |axis: usize| std::array::from_fn(|k| entries[3 * axis + k].floor(-unit).mantissa);
        let local = curve.substitute(&[row(X), row(Y), [IBig::ZERO, IBig::ZERO, IBig::ONE << unit.unsigned_abs()]]);
        let scale = bit_length(local.rows().get(1)?.coefficients().first().filter(|slope| !slope.is_zero())?);
        let rounded = |row: &Poly| -> Box<[f64]> {
            let terms = row.coefficients().iter().rev().map(|c| Dyadic::new(c.clone(), -scale).approx().value);
            terms.skip_while(|c| c.abs() < 1e-19).collect()
        };
        let mut rows: Vec<_> = local.rows().iter().map(rounded).collect();
        rows.truncate(1 + rows.iter().rposition(|row| !row.is_empty())?);
        let graph = Self { centre, along, across, rows };
        (graph.greatest_derivative([0, 1]) <= 1.249 * graph.central_slope()).then_some(graph)
    }

    /// The size of the derivative by v at the centre.
    fn central_slope(&self) -> f64 {
        self.rows[1][self.rows[1].len() - 1].abs()
    }

    /// A bound in the box for the polynomial's derivative of these orders by u and by v.
    fn greatest_derivative(&self, [by_u, by_v]: [usize; 2]) -> f64 {
        let factor = |power: usize, order: usize| (0..order).map(|k| power.saturating_sub(k) as f64).product::<f64>();
        let in_u = |row: &[f64]| row.iter().rev().enumerate().map(|(i, c)| factor(i, by_u) * c.abs()).sum::<f64>();
        self.rows.iter().enumerate().map(|(j, row)| factor(j, by_v) * in_u(row)).sum()
    }

    /// A bound for the curvature of the branch in the box, by implicit differentiation.
    pub(super) fn greatest_curvature(&self) -> f64 {
        let [u, v, uu, uv, vv] = [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2]].map(|k| self.greatest_derivative(k));
        let least_v = 2.0 * self.central_slope() - v;
        let slope = u / least_v;
        (uu + 2.0 * uv * slope + vv * slope * slope) / least_v * self.across.length() / self.along.hypot2()
    }

    /// The coordinates u and v of a point, pressed into the box.
    #[inline]
    pub(super) fn coordinates(&self, point: Point) -> [f64; 2] {
        [self.along, self.across].map(|axis| ((point - self.centre).dot(axis) / axis.hypot2()).clamp(-1.0, 1.0))
    }

    /// The point of the curve at `u`, to within `tolerance`, and its derivative by u. `v` is a guess, and is improved.
    #[inline]
    pub(super) fn sample(&self, u: f64, v: &mut f64, tolerance: f64) -> Option<(Point, Vec2)> {
        for _ in 0..40 {
            let (mut value, mut by_u, mut by_v) = (0.0, 0.0, 0.0);
            for row in self.rows.iter().rev() {
                let (term, slope) = row.iter().fold((0.0, 0.0), |(term, slope), c| (term * u + c, slope * u + term));
                (value, by_u, by_v) = (value * *v + term, by_u * *v + slope, by_v * *v + value);
            }
            let step = value / by_v;
            *v = (*v - step).clamp(-1.0, 1.0);
            if step * step * self.across.hypot2() <= tolerance * tolerance {
                return Some((self.centre + u * self.along + *v * self.across, self.along - by_u / by_v * self.across));
            }
        }
        None
    }
}
