//! Equations and patches from their coefficients.

use std::sync::Arc;

use super::exact_point::rational_points;
use super::limits::{Budget, IMPLICIT_DEGREE, check_degree};
use super::rational::{cleared, common_denominator, number, numbers};
use super::{Curve, Domain, IntoExactPoint, IntoRational, Kind, Patch};
use crate::control::guarded;
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;

impl Curve {
    /// The zeros of the sum of the terms c·xⁱ·yʲ, each given as `([i, j], c)`.
    ///
    /// Fails if a number is not finite, if the sum is a constant, or if its degree is above 200.
    ///
    /// ```
    /// let circle = sectrix::Curve::implicit([([2, 0], 1.0), ([0, 2], 1.0), ([0, 0], -0.25)])?;
    /// assert_eq!(circle, "x^2 + y^2 = 1/4".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn implicit(terms: impl IntoIterator<Item = ([usize; 2], impl IntoRational)>) -> Result<Self> {
        let mut terms: Vec<_> = terms.into_iter().map(|(powers, c)| Ok((powers, number(c)?))).collect::<Result<_>>()?;
        terms.retain(|(_, c)| !c.is_zero());
        terms.iter().try_for_each(|([i, j], _)| check_degree(i.saturating_add(*j), IMPLICIT_DEGREE))?;
        let budget = Budget::unlimited();
        let common = guarded(|| common_denominator(terms.iter().map(|(_, c)| c), |common| budget.admit(common)))?;
        let polynomial = Poly2::from_terms(terms.iter().map(|(powers, c)| (*powers, cleared(c, &common))));
        if polynomial.degree() == 0 {
            return Err(Error::input("the polynomial is a constant, which is not a curve; give a term with x or y"));
        }
        Ok(Self::new(Kind::Implicit(Arc::new(polynomial))))
    }
}

impl From<Patch> for Curve {
    fn from(patch: Patch) -> Self {
        Self::new(Kind::Patch(Arc::new(patch)))
    }
}

/// Each of these fails if the corners span no area, if the rows have the wrong lengths, or if all coefficients are zero.
impl Curve {
    /// The zeros of a tensor Bernstein form in a closed box, given by two opposite corners.
    ///
    /// Entry i of row j is the coefficient of Bᵢ(x)·Bⱼ(y), and the first entry belongs to the first corner.
    ///
    /// ```
    /// let patch = sectrix::Curve::bernstein_box([(0.0, 0.0), (2.0, 1.0)], [[1.0, -2.0, 1.0], [-1.0, 3.0, -0.5]])?;
    /// assert_eq!(patch.to_string(), "bernstein box (0, 0) (2, 1) [1, -2, 1; -1, 3, -0.5]");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn bernstein_box(
        corners: [impl IntoExactPoint; 2],
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoRational>>,
    ) -> Result<Self> {
        let (corners, rows) = (rational_points(corners)?, rows.into_iter().map(numbers).collect::<Result<_>>()?);
        guarded(|| Patch::on_box(corners, rows, &Budget::unlimited()).map(Self::from))
    }

    /// The zeros of a Bernstein form of degree n in a closed triangle: a piecewise algebraic curve.
    ///
    /// With barycentric coordinates u, v, w for the three corners, entry j of row k is the coefficient of
    /// n!/(i! j! k!)·uⁱvʲwᵏ, where i = n − j − k.
    ///
    /// ```
    /// let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)];
    /// let patch = sectrix::Curve::bernstein_triangle(corners, [vec![1, -1, 2], vec![-3, 0], vec![1]])?;
    /// assert_eq!(patch.degree(), 2);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn bernstein_triangle(
        corners: [impl IntoExactPoint; 3],
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl IntoRational>>,
    ) -> Result<Self> {
        let (corners, rows) = (rational_points(corners)?, rows.into_iter().map(numbers).collect::<Result<_>>()?);
        guarded(|| Patch::new(Domain::Triangle, corners, rows, &Budget::unlimited()).map(Self::from))
    }
}
