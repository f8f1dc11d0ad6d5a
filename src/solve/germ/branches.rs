//! The real branches through a singular point.

use kurbo::Vec2;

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

/// The place of the other half of one branch, among halves that are labelled as in [`Germ::around`].
pub(crate) fn other_half(branches: &[usize], place: usize) -> Option<usize> {
    (0..branches.len()).find(|other| *other != place && branches[*other] == branches[place])
}

pub(super) fn along_slope(slope: f64) -> Vec2 {
    if slope.abs() <= 1.0 { Vec2::new(1.0, slope) } else { Vec2::new(1.0 / slope, 1.0) }.normalize()
}
