//! A rational Bézier in `f64` with error bounds, and in exact polynomials on demand.

use std::borrow::Borrow;
use std::sync::{Arc, OnceLock};

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use smallvec::SmallVec;

use crate::curve::{Joint, Piece};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::bernstein::{Net, approx_binomials, binomials};
use crate::math::number::{Approx, Interval};
use crate::math::real::{Point, Real, cached, is_accurate};
use crate::solve::Equation;

/// Bernstein coefficients with `N` components.
pub(crate) type Controls<const N: usize> = SmallVec<[[Approx; N]; 4]>;

pub(crate) struct Bezier {
    pieces: Arc<[Piece]>,
    index: usize,
    /// The control points, times their weights.
    points: Box<[[Approx; 2]]>,
    weights: Option<Box<[Approx]>>,
    exact: OnceLock<Box<Exact>>,
}

struct Exact {
    /// The curve is (path[0], path[1]) / path[2]; the three have no common factor, and the last is positive on [0, 1].
    path: [Poly; 3],
    support: OnceLock<Arc<Equation>>,
}

/// The last two points of de Casteljau's algorithm at `t`, of a form of degree at least one.
#[inline]
fn last_pair(mut coefficients: impl Iterator<Item = Approx>, t: Approx) -> [Approx; 2] {
    // Quadratics and cubics stay in registers.
    let mut next = || coefficients.next();
    let mut row: SmallVec<[Approx; 8]> = match [next(), next(), next(), next(), next()] {
        [Some(a), Some(b), None, ..] => return [a, b],
        [Some(a), Some(b), Some(c), None, _] => return [a.lerp(b, t), b.lerp(c, t)],
        [Some(a), Some(b), Some(c), Some(d), None] => {
            let middle = b.lerp(c, t);
            return [a.lerp(b, t).lerp(middle, t), middle.lerp(c.lerp(d, t), t)];
        }
        first => first.into_iter().flatten().chain(coefficients).collect(),
    };
    let row = row.as_mut_slice();
    for live in (2..row.len()).rev() {
        for i in 0..live {
            row[i] = row[i].lerp(row[i + 1], t);
        }
    }
    [row[0], row[1]]
}

/// The value at `t` of a Bernstein form.
#[inline]
pub(super) fn evaluate(mut coefficients: impl ExactSizeIterator<Item = Approx>, t: Approx) -> Approx {
    if coefficients.len() < 2 {
        return coefficients.next().unwrap_or(Approx::ZERO);
    }
    let [a, b] = last_pair(coefficients, t);
    a.lerp(b, t)
}

impl Bezier {
    /// The piece has at least two control points.
    pub(super) fn new(pieces: &Arc<[Piece]>, index: usize) -> Self {
        let piece = &pieces[index];
        let weights: Option<Box<[Approx]>> =
            piece.weights.as_ref().map(|w| w.iter().map(Approx::from_rational).collect());
        let weighted = |k: usize, c: Approx| weights.as_ref().map_or(c, |weights| c * weights[k]);
        let point = |k: usize| {
            let [x, y] = piece.points.approx(k);
            [weighted(k, x), weighted(k, y)]
        };
        let points = (0..piece.points.len()).map(point).collect();
        Self { pieces: pieces.clone(), index, points, weights, exact: OnceLock::new() }
    }

    pub(crate) fn piece(&self) -> &Piece {
        &self.pieces[self.index]
    }

    /// The position of the piece in its path.
    pub(crate) fn index(&self) -> usize {
        self.index
    }

    pub(crate) fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The ends, if it is a segment without weights.
    #[inline]
    pub(crate) fn segment(&self) -> Option<&[[Approx; 2]; 2]> {
        self.points[..].try_into().ok().filter(|_| self.weights.is_none())
    }

