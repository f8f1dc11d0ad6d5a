//! Where pairs of arcs meet.

use std::sync::Arc;

use smallvec::SmallVec;

use super::batch::Candidate;
use super::locality::fetch;
use crate::arrangement::mesh::index::Index;
use crate::arrangement::{ArcId, Mesh};
use crate::control::{checkpoint, par_map, par_sort};
use crate::math::algebra::{X, Y};
use crate::math::number::Interval;
use crate::math::real::Point;
use crate::trace::meet::{Points, boxes_meet, meet, meet_at_cuts, meet_branches};
use crate::trace::{Implicit, MonotoneArc, Shape};

/// Points, and the arcs that they are on.
#[derive(Default)]
pub(crate) struct Meetings {
    pub(crate) points: Vec<Point>,
    pub(crate) incidences: Vec<(ArcId, Candidate)>,
    /// Pairs of implicit branches, to be solved a curve at a time.
    pub(crate) postponed: Vec<Postponed>,
}

/// Two branches, each with the address of its curve.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Postponed {
    /// The lower address first.
    curves: [usize; 2],
    arcs: [ArcId; 2],
}

impl Meetings {
    fn add(&mut self, point: Point, arcs: impl IntoIterator<Item = ArcId>) {
        let candidate = self.points.len() as Candidate;
        self.incidences.extend(arcs.into_iter().map(|arc| (arc, candidate)));
        self.points.push(point);
    }

    pub(crate) fn append(&mut self, parts: Vec<Self>) {
        self.points.reserve_exact(parts.iter().map(|part| part.points.len()).sum());
        self.incidences.reserve_exact(parts.iter().map(|part| part.incidences.len()).sum());
        for part in parts {
            checkpoint();
            let offset = self.points.len() as Candidate;
            self.incidences.extend(part.incidences.into_iter().map(|(arc, candidate)| (arc, candidate + offset)));
            self.points.extend(part.points);
            self.postponed.extend(part.postponed);
        }
    }
}

impl<A: IntoIterator<Item = ArcId>> FromIterator<(Point, A)> for Meetings {
    fn from_iter<I: IntoIterator<Item = (Point, A)>>(points: I) -> Self {
        let mut found = Self::default();
        points.into_iter().for_each(|(point, arcs)| found.add(point, arcs));
        found
    }
}

fn implicit(arc: &MonotoneArc) -> Option<&Arc<Implicit>> {
    if let Shape::Implicit(branch) = &arc.shape { Some(&branch.curve) } else { None }
}

fn is_own_dot(dot: &MonotoneArc, other: &MonotoneArc) -> bool {
    matches!((&dot.shape, implicit(other)), (Shape::Dot(Some(f)), Some(g)) if Arc::ptr_eq(f, &g.equation))
}

impl Mesh {
    /// Calls `meet` on the pairs whose boxes meet, of a new arc in `index` and any other.
    pub(super) fn box_pairs(&self, index: &Index, meet: impl Fn(&mut Meetings, [ArcId; 2]) + Sync) -> Vec<Meetings> {
        index.pairs(&self.index, |found, pairs| {
            let arcs = pairs.as_flattened().iter().map(|id| &self.arcs[*id].arc);
            fetch(arcs.map(|arc| (arc.is_segment(), arc.ends[0].bounds()[Y].low(), arc.ends[1].bounds()[X].low())));
            pairs.iter().for_each(|pair| meet(found, *pair));
        })
    }

