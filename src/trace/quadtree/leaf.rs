//! A leaf of the quadtree that the curve may meet.

use std::cmp::Ordering;

use super::grid::Bounds;
use crate::math::algebra::X;
use crate::math::bernstein::Tensor;
use crate::math::number::{Approx, Interval};

pub(super) struct Leaf {
    pub(super) bounds: Bounds,
    /// A form with as many roots as the curve has points, on each vertical line. A crowded leaf has none.
    pub(super) form: Option<Tensor>,
    pub(super) content: Content,
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    /// At most one arc, which rises or falls.
    Monotone(Ordering),
    /// One point where arcs end, alone on its vertical line in the leaf: how many arcs leave it to the left and right.
    Star([usize; 2]),
    Other,
}

impl Leaf {
    /// The arcs on each side of the leaf's own point.
    pub(super) fn star(&self, across: Interval) -> Option<[usize; 2]> {
        let Content::Star(arcs) = self.content else { return None };
        let (form, x) = (self.form.as_ref()?, share_of(self.bounds[X], across));
        form.sign_along(0, x).and(form.sign_along(1, x)).map(|_| arcs)
    }

    /// The arcs on each side of the point where the leaf's one arc crosses its bottom or its top.
    pub(super) fn entry(&self, across: Interval, side: usize) -> Option<[usize; 2]> {
        let Content::Monotone(slope) = self.content else { return None };
        self.form.as_ref()?.sign_along(1 - side, share_of(self.bounds[X], across))?;
        Some(if slope.is_gt() == (side == 0) { [0, 1] } else { [1, 0] })
    }
}

/// The share of a cell's side at which a range of grid coordinates is.
pub(super) fn share_of([low, high]: [f64; 2], t: Interval) -> Approx {
    (Approx::from(t) - Approx::exact(low)) / Approx::exact(high - low)
}
