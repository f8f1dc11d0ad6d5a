//! Polynomials in x and y.

use dashu_int::IBig;

use super::integer::signed_content;
use super::{Poly, X};

/// Row `j` is the coefficient of yʲ, a polynomial in x; the last row is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Poly2(Vec<Poly>);

impl Poly2 {
    pub(crate) fn new(mut rows: Vec<Poly>) -> Self {
        while rows.last().is_some_and(Poly::is_zero) {
            rows.pop();
        }
        Self(rows)
    }

    /// The sum of the terms c·xⁱ·yʲ, each given as `([i, j], c)`.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = ([usize; 2], IBig)>) -> Self {
        let mut rows: Vec<Vec<IBig>> = Vec::new();
        for ([i, j], c) in terms {
            rows.resize_with(rows.len().max(j + 1), Vec::new);
            let row = &mut rows[j];
            row.resize(row.len().max(i + 1), IBig::ZERO);
            row[i] += c;
        }
        Self::new(rows.into_iter().map(Poly::new).collect())
    }

    pub(crate) fn rows(&self) -> &[Poly] {
        &self.0
    }

    pub(crate) fn coefficient(&self, [i, j]: [usize; 2]) -> IBig {
        self.0.get(j).and_then(|row| row.coefficients().get(i)).cloned().unwrap_or_default()
    }

    /// The terms that are not zero.
    pub(crate) fn terms(&self) -> impl Iterator<Item = ([usize; 2], &IBig)> + Clone {
        let rows = self.0.iter().enumerate();
        let all = rows.flat_map(|(j, row)| row.coefficients().iter().enumerate().map(move |(i, c)| ([i, j], c)));
        all.filter(|(_, c)| !c.is_zero())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree; zero for every constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.iter().enumerate().map(|(j, row)| j + row.degree()).max().unwrap_or(0)
    }

    /// `poly` as a polynomial in the variable `axis`.
    pub(crate) fn univariate(poly: &Poly, axis: usize) -> Self {
        if axis == X {
            Self::new(vec![poly.clone()])
        } else {
            Self(poly.coefficients().iter().cloned().map(Poly::constant).collect())
        }
    }

    pub(crate) fn degree_in(&self, axis: usize) -> usize {
        if axis == X { self.0.iter().map(Poly::degree).max().unwrap_or(0) } else { self.0.len().saturating_sub(1) }
    }

    /// The terms of one total degree at x = 1, as a polynomial in y.
    pub(crate) fn form(&self, degree: usize) -> Poly {
        Poly::new((0..=degree).map(|j| self.coefficient([degree - j, j])).collect())
    }

    /// The polynomial that has only this [`form`](Self::form). Its degree is at most the given one.
    pub(crate) fn homogeneous(form: &Poly, degree: usize) -> Self {
        Self::from_terms(form.coefficients().iter().enumerate().map(|(j, c)| ([degree - j, j], c.clone())))
    }

    /// This polynomial, scaled, less the multiple of `other` that cancels its highest terms; `None` if there is none.
    pub(crate) fn without_top_form(&self, other: &Self) -> Option<Self> {
        let (rise, top) = (self.degree().checked_sub(other.degree())?, other.form(other.degree()));
        let divisor = top.primitive();
        let quotient = self.form(self.degree()).divide_exact(&divisor).filter(|quotient| quotient.degree() <= rise)?;
        let factor = Self::homogeneous(&quotient, rise);
        Some((&self.scaled(&(top.leading() / divisor.leading())) - &(&factor * other)).primitive())
    }

    pub(crate) fn scaled(&self, factor: &IBig) -> Self {
        self.map_rows(|row| row.scaled(factor))
    }

    pub(crate) fn derivative(&self, axis: usize) -> Self {
        if axis == X {
            self.map_rows(Poly::derivative)
        } else {
            Self(self.0.iter().enumerate().skip(1).map(|(j, row)| row.scaled(&j.into())).collect())
        }
    }

    /// With x and y exchanged.
    pub(crate) fn transposed(&self) -> Self {
        let column = |i: usize| {
            let height = self.0.iter().rposition(|row| i < row.coefficients().len()).map_or(0, |j| j + 1);
            let entries = self.0[..height].iter().map(|row| row.coefficients().get(i).cloned().unwrap_or_default());
            Poly::new(entries.collect())
        };
        Self::new((0..=self.degree_in(X)).map(column).collect())
    }

    /// The multiple with coprime coefficients whose last row has a positive leading one; zero stays zero.
    pub(crate) fn primitive(&self) -> Self {
        let content = signed_content(self.0.iter().flat_map(Poly::coefficients).rev());
        self.map_rows(|row| row.divided_by_factor(&content))
    }

    /// The positive multiple with coprime coefficients.
    pub(crate) fn without_content(&self) -> Self {
        self.primitive().signed_as(self)
    }

    /// This polynomial, whose last row leads with a positive coefficient, or its negative if the other's does not.
    pub(super) fn signed_as(self, other: &Self) -> Self {
        if other.0.last().is_some_and(|row| *row.leading() < IBig::ZERO) { -self } else { self }
    }

    pub(super) fn map_rows(&self, map: impl FnMut(&Poly) -> Poly) -> Self {
        Self::new(self.0.iter().map(map).collect())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Y;
    use super::super::strategies::{any_poly, any_poly2, seeded};
    use super::*;

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn transposing_exchanges_the_axes(f in any_poly2(4), p in any_poly(4)) {
            prop_assert_eq!(f.transposed(), Poly2::from_terms(f.terms().map(|([i, j], c)| ([j, i], c.clone()))));
            prop_assert_eq!(f.transposed().derivative(X), f.derivative(Y).transposed());
            prop_assert_eq!(f.transposed().degree_in(X), f.degree_in(Y));
            prop_assert_eq!(Poly2::univariate(&p, X).transposed(), Poly2::univariate(&p, Y));
        }

        #[test]
        fn multiples_share_a_primitive_part(f in any_poly2(4)) {
            prop_assert_eq!(f.scaled(&IBig::from(-6)).primitive(), f.primitive());
        }
    }
}
