//! The first step of an insertion: new curves are cut into arcs, which get records but no place in the mesh.

use smallvec::SmallVec;

use super::locality::spatial_order;
use crate::arrangement::mesh::ArcRecord;
use crate::arrangement::mesh::index::{Entry, Index};
use crate::arrangement::{ArcId, CurveId, Mesh};
use crate::control::{Phase, par_map, timed};
use crate::curve::Curve;
use crate::error::Result;
use crate::math::real::Point;
use crate::trace::Traced;

/// The index of a point that is to be a node. Several candidates may turn out to be one point.
pub(crate) type Candidate = u32;

/// The arcs of some curves that were traced as one task.
pub(crate) struct Bundle {
    pub(crate) traced: Traced,
    /// For each arc, the position of its curve among all the new ones.
    owners: Vec<u32>,
}

/// New arcs, which have records but no stops yet.
pub(crate) struct Batch {
    pub(crate) arcs: Vec<(ArcId, [Candidate; 2])>,
    pub(crate) candidates: Vec<Point>,
}

impl Mesh {
    /// The arcs come in an order that keeps what is near in the plane near in memory, through every later stage.
    pub(crate) fn trace_all(&self, curves: &[Curve]) -> Result<Vec<Bundle>> {
        let bundle = |positions: &&[u32]| {
            // Room for what is typical saves growing the lists step by step.
            let pieces = positions.iter().flat_map(|position| curves[*position as usize].pieces());
            let arcs: usize = pieces.map(|piece| piece.points.len().clamp(2, 4) - 1).sum();
            let traced = Traced { points: Vec::with_capacity(arcs + positions.len()), arcs: Vec::with_capacity(arcs) };
            let mut bundle = Bundle { traced, owners: Vec::with_capacity(arcs) };
            for position in *positions {
                bundle.traced.add_curve(&curves[*position as usize], &self.frame)?;
                bundle.owners.resize(bundle.traced.arcs.len(), *position);
            }
            Ok(bundle)
        };
        timed(Phase::Trace, || {
            let order = spatial_order(curves);
            par_map(&order.chunks((curves.len() / 64).clamp(1, 64)).collect::<Vec<_>>(), 1, bundle)
        })
        .into_iter()
        .collect()
    }

    pub(crate) fn stage(&mut self, ids: &[CurveId], bundles: Vec<Bundle>) -> Batch {
        let total = |count: fn(&Traced) -> usize| bundles.iter().map(|bundle| count(&bundle.traced)).sum();
        let (arcs, candidates) = (total(|traced| traced.arcs.len()), total(|traced| traced.points.len()));
        self.arcs.reserve(arcs);
        let mut batch = Batch { arcs: Vec::with_capacity(arcs), candidates: Vec::with_capacity(candidates) };
        for Bundle { traced, owners } in bundles {
            for ((arc, ends), owner) in traced.arcs.into_iter().zip(owners) {
                let id = self.arcs.insert(ArcRecord { arc, curve: ids[owner as usize], stops: SmallVec::new() });
                batch.arcs.push((id, ends.map(|end| (batch.candidates.len() + end) as Candidate)));
            }
            batch.candidates.extend(traced.points);
        }
        batch
    }

    pub(crate) fn index_of(&self, batch: &Batch) -> Index {
        let entries = batch.arcs.iter().map(|(arc, _)| Entry::new(*arc, self.arcs[*arc].arc.bounds()));
        timed(Phase::Index, || self.index.addition(entries.collect()))
    }
}
