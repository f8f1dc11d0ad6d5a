//! New arcs that repeat other new arcs, as the shared border of two shapes does.
//!
//! Whatever crosses such a border would meet each copy in a point of its own, and only algebra could show these equal.
//! So a copy meets nothing, and takes the stops of its original.

use super::batch::Batch;
use crate::arrangement::{ArcId, Mesh, Slot};
use crate::control::{checkpoint, par_map, par_sort};
use crate::trace::BezierArc;

/// Each copy with its original, in the order of the copies. An original is no copy.
pub(crate) struct Copies(Vec<[ArcId; 2]>);

impl Copies {
    #[inline]
    pub(crate) fn contains(&self, arc: ArcId) -> bool {
        self.0.binary_search_by_key(&arc, |[copy, _]| *copy).is_ok()
    }
}

impl Mesh {
    /// A copy that is missed only costs time.
    pub(crate) fn find_copies(&self, batch: &Batch) -> Copies {
        // Trimmed arcs of one piece need not have the same ends.
        let whole = |arc: ArcId| self.bezier_arc(arc).filter(|_| !self.arcs[arc].arc.is_trimmed());
        // The upper half of a fingerprint, or else zero, and below it the arc.
        let key =
            |arc: ArcId| whole(arc).map_or(0, |part| part.bezier.fingerprint() >> 32 | 1) << 32 | arc.position() as u64;
        let mut keyed = par_map(&batch.arcs, 4096, |(arc, _)| key(*arc));
        par_sort(&mut keyed);
        let (mut copies, mut originals) = (Vec::new(), Vec::<(ArcId, &BezierArc)>::new());
        for group in keyed.chunk_by(|a, b| a >> 32 != 0 && a >> 32 == b >> 32).filter(|group| group.len() > 1) {
            originals.clear();
            for (id, part) in group
                .iter()
                .map(|key| ArcId::at(*key as u32 as usize))
                .filter_map(|id| Some((id, self.bezier_arc(id)?)))
            {
                if originals.len() % 64 == 63 {
                    checkpoint();
                }
                match originals.iter().find(|(_, original)| part.is_copy_of(original)) {
                    Some((original, _)) => copies.push([id, *original]),
                    None => originals.push((id, part)),
                }
            }
        }
        copies.sort_unstable();
        Copies(copies)
    }

    /// Puts each copy on the subedges of its original, which has been laid.
    pub(crate) fn lay_copies(&mut self, copies: Copies) {
        for [copy, original] in copies.0 {
            checkpoint();
            let stops = self.arcs[original].stops.clone();
            for place in 0..stops.len() - 1 {
                self.share_subedge(self.subedge_after(original, place), copy);
            }
            self.arcs[copy].stops = stops;
        }
    }
}
