//! The early stages of an insertion, for questions that need no edges or faces.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use slotmap::SlotMap;
use smallvec::SmallVec;

use super::batch::Batch;
use super::meetings::Meetings;
use super::plan::Plan;
use crate::arrangement::{ArcId, CurveId, Mesh};
use crate::control::{Phase, timed};
use crate::curve::{Curve, Window};
use crate::error::Result;
use crate::math::real::Point;
use crate::trace::Frame;

impl Mesh {
    fn staged(curves: &[Curve], window: Option<&Window>) -> Result<(Self, Vec<CurveId>, Batch)> {
        let mut mesh = Self::new(Frame::new(window));
        let mut keys = SlotMap::with_key();
        let ids: Vec<CurveId> = curves.iter().map(|_| keys.insert(())).collect();
        let mut batch = Batch::default();
        timed(Phase::Trace, || mesh.stage(ids.iter().copied().zip(curves).collect(), &mut batch))?;
        Ok((mesh, ids, batch))
    }

    /// The nodes, subedges and stars of the curves, and the identifiers that their arcs carry.
    pub(crate) fn without_faces(curves: &[Curve], window: Option<&Window>) -> Result<(Self, Vec<CurveId>)> {
        let (mut mesh, ids, batch) = Self::staged(curves, window)?;
        let Plan { candidates, parts, copies, .. } = mesh.plan(batch);
        timed(Phase::Link, || {
            let touched = mesh.cut(candidates, &parts);
            mesh.lay(touched, parts, copies)
        });
        Ok((mesh, ids))
    }

    /// Whether an arc of one curve has a finite point to report with an arc of another.
    pub(crate) fn any_meeting(curves: &[Curve]) -> Result<bool> {
        let (mesh, _, batch) = Self::staged(curves, None)?;
        let is_found = AtomicBool::new(false);
        let differ_in_curve = |pair: &[ArcId]| mesh.arcs[pair[0]].curve != mesh.arcs[pair[1]].curve;
        let meet = |found: &mut Meetings, pair: [ArcId; 2]| {
            if !is_found.load(Relaxed) && differ_in_curve(&pair) {
                mesh.meet_pair(found, pair);
                is_found.fetch_or(!found.points.is_empty(), Relaxed);
            }
        };
        let (index, new) = (mesh.index_of(&batch), batch.arcs.iter().map(|(arc, _)| *arc).collect::<Vec<_>>());
        let is_shared = |(point, arcs): (Point, SmallVec<_>)| point.is_finite() && arcs.windows(2).any(differ_in_curve);
        let parts = match mesh.crowd(&new, &index, |_| false) {
            Some(crowd) if mesh.sweep(&crowd.swept).any(is_shared) => return Ok(true),
            Some(crowd) => mesh.heavy_pairs(&crowd, &index, meet),
            None => mesh.box_pairs(&index, meet),
        };
        let postponed = parts.into_iter().flat_map(|found| found.postponed).collect();
        Ok(is_found.into_inner() || mesh.meet_curves(postponed).iter().any(|found| !found.points.is_empty()))
    }
}
