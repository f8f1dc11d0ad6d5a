//! Curves as the user gives them: exact data, with no analysis done yet.

mod affine;
mod arc;
mod builder;
mod construct;
mod display;
pub(crate) mod limits;
mod nurbs;
mod parametric;
mod piece;
mod point;
mod polygon;
mod rounded;
mod shapes;
mod space;
mod trimmed;
mod window;

use std::sync::Arc;

pub(crate) use affine::{Affine, cos_sin};
pub(crate) use arc::EndpointArc;
pub(crate) use builder::PathBuilder;
pub(crate) use construct::check_weights;
pub(crate) use parametric::RationalFunction;
pub(crate) use piece::{Coordinates, Joint, Piece, contours};
pub use point::ExactPoint;
pub(crate) use point::{exact, rounded, to_point};
pub(crate) use polygon::{Decimal, Polygon};
pub use rounded::RationalBezier;
pub(crate) use rounded::append_contour;
pub use space::SpaceCurve;
pub(crate) use trimmed::Trimmed;
pub use window::Window;
pub(crate) use window::ordered_corners;

use crate::math::algebra::Poly2;

/// A set of points in the plane: the zeros of a polynomial, or a path of rational Bézier pieces.
///
/// A curve is parsed from one line of a scene, converted from a [`kurbo`] shape, or built from control points.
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
    /// The part of an implicit curve between two of its points.
    Trimmed(Arc<Trimmed>),
}

impl Curve {
    pub(crate) fn new(kind: Kind) -> Self {
        Self { kind, name: None }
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

    /// The degree of an equation as it was multiplied out, or the highest among the pieces of a path.
    ///
    /// ```
    /// assert_eq!("x^2 y = 1".parse::<sectrix::Curve>()?.degree(), 3);
    /// assert_eq!("path M0 0 L1 0 Q2 0 2 1".parse::<sectrix::Curve>()?.degree(), 2);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        match &self.kind {
            Kind::Implicit(polynomial) => polynomial.degree(),
            Kind::Trimmed(trimmed) => trimmed.polynomial.degree(),
            Kind::Path(pieces) => pieces.iter().map(|piece| piece.points.len() - 1).max().unwrap_or(0),
        }
    }

    /// The pieces of a path; none for other kinds.
    pub(crate) fn pieces(&self) -> &[Piece] {
        if let Kind::Path(pieces) = &self.kind { pieces } else { &[] }
    }

    /// Whether this is a path whose contours all end where they start.
    pub(crate) fn is_closed_path(&self) -> bool {
        matches!(&self.kind, Kind::Path(pieces) if contours(pieces).all(piece::is_closed))
    }

    /// The same curve with a segment added to each open contour, as filling needs it.
    pub(crate) fn closed(&self) -> Self {
        if contours(self.pieces()).all(piece::is_closed) {
            return self.clone();
        }
        let mut path = PathBuilder::default();
        for contour in contours(self.pieces()) {
            path.move_to(contour[0].start().clone());
            contour.iter().for_each(|piece| path.append(piece.clone()));
            path.close();
        }
        Self { name: self.name.clone(), ..path.finish() }
    }
}
