//! Polars and the Hessian, which are derivatives of the homogeneous form F(x, y, z).

use dashu_int::IBig;

use super::{Poly2, X, Y};

impl Poly2 {
    /// The three derivatives of the form of this degree, at z = 1.
    fn gradient(&self, degree: usize) -> [Self; 3] {
        let by_z = Self::from_terms(self.terms().map(|([i, j], c)| ([i, j], c * (degree - i - j))));
        [self.derivative(X), self.derivative(Y), by_z]
    }

    /// The derivative of F towards a point in homogeneous coordinates.
    pub(crate) fn polar(&self, pole: &[IBig; 3]) -> Self {
        let terms = self.gradient(self.degree()).into_iter().zip(pole);
        terms.fold(Self::default(), |sum, (derivative, weight)| &sum + &derivative.scaled(weight))
    }

    /// The determinant of the second derivatives of F. On the curve it has the sign of y″·∂f/∂y.
    pub(crate) fn hessian(&self) -> Self {
        let n = self.degree();
        let [[xx, xy, xz], [_, yy, yz], [_, _, zz]] = self.gradient(n).map(|first| first.gradient(n.saturating_sub(1)));
        let minor = |a: &Self, b: &Self, c: &Self, d: &Self| &(a * b) - &(c * d);
        let terms =
            [(&xx, minor(&yy, &zz, &yz, &yz)), (&xy, minor(&yz, &xz, &xy, &zz)), (&xz, minor(&xy, &yz, &yy, &xz))];
        terms.iter().fold(Self::default(), |sum, (entry, minor)| &sum + &(*entry * minor))
    }
}
