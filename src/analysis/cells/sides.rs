//! The exact box of a cell.

use dashu_ratio::RBig;

use crate::curve::Window;
use crate::math::algebra::{X, Y};
use crate::math::number::Dyadic;

/// The least and the greatest value of each coordinate.
pub(super) type Sides = [[RBig; 2]; 2];

pub(super) fn sides_of(window: &Window) -> Sides {
    [X, Y].map(|axis| [window.low[axis].clone(), window.high[axis].clone()])
}

/// The number at a share of a range.
pub(super) fn within([low, high]: &[RBig; 2], share: f64) -> RBig {
    low + (high - low) * Dyadic::from_f64(share).unwrap_or_default().to_rational()
}
