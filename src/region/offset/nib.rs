//! The pen's size and the shape of its joins.

use kurbo::{Point, Vec2};

use super::element::right_of;
use super::precision::Precision;
use crate::error::{Error, Result};

/// What fills the gap that opens at a corner when its two sides move outward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Join {
    /// An arc about the corner.
    #[default]
    Round,
    /// The two tangents, up to where they meet. If that is more than this many times the distance from the corner, a
    /// bevel. The limit is at least 1; SVG's default is 4.
    Miter(f64),
    /// A line across the gap.
    Bevel,
}

impl Join {
    pub(super) fn check(self) -> Result<()> {
        match self {
            Self::Miter(limit) if !(1.0..f64::INFINITY).contains(&limit) => {
                Err(Error::input(format!("the miter limit is {limit}; give a finite number that is at least 1")))
            }
            _ => Ok(()),
        }
    }
}

/// The half of a pen that is to the right of its path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nib {
    /// Positive.
    pub(super) radius: f64,
    pub(super) join: Join,
    pub(super) precision: Precision,
}

impl Nib {
    pub(super) fn tip(&self, point: Point, tangent: Vec2) -> Point {
        point + right_of(tangent) * self.radius
    }

    /// Half of the tolerance, as a fit is only sampled; and so little that no parallel strays across its own curve.
    pub(super) fn fit_tolerance(&self) -> f64 {
        (self.precision.tolerance / 2.0).min(self.radius / 16.0).max(16.0 * self.precision.noise)
    }
}
