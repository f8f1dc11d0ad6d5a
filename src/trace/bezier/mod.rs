//! A rational Bézier in `f64` with error bounds, and in exact polynomials on demand.

mod exact;
mod roots;
mod support;
mod turns;

use std::borrow::Borrow;
use std::sync::{Arc, OnceLock};

pub(super) use roots::form_roots;
use smallvec::SmallVec;
pub(super) use support::RoughSupport;
pub(super) use turns::{Turn, root_within};

use crate::curve::{Joint, Piece};
use crate::math::algebra::{Poly, X, Y};
use crate::math::bernstein::{Net, approx_binomials};
use crate::math::number::{Approx, Interval};
use crate::math::real::{Point, Real, is_accurate};
use crate::solve::Equation;

/// Bernstein coefficients with `N` components.
pub(crate) type Controls<const N: usize> = SmallVec<[[Approx; N]; 4]>;

pub(crate) struct Bezier {
    pieces: Arc<[Piece]>,
    index: u32,
    degree: u16,
    is_weighted: bool,
    /// The points, any weights, and the turns. A scene has so many pieces that three lists would be felt.
    numbers: Box<[Approx]>,
    exact: OnceLock<Box<Exact>>,
}

#[derive(Default)]
struct Exact {
    /// The curve is (path[0], path[1]) / path[2]; the three have no common factor, and the last is positive on [0, 1].
    path: OnceLock<[Poly; 3]>,
    support: OnceLock<Arc<Equation>>,
    turns: OnceLock<Box<[Real]>>,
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
fn evaluate(mut coefficients: impl ExactSizeIterator<Item = Approx>, t: Approx) -> Approx {
    if coefficients.len() < 2 {
        return coefficients.next().unwrap_or(Approx::ZERO);
    }
    let [a, b] = last_pair(coefficients, t);
    a.lerp(b, t)
}

/// Divides a Bernstein form by t and by 1 - t for as long as its end coefficients are exactly zero.
pub(super) fn without_end_zeros<const N: usize>(mut form: Controls<N>) -> Controls<N> {
    let is_zero = |c: &&[Approx; N]| c.iter().all(|c| c.is_zero());
    for _ in 0..2 {
        while form.first().as_ref().is_some_and(is_zero) {
            form.remove(0);
            for (k, c) in form.iter_mut().enumerate().skip(1) {
                *c = c.map(|c| if c.is_zero() { c } else { c / Approx::exact((k + 1) as f64) });
            }
        }
        form.reverse();
    }
    form
}

impl Bezier {
    pub(super) fn new(pieces: &Arc<[Piece]>, index: usize) -> Self {
        let Piece { points, weights, .. } = &pieces[index];
        let (count, is_weighted) = (points.len(), weights.is_some());
        let mut numbers = Vec::with_capacity(count * if is_weighted { 3 } else { 2 });
        (0..count).for_each(|k| numbers.extend(points.approx(k)));
        for (k, weight) in weights.iter().flatten().map(Approx::from_rational).enumerate() {
            numbers[2 * k..][..2].iter_mut().for_each(|c| *c = *c * weight);
            numbers.push(weight);
        }
        let (pieces, index, degree) = (pieces.clone(), index as u32, count as u16 - 1);
        Self { pieces, index, degree, is_weighted, numbers: numbers.into(), exact: OnceLock::new() }
    }

    #[inline]
    pub(crate) fn piece(&self) -> &Piece {
        &self.pieces[self.index()]
    }

    /// The position of the piece in its path.
    #[inline]
    pub(crate) fn index(&self) -> usize {
        self.index as usize
    }

    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.degree.into()
    }

    /// The control points, times their weights.
    #[inline]
    fn points(&self) -> &[[Approx; 2]] {
        &self.numbers.as_chunks().0[..=self.degree()]
    }

    #[inline]
    fn weights(&self) -> Option<&[Approx]> {
        self.is_weighted.then(|| &self.numbers[2 * (self.degree() + 1)..][..=self.degree()])
    }

    #[inline]
    fn weight(&self, k: usize) -> Approx {
        self.weights().map_or(Approx::ONE, |weights| weights[k])
    }

    #[inline]
    fn turns(&self) -> &[Approx] {
        &self.numbers[(self.degree() + 1) * if self.is_weighted { 3 } else { 2 }..]
    }

    /// The nearest `f64` to each coordinate of a control point, with no error if it is the number itself.
    #[inline]
    pub(super) fn control(&self, k: usize) -> [Approx; 2] {
        if self.is_weighted { self.piece().points.approx(k) } else { self.points()[k] }
    }

    /// Whether all the control points are one.
    #[inline]
    pub(super) fn is_point(&self) -> bool {
        self.control(0).map(|c| c.value) == self.control(self.degree()).map(|c| c.value) && self.piece().is_point()
    }

    /// The ends, if it is a segment without weights.
    #[inline]
    pub(crate) fn segment(&self) -> Option<&[[Approx; 2]; 2]> {
        self.points().try_into().ok().filter(|_| !self.is_weighted)
    }

