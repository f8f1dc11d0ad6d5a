//! The first step of an insertion: new curves are cut into arcs, which get records but no place in the mesh.

use smallvec::SmallVec;

use super::locality::{fetch, in_spatial_order};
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

/// The curves that are traced before their arcs get records. The next ones then reuse that memory.
const WAVE: usize = 4096;

/// The arcs of some curves that were traced as one task.
struct Bundle {
    traced: Traced,
    /// The curve of each arc.
    owners: Vec<CurveId>,
}

/// New arcs, which have records but no stops yet.
#[derive(Default)]
pub(crate) struct Batch {
    pub(crate) arcs: Vec<(ArcId, [Candidate; 2])>,
    pub(crate) candidates: Vec<Point>,
}

/// About how many arcs a curve is cut into.
pub(crate) fn expected_arcs(curve: &Curve) -> usize {
    curve.pieces().iter().map(|piece| piece.points.len().clamp(2, 5) - 1).sum::<usize>().max(1)
}

impl Mesh {
    /// Traces curves into a batch, which also after a failure lists every record that was made.
    ///
    /// The arcs come in an order that keeps what is near in the plane near in memory, through every later stage.
    pub(crate) fn stage(&mut self, curves: Vec<(CurveId, &Curve)>, batch: &mut Batch) -> Result<()> {
        let curves = in_spatial_order(curves);
        for (number, wave) in curves.chunks(WAVE).enumerate() {
            let tasks: Vec<_> = wave.chunks((wave.len() / 64).max(1)).collect();
            let bundles: Vec<Bundle> =
                par_map(&tasks, 1, |task| self.bundle(task)).into_iter().collect::<Result<_>>()?;
            if number == 0 {
                // Room for what the first wave suggests saves moving the lists as they grow. A few long paths say little.
                let room = |count: fn(&Traced) -> usize| {
                    let first: usize = bundles.iter().map(|bundle| count(&bundle.traced)).sum();
                    first + first.div_ceil(WAVE).min(8) * (curves.len() - wave.len())
                };
                let arcs = room(|traced| traced.arcs.len());
                self.arcs.reserve(arcs);
                batch.arcs.reserve(arcs);
                batch.candidates.reserve(room(|traced| traced.points.len()));
            }
            for Bundle { traced, owners } in bundles {
                for ((arc, ends), curve) in traced.arcs.into_iter().zip(owners) {
                    let id = self.arcs.insert(ArcRecord { arc, curve, stops: SmallVec::new() });
                    batch.arcs.push((id, ends.map(|end| (batch.candidates.len() + end) as Candidate)));
                }
                batch.candidates.extend(traced.points);
            }
        }
        Ok(())
    }

    fn bundle(&self, curves: &[(CurveId, &Curve)]) -> Result<Bundle> {
        let arcs: usize = curves.iter().map(|(_, curve)| expected_arcs(curve)).sum();
        fetch(curves.iter().filter_map(|(_, curve)| curve.pieces().first()).map(|piece| piece.points.nearest(0)[0]));
        let traced = Traced { points: Vec::with_capacity(arcs + curves.len()), arcs: Vec::with_capacity(arcs) };
        let mut bundle = Bundle { traced, owners: Vec::with_capacity(arcs) };
        for (id, curve) in curves {
            bundle.traced.add_curve(curve, &self.frame)?;
            bundle.owners.resize(bundle.traced.arcs.len(), *id);
        }
        Ok(bundle)
    }

    pub(crate) fn index_of(&self, batch: &Batch) -> Index {
        let entries = batch.arcs.iter().map(|(arc, _)| Entry::new(*arc, self.arcs[*arc].arc.bounds()));
        timed(Phase::Index, || self.index.addition(entries.collect()))
    }
}
