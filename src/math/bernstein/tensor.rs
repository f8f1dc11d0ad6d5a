//! A polynomial on a box, as a tensor of Bernstein coefficients. Its coordinates run from 0 to 1 across the box.

use std::cmp::Ordering;
use std::slice::Chunks;

use dashu_ratio::RBig;

use super::segment::Segment;
use super::{Scaled, after_roundings, approx_binomials, kernel, normalised, proven_sign};
use crate::math::algebra::{LineMap, Poly2, X, Y, homogenise};
use crate::math::number::{Approx, Dyadic, Enclosure, Interval, TINY};

/// Added to every magnitude at the start. Sums and convex combinations keep it, so that an underflow always counts as
/// far less than one rounding.
const FLOOR: f64 = 1e-270;

/// A Bernstein form on a box. Every answer holds for the exact form, on the closed box.
#[derive(Clone)]
pub(crate) struct Tensor {
    degrees: [usize; 2],
    /// Each with its magnitude, in rows of one power of y.
    coefficients: Vec<[f64; 2]>,
    error: f64,
}

fn floored(numbers: Vec<Scaled>) -> Vec<[f64; 2]> {
    normalised(numbers).map(|[value, magnitude]| [value, magnitude + FLOOR]).collect()
}

fn add([a, b]: &mut [f64; 2], [c, d]: &[f64; 2]) {
    (*a, *b) = (*a + c, *b + d);
}

impl Tensor {
    /// A positive multiple of the polynomial, which is not zero.
    pub(crate) fn new(polynomial: &Poly2, bounds: &[[RBig; 2]; 2]) -> Self {
        Self::from_origin(
            &polynomial.mapped(&bounds.each_ref().map(|[low, high]| LineMap::new(low, &(high - low)))),
            [1.0; 2],
        )
    }

    /// As [`new`](Self::new), on the box from the origin to `corner`. It takes `f64` alone, so terms may cancel.
    pub(crate) fn from_origin(polynomial: &Poly2, corner: [f64; 2]) -> Self {
        let degrees @ [m, n] = [X, Y].map(|axis| polynomial.degree_in(axis));
        let [across, up] = [X, Y].map(|axis| {
            let step = Scaled::from(corner[axis]);
            let powers = std::iter::successors(Some(Scaled::from(1.0)), |power| Some(power.times(step)));
            powers.take(degrees[axis] + 1).collect::<Vec<_>>()
        });
        let mut terms = vec![Scaled::new(&Dyadic::default()); (m + 1) * (n + 1)];
        for ([i, j], c) in polynomial.terms() {
            terms[j * (m + 1) + i] = Scaled::new(&Dyadic::new(c.clone(), 0)).times(across[i]).times(up[j]);
        }
        let mut rows: Vec<Vec<[f64; 2]>> = floored(terms).chunks(m + 1).map(<[_]>::to_vec).collect();
        rows.iter_mut().for_each(|row| homogenise(row, add));
        homogenise(&mut rows, |sums, terms| sums.iter_mut().zip(terms).for_each(|(sum, term)| add(sum, term)));
        let [across, up] = degrees.map(approx_binomials);
        for (row, up) in rows.iter_mut().zip(up) {
            row.iter_mut().zip(&across).for_each(|(c, across)| *c = c.map(|part| part / across.value / up.value));
            if corner[X] < 0.0 {
                row.reverse();
            }
        }
        if corner[Y] < 0.0 {
            rows.reverse();
        }
        // The integer has 2 roundings. For each axis of degree d, the power and its product have d + 1, the binomial
        // and its quotient 2·d + 1, and a term meets at most 2·d sums: one a pass, and one for each place that it moves.
        Self { degrees, coefficients: rows.concat(), error: after_roundings(0.0, 6 + 5 * (m + n)) }
    }

