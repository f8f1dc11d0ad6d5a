//! Projective changes of coordinates in O(n³) integer operations.
//!
//! Horner's rule on three linear forms at once takes O(n⁴), so the map is taken in steps that each mix fewer variables.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use super::integer::{add_product, pace, powers, signed_content};
use super::shift::shift;
use super::{Poly, Poly2};
use crate::control::checkpoint;

impl Poly2 {
    /// F(m₀·v, m₁·v, m₂·v) for v = (x, y, 1), where F is the homogeneous form of this polynomial's total degree.
    pub(crate) fn substitute(&self, [a, b, c]: &[[IBig; 3]; 3]) -> Self {
        let mut form = Form::new(self);
        if c[0].is_zero() && c[1].is_zero() {
            form.apply_affine(a, b, &c[2]);
            return Self::new(form.rows.into_iter().map(Poly::new).collect());
        }
        // With the third form, less its content, as a variable in place of the pivot, the map is affine.
        let content = signed_content(c.iter());
        let c = c.each_ref().map(|entry| entry / &content);
        let size = |&k: &usize| (c[k].is_zero(), (&c[k]).unsigned_abs());
        let pivot = (0..3).min_by_key(size).unwrap_or(2);
        let order = [(pivot + 1) % 3, (pivot + 2) % 3, pivot];
        let rewritten = |row: &[IBig; 3]| {
            order.map(|k| if k == pivot { row[k].clone() } else { &row[k] * &c[pivot] - &row[pivot] * &c[k] })
        };
        form.apply_affine(&rewritten(a), &rewritten(b), &(content * &c[pivot]));
        form.replace_z(order.map(|k| &c[k]));

        // To stay in the integers, all three forms were multiplied by the pivot.
        let n = form.degree();
        let excess = c[pivot].pow(n);
        let mut terms = Vec::new();
        for (j, row) in form.rows.into_iter().enumerate() {
            pace(j);
            for (i, entry) in row.into_iter().enumerate() {
                let mut exponents = [0; 3];
                [exponents[order[0]], exponents[order[1]], exponents[order[2]]] = [i, j, n - i - j];
                terms.push(([exponents[0], exponents[1]], if excess.is_one() { entry } else { entry / &excess }));
            }
        }
        Self::from_terms(terms)
    }
}

/// A homogeneous polynomial of degree n: `rows[j][i]` is the coefficient of xⁱ·yʲ·zⁿ⁻ⁱ⁻ʲ, and every row is full.
struct Form {
    rows: Vec<Vec<IBig>>,
}

impl Form {
    fn new(poly: &Poly2) -> Self {
        let mut rows: Vec<_> = (0..=poly.degree()).rev().map(|last| vec![IBig::ZERO; last + 1]).collect();
        poly.terms().for_each(|([i, j], c)| rows[j][i] = c.clone());
        Self { rows }
    }

    fn degree(&self) -> usize {
        self.rows.len() - 1
    }

    /// Becomes F(a·v, b·v, w·z) for v = (x, y, z).
    fn apply_affine(&mut self, a: &[IBig; 3], b: &[IBig; 3], w: &IBig) {
        self.scale_z(w);
        self.shift_x(&a[2]);
        self.shift_y(&b[2]);
        self.apply_linear([&a[0], &a[1]], [&b[0], &b[1]]);
    }

    fn scale_z(&mut self, factor: &IBig) {
        if !factor.is_one() {
            let powers = powers(factor, self.degree());
            for (j, row) in self.rows.iter_mut().enumerate() {
                pace(j);
                row.iter_mut().rev().zip(&powers).skip(1).for_each(|(entry, power)| *entry *= power);
            }
        }
    }

    /// Becomes F(x + offset·z, y, z).
    fn shift_x(&mut self, offset: &IBig) {
        self.rows.iter_mut().for_each(|row| shift(row, offset));
    }

    /// Becomes F(x, y + offset·z, z).
    fn shift_y(&mut self, offset: &IBig) {
        if offset.is_zero() {
            return;
        }
        for pass in 1..self.rows.len() {
            for j in (pass..self.rows.len()).rev() {
                pace(j);
                let (lower, upper) = self.rows.split_at_mut(j);
                lower[j - 1].iter_mut().zip(&upper[0]).for_each(|(entry, above)| add_product(entry, above, offset));
            }
        }
    }

    /// Becomes F(a·v, b·v, z) for v = (x, y). The terms of each degree in x and y stay among themselves.
    fn apply_linear(&mut self, a: [&IBig; 2], b: [&IBig; 2]) {
        let mut powers_of_b = vec![vec![IBig::ONE]];
        for k in 1..=self.degree() {
            let mut next = powers_of_b[k - 1].clone();
            multiply_by_linear(&mut next, b);
            powers_of_b.push(next);

            let mut sum = Vec::with_capacity(k + 1);
            for (j, power) in powers_of_b.iter().enumerate() {
                pace(j);
                multiply_by_linear(&mut sum, a);
                let c = &self.rows[j][k - j];
                sum.iter_mut().zip(power).for_each(|(entry, term)| add_product(entry, c, term));
            }
            sum.into_iter().enumerate().for_each(|(j, entry)| self.rows[j][k - j] = entry);
        }
    }

    /// Becomes F(x, y, c·v) for v = (x, y, z), by Horner's rule: before step k, the sum so far fills i + j < k.
    fn replace_z(&mut self, c: [&IBig; 3]) {
        for k in 1..=self.degree() {
            checkpoint();
            for j in (0..=k).rev() {
                for i in (0..=k - j).rev() {
                    let mut entry = std::mem::take(&mut self.rows[j][i]);
                    if i + j < k && !c[2].is_one() {
                        entry *= c[2];
                    }
                    if i > 0 {
                        add_product(&mut entry, &self.rows[j][i - 1], c[0]);
                    }
                    if j > 0 {
                        add_product(&mut entry, &self.rows[j - 1][i], c[1]);
                    }
                    self.rows[j][i] = entry;
                }
            }
        }
    }
}

/// Multiplies a form in x and y, listed by rising powers of y, by a linear one.
fn multiply_by_linear(form: &mut Vec<IBig>, [along_x, along_y]: [&IBig; 2]) {
    form.push(IBig::ZERO);
    for j in (1..form.len()).rev() {
        let (lower, upper) = form.split_at_mut(j);
        add_product(&mut upper[0], &lower[j - 1], along_y);
        if !along_x.is_one() {
            lower[j - 1] *= along_x;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::array::uniform3;
    use proptest::prelude::*;

    use super::super::strategies::{any_integer, any_poly2, seeded};
    use super::*;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn matches_the_sum_of_terms(f in any_poly2(4), matrix in uniform3(uniform3(any_integer()))) {
            let forms = matrix.clone().map(|row| Poly2::from_terms([[1, 0], [0, 1], [0, 0]].into_iter().zip(row)));
            let expected = f.terms().fold(Poly2::default(), |sum, ([i, j], c)| {
                let factors = forms.iter().zip([i, j, f.degree() - i - j]).flat_map(|(form, k)| vec![form; k]);
                &sum + &factors.fold(Poly2::from_terms([([0, 0], c.clone())]), |product, form| &product * form)
            });
            prop_assert_eq!(f.substitute(&matrix), expected);
        }
    }
}
