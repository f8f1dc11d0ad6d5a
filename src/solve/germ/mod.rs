//! What an implicit curve looks like at a singular point: its real branches, and which halves belong together.
//!
//! The tangent cone settles cusps of double points, and points whose real branches have distinct tangents. The rest
//! are expanded in Puiseux series.

mod cone;
mod fan;
mod field;
mod puiseux;
mod univariate;

pub(crate) use cone::Germs;
pub(crate) use fan::Fan;
use kurbo::Vec2;

use crate::math::real::Point;

#[derive(Clone, Debug)]
pub(crate) struct Germ {
    pub(crate) multiplicity: usize,
    /// Whether the tangents, real or not, are all distinct, if that was found out.
    pub(crate) is_ordinary: Option<bool>,
    /// A unit vector along each real branch, in either sense.
    pub(crate) tangents: Vec<Vec2>,
    /// The branch of each half, counter-clockwise from just after straight down. Each branch comes twice.
    pub(crate) around: Vec<usize>,
}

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

/// The place of the other half of one branch, among halves that are labelled as in [`Germ::around`].
pub(crate) fn other_half(branches: &[usize], place: usize) -> Option<usize> {
    (0..branches.len()).find(|other| *other != place && branches[*other] == branches[place])
}

fn along_slope(slope: f64) -> Vec2 {
    if slope.abs() <= 1.0 { Vec2::new(1.0, slope) } else { Vec2::new(1.0 / slope, 1.0) }.normalize()
}