    fn rows(&self) -> Chunks<'_, [f64; 2]> {
        self.coefficients.chunks(self.degrees[X] + 1)
    }

    /// The parts before and after the share `t` of one axis. The weight 1 - `t` may be rounded.
    pub(crate) fn split(mut self, axis: usize, t: f64) -> [Self; 2] {
        // In the middle the weights and their products are exact.
        let roundings = if t == 0.5 { 1 } else { kernel::ROUNDINGS_PER_LEVEL };
        self.error = after_roundings(self.error, roundings * self.degrees[axis]);
        let mut first = self.clone();
        let parts = [&mut first.coefficients[..], &mut self.coefficients[..]];
        kernel::TensorCut { degrees: self.degrees, axis, weights: [1.0 - t, t], parts }.run();
        [first, self]
    }

    /// The derivative along an axis, with the same degrees: i·(bᵢ - bᵢ₋₁) + (n - i)·(bᵢ₊₁ - bᵢ) is its coefficient i.
    pub(crate) fn derivative(&self, axis: usize) -> Self {
        let mut coefficients = vec![[0.0; 2]; self.coefficients.len()];
        kernel::TensorSlope { degrees: self.degrees, axis, form: &self.coefficients, slope: &mut coefficients }.run();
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
        let sign = proven_sign(self.coefficients[0], self.error)?;
        let factor = f64::from(sign as i8);
        self.coefficients.iter().all(|c| factor * c[0] > c[1] * self.error + TINY).then_some(sign)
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
        self.sign().or_else(|| self.less(self.best_of_pencil(curve)?, curve).sign())
    }

    /// A λ for which the coefficients of `self` - λ·`curve` seem to have one sign. Proves nothing.
    fn best_of_pencil(&self, curve: &Self) -> Option<f64> {
        // The ranges of the quotients where the curve's coefficient is negative, and where it is not.
        let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 2];
        for (own, theirs) in self.rows().zip(curve.rows()) {
            for (g, f) in own.iter().zip(theirs) {
                let (quotient, [low, high]) = (g[0] / f[0], &mut ranges[usize::from(f[0].is_sign_positive())]);
                *low = if quotient < *low { quotient } else { *low };
                *high = if quotient > *high { quotient } else { *high };
            }
            if ranges[0][1] >= ranges[1][0] && ranges[1][1] >= ranges[0][0] {
                return None;
            }
        }
        let [negative, positive] = ranges;
        let [low, high] =
            if negative[1] < positive[0] { [negative[1], positive[0]] } else { [positive[1], negative[0]] };
        Some(low / 2.0 + high / 2.0).filter(|factor| factor.abs() < 1e30)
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
        self.weighted(self.rows().nth(side * self.degrees[Y])?, &basis(self.degrees[X], 0, x)).sign()
    }

    /// The form on every vertical line in `x`; `None` unless both its ends are proven not zero.
    pub(crate) fn column(&self, x: Approx) -> Option<Segment> {
        let weights = basis(self.degrees[X], 0, x);
        Segment::from_approx(self.rows().map(|row| self.weighted(row, &weights)))
    }

    /// Entry `[i][j]` is the derivative of order i in x and j in y, for i + j up to 2, at every point of `at`.
    pub(crate) fn derivatives(&self, at: [Approx; 2]) -> [[Approx; 3]; 3] {
        let [across, up] = [X, Y].map(|axis| [0, 1, 2].map(|order| basis(self.degrees[axis], order, at[axis])));
        let mut totals = [[Approx::ZERO; 3]; 3];
        for (j, row) in self.rows().enumerate() {
            let sums = across.each_ref().map(|weights| self.weighted(row, weights));
            for [p, q] in [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]] {
                totals[p][q] = totals[p][q] + sums[p] * up[q][j];
            }
        }
        totals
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
        let is_faint = |c: &&[f64; 2]| c[0].abs() < c[1] * self.error * f64::from(1 << bits);
        let sample = self.coefficients.iter().step_by(1 + self.degrees[X] / 4);
        4 * sample.clone().filter(is_faint).count() > 3 * sample.len()
    }
}

