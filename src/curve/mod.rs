//! Curves as the user gives them: exact data, with no analysis done yet.

mod piece;
mod window;

use std::sync::Arc;

pub(crate) use piece::{Coordinates, Joint, Piece};
pub use window::Window;

use crate::algebra::Poly2;

/// A set of points in the plane: the zeros of a polynomial, or a path of rational Bézier pieces.
///
/// Cloning is cheap.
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
    Path(Arc<[Piece]>),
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
}