    /// A hash of the control points in `f64` that ignores their order, and so is the same for a reversed copy.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hashes = self.points.iter().map(|[x, y]| mix(mix(mix(x.value.to_bits()) ^ y.value.to_bits())));
        hashes.fold(0, u64::wrapping_add)
    }

    /// Whether the two, the second perhaps reversed, begin alike in `f64`. It spares a look at the exact points.
    pub(super) fn may_be_copy_of(&self, other: &Self, is_reversed: bool) -> bool {
        self.points[0] == other.points[if is_reversed { other.degree() } else { 0 }]
    }

    pub(crate) fn net(&self) -> Net {
        Net::new(&self.points, self.weights.as_deref())
    }

    /// The point and the velocity in plain `f64`, for finding what is then to be certified.
    pub(crate) fn guess_jet(&self, t: f64) -> [[f64; 2]; 2] {
        let weight = |k: usize| self.weights.as_ref().map_or(1.0, |weights| weights[k].value);
        let (n, mut factor) = (self.degree(), 1.0);
        // Horner's rule in the Bernstein basis gives the last two points of de Casteljau's algorithm.
        let mut pair = [[0.0; 3]; 2];
        for k in 0..n {
            for (sum, k) in pair.iter_mut().zip(k..) {
                let point = [self.points[k][X].value, self.points[k][Y].value, weight(k)];
                *sum = std::array::from_fn(|lane| sum[lane] * (1.0 - t) + factor * point[lane]);
            }
            factor *= t * (n - 1 - k) as f64 / (k + 1) as f64;
        }
        let step: [f64; 3] = std::array::from_fn(|lane| pair[1][lane] - pair[0][lane]);
        let inverse = 1.0 / (pair[0][2] + t * step[2]);
        let point = [X, Y].map(|axis| (pair[0][axis] + t * step[axis]) * inverse);
        [point, [X, Y].map(|axis| n as f64 * (step[axis] - point[axis] * step[2]) * inverse)]
    }

    #[inline]
    pub(crate) fn coordinate(&self, axis: usize, t: Approx) -> Approx {
        let top = evaluate(self.points.iter().map(|point| point[axis]), t);
        self.weights.as_ref().map_or(top, |weights| top / evaluate(weights.iter().copied(), t))
    }

    /// The value and the derivative of each coordinate.
    pub(crate) fn jet(&self, t: Approx) -> [[Approx; 2]; 2] {
        let degree = Approx::exact(self.degree() as f64);
        let jet = |[a, b]: [Approx; 2]| [a.lerp(b, t), (b - a) * degree];
        let top = |axis: usize| jet(last_pair(self.points.iter().map(|point| point[axis]), t));
        let tops = [top(X), top(Y)];
        let Some(weights) = &self.weights else { return tops };
        let [w, dw] = jet(last_pair(weights.iter().copied(), t));
        tops.map(|[top, slope]| [top / w, (slope - top / w * dw) / w])
    }

    /// The step between two control points. A zero step is exactly zero, and another has its sign if `f64` can hold it.
    #[inline]
    fn step(&self, from: usize, to: usize, axis: usize) -> Approx {
        let rough = match &self.weights {
            None => self.points[to][axis] - self.points[from][axis],
            Some(_) => self.piece().points.approx(to)[axis] - self.piece().points.approx(from)[axis],
        };
        if rough.value.abs() > 1e6 * rough.error || rough.is_zero() {
            return rough;
        }
        let [a, b] = [from, to].map(|k| &self.piece().points[k][axis]);
        if a == b { Approx::ZERO } else { Approx::from_rational(&(b - a)) }
    }

    /// Bernstein coefficients of a positive multiple of the velocity, with exact zeros where control points line up.
    pub(crate) fn velocity(&self) -> Controls<2> {
        let n = self.degree();
        let Some(weights) = &self.weights else {
            let mut velocity = Controls::new();
            (0..n).for_each(|k| velocity.push([self.step(k, k + 1, X), self.step(k, k + 1, Y)]));
            return velocity;
        };
        let (inner, outer) = (approx_binomials(n), approx_binomials(2 * n - 2));
        let mut velocity: Controls<2> = smallvec::smallvec![[Approx::ZERO; 2]; 2 * n - 1];
        for (i, j) in (0..n).flat_map(|i| (i + 1..=n).map(move |j| (i, j))) {
            let factor =
                Approx::exact((j - i) as f64) * inner[i] * inner[j] * weights[i] * weights[j] / outer[i + j - 1];
            for axis in [X, Y] {
                let step = self.step(i, j, axis);
                if !step.is_zero() {
                    velocity[i + j - 1][axis] = velocity[i + j - 1][axis] + step * factor;
                }
            }
        }
        velocity
    }

    /// The polynomials X, Y and W in t.
    pub(crate) fn path(&self) -> &[Poly; 3] {
        &self.exact().path
    }

    fn exact(&self) -> &Exact {
        cached(&self.exact, || Box::new(Exact { path: exact_path(self.piece()), support: OnceLock::new() })).as_ref()
    }

    /// A positive multiple of the derivative of one coordinate.
    pub(crate) fn exact_velocity(&self, axis: usize) -> Poly {
        let (top, bottom) = (&self.path()[axis], &self.path()[2]);
        &(&top.derivative() * bottom) - &(top * &bottom.derivative())
    }

    /// The irreducible implicit curve under the piece.
    pub(crate) fn support(&self) -> &Arc<Equation> {
        cached(&self.exact().support, || Equation::new(implicitize(self.path())))
    }

    /// Whether the two lie on one algebraic curve.
    pub(crate) fn shares_support_with(&self, other: &Self) -> bool {
        // Most pairs fail the cheap test that a point of the other has a parameter here, be it complex or infinite.
        let [x, y] = [X, Y].map(|axis| self.level(axis, &other.piece().points[0][axis]));
        let degree = self.path().iter().map(Poly::degree).max().unwrap_or(0);
        let is_on = x.degree().max(y.degree()) < degree || x.gcd(&y).degree() > 0;
        let (low, high) = if self.degree() <= other.degree() { (self, other) } else { (other, self) };
        is_on && low.support().polynomial().compose(high.path()).is_zero()
    }

    /// A polynomial in t whose roots are where a coordinate has the value.
    pub(crate) fn level(&self, axis: usize, value: &RBig) -> Poly {
        &self.path()[axis].scaled(value.denominator().as_ibig()) - &self.path()[2].scaled(value.numerator())
    }

    /// Two polynomials that vanish where this curve at the parameter x is the other at the parameter y.
    pub(crate) fn differences(&self, other: &Self) -> [Poly2; 2] {
        let [p, q] =
            [(self, X), (other, Y)].map(|(curve, axis)| curve.path().each_ref().map(|p| Poly2::univariate(p, axis)));
        [X, Y].map(|axis| &(&p[axis] * &q[2]) - &(&q[axis] * &p[2]))
    }

    /// Whether `next` starts where this piece ends: later in its contour, or at the start of it if it is closed.
    pub(super) fn leads_to(&self, next: &Self) -> bool {
        let starts = |k: &usize| self.pieces.get(*k).is_none_or(|piece| piece.joint == Joint::Start);
        let is_drawn = |k: &usize| !self.pieces[*k].is_point();
        let after = (self.index + 1..).find(|k| starts(k) || is_drawn(k)).unwrap_or(self.pieces.len());
        if !starts(&after) {
            return after == next.index;
        }
        let first = (0..=self.index).rfind(starts).unwrap_or(0);
        self.pieces[first].start() == self.pieces[after - 1].end() && (first..after).find(is_drawn) == Some(next.index)
    }

    pub(crate) fn exact_point(&self, t: &Real) -> [Real; 2] {
        [X, Y].map(|axis| t.image(&self.path()[axis], &self.path()[2]))
    }

    pub(crate) fn point_at(self: &Arc<Self>, parameter: &(impl Borrow<Real> + Clone + Send + Sync + 'static)) -> Point {
        let t: &Real = parameter.borrow();
        let at = |t: Interval| [self.coordinate(X, t.into()), self.coordinate(Y, t.into())];
        // Far from the origin a parameter has few good digits, but they are all that the point needs.
        let rough = at(t.bounds());
        let is_sharp = t.bounds().width() < 1e-13 || is_accurate(rough.map(Approx::bounds));
        let near = if is_sharp { rough } else { at(t.tight_bounds(0)) };
        if near.iter().all(|c| c.error.is_finite()) {
            let (bezier, t) = (self.clone(), parameter.clone());
            Point::deferred(near.map(Approx::bounds), move || bezier.exact_point(t.borrow()))
        } else {
            Point::new(self.exact_point(t))
        }
    }
}

