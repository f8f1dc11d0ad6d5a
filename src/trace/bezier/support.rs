//! The implicit curve under a piece. That of a line or a conic has a closed form, in `f64` and in integers.
//!
//! Take points as vectors (x·w, y·w, w). If P = a·Q₀ + b·Q₁ + c·Q₂, then a, b and c are in the ratio of the
//! determinants L₀, L₁ and L₂ that have P in place of Q₀, Q₁ or Q₂. So on a conic with the control points Qₖ they are
//! in the ratio (1 − s)² : 2s(1 − s) : s², and L₁² = 4·L₀·L₂. With the coefficients of 1, s and s² as the Qₖ, it is
//! L₁² = L₀·L₂.

use std::sync::Arc;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::Bezier;
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Approx, Enclosure, Interval};
use crate::math::real::cached;
use crate::solve::Equation;

type Vector = [Approx; 3];

/// The support of a segment without weights or of a quadratic, in `f64`.
pub(in crate::trace) struct RoughSupport {
    /// The start of the piece. Everything else is relative to it, which keeps the digits of a far piece.
    origin: [Approx; 2],
    form: Form,
}

enum Form {
    /// The end of the segment.
    Line([Approx; 2]),
    /// The determinants Lₖ as linear forms.
    Conic([Vector; 3]),
}

