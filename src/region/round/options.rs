//! How a result is to be rounded.

use crate::error::{Error, Result};

/// The largest tolerance on a grid, in steps.
const GRID_TOLERANCE: f64 = 0.125;

/// The kinds of piece that rounded contours may have. Any other is followed to within the tolerance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Pieces {
    /// Rational Béziers of any degree, so that only implicit curves are approximated.
    #[default]
    Any,
    /// What SVG has: lines, quadratics, cubics and arcs of ellipses.
    ArcsAndCubics,
    /// Lines, quadratics and cubics.
    Cubics,
    /// Lines and quadratics, as in TrueType.
    Quadratics,
    /// Lines alone.
    Lines,
}

/// How to [round](crate::Outline::round) a result. The default keeps every piece, in `f64`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rounding {
    tolerance: Option<f64>,
    pub(super) grid: Option<f64>,
    pub(super) is_clockwise: bool,
    pub(super) pieces: Pieces,
}

impl Rounding {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// How far the contours may stray where they cannot hold the true curve. Without one, it is the outline's
    /// [default](crate::Outline::default_tolerance). On a grid it is at most an eighth of the step.
    #[must_use]
    pub fn with_tolerance(self, tolerance: Option<f64>) -> Self {
        Self { tolerance, ..self }
    }

    /// Puts every point, control points too, on a multiple of the step. The contours stay within two steps of the
    /// true border.
    #[must_use]
    pub fn with_grid(self, step: Option<f64>) -> Self {
        Self { grid: step, ..self }
    }

    /// Gives the contours the result on their right, taking the y axis to point up.
    #[must_use]
    pub fn with_clockwise(self, is_clockwise: bool) -> Self {
        Self { is_clockwise, ..self }
    }

    /// Allows only these kinds of piece.
    #[must_use]
    pub fn with_pieces(self, pieces: Pieces) -> Self {
        Self { pieces, ..self }
    }

    /// The tolerance that was given or that follows from the grid.
    pub fn tolerance(&self) -> Option<f64> {
        self.tolerance.into_iter().chain(self.grid.map(|step| GRID_TOLERANCE * step)).reduce(f64::min)
    }

    pub(super) fn check(&self) -> Result<()> {
        match (self.grid, self.tolerance) {
            (Some(step), _) if !(step.is_normal() && step > 0.0) => {
                Err(Error::input(format!("the grid's step is {step}; give a positive number")))
            }
            (_, Some(tolerance)) if tolerance.is_nan() || tolerance < 0.0 => {
                Err(Error::input(format!("the tolerance is {tolerance}; give a positive number")))
            }
            _ => Ok(()),
        }
    }
}
