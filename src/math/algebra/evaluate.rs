//! Values at rational points, on balls, and along rational curves.

use std::cmp::Ordering;

use dashu_base::PowerOfTwo;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::integer::{add_product, pace, powers};
use super::ring::accumulate;
use super::{Poly, Poly2, X};
use crate::control::checkpoint;
use crate::math::number::Ball;

impl Poly {
    pub(crate) fn sign_at(&self, at: &RBig) -> Ordering {
        self.numerator_at(at).cmp(&IBig::ZERO)
    }

    pub(crate) fn value_at(&self, at: &RBig) -> RBig {
        RBig::from_parts(self.numerator_at(at), at.denominator().pow(self.degree()))
    }

    /// A ball that holds the values on `x`.
    pub(crate) fn enclose(&self, x: &Ball) -> Ball {
        x.value_of(self.coefficients(), false)
    }

    /// As [`enclose`](Self::enclose), for the derivative.
    pub(crate) fn enclose_slope(&self, x: &Ball) -> Ball {
        x.value_of(self.coefficients(), true)
    }

    /// qⁿ·f(p/q), where n is the degree.
    fn numerator_at(&self, at: &RBig) -> IBig {
        let (p, q) = (at.numerator(), at.denominator());
        // Most points are dyadic, and then the powers of q are shifts.
        let shift = q.trailing_zeros().filter(|_| q.is_power_of_two());
        let (mut sum, mut power) = (self.leading().clone(), IBig::ONE);
        for (step, c) in self.coefficients().iter().rev().enumerate().skip(1) {
            pace(step);
            sum *= p;
            if let Some(shift) = shift {
                sum += c << (shift * step);
            } else {
                power *= q;
                add_product(&mut sum, c, &power);
            }
        }
        sum
    }
}

/// qⁿ·(p/q)ⁱ for each i up to n.
fn cleared_powers(at: &RBig, n: usize) -> Vec<IBig> {
    let mut cleared = powers(at.numerator(), n);
    if !at.is_int() {
        for (step, (entry, power)) in cleared.iter_mut().rev().zip(powers(at.denominator().as_ibig(), n)).enumerate() {
            pace(step);
            *entry *= power;
        }
    }
    cleared
}

impl Poly2 {
    /// Sets the variable `axis` to p/q, and multiplies by q to the degree in that variable.
    pub(crate) fn restrict(&self, axis: usize, value: &RBig) -> Poly {
        let weights = cleared_powers(value, self.degree_in(axis));
        let mut sums = vec![IBig::ZERO; self.degree_in(1 - axis) + 1];
        for (j, row) in self.rows().iter().enumerate() {
            pace(j);
            for (i, c) in row.coefficients().iter().enumerate() {
                let (fixed, free) = if axis == X { (i, j) } else { (j, i) };
                add_product(&mut sums[free], c, &weights[fixed]);
            }
        }
        Poly::new(sums)
    }

    pub(crate) fn sign_at(&self, [x, y]: &[RBig; 2]) -> Ordering {
        self.restrict(X, x).sign_at(y)
    }

    /// Wⁿ·f(X/W, Y/W) for `[X, Y, W]`, where n is the total degree.
    pub(crate) fn compose(&self, [x, y, w]: &[Poly; 3]) -> Poly {
        let n = self.degree();
        // The products Xⁱ·Wᵈ⁻ⁱ for d = n − j: row j is a combination of them, and Horner's rule in Y does the rest.
        let mut monomials = vec![Poly::constant(IBig::ONE)];
        let mut total = Poly::default();
        for j in (0..=n).rev() {
            checkpoint();
            let mut sum = (&total * y).into_coefficients();
            for (c, monomial) in self.rows().get(j).map_or(&[][..], Poly::coefficients).iter().zip(&monomials) {
                accumulate(&mut sum, monomial, &Poly::constant(c.clone()));
            }
            total = Poly::new(sum);
            if j > 0 {
                let highest = &monomials[n - j] * x;
                if w.coefficients() != [IBig::ONE] {
                    monomials.iter_mut().for_each(|monomial| *monomial = &*monomial * w);
                }
                monomials.push(highest);
            }
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Y;
    use super::super::strategies::{any_poly, any_poly2, any_ratio, seeded, value2};
    use super::*;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn values_match_the_sum_of_terms(f in any_poly2(5), at in [any_ratio(), any_ratio()]) {
            let value = value2(&f, &at);
            prop_assert_eq!(f.sign_at(&at), value.cmp(&RBig::ZERO));
            for axis in [X, Y] {
                let scale = RBig::from(at[axis].denominator().pow(f.degree_in(axis)));
                prop_assert_eq!(f.restrict(axis, &at[axis]).value_at(&at[1 - axis]), &value * scale);
            }
        }

        #[test]
        fn composition_matches_the_sum_of_terms(f in any_poly2(4), curve in [any_poly(3), any_poly(3), any_poly(2)]) {
            let [x, y, w] = &curve;
            let term = |([i, j], c): ([usize; 2], _)| (&(&x.pow(i) * &y.pow(j)) * &w.pow(f.degree() - i - j)).scaled(c);
            prop_assert_eq!(f.compose(&curve), f.terms().map(term).fold(Poly::default(), |sum, term| &sum + &term));
        }
    }
}
