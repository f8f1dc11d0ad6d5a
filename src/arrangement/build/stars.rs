//! The order of the subedges around a node.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::arrangement::{Half, Mesh, NodeId, SubedgeId};
use crate::control::par_map;
use crate::math::algebra::{X, Y};
use crate::trace::Slope;

impl Mesh {
    pub(crate) fn sort_stars(&mut self, nodes: &[NodeId]) {
        // In waves, so that the copies stay in the cache.
        for wave in nodes.chunks(1 << 15) {
            let tasks: Vec<&[NodeId]> = wave.chunks((wave.len() / 64).clamp(16, 512)).collect();
            let sorted = par_map(&tasks, 1, |nodes| {
                let mut halves = Vec::with_capacity(4 * nodes.len());
                for node in *nodes {
                    let first = halves.len();
                    self.nodes[*node].star.iter().for_each(|half| halves.push(*half));
                    self.sort_star(&mut halves[first..]);
                }
                halves
            });
            for (nodes, halves) in tasks.into_iter().zip(sorted) {
                let mut halves = halves.into_iter();
                for node in nodes {
                    self.nodes[*node].star.iter_mut().zip(&mut halves).for_each(|(old, new)| *old = new);
                }
            }
        }
    }

    fn sort_star(&self, star: &mut [Half]) {
        let mut keyed: SmallVec<[_; 4]> = SmallVec::new();
        star.iter().for_each(|half| keyed.push((self.heading(*half), *half)));
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| self.order_alike(a.1, b.1)));
        star.iter_mut().zip(keyed).for_each(|(old, (_, new))| *old = new);
    }

    #[inline]
    fn heading(&self, half: Half) -> (bool, Slope) {
        (half.is_backward(), self.subedges[half.subedge()].slope)
    }

    /// The counter-clockwise order of two halves that leave one node.
    pub(crate) fn order_around(&self, a: Half, b: Half) -> Ordering {
        self.heading(a).cmp(&self.heading(b)).then_with(|| self.order_alike(a, b))
    }

    /// [`order_around`](Self::order_around) for halves with one heading.
    fn order_alike(&self, a: Half, b: Half) -> Ordering {
        let rises = self.subedges[a.subedge()].slope == Slope::Rising;
        if let Some(steeper) =
            self.arc_of(a.subedge()).rough_steeper(self.arc_of(b.subedge()), self.point(self.tail(a)))
        {
            return if rises { steeper } else { steeper.reverse() };
        }
        // The one that goes less far in x but farther in y is the steeper.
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
