//! Edges, and curves from parts.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Carrier, Curve, IntoExactPoint, Joint, Kind, Trimmed, Way, coordinates};
use crate::error::{Error, Result};
use crate::math::real::Point;

impl Trimmed {
    /// The start of a contour along an implicit curve.
    pub(crate) fn edge(curve: &Curve, ends: [Point; 2], way: Way) -> Result<Self> {
        let Kind::Implicit(polynomial) = &curve.kind else {
            return Err(Error::input("only an implicit curve has edges; give an equation"));
        };
        if matches!(&way, Way::Toward(toward) if toward.iter().all(RBig::is_zero)) {
            return Err(Error::input("`toward` is zero; give the direction in which the edge leaves its start"));
        }
        Ok(Self { carrier: Carrier::Zeros { polynomial: polynomial.clone(), way }, ends, joint: Joint::Start })
    }
}

impl Curve {
    /// The curve of some parts, which is a plain path if they are all whole pieces. Each part must start where the last
    /// one ends, or start a contour.
    pub(crate) fn from_parts(parts: Vec<Trimmed>) -> Self {
        Self::new(match parts.iter().map(Trimmed::as_piece).collect() {
            Some(pieces) => Kind::Path(pieces),
            None => Kind::Trimmed(parts.into()),
        })
    }

    /// The part of this implicit curve that leaves `from` in the sense closest to `toward`, and ends at `to`.
    ///
    /// The ends may be exact points of the curve, such as vertices. Any other is moved to the nearest point of the
    /// curve. Fails if the curve is not implicit, if `toward` is zero, or if a number is not finite.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// let upper_half = circle.edge((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0))?;
    /// assert_eq!(upper_half, "edge x^2 + y^2 = 1 from (1, 0) toward (0, 1) to (-1, 0)".parse()?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn edge(
        &self,
        from: impl IntoExactPoint,
        toward: impl Into<kurbo::Vec2>,
        to: impl IntoExactPoint,
    ) -> Result<Self> {
        let way = Way::Toward(coordinates(toward.into().to_point())?);
        let edge = Trimmed::edge(self, [from.into_exact_point()?.point(), to.into_exact_point()?.point()], way)?;
        Ok(self.with_kind(Kind::Trimmed(Arc::new([edge]))))
    }
}
