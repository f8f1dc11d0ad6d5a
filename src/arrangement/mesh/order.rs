//! The order of subedges around a node, and above each other.

use std::cmp::Ordering;

use super::arena::SubedgeId;
use super::{Half, Mesh};
use crate::math::algebra::{X, Y};
use crate::trace::Slope;

impl Mesh {
    /// Halves leave a node counter-clockwise in the order of this, as far as it differs.
    #[inline]
    pub(in crate::arrangement) fn heading(&self, half: Half) -> (bool, Slope) {
        (half.is_backward(), self.subedges[half.subedge()].slope)
    }

    /// The counter-clockwise order of two halves that leave one node.
    pub(crate) fn order_around(&self, a: Half, b: Half) -> Ordering {
        self.rough_order_around(a, b).unwrap_or_else(|| self.order_alike(a, b))
    }

    /// [`order_around`](Self::order_around), if the records of the subedges show it.
    #[inline(always)]
    pub(in crate::arrangement) fn rough_order_around(&self, a: Half, b: Half) -> Option<Ordering> {
        let by_gradients = || self.subedges[a.subedge()].gradient.compare(self.subedges[b.subedge()].gradient);
        Some(self.heading(a).cmp(&self.heading(b))).filter(|order| order.is_ne()).or_else(by_gradients)
    }

    /// [`order_around`](Self::order_around) for halves with one heading.
    fn order_alike(&self, a: Half, b: Half) -> Ordering {
        let node = self.point(self.tail(a));
        if let Some(order) = self.arc_of(a.subedge()).order_by_tangents(self.arc_of(b.subedge()), node) {
            return order;
        }
        // The one that goes less far in x but farther in y is the steeper.
        let rises = self.subedges[a.subedge()].slope == Slope::Rising;
        let (own, theirs) = (self.point(self.head(a)).bounds(), self.point(self.head(b)).bounds());
        let upward = match (own[X].compare(theirs[X]), own[Y].compare(theirs[Y])) {
            (Some(dx), Some(dy)) if dx.is_ne() && dy == if rises { dx.reverse() } else { dx } => dy,
            _ => self.order_subedges(a.subedge(), b.subedge()),
        };
        if a.is_backward() { upward.reverse() } else { upward }
    }

    /// Which subedge is higher, where both span the same abscissae. Subedges do not cross, so one abscissa decides.
    pub(crate) fn order_subedges(&self, a: SubedgeId, b: SubedgeId) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        let ends = [0, 1].map(|end| [a, b].map(|subedge| self.point(self.subedges[subedge].nodes[end])));
        self.arc_of(a).vertical_order(self.arc_of(b), ends)
    }
}
