//! What an implicit curve looks like at a singular point: its real branches, and which halves belong together.
//!
//! The tangent cone settles cusps of double points, and points whose real branches have distinct tangents. The rest
//! are expanded in Puiseux series.

mod branches;
mod cone;
mod fan;
mod field;
mod puiseux;
mod univariate;

use branches::along_slope;
pub(crate) use branches::{Germ, other_half};
pub(crate) use cone::Germs;
pub(crate) use fan::Fan;

use crate::math::real::Point;

impl Germs {
    /// The germ at a singular point that is known to have so many real branches.
    pub(crate) fn at(&self, point: &Point, branches: usize) -> Germ {
        self.by_cone(point, branches).unwrap_or_else(|| self.expanded(point).0)
    }

    /// The germ at a singular point with all its fields known, and how many of its halves leave to the right.
    pub(crate) fn expanded(&self, point: &Point) -> (Germ, usize) {
        puiseux::expand(self.curve.polynomial(), point)
    }
}
