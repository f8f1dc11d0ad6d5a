//! An implicit curve between two of its points.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::point::coordinates;
use super::{Coordinates, Curve, Kind};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;

/// What a walk along the zeros of a polynomial passes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trimmed {
    pub(crate) polynomial: Arc<Poly2>,
    pub(crate) from: Coordinates,
    /// The sense in which the walk sets out; not zero.
    pub(crate) toward: Coordinates,
    pub(crate) to: Coordinates,
}

impl Curve {
    /// The part of this implicit curve that leaves `from` in the sense closest to `toward`, and ends at `to`.
    ///
    /// Fails if the curve is not implicit, if `toward` is zero, or if a number is not finite.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// let upper_half = circle.edge((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0))?;
    /// assert_eq!(upper_half, "edge x^2 + y^2 = 1 from (1, 0) toward (0, 1) to (-1, 0)".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn edge(
        &self,
        from: impl Into<kurbo::Point>,
        toward: impl Into<kurbo::Vec2>,
        to: impl Into<kurbo::Point>,
    ) -> Result<Self> {
        self.exact_edge([coordinates(from)?, coordinates(toward.into().to_point())?, coordinates(to)?])
    }

    pub(crate) fn exact_edge(&self, [from, toward, to]: [Coordinates; 3]) -> Result<Self> {
        let Kind::Implicit(polynomial) = &self.kind else {
            return Err(Error::input("only an implicit curve has edges; give an equation"));
        };
        if toward.iter().all(RBig::is_zero) {
            return Err(Error::input("`toward` is zero; give the direction in which the edge leaves its start"));
        }
        let trimmed = Trimmed { polynomial: polynomial.clone(), from, toward, to };
        Ok(Self { kind: Kind::Trimmed(Arc::new(trimmed)), name: self.name.clone() })
    }
}
