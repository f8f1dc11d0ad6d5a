//! Curves as the user gives them: exact data, with no analysis done yet.

mod affine;
pub(crate) mod arc;
mod builder;
mod circle;
mod coefficients;
mod construct;
mod display;
mod edge;
mod exact_point;
mod inspect;
pub(crate) mod limits;
mod nurbs;
mod parametric;
mod patch;
mod piece;
mod point;
mod polygon;
mod quotient;
mod rational;
mod rounded;
mod shapes;
mod space;
pub(crate) mod spell;
mod transform;
mod trimmed;
mod window;

use std::sync::Arc;

pub(crate) use affine::{Affine, cos_sin};
pub(crate) use arc::EndpointArc;
pub(crate) use builder::PathBuilder;
pub(crate) use construct::check_weights;
pub(crate) use exact_point::exact_points;
pub use exact_point::{ExactPoint, IntoExactPoint};
pub use inspect::{ControlPolygon, CurveKind};
pub(crate) use patch::{Domain, Patch};
pub(crate) use piece::{Joint, Piece, contours, is_closed};
pub(crate) use point::{Coordinates, coordinates, dot, minus, plus, times, turned};
pub(crate) use point::{exact, rounded, to_point};
pub(crate) use polygon::{Decimal, Polygon};
pub(crate) use quotient::RationalFunction;
pub(crate) use rational::homogeneous;
pub use rational::{IntoRational, Rational};
pub use rounded::RationalBezier;
pub(crate) use rounded::append_contour;
pub use space::SpaceCurve;
pub use transform::Transform;
pub(crate) use trimmed::{Carrier, Trimmed, Way, trimmed_contours};
pub use window::Window;
pub(crate) use window::ordered_corners;

use crate::math::algebra::Poly2;

/// A set of points in the plane: the zeros of a polynomial, in the plane or in a patch, a path of rational Bézier
/// pieces, or parts of those between exact points.
///
/// A curve is parsed from one line of a scene, converted from a [`kurbo`] shape, or built from control points or
/// coefficients.
/// An `f64` is the exact number that it holds. `Display` writes a scene line that reads back equal.
/// Cloning is cheap.
///
/// ```
/// use sectrix::{Curve, kurbo};
///
/// let circle: Curve = "disc: x² + y² = 1".parse()?;
/// assert_eq!(circle.to_string(), "disc: x^2 + y^2 - 1 = 0");
///
/// let side = Curve::try_from(kurbo::Line::new((0.0, 0.0), (1.5, 2.0)))?;
/// assert_eq!(side.to_string(), "segment (0, 0) (1.5, 2)");
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    pub(crate) kind: Kind,
    name: Option<Arc<str>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// The zeros of a polynomial of degree at least one, which may have repeated factors.
    Implicit(Arc<Poly2>),
    /// The pieces of one or more contours, in order; [`Piece::joint`] says where a contour starts.
    /// There are none if the path only moves.
    Path(Arc<[Piece]>),
    /// The parts of one or more contours, in order, as in a path. At least one is not a whole piece.
    Trimmed(Arc<[Trimmed]>),
    Patch(Arc<Patch>),
}

impl Curve {
    pub(crate) fn new(kind: Kind) -> Self {
        Self { kind, name: None }
    }

    /// Another curve under the same name.
    pub(crate) fn with_kind(&self, kind: Kind) -> Self {
        Self { kind, name: self.name.clone() }
    }

    /// The same curve under a name.
    #[must_use]
    pub fn named(mut self, name: &str) -> Self {
        self.name = Some(name.into());
        self
    }

    /// The name that the curve was given.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The degree of an equation as it was multiplied out, the total one of a patch, or the highest among the pieces of a path.
    ///
    /// ```
    /// assert_eq!("x^2 y = 1".parse::<sectrix::Curve>()?.degree(), 3);
    /// assert_eq!("path M0 0 L1 0 Q2 0 2 1".parse::<sectrix::Curve>()?.degree(), 2);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        match &self.kind {
            Kind::Implicit(polynomial) => polynomial.degree(),
            Kind::Patch(patch) => patch.degree(),
            Kind::Trimmed(parts) => parts.iter().map(|part| part.carrier.degree()).max().unwrap_or(0),
            Kind::Path(pieces) => pieces.iter().map(|piece| piece.points.len() - 1).max().unwrap_or(0),
        }
    }

    /// The one polynomial on whose zeros an equation, a patch or a single edge lies.
    pub(crate) fn polynomial(&self) -> Option<&Arc<Poly2>> {
        match &self.kind {
            Kind::Implicit(polynomial) => Some(polynomial),
            Kind::Patch(patch) => Some(patch.polynomial()),
            Kind::Trimmed(parts) if parts.len() == 1 => parts[0].polynomial(),
            Kind::Path(_) | Kind::Trimmed(_) => None,
        }
    }

    pub(crate) fn patch(&self) -> Option<&Patch> {
        if let Kind::Patch(patch) = &self.kind { Some(patch) } else { None }
    }

    /// The pieces of a path; none for other kinds.
    pub(crate) fn pieces(&self) -> &[Piece] {
        if let Kind::Path(pieces) = &self.kind { pieces } else { &[] }
    }

    /// Whether this is a path or a trimmed curve whose contours all end where they start, or the outline of a patch.
    pub(crate) fn is_closed_path(&self) -> bool {
        match &self.kind {
            Kind::Path(pieces) => contours(pieces).all(is_closed),
            Kind::Trimmed(parts) => trimmed_contours(parts).all(trimmed::is_closed),
            Kind::Patch(patch) => patch.is_outline,
            Kind::Implicit(_) => false,
        }
    }
}
