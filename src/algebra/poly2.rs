//! Polynomials in x and y.

use dashu_int::IBig;

use super::Poly;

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
}
