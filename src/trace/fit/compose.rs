//! A polynomial along a conic, with bounds on the errors.

use crate::math::number::{Approx, Enclosure, UNIT};
use crate::solve::{Equation, Rung};

/// A coefficient that keeps track of its error.
pub(super) trait Term: Copy + From<Approx> {
    /// `self` + `a`·`b`.
    fn plus_product(self, a: Self, b: Self) -> Self;
    /// The enclosure at the end of a composition of this degree.
    fn bounded(self, degree: usize) -> Approx;
}

impl Term for Approx {
    #[inline]
    fn plus_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    fn bounded(self, _: usize) -> Approx {
        self
    }
}

/// A value, and the same computation on sizes. It is several times faster than [`Approx`], and a little less sharp.
#[derive(Clone, Copy)]
pub(super) struct WithMagnitude([f64; 2]);

impl WithMagnitude {
    /// The error of an input is at most so many roundings of its size.
    const INPUT: f64 = 16.0;
    /// Keeps sizes so far above the underflows that those count as roundings.
    const FLOOR: f64 = 1e-140;
}

impl From<Approx> for WithMagnitude {
    fn from(number: Approx) -> Self {
        Self([number.value, number.value.abs().max(number.error / (Self::INPUT * UNIT)) + 0.0 * number.error])
    }
}

impl Term for WithMagnitude {
    #[inline]
    fn plus_product(self, Self(a): Self, Self(b): Self) -> Self {
        Self([self.0[0] + a[0] * b[0], self.0[1] + a[1] * b[1] + Self::FLOOR])
    }

    /// A term of the result is a product of `degree` + 1 inputs, with at most six roundings for each.
    fn bounded(self, degree: usize) -> Approx {
        Approx { value: self.0[0], error: (Self::INPUT + 7.0) * UNIT * (degree + 2) as f64 * self.0[1] }
    }
}

/// Adds the product of two polynomials to a third, which is long enough.
#[inline]
pub(super) fn add_product<T: Term>(sum: &mut [T], a: &[T], b: &[T]) {
    for (shift, factor) in b.iter().enumerate() {
        sum[shift..].iter_mut().zip(a).for_each(|(entry, c)| *entry = entry.plus_product(*c, *factor));
    }
}

pub(super) fn product<T: Term>(a: &[T], b: &[T]) -> Vec<T> {
    let mut sum = vec![Approx::ZERO.into(); a.len() + b.len() - 1];
    add_product(&mut sum, a, b);
    sum
}

/// The sign that the coefficients share, as whether it is positive.
pub(super) fn common_sign(form: &[Approx]) -> Option<bool> {
    form[0].sign().filter(|sign| form.iter().all(|c| c.sign() == Some(*sign))).map(|sign| sign.is_gt())
}

/// Wⁿ·f(X/W, Y/W), by Horner's rule in Y over the products Xⁱ·Wᵈ⁻ⁱ.
pub(super) fn compose<T: Term>(curve: &Equation, path: [[Approx; 3]; 3]) -> Vec<Approx> {
    let ([x, y, w], rows, degree) = (path.map(|row| row.map(T::from)), Approx::rows(curve), curve.degree());
    let (zero, stride) = (T::from(Approx::ZERO), 2 * degree + 1);
    let (mut monomials, mut total) = (vec![zero; stride * (degree + 1)], vec![zero; stride]);
    monomials[0] = Approx::ONE.into();
    for d in 0..=degree {
        let mut row = vec![zero; 2 * d + 1];
        let terms = rows.get(degree - d).into_iter().flatten().zip(monomials.chunks(stride));
        terms.filter(|(c, _)| !c.is_zero()).for_each(|(c, monomial)| add_product(&mut row, monomial, &[(*c).into()]));
        add_product(&mut total, &row, &[Approx::ONE.into()]);
        if d < degree {
            monomials.copy_within(d * stride..(d + 1) * stride, (d + 1) * stride);
            for (i, monomial) in monomials.chunks_mut(stride).take(d + 2).enumerate() {
                multiply(&mut monomial[..2 * d + 3], if i > d { x } else { w });
            }
            multiply(&mut total[..2 * d + 3], y);
        }
    }
    total.into_iter().map(|term| term.bounded(degree)).collect()
}

/// Multiplies by a quadratic in place. The last two coefficients are zero before.
#[inline]
fn multiply<T: Term>(form: &mut [T], [a, b, c]: [T; 3]) {
    let zero = T::from(Approx::ZERO);
    let (mut last, mut before) = (zero, zero);
    for entry in form {
        let sum = zero.plus_product(*entry, a).plus_product(last, b).plus_product(before, c);
        (before, last, *entry) = (last, *entry, sum);
    }
}
