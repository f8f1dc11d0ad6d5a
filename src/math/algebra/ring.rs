//! Sums, products and exact quotients.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::DivRem;
use dashu_int::IBig;

use super::integer::{add_product, pace};
use super::{Poly, Poly2, Y};
use crate::control::checkpoint;

/// Combines two lists entry by entry, as if the shorter went on with zeros.
fn zip_padded<T: Default>(a: &[T], b: &[T], combine: impl Fn(&T, &T) -> T) -> Vec<T> {
    let zero = T::default();
    (0..a.len().max(b.len())).map(|i| combine(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero))).collect()
}

/// Adds a·b to the coefficients in `sum`, which grows as needed.
pub(super) fn accumulate(sum: &mut Vec<IBig>, a: &Poly, b: &Poly) {
    if a.is_zero() || b.is_zero() {
        return;
    }
    sum.resize(sum.len().max(a.degree() + b.degree() + 1), IBig::ZERO);
    for (i, factor) in b.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        checkpoint_if_long(a);
        sum[i..].iter_mut().zip(a.coefficients()).for_each(|(entry, c)| add_product(entry, c, factor));
    }
}

fn checkpoint_if_long(poly: &Poly) {
    if poly.degree() >= 16 {
        checkpoint();
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        Poly::new(zip_padded(self.coefficients(), other.coefficients(), |a, b| a + b))
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        Poly::new(zip_padded(self.coefficients(), other.coefficients(), |a, b| a - b))
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        let mut product = Vec::new();
        accumulate(&mut product, self, other);
        Poly::new(product)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        Poly::new(self.coefficients().iter().map(|c| -c).collect())
    }
}

impl Poly {
    pub(crate) fn pow(&self, exponent: usize) -> Self {
        match exponent {
            0 => Self::constant(IBig::ONE),
            1 => self.clone(),
            _ => {
                checkpoint();
                let root = self.pow(exponent / 2);
                let square = &root * &root;
                if exponent.is_multiple_of(2) { square } else { &square * self }
            }
        }
    }

    /// The quotient, if there is one with integer coefficients and `divisor` is not zero.
    pub(crate) fn divide_exact(&self, divisor: &Self) -> Option<Self> {
        let (leading, lower) = divisor.coefficients().split_last()?;
        if self.is_zero() {
            return Some(Self::default());
        }
        let steps = self.degree().checked_sub(lower.len())? + 1;
        // The quotient takes the place of the entries that it clears.
        let mut work = self.coefficients().to_vec();
        for i in (0..steps).rev() {
            pace(i);
            let (below, top) = work[i..].split_at_mut(lower.len());
            let (digit, rest) = (&top[0]).div_rem(leading);
            if !rest.is_zero() {
                return None;
            }
            let negated = -&digit;
            below.iter_mut().zip(lower).for_each(|(entry, c)| add_product(entry, &negated, c));
            top[0] = digit;
        }
        let exact = work.drain(..lower.len()).all(|c| c.is_zero());
        exact.then(|| Self::new(work))
    }
}

impl Add for &Poly2 {
    type Output = Poly2;
    fn add(self, other: Self) -> Poly2 {
        Poly2::new(zip_padded(self.rows(), other.rows(), |a, b| a + b))
    }
}

impl Sub for &Poly2 {
    type Output = Poly2;
    fn sub(self, other: Self) -> Poly2 {
        Poly2::new(zip_padded(self.rows(), other.rows(), |a, b| a - b))
    }
}

/// Adds `factor` times each of `rows` to the matching entry of `sums`.
fn accumulate_rows(sums: &mut [Vec<IBig>], rows: &[Poly], factor: &Poly) {
    checkpoint();
    sums.iter_mut().zip(rows).for_each(|(sum, row)| accumulate(sum, row, factor));
}

impl Mul for &Poly2 {
    type Output = Poly2;
    fn mul(self, other: Self) -> Poly2 {
        let mut product = vec![Vec::new(); self.degree_in(Y) + other.degree_in(Y) + 1];
        for (j, factor) in other.rows().iter().enumerate() {
            accumulate_rows(&mut product[j..], self.rows(), factor);
        }
        Poly2::new(product.into_iter().map(Poly::new).collect())
    }
}

impl Neg for &Poly2 {
    type Output = Poly2;
    fn neg(self) -> Poly2 {
        self.map_rows(|row| -row)
    }
}

impl Neg for Poly2 {
    type Output = Poly2;
    fn neg(self) -> Poly2 {
        -&self
    }
}

impl Poly2 {
    /// The quotient, if there is one with integer coefficients and `divisor` is not zero.
    pub(crate) fn divide_exact(&self, divisor: &Self) -> Option<Self> {
        let (leading, lower) = divisor.rows().split_last()?;
        if self.is_zero() {
            return Some(Self::default());
        }
        let steps = self.rows().len().checked_sub(lower.len())?;
        let quotient_degree = self.degree().checked_sub(divisor.degree())?;
        let mut rest: Vec<Vec<IBig>> = self.rows().iter().map(|row| row.coefficients().to_vec()).collect();
        let mut quotient = vec![Poly::default(); steps];
        for j in (0..steps).rev() {
            quotient[j] = Poly::new(rest.pop()?).divide_exact(leading)?;
            // Without this, a division that is going to fail could first swell.
            if j + quotient[j].degree() > quotient_degree {
                return None;
            }
            accumulate_rows(&mut rest[j..], lower, &-&quotient[j]);
        }
        rest.iter().flatten().all(IBig::is_zero).then(|| Self::new(quotient))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, any_poly2, any_ratio, seeded, value2};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn operations_commute_with_evaluation(f in any_poly(6), g in any_poly(6), x in any_ratio(), n in 0..6usize) {
            let (a, b) = (f.value_at(&x), g.value_at(&x));
            prop_assert_eq!((&f + &g).value_at(&x), &a + &b);
            prop_assert_eq!((&f - &g).value_at(&x), &a - &b);
            prop_assert_eq!((&f * &-&g).value_at(&x), &a * -b);
            prop_assert_eq!(f.pow(n).value_at(&x), (0..n).fold(1.into(), |power: dashu_ratio::RBig, _| power * &a));
        }

        #[test]
        fn so_they_do_in_two_variables(f in any_poly2(3), g in any_poly2(3), at in [any_ratio(), any_ratio()]) {
            let (a, b) = (value2(&f, &at), value2(&g, &at));
            prop_assert_eq!(value2(&(&f + &g), &at), &a + &b);
            prop_assert_eq!(value2(&(&f - &g), &at), &a - &b);
            prop_assert_eq!(value2(&(&f * &-g), &at), a * -b);
        }

        #[test]
        fn division_finds_quotients_and_nothing_else(f in any_poly(5), g in any_poly(3)) {
            prop_assert_eq!((&f * &g).divide_exact(&g), (!g.is_zero()).then(|| f.clone()));
            prop_assert!(f.divide_exact(&g).is_none_or(|quotient| &quotient * &g == f));
        }

        #[test]
        fn so_it_does_in_two_variables(f in any_poly2(3), g in any_poly2(2)) {
            prop_assert_eq!((&f * &g).divide_exact(&g), (!g.is_zero()).then(|| f.clone()));
            prop_assert!(f.divide_exact(&g).is_none_or(|quotient| &quotient * &g == f));
        }
    }
}