#[inline]
fn dot(a: &Vector, b: &Vector) -> Approx {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

impl RoughSupport {
    pub(in crate::trace) fn of(bezier: &Bezier) -> Option<Self> {
        if let Some([start, end]) = bezier.segment() {
            return Some(Self { origin: *start, form: Form::Line([end[X] - start[X], end[Y] - start[Y]]) });
        }
        let origin = (bezier.degree() == 2).then(|| bezier.control(0))?;
        let (w0, [[x1, y1, w1], [x2, y2, w2]]) = (bezier.weight(0), [1, 2].map(|k| bezier.vector(k, origin)));
        let first = [y1 * w2 - w1 * y2, w1 * x2 - x1 * w2, x1 * y2 - y1 * x2];
        let form = Form::Conic([first, [y2 * w0, -x2 * w0, Approx::ZERO], [-y1 * w0, x1 * w0, Approx::ZERO]]);
        Some(Self { origin, form })
    }

    /// The Bernstein coefficients of a polynomial that is zero wherever the other piece is on the support. For a conic,
    /// `None` unless the other is a quadratic too.
    pub(in crate::trace) fn along(&self, other: &Bezier) -> Option<SmallVec<[Approx; 5]>> {
        let vector = |k: usize| other.vector(k, self.origin);
        match &self.form {
            Form::Line([dx, dy]) => Some((0..=other.degree()).map(vector).map(|[x, y, _]| *dx * y - *dy * x).collect()),
            Form::Conic(_) if other.degree() != 2 => None,
            Form::Conic(lines) => {
                let vectors = [0, 1, 2].map(vector);
                let [a, b, c] = lines.each_ref().map(|line| vectors.each_ref().map(|vector| dot(line, vector)));
                // The polar form of L₁² − 4·L₀·L₂ at two control points.
                let polar = |i: usize, j: usize| b[i] * b[j] - Approx::exact(2.0) * (a[i] * c[j] + a[j] * c[i]);
                let middle = (polar(0, 2) + Approx::exact(2.0) * polar(1, 1)) / Approx::exact(3.0);
                Some(SmallVec::from_buf([polar(0, 0), polar(0, 1), middle, polar(1, 2), polar(2, 2)]))
            }
        }
    }

    /// Bounds for the parameter that a point of the support has on the piece; `Some(None)` if it is beyond −1 to 1,
    /// perhaps at infinity. A conic must not be straight.
    pub(in crate::trace) fn parameter(&self, point: [Approx; 2]) -> Option<Option<Interval>> {
        let [x, y] = [point[X] - self.origin[X], point[Y] - self.origin[Y]];
        let (top, bottom) = match &self.form {
            Form::Line([dx, dy]) if dx.value.abs() > dy.value.abs() => (x, *dx),
            Form::Line([_, dy]) => (y, *dy),
            Form::Conic(lines) => {
                let [a, b, c] = lines.each_ref().map(|line| dot(line, &[x, y, Approx::ONE]));
                (b * Approx::exact(0.5) + c, a + b + c)
            }
        };
        if top.abs().low() > bottom.abs().high() { Some(None) } else { Some(Some(top.over(&bottom)?.bounds())) }
    }

    /// Whether `f64` shows that a point is not on the support.
    fn misses(&self, point: [Approx; 2]) -> bool {
        let [x, y] = [point[X] - self.origin[X], point[Y] - self.origin[Y]];
        let value = match &self.form {
            Form::Line([dx, dy]) => *dx * y - *dy * x,
            Form::Conic(lines) => {
                let [a, b, c] = lines.each_ref().map(|line| dot(line, &[x, y, Approx::ONE]));
                b * b - Approx::exact(4.0) * a * c
            }
        };
        value.sign().is_some()
    }
}

impl Bezier {
    /// A control point, relative to `origin`.
    #[inline]
    fn vector(&self, k: usize, origin: [Approx; 2]) -> Vector {
        let [x, y] = self.points()[k];
        match self.weights() {
            None => [x - origin[X], y - origin[Y], Approx::ONE],
            Some(weights) => [x - origin[X] * weights[k], y - origin[Y] * weights[k], weights[k]],
        }
    }

    /// The irreducible implicit curve under the piece.
    pub(crate) fn support(&self) -> &Arc<Equation> {
        cached(&self.exact().support, || Equation::new(implicitize(self.path())))
    }

    /// Whether the two lie on one algebraic curve.
    pub(crate) fn shares_support_with(&self, other: &Self) -> bool {
        let (low, high) = if self.degree() <= other.degree() { (self, other) } else { (other, self) };
        if RoughSupport::of(low).is_some_and(|rough| [0, high.degree()].iter().any(|k| rough.misses(high.control(*k))))
        {
            return false;
        }
        // Most pairs fail the cheap test that a point of the other has a parameter here, be it complex or infinite.
        let [x, y] = [X, Y].map(|axis| self.level(axis, &other.piece().points[0][axis]));
        let degree = self.path().iter().map(Poly::degree).max().unwrap_or(0);
        let is_on = x.degree().max(y.degree()) < degree || x.gcd(&y).degree() > 0;
        is_on && low.support().polynomial().compose(high.path()).is_zero()
    }
}

fn implicitize(path: &[Poly; 3]) -> Poly2 {
    if path.iter().any(|p| p.degree() > 2) {
        return eliminate(path);
    }
    let vector = |k: usize| path.each_ref().map(|p| p.coefficients().get(k).cloned().unwrap_or_default());
    let vectors: [[IBig; 3]; 3] = [0, 1, 2].map(vector);
    let cross = |i: usize, j: usize| {
        let (a, b) = (&vectors[i], &vectors[j]);
        [(1, 2), (2, 0), (0, 1)].map(|(m, n)| &a[m] * &b[n] - &a[n] * &b[m])
    };
    let lines = [cross(1, 2), cross(2, 0), cross(0, 1)];
    let is_straight = lines[0].iter().zip(&vectors[0]).map(|(a, b)| a * b).sum::<IBig>().is_zero();
    let [a, b, c] = lines.map(|line| Poly2::from_terms([[1, 0], [0, 1], [0, 0]].into_iter().zip(line)));
    // Two of the vectors of a straight piece span its line, since it is more than a point.
    let line = is_straight.then(|| [&a, &b, &c].into_iter().find(|line| !line.is_zero())).flatten();
    line.map_or_else(|| (&(&b * &b) - &(&a * &c)).primitive(), Poly2::primitive)
}

/// Eliminates t from X = x·W and Y = y·W. Writing a high power of x for y leaves a resultant in two variables.
fn eliminate([x, y, w]: &[Poly; 3]) -> Poly2 {
    let stride = x.degree().max(y.degree()).max(w.degree()) + 1;
    let equation = |top: &Poly, power: usize| {
        let terms = |p: &Poly, i: usize| {
            p.coefficients().iter().enumerate().map(|(j, c)| ([i, j], c.clone())).collect::<Vec<_>>()
        };
        Poly2::from_terms(terms(top, 0).into_iter().chain(terms(&-w, power)))
    };
    let is_constant = |top: &Poly| top.scaled(w.leading()) == w.scaled(top.leading());
    if let Some((axis, top)) = [(X, x), (Y, y)].into_iter().find(|(_, top)| is_constant(top)) {
        return Poly2::univariate(&Poly::new(vec![-top.leading(), w.leading().clone()]), axis).primitive();
    }
    let packed = equation(x, 1).resultant(&equation(y, stride), Y);
    let terms = packed.coefficients().iter().enumerate().map(|(k, c)| ([k % stride, k / stride], c.clone()));
    Poly2::from_terms(terms).square_free()
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn the_closed_form_is_the_resultant(numbers in proptest::array::uniform9(-2..=2i32), degree in 1..=2usize) {
        let points: Vec<_> = numbers.chunks(3).take(degree + 1).map(|c| [c[0].into(), c[1].into()]).collect();
        let weights = numbers.chunks(3).take(degree + 1).map(|c| (c[2].abs() + 1).into()).collect();
        let piece = crate::curve::Piece::new(points, Some(weights));
        proptest::prop_assume!(!piece.is_point());
        let bezier = Bezier::new(&[piece].into(), 0);
        proptest::prop_assert_eq!(implicitize(bezier.path()), eliminate(bezier.path()).primitive());
    }
}
