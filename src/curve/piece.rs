//! One rational Bézier of a path.

use dashu_ratio::RBig;

/// A point with exact coordinates.
pub(crate) type Coordinates = [RBig; 2];

/// A rational Bézier curve over the parameters 0 to 1. With one control point, it is that point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) points: Box<[Coordinates]>,
    /// One positive weight a point, or `None` if they are all equal.
    pub(crate) weights: Option<Box<[RBig]>>,
    /// The user's parameter at the two ends: k to k + 1 on piece k of a path, a knot span on a NURBS.
    pub(crate) range: [f64; 2],
    pub(crate) joint: Joint,
}

/// How a piece follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// It starts a contour. A contour is closed if it ends exactly where it starts.
    Start,
    /// It starts where the last one ends, at a point that the user wrote.
    Corner,
    /// It goes on along the same rational curve, which was cut only to make the weights positive.
    Seam,
}