    /// A hash of the control points in `f64` that ignores their order, and so is the same for a reversed copy.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hashes = self.points().iter().map(|[x, y]| mix(mix(mix(x.value.to_bits()) ^ y.value.to_bits())));
        hashes.fold(0, u64::wrapping_add)
    }

    /// Whether the two, the second perhaps reversed, begin alike in `f64`. It spares a look at the exact points.
    pub(super) fn may_be_copy_of(&self, other: &Self, is_reversed: bool) -> bool {
        self.points()[0] == other.points()[if is_reversed { other.degree() } else { 0 }]
    }

    pub(crate) fn net(&self) -> Net {
        Net::new(self.points(), self.weights())
    }

    /// The point and the velocity in plain `f64`, for finding what is then to be certified.
    pub(crate) fn guess_jet(&self, t: f64) -> [[f64; 2]; 2] {
        let (points, n, mut factor) = (self.points(), self.degree(), 1.0);
        // Horner's rule in the Bernstein basis gives the last two points of de Casteljau's algorithm.
        let mut pair = [[0.0; 3]; 2];
        for k in 0..n {
            for (sum, k) in pair.iter_mut().zip(k..) {
                let point = [points[k][X].value, points[k][Y].value, self.weight(k).value];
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
        let top = evaluate(self.points().iter().map(|point| point[axis]), t);
        self.weights().map_or(top, |weights| top / evaluate(weights.iter().copied(), t))
    }

    /// For a quadratic, the Bernstein form that is zero where a coordinate has the value.
    #[inline]
    pub(super) fn quadratic_level(&self, axis: usize, value: Approx) -> Option<[Approx; 3]> {
        let scaled = |k: usize| self.weights().map_or(value, |weights| value * weights[k]);
        (self.degree == 2).then(|| [0, 1, 2].map(|k| self.points()[k][axis] - scaled(k)))
    }

    /// The value and the derivative of each coordinate.
    pub(crate) fn jet(&self, t: Approx) -> [[Approx; 2]; 2] {
        let degree = Approx::exact(self.degree() as f64);
        let jet = |[a, b]: [Approx; 2]| [a.lerp(b, t), (b - a) * degree];
        let top = |axis: usize| jet(last_pair(self.points().iter().map(|point| point[axis]), t));
        let tops = [top(X), top(Y)];
        let Some(weights) = self.weights() else { return tops };
        let [w, dw] = jet(last_pair(weights.iter().copied(), t));
        tops.map(|[top, slope]| [top / w, (slope - top / w * dw) / w])
    }

    /// The step between two control points. A zero step is exactly zero, and another has its sign if `f64` can hold it.
    #[inline]
    fn step(&self, from: usize, to: usize, axis: usize) -> Approx {
        let rough = self.control(to)[axis] - self.control(from)[axis];
        if rough.value.abs() > 1e6 * rough.error || rough.is_zero() {
            return rough;
        }
        let [a, b] = [from, to].map(|k| &self.piece().points[k][axis]);
        if a == b { Approx::ZERO } else { Approx::from_rational(&(b - a)) }
    }

    /// Bernstein coefficients of a positive multiple of the velocity, with exact zeros where control points line up.
    pub(crate) fn velocity(&self) -> Controls<2> {
        let n = self.degree();
        let Some(weights) = self.weights() else {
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

    /// Whether `next` starts where this piece ends: later in its contour, or at the start of it if it is closed.
    pub(super) fn leads_to(&self, next: &Self) -> bool {
        let starts = |k: &usize| self.pieces.get(*k).is_none_or(|piece| piece.joint == Joint::Start);
        let is_drawn = |k: &usize| !self.pieces[*k].is_point();
        let after = (self.index() + 1..).find(|k| starts(k) || is_drawn(k)).unwrap_or(self.pieces.len());
        if !starts(&after) {
            return after == next.index();
        }
        let first = (0..=self.index()).rfind(starts).unwrap_or(0);
        self.pieces[first].start() == self.pieces[after - 1].end()
            && (first..after).find(is_drawn) == Some(next.index())
    }

    pub(crate) fn point_at(self: &Arc<Self>, parameter: &(impl Borrow<Real> + Clone + Send + Sync + 'static)) -> Point {
        let t: &Real = parameter.borrow();
        match self.sharp_point(t.bounds()).or_else(|| self.rough_point(t.tight_bounds(0))) {
            Some(bounds) => {
                let (bezier, t) = (self.clone(), parameter.clone());
                Point::deferred(bounds, move || bezier.exact_point(t.borrow()))
            }
            None => Point::new(self.exact_point(t)),
        }
    }

    /// Bounds for the point at a parameter, unless they overflow.
    fn rough_point(&self, t: Interval) -> Option<[Interval; 2]> {
        let near = [self.coordinate(X, t.into()), self.coordinate(Y, t.into())];
        near.iter().all(|c| c.error.is_finite()).then(|| near.map(Approx::bounds))
    }

    /// As [`rough_point`](Self::rough_point), if a better parameter would not help. Far from the origin a parameter
    /// has few good digits, but they are all that the point needs.
    fn sharp_point(&self, t: Interval) -> Option<[Interval; 2]> {
        self.rough_point(t).filter(|bounds| t.width() < 1e-13 || is_accurate(*bounds))
    }
}
