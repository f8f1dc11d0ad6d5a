//! Sums of real numbers, and their multiples.

use std::sync::{Arc, OnceLock};

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Algebraic, Real, cached, guess_rational};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Ball, Enclosure};

struct Sum {
    terms: [Real; 2],
    polynomial: OnceLock<Arc<Poly>>,
    rational: OnceLock<Option<RBig>>,
}

impl Real {
    /// `factor` times this finite number, plus `offset`.
    pub(crate) fn times_plus(&self, factor: &RBig, offset: &RBig) -> Self {
        let numerator = vec![offset.numerator() * factor.denominator(), factor.numerator() * offset.denominator()];
        let denominator = factor.denominator() * offset.denominator();
        self.affine_image(&Poly::new(numerator), &Poly::constant(denominator.into()))
    }

    /// The sum of two finite numbers. If it has to be proven equal to another, its degree is the product of theirs.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (self.rational(), other.rational()) {
            (Some(own), _) => other.times_plus(&RBig::ONE, &own),
            (_, Some(theirs)) => self.times_plus(&RBig::ONE, &theirs),
            _ => {
                let terms = [self.clone(), other.clone()];
                let sum = Sum { terms, polynomial: OnceLock::new(), rational: OnceLock::new() };
                Self::algebraic(sum.enclose(self.first_precision().max(other.first_precision())).bounds(), sum)
            }
        }
    }
}

impl Algebraic for Sum {
    fn enclose(&self, bits: isize) -> Ball {
        self.terms[0].enclose(bits + 3).plus(&self.terms[1].enclose(bits + 3))
    }

    /// Eliminates y from P(y) and Q(x − y).
    fn polynomial(&self) -> Arc<Poly> {
        let make = || {
            let difference = [[1, -1, 0], [0, 1, 0], [0, 0, 1]].map(|row| row.map(IBig::from));
            let rest = Poly2::univariate(&self.terms[1].polynomial(), X).substitute(&difference);
            Arc::new(Poly2::univariate(&self.terms[0].polynomial(), Y).resultant(&rest, Y).square_free())
        };
        cached(&self.polynomial, make).clone()
    }

    fn rational(&self) -> Option<RBig> {
        cached(&self.rational, || guess_rational(&self.enclose(96)).filter(|guess| self.equals(guess))).clone()
    }

    fn equals(&self, number: &RBig) -> bool {
        self.terms[0].compare(&self.terms[1].times_plus(&RBig::NEG_ONE, number)).is_eq()
    }
}
