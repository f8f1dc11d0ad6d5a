//! Closing the gaps of a drawing, before the exact computation.

use kurbo::Point;

/// One thing that repair changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Repair {
    /// Where it is.
    pub position: Point,
    /// How far the curve was moved there.
    pub gap: f64,
}
