//! A polynomial along a conic, with bounds on the errors.

use crate::math::number::{Approx, Enclosure, WithMagnitude};
use crate::solve::Equation;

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

impl Term for WithMagnitude {
    #[inline]
    fn plus_product(self, a: Self, b: Self) -> Self {
        WithMagnitude::plus_product(self, a, b)
    }

    /// A term of the result is a product of n + 1 inputs. It passes n calls of `multiply`, with four roundings each.
    /// In row d it takes part in one product and d + 1 sums, and the total then takes n − d + 1 more: 5n + 3 in all.
    fn bounded(self, degree: usize) -> Approx {
        self.after(Self::INPUT * (degree + 1) + 5 * degree + 3)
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
    let ([x, y, w], rows, degree) = (path.map(|row| row.map(T::from)), curve.rough_rows(), curve.degree());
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

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use dashu_int::IBig;
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::strategies::seeded;
    use crate::math::algebra::{Poly, Poly2};
    use crate::math::number::bit_length;

    proptest! {
        #![proptest_config(seeded())]

        /// Sixty bits make every input and every operation round. With one sign, the roundings can add up.
        #[test]
        fn the_exact_composition_is_within_the_bounds(
            terms in prop::collection::vec(([0..5usize, 0..5usize], 1..1i64 << 60, any::<bool>()), 1..20),
            path in prop::array::uniform3(prop::array::uniform3(1..1i64 << 60)),
            has_signs in any::<bool>(),
        ) {
            let signed = |(powers, size, is_negative): ([usize; 2], i64, bool)| {
                (powers, IBig::from(if has_signs && is_negative { -size } else { size }))
            };
            let curve = Equation::new(Poly2::from_terms(terms.into_iter().map(signed)));
            let scale = curve.polynomial().terms().map(|(_, c)| bit_length(c)).max().unwrap();
            let truth = curve.polynomial().compose(&path.map(|row| Poly::new(row.map(IBig::from).into())));
            let rounded = path.map(|row| row.map(|c| Approx::from_integer(&c.into())));
            for found in [compose::<WithMagnitude>(&curve, rounded), compose::<Approx>(&curve, rounded)] {
                for (c, truth) in found.iter().zip(truth.coefficients()) {
                    let [value, error] = [c.value, c.error].map(|number| RBig::try_from(number).unwrap());
                    let truth = RBig::from(truth.clone()) / RBig::from(IBig::ONE << scale as usize);
                    prop_assert!((value - truth).abs() <= error);
                }
            }
        }
    }
}
