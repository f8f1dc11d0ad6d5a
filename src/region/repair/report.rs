//! What repair tells of a gap.

use kurbo::Point;

/// A gap in a drawing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Repair {
    /// Where it is.
    pub position: Point,
    /// How far a curve has to move to close it.
    pub gap: f64,
}