/// The derivatives of one order of the Bernstein polynomials of a degree.
fn basis(degree: usize, order: usize, t: Approx) -> Vec<Approx> {
    let Some(lower) = degree.checked_sub(order) else { return vec![Approx::ZERO; degree + 1] };
    let mut values = Vec::with_capacity(degree + 1);
    values.extend(approx_binomials(lower));
    let (mut rising, mut falling, rest) = (Approx::ONE, Approx::ONE, Approx::ONE - t);
    for k in 1..=lower {
        (rising, falling) = (rising * t, falling * rest);
        values[k] = values[k] * rising;
        values[lower - k] = values[lower - k] * falling;
    }
    for n in lower + 1..=degree {
        values.push(Approx::ZERO);
        for i in (0..=n).rev() {
            let before = if i > 0 { values[i - 1] } else { Approx::ZERO };
            values[i] = (before - values[i]) * Approx::exact(n as f64);
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::super::binomials;
    use super::*;
    use crate::math::algebra::strategies::{any_poly2, ratio, seeded};
    use crate::math::number::bit_length;

    /// Whether each coefficient is within its bound of the exact one, of `polynomial` over 2^`power` on the box.
    fn holds(form: &Tensor, polynomial: &Poly2, power: isize, sides: &[[RBig; 2]; 2]) -> bool {
        // The blossom of xᵏ at i copies of the high end and n - i of the low one.
        let blossom = |axis: usize, i: usize, k: usize| {
            let (n, [low, high]) = (form.degrees[axis], &sides[axis]);
            let choose = |n: usize, k: usize| RBig::from(binomials(n).get(k).cloned().unwrap_or_default());
            let term = |h: usize| choose(i, h) * choose(n - i, k - h) * high.pow(h as _) * low.pow((k - h) as _);
            (0..=k).map(term).fold(RBig::ZERO, |sum, term| sum + term) / choose(n, k)
        };
        let [across, up] = [X, Y].map(|axis| {
            let range = || 0..=form.degrees[axis];
            range().map(|i| range().map(|k| blossom(axis, i, k)).collect::<Vec<_>>()).collect::<Vec<_>>()
        });
        let exact = |value: f64| RBig::try_from(value).unwrap() * Dyadic::new(1, power).to_rational();
        form.rows().zip(&up).all(|(row, up)| {
            row.iter().zip(&across).all(|(c, across)| {
                let truth = polynomial.terms().fold(RBig::ZERO, |sum, ([i, j], c)| sum + &across[i] * &up[j] * c);
                (truth - exact(c[0])).abs() <= exact(c[1] * form.error + TINY)
            })
        })
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn coefficients_stay_within_their_bounds(
            f in any_poly2(5),
            signs in [any::<bool>(), any::<bool>()],
            cuts in vec((0..2usize, 1..8i64, 0..2usize), 0..10),
        ) {
            prop_assume!(!f.is_zero());
            let power = f.terms().map(|(_, c)| bit_length(c)).max().unwrap();
            let mut form = Tensor::from_origin(&f, signs.map(|is_negative| if is_negative { -1.0 } else { 1.0 }));
            let mut sides = signs.map(|is_negative| [0, 1].map(|end| ratio(end - i64::from(is_negative), 1)));
            // The unit of the form is a power of two near the largest coefficient.
            let power = (power..power + 4).find(|power| holds(&form, &f, *power, &sides));
            prop_assert!(power.is_some());
            for (axis, eighths, kept) in cuts {
                form = form.split(axis, eighths as f64 / 8.0)[kept].clone();
                sides[axis][1 - kept] = &sides[axis][0] + (&sides[axis][1] - &sides[axis][0]) * ratio(eighths, 8);
            }
            prop_assert!(holds(&form, &f, power.unwrap(), &sides));
            for axis in [X, Y] {
                // The width is a whole number over a power of two.
                let (top, bottom) = (&sides[axis][1] - &sides[axis][0]).into_parts();
                let power = power.unwrap() + bit_length(bottom.as_ibig()) - 1;
                prop_assert!(holds(&form.derivative(axis), &f.derivative(axis).scaled(&top), power, &sides));
                let pencil = form.derivative(axis).less(3.0, &form);
                let truth = &f.derivative(axis).scaled(&top) - &f.scaled(&(bottom * 3u8).into());
                prop_assert!(holds(&pencil, &truth, power, &sides));
            }
        }
    }
}