    pub(crate) fn meet_pair(&self, found: &mut Meetings, [first, second]: [ArcId; 2]) {
        // The order of the pair must not depend on the shape of the tree, for the sake of equal roundings.
        let pair = [first.min(second), first.max(second)];
        let (a, b) = (&self.arcs[pair[0]].arc, &self.arcs[pair[1]].arc);
        if !boxes_meet(a, b) {
            return;
        }
        if let Some((f, g)) = implicit(a).zip(implicit(b)) {
            let [f, g] = [f, g].map(|curve| Arc::as_ptr(curve).addr());
            match (f != g).then(|| meet_at_cuts(a, b)) {
                Some(Some(points)) => points.into_iter().for_each(|point| found.add(point, pair)),
                Some(None) => found.postponed.push(Postponed { curves: [f.min(g), f.max(g)], arcs: pair }),
                None => {}
            }
        } else {
            let points = self.common_points(pair).into_iter();
            points.filter(|point| !self.is_joint(point, &pair)).for_each(|point| found.add(point, pair));
        }
    }

    /// Whether the point is already an end of each arc, as one object of one curve, so that there is nothing to report.
    pub(super) fn is_joint(&self, point: &Point, arcs: &[ArcId]) -> bool {
        // Curves that were cut from one arrangement share objects, but each has its own candidate for them.
        let mut records = arcs.iter().map(|arc| &self.arcs[*arc]);
        records.all(|own| own.curve == self.arcs[arcs[0]].curve && own.arc.ends.iter().any(|end| end.is(point)))
    }

    /// The common points of two arcs, solved at once. Those of two arcs of one implicit curve are left out.
    pub(super) fn common_points(&self, [first, second]: [ArcId; 2]) -> Points {
        let pair = [first.min(second), first.max(second)];
        let (a, b) = (&self.arcs[pair[0]].arc, &self.arcs[pair[1]].arc);
        if implicit(a).and(implicit(b)).is_none() {
            return if !boxes_meet(a, b) || is_own_dot(a, b) || is_own_dot(b, a) { Points::new() } else { meet(a, b) };
        }
        let mut found = Meetings::default();
        self.meet_pair(&mut found, pair);
        if let Some(postponed) = found.postponed.pop() {
            self.meet_group(&mut found, &[postponed]);
        }
        found.points.into()
    }

    /// Solves each pair of implicit curves once.
    pub(crate) fn meet_curves(&self, mut pairs: Vec<Postponed>) -> Vec<Meetings> {
        par_sort(&mut pairs);
        let mut groups: Vec<&[Postponed]> = pairs.chunk_by(|a, b| a.curves == b.curves).collect();
        // Addresses differ from run to run, and the output must not.
        groups.sort_unstable_by_key(|group| group[0].arcs);
        par_map(&groups.chunks((groups.len() / 256).clamp(1, 64)).collect::<Vec<_>>(), 1, |groups| {
            let mut found = Meetings::default();
            groups.iter().for_each(|group| self.meet_group(&mut found, group));
            found
        })
    }

    /// Solves two curves where the boxes of their arcs overlap.
    fn meet_group(&self, found: &mut Meetings, pairs: &[Postponed]) {
        let arc = |id: ArcId| &self.arcs[id].arc;
        let curve = |id: ArcId| implicit(arc(id)).expect("only branches are postponed");
        let overlap = |[a, b]: [ArcId; 2], axis: usize| arc(a).bounds()[axis].common(arc(b).bounds()[axis]);
        let hull = |axis| pairs.iter().filter_map(|pair| overlap(pair.arcs, axis)).reduce(Interval::hull);
        let Some((xs, ys)) = hull(X).zip(hull(Y)) else { return };
        let [f, g] = pairs[0].arcs.map(curve);
        let mut arcs: SmallVec<[ArcId; 32]> = pairs.iter().flat_map(|pair| pair.arcs).collect();
        arcs.sort_unstable();
        arcs.dedup();
        for point in meet_branches(f, g, [xs, ys], &self.frame) {
            let claimants = |owner: &Arc<Implicit>| -> SmallVec<[ArcId; 4]> {
                let own = arcs.iter().copied().filter(|id| Arc::ptr_eq(curve(*id), owner));
                own.filter(|id| arc(*id).claims(&point)).collect()
            };
            let [first, second] = [f, g].map(claimants);
            if !first.is_empty() && !second.is_empty() {
                found.add(point, first.into_iter().chain(second));
            }
        }
    }
}
