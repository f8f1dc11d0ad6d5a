//! Polynomials in one variable.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::integer::signed_content;

/// Coefficients from the constant up; the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Poly(Vec<IBig>);

impl Poly {
    pub(crate) fn new(mut coefficients: Vec<IBig>) -> Self {
        while coefficients.last().is_some_and(IBig::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Zero for every constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn constant(value: IBig) -> Self {
        Self::new(vec![value])
    }

    /// q·x − p, for the root p/q.
    pub(crate) fn vanishing_at(root: &RBig) -> Self {
        Self(vec![-root.numerator(), root.denominator().as_ibig().clone()])
    }

    /// The last coefficient; zero for the zero polynomial.
    pub(crate) fn leading(&self) -> &IBig {
        static ZERO: IBig = IBig::ZERO;
        self.0.last().unwrap_or(&ZERO)
    }

    pub(crate) fn scaled(&self, factor: &IBig) -> Self {
        Self::new(self.0.iter().map(|c| c * factor).collect())
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(i, c)| c * i).collect())
    }

    /// The multiple with coprime coefficients of which the leading one is positive; zero stays zero.
    pub(crate) fn primitive(&self) -> Self {
        self.divided_by_factor(&signed_content(self.0.iter().rev()))
    }

    /// Assumes that `factor` divides every coefficient.
    pub(super) fn divided_by_factor(&self, factor: &IBig) -> Self {
        if factor.is_one() { self.clone() } else { Self(self.0.iter().map(|c| c / factor).collect()) }
    }

    pub(super) fn into_coefficients(self) -> Vec<IBig> {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::super::strategies::{poly, ratio};
    use super::*;

    #[test]
    fn normal_forms() {
        assert_eq!(poly(&[6, 0, -4]).primitive(), poly(&[-3, 0, 2]));
        assert_eq!(poly(&[-7]).primitive(), poly(&[1]));
        assert_eq!(Poly::from_rationals(&[ratio(1, 6), ratio(-3, 4), ratio(0, 1)]), poly(&[2, -9]));
        assert_eq!(Poly::vanishing_at(&ratio(-2, 3)), poly(&[2, 3]));
        assert_eq!(poly(&[5, 3, 2]).derivative(), poly(&[3, 4]));
    }

    #[test]
    fn zero_stays_zero() {
        let zero = Poly::default();
        assert!(zero.leading().is_zero() && zero.primitive().is_zero() && zero.derivative().is_zero());
        assert!(poly(&[1, 2]).scaled(&IBig::ZERO).is_zero() && Poly::from_rationals(&[]).is_zero());
    }
}
