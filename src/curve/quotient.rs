//! Quotients of polynomials, kept in lowest terms while they are read.

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::limits::{Budget, check_degree, check_digits, words};
use crate::error::{Error, Result};
use crate::math::algebra::{Poly2, X};

/// A quotient of coprime polynomials, each within the limits. A function of t has it as x.
#[derive(Clone)]
pub(crate) struct RationalFunction {
    pub(crate) above: Poly2,
    pub(crate) below: Poly2,
    degree_limit: usize,
}

impl RationalFunction {
    pub(crate) fn monomial(coefficient: &RBig, powers: [usize; 2], degree_limit: usize) -> Self {
        let above = Poly2::from_terms([(powers, coefficient.numerator().clone())]);
        let below = Poly2::from_terms([([0, 0], coefficient.denominator().clone().into())]);
        Self { above, below, degree_limit }
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let above = &product(&self.above, &other.below, budget)? + &product(&other.above, &self.below, budget)?;
        self.reduced([above, product(&self.below, &other.below, budget)?], budget)
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.reduced([product(&self.above, &other.above, budget)?, product(&self.below, &other.below, budget)?], budget)
    }

    pub(crate) fn reciprocal(self) -> Result<Self> {
        if self.above.is_zero() {
            return Err(Error::input("division by zero"));
        }
        Ok(Self { above: self.below, below: self.above, ..self })
    }

    /// A polynomial with the sign of the quotient.
    pub(crate) fn sign(&self, budget: &Budget) -> Result<Poly2> {
        check_degree(self.above.degree() + self.below.degree(), self.degree_limit)?;
        product(&self.above, &self.below, budget)
    }

    fn reduced(&self, [above, below]: [Poly2; 2], budget: &Budget) -> Result<Self> {
        if above.is_zero() {
            return Ok(Self::monomial(&RBig::ZERO, [0, 0], self.degree_limit));
        }
        let [above, below] = cofactors([&above, &below], budget)?;
        check_degree(above.degree().max(below.degree()), self.degree_limit)?;
        Ok(Self { above, below, ..*self })
    }
}

/// Pays for a schoolbook product; a gcd costs a few times as much.
pub(super) fn pay(a: &Poly2, b: &Poly2, times: f64, budget: &Budget) -> Result<()> {
    let size = |poly: &Poly2| {
        let longest = poly.terms().map(|(_, c)| c.bit_len()).max().unwrap_or(0);
        poly.rows().iter().map(|row| row.degree() + 1).sum::<usize>() as f64 * words(longest)
    };
    budget.spend(times * size(a) * size(b))
}

pub(super) fn product(a: &Poly2, b: &Poly2, budget: &Budget) -> Result<Poly2> {
    pay(a, b, 2.0, budget)?;
    let product = a * b;
    product.terms().try_for_each(|(_, c)| check_digits(c))?;
    Ok(product)
}

/// Two non-zero polynomials without their common factor, constant or not.
pub(super) fn cofactors(pair: [&Poly2; 2], budget: &Budget) -> Result<[Poly2; 2]> {
    pay(pair[0], pair[1], 8.0, budget)?;
    let content: IBig =
        pair.iter().flat_map(|poly| poly.terms()).fold(UBig::ZERO, |content, (_, c)| c.gcd(&content)).into();
    if content.is_one() && pair.iter().any(|poly| poly.degree() == 0) {
        return Ok(pair.map(Poly2::clone));
    }
    let common = match pair.map(Poly2::rows) {
        [[a], [b]] => Poly2::univariate(&a.gcd(b).primitive(), X),
        _ => pair[0].gcd(pair[1]),
    };
    let common = common.scaled(&content);
    Ok(pair.map(|poly| poly.divide_exact(&common).expect("a common factor divides both")))
}