fn exact_path(piece: &Piece) -> [Poly; 3] {
    let weighted = |k: usize, c: &RBig| piece.weights.as_ref().map_or_else(|| c.clone(), |weights| c * &weights[k]);
    let rows: Vec<[RBig; 3]> =
        piece.points.iter().enumerate().map(|(k, [x, y])| [x, y, &RBig::ONE].map(|c| weighted(k, c))).collect();
    let scale = rows.iter().flatten().fold(UBig::ONE, |all, c| &all / (&all).gcd(c.denominator()) * c.denominator());
    let binomials = binomials(rows.len() - 1);
    let path = [0, 1, 2].map(|axis| {
        // The coefficient of tᵏ is a binomial times the k-th forward difference.
        let mut c: Vec<IBig> =
            rows.iter().map(|row| row[axis].numerator() * (&scale / row[axis].denominator())).collect();
        for done in 1..c.len() {
            for k in (done..c.len()).rev() {
                c[k] = &c[k] - &c[k - 1];
            }
        }
        Poly::new(c.into_iter().zip(&binomials).map(|(c, binomial)| c * binomial).collect())
    });
    if path[2].degree() == 0 {
        return path;
    }
    let common = path[2].gcd(&path[X]).gcd(&path[Y]);
    let common = if common.sign_at(&RBig::ZERO).is_lt() { -&common } else { common };
    path.map(|p| p.divide_exact(&common).expect("a gcd divides"))
}

/// Eliminates t from X = x·W and Y = y·W. Writing a high power of x for y leaves a resultant in two variables.
fn implicitize([x, y, w]: &[Poly; 3]) -> Poly2 {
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
