//! A polynomial on a box, as a tensor of Bernstein coefficients. Its coordinates run from 0 to 1 across the box.

mod fresh;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::slice::Chunks;

use super::basis::{basis, rough_bases};
use super::segment::Segment;
use super::{after_roundings, kernel, passes, proven_sign};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Enclosure, Interval, TINY};

/// Part of every magnitude from the start. Sums and convex combinations keep it, so that an underflow always counts as
/// far less than one rounding.
const FLOOR: f64 = 1e-270;

/// A Bernstein form on a box. Every answer holds for the exact form, on the closed box.
///
/// One from [`beside_origin`](Self::beside_origin) may have lower degrees than its polynomial. Its answers then hold for
/// the values of that polynomial and of its first two derivatives. Descartes's rule on its lines is right about the parts
/// that have no root, but of the others it proves only that the sign changes.
#[derive(Clone)]
pub(crate) struct Tensor {
    degrees: [usize; 2],
    /// Each with its magnitude, in rows of one power of y.
    coefficients: Vec<[f64; 2]>,
    error: f64,
}

impl Tensor {
    fn rows(&self) -> Chunks<'_, [f64; 2]> {
        self.coefficients.chunks(self.degrees[X] + 1)
    }

    /// The parts before and after the share `t` of one axis. The weight 1 - `t` may be rounded.
    pub(crate) fn split(mut self, axis: usize, t: f64) -> [Self; 2] {
        // In the middle the weights and their products are exact.
        let (weights, roundings) = ([1.0 - t, t], if t == 0.5 { 1 } else { kernel::ROUNDINGS_PER_LEVEL });
        self.error = after_roundings(self.error, roundings * self.degrees[axis]);
        let mut first = self.clone();
        let parts = [&mut first.coefficients[..], &mut self.coefficients[..]];
        kernel::TensorCut { degrees: self.degrees, axis, weights, parts }.run();
        [first, self]
    }

    /// The derivative along an axis, with the same degrees: i·(bᵢ - bᵢ₋₁) + (n - i)·(bᵢ₊₁ - bᵢ) is its coefficient i.
    pub(crate) fn derivative(&self, axis: usize) -> Self {
        let coefficients = passes::slope(&self.coefficients, self.degrees, axis);
        // Each term goes through a product and two sums.
        Self { degrees: self.degrees, coefficients, error: after_roundings(self.error, 3) }
    }

    /// The form `self` - `factor`·`other`. The degrees are the same.
    pub(crate) fn less(&self, factor: f64, other: &Self) -> Self {
        let pairs = self.coefficients.iter().zip(&other.coefficients);
        let coefficients = pairs.map(|(g, f)| [g[0] - factor * f[0], g[1] + factor.abs() * f[1]]).collect();
        // A product and a difference.
        Self { degrees: self.degrees, coefficients, error: after_roundings(self.error.max(other.error), 2) }
    }

    /// The one sign that the form has on the whole box.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let [sign, last] = [0, self.coefficients.len() - 1].map(|k| proven_sign(self.coefficients[k], self.error));
        let factor = f64::from(sign.filter(|_| sign == last)? as i8);
        sign.filter(|_| passes::is_positive([&self.coefficients; 2], [factor, 0.0], self.error))
    }

    /// Bounds for the values.
    pub(crate) fn range(&self) -> Interval {
        let (mut low, mut high, mut magnitude) = (f64::INFINITY, f64::NEG_INFINITY, 0.0f64);
        for c in &self.coefficients {
            (low, high, magnitude) = (low.min(c[0]), high.max(c[0]), magnitude.max(c[1]));
        }
        let error = magnitude * self.error + TINY;
        Interval::new(low, high) + Interval::new(-error, error)
    }

    /// The one sign that the form has at all zeros of `curve`, a form of the same degrees.
    ///
    /// There it equals every form `self` - λ·`curve` of the pencil, so one of those with one sign is a proof.
    pub(crate) fn sign_on(&self, curve: &Self) -> Option<Ordering> {
        self.sign().or_else(|| {
            // The λ comes from the rounded coefficients, and proves nothing.
            let [negative, positive] = passes::quotient_ranges(&self.coefficients, &curve.coefficients)?;
            let (sign, [low, high]) = match negative[1] < positive[0] {
                true => (Ordering::Greater, [negative[1], positive[0]]),
                false => (Ordering::Less, [positive[1], negative[0]]),
            };
            let factor = Some(low / 2.0 + high / 2.0).filter(|factor| factor.abs() < 1e30)?;
            // A product and a sum.
            let (factors, error) = ([1.0, -factor], after_roundings(self.error.max(curve.error), 2));
            let factors = factors.map(|factor| factor * f64::from(sign as i8));
            passes::is_positive([&self.coefficients, &curve.coefficients], factors, error).then_some(sign)
        })
    }

    /// The first, the middle and the last line of coefficients along an axis, if those are few of them.
    ///
    /// Derivatives along that axis act on each line alone. So a test that fails on these fails on the whole form.
    pub(crate) fn sample_along(&self, axis: usize) -> Option<Self> {
        let last = Some(self.degrees[1 - axis]).filter(|last| *last >= 9)?;
        let (lines, width, mut degrees) = ([0, last / 2, last], self.degrees[X] + 1, self.degrees);
        let coefficients = match axis {
            X => lines.map(|j| &self.coefficients[j * width..][..width]).concat(),
            _ => self.rows().map(|row| lines.map(|i| row[i])).collect::<Vec<_>>().into_flattened(),
        };
        degrees[1 - axis] = 2;
        Some(Self { degrees, coefficients, error: self.error })
    }

    /// Whether [`sign_on`](Self::sign_on) has a chance.
    pub(crate) fn may_have_sign_on(&self, curve: &Self) -> bool {
        passes::quotient_ranges(&self.coefficients, &curve.coefficients).is_some()
    }

    /// The form that is linear in y, and agrees with this one on the bottom and the top side.
    pub(crate) fn bottom_and_top(&self) -> Self {
        let (width, count) = (self.degrees[X] + 1, self.coefficients.len());
        let coefficients = [&self.coefficients[..width], &self.coefficients[count - width..]].concat();
        Self { degrees: [self.degrees[X], 1], coefficients, error: self.error }
    }

    /// The form on the side where the coordinate `axis` is at `end`; `None` unless both its ends are proven not zero.
    pub(crate) fn side(&self, axis: usize, end: usize) -> Option<Segment> {
        let line = match axis {
            X => self.rows().map(|row| row[end * self.degrees[X]]).collect(),
            _ => self.rows().nth(end * self.degrees[Y])?.into(),
        };
        Segment::new(line, self.error)
    }

    /// The sum of the coefficients of a row, with these weights.
    ///
    /// A term meets a product and at most one sum for each entry. The error of a weight multiplies the true
    /// coefficient, and the last factor covers the roundings of the bound.
    fn weighted(&self, row: &[[f64; 2]], weights: &[Approx]) -> Approx {
        let (share, mut value, mut error) = (after_roundings(self.error, row.len() + 1), 0.0, TINY);
        for (c, weight) in row.iter().zip(weights) {
            value += c[0] * weight.value;
            error += c[1] * share * (weight.value.abs() + weight.error) + c[0].abs() * weight.error;
        }
        Approx { value, error: error * (1.0 + after_roundings(0.0, row.len() + 6)) }
    }

    /// The sign on the bottom or the top side, for every abscissa in `x`.
    pub(crate) fn sign_along(&self, side: usize, x: Approx) -> Option<Ordering> {
        self.weighted(self.rows().nth(side * self.degrees[Y])?, &basis(self.degrees[X], x)).sign()
    }

    /// The form on every vertical line in `x`; `None` unless both its ends are proven not zero.
    pub(crate) fn column(&self, x: Approx) -> Option<Segment> {
        let weights = basis(self.degrees[X], x);
        Segment::from_approx(self.rows().map(|row| self.weighted(row, &weights)))
    }

    /// The value at a point.
    pub(crate) fn value(&self, at: [f64; 2]) -> Approx {
        let [across, up] = [X, Y].map(|axis| basis(self.degrees[axis], Approx::exact(at[axis])));
        self.rows().zip(up).fold(Approx::ZERO, |sum, (row, weight)| sum + self.weighted(row, &across) * weight)
    }

    /// Entry `[i][j]` is about the derivative of order i in x and j in y. Proves nothing.
    pub(crate) fn rough_derivatives(&self, at: [f64; 2]) -> [[f64; 3]; 3] {
        let [across, up] = [X, Y].map(|axis| rough_bases(self.degrees[axis], at[axis]));
        let mut totals = [[0.0; 3]; 3];
        for (row, up) in self.rows().zip(&up) {
            let add = |[a, b, c]: [f64; 3], (entry, weights): (&[f64; 2], &[f64; 3])| {
                [a + entry[0] * weights[0], b + entry[0] * weights[1], c + entry[0] * weights[2]]
            };
            for (totals, sum) in totals.iter_mut().zip(row.iter().zip(&across).fold([0.0; 3], add)) {
                totals.iter_mut().zip(up).for_each(|(total, weight)| *total += sum * weight);
            }
        }
        totals
    }

    /// About how much the form changes along each axis. It only chooses a method.
    pub(crate) fn changes(&self) -> [f64; 2] {
        let ([m, n], all) = (self.degrees, &self.coefficients);
        let along = |start: usize, step: usize, count: usize| {
            (0..count).map(|k| (all[start + k * step][0] - all[start + (k + 1) * step][0]).abs()).sum::<f64>()
        };
        let lines = [[0, n / 2, n].map(|j| along(j * (m + 1), 1, m)), [0, m / 2, m].map(|i| along(i, m + 1, n))];
        lines.map(|changes| changes.iter().sum())
    }

    /// How often the coefficients change sign around the border. It only chooses a method.
    pub(crate) fn sign_changes(&self) -> usize {
        let changes = |line: &mut dyn Iterator<Item = &[f64; 2]>| {
            let first = line.next().is_some_and(|c| c[0] < 0.0);
            line.fold((first, 0), |(last, count), c| (c[0] < 0.0, count + usize::from(last != (c[0] < 0.0)))).1
        };
        let ([m, n], all) = (self.degrees, &self.coefficients);
        let rows = [0, n].map(|j| changes(&mut all[j * (m + 1)..][..=m].iter()));
        rows.into_iter().chain([0, m].map(|i| changes(&mut all[i..].iter().step_by(m + 1)))).sum()
    }

    /// Whether most coefficients have fewer good bits than these, so that the form is better made anew.
    pub(crate) fn is_blurred(&self, bits: u32) -> bool {
        self.is_mostly(|c| c[0].abs() < c[1] * self.error * f64::from(1 << bits))
    }

    /// Whether most coefficients were below the range of `f64`, in the unit of the box that the form was made on.
    pub(crate) fn has_underflowed(&self) -> bool {
        self.is_mostly(|c| c[1] < 1e12 * FLOOR)
    }

    fn is_mostly(&self, holds: impl Fn(&[f64; 2]) -> bool) -> bool {
        let sample = self.coefficients.iter().step_by(1 + self.degrees[X] / 4);
        4 * sample.clone().filter(|c| holds(c)).count() > 3 * sample.len()
    }
}
