//! The geometry of an insertion: where the new arcs meet, and in what order. It changes nothing that exists.

use std::cmp::Ordering;
use std::sync::Arc;

use slotmap::Key;
use smallvec::SmallVec;

use super::index::{Entry, Index};
use super::locality::spatial_order;
use super::mesh::{ArcRecord, NodeId};
use super::{ArcId, CurveId, Mesh};
use crate::algebra::{X, Y};
use crate::control::{Phase, join, par_map, timed};
use crate::curve::Curve;
use crate::error::Result;
use crate::meet::{meet, meet_branches};
use crate::number::Interval;
use crate::real::Point;
use crate::trace::{Implicit, MonoArc, Shape, Traced, trace};

/// The index of a point that is to be a node. Several sites may turn out to be one point.
pub(super) type Site = u32;

/// New arcs, which have records but no stops yet.
pub(super) struct Batch {
    pub(super) arcs: Vec<(ArcId, [Site; 2])>,
    sites: Vec<Point>,
}

pub(super) struct Plan {
    pub(super) sites: Vec<Point>,
    pub(super) routes: Vec<Route>,
    pub(super) index: Index,
}

/// The sites on one arc.
pub(super) struct Route {
    pub(super) arc: ArcId,
    /// The distinct sites that are not stops yet, in order, each with the number of stops before it.
    pub(super) fresh: SmallVec<[(Site, u32); 3]>,
    pub(super) matches: Vec<(Site, Match)>,
}

/// What a site was found to be equal to.
#[derive(Clone, Copy)]
pub(super) enum Match {
    Site(Site),
    Node(NodeId),
}

/// Points, and the arcs that they are on.
#[derive(Default)]
pub(super) struct Meetings {
    pub(super) points: Vec<Point>,
    incidences: Vec<(ArcId, Site)>,
    /// Pairs of implicit branches, to be solved a curve at a time.
    pub(super) postponed: Vec<[ArcId; 2]>,
}

impl Meetings {
    fn add(&mut self, point: Point, arcs: impl IntoIterator<Item = ArcId>) {
        let site = self.points.len() as Site;
        self.incidences.extend(arcs.into_iter().map(|arc| (arc, site)));
        self.points.push(point);
    }

    fn append(&mut self, other: Self) {
        let offset = self.points.len() as Site;
        self.incidences.extend(other.incidences.into_iter().map(|(arc, site)| (arc, site + offset)));
        self.points.extend(other.points);
        self.postponed.extend(other.postponed);
    }
}

fn implicit(arc: &MonoArc) -> Option<&Arc<Implicit>> {
    if let Shape::Branch(branch) = &arc.shape { Some(&branch.curve) } else { None }
}

impl Mesh {
    /// The arcs of each curve, with its position among the curves. They come in an order that keeps what is near in
    /// the plane near in memory, through every later stage.
    pub(super) fn trace_all(&self, curves: &[Curve]) -> Result<Vec<(usize, Traced)>> {
        let grain = (curves.len() / 64).clamp(1, 256);
        let traced = |k: &usize| Ok((*k, trace(&curves[*k], &self.frame)?));
        timed(Phase::Trace, || par_map(&spatial_order(curves), grain, traced)).into_iter().collect()
    }

    pub(super) fn index_of(&self, batch: &Batch) -> Index {
        let entries = batch.arcs.iter().map(|(arc, _)| Entry::new(*arc, self.arcs[*arc].arc.bounds()));
        timed(Phase::Index, || Index::new(entries.collect()))
    }

    pub(super) fn stage(&mut self, ids: &[CurveId], curves: Vec<(usize, Traced)>) -> Batch {
        let arcs = curves.iter().map(|(_, traced)| traced.arcs.len()).sum();
        self.arcs.reserve(arcs);
        let mut batch = Batch { arcs: Vec::with_capacity(arcs), sites: Vec::new() };
        for (curve, traced) in curves.into_iter().map(|(k, traced)| (ids[k], traced)) {
            for (arc, ends) in traced.arcs {
                let id = self.arcs.insert(ArcRecord { arc, curve, stops: SmallVec::new() });
                batch.arcs.push((id, ends.map(|end| (batch.sites.len() + end) as Site)));
            }
            batch.sites.extend(traced.points);
        }
        batch
    }

    pub(super) fn plan(&self, batch: Batch) -> Plan {
        let (index, incidences) =
            join(batch.arcs.len() > 1000, || self.index_of(&batch), || self.end_incidences(&batch));
        let mut all = Meetings { points: batch.sites, incidences, postponed: Vec::new() };
        timed(Phase::Intersect, || {
            index
                .pairs(&self.index, |found, pair| self.meet_pair(found, pair))
                .into_iter()
                .for_each(|found| all.append(found));
            let postponed = std::mem::take(&mut all.postponed);
            self.meet_curves(postponed).into_iter().for_each(|found| all.append(found));
        });
        let routes = timed(Phase::Link, || {
            sort_by_arc(&mut all.incidences, self.arcs.capacity());
            let groups: Vec<_> = all.incidences.chunk_by(|a, b| a.0 == b.0).collect();
            par_map(&groups, (groups.len() / 64).clamp(16, 1024), |group| self.route(group, &all.points))
        });
        Plan { sites: all.points, routes, index }
    }

    /// Each end of an arc is on that arc, and on the sides of the frame that it reaches.
    fn end_incidences(&self, batch: &Batch) -> Vec<(ArcId, Site)> {
        let mut incidences = Vec::with_capacity(2 * batch.arcs.len());
        for (arc, sites) in &batch.arcs {
            for (site, end) in sites.iter().zip(&self.arcs[*arc].arc.ends) {
                incidences.push((*arc, *site));
                if !self.frame.surrounds(end.bounds()) {
                    let sides = [X, Y].into_iter().filter_map(|axis| self.frame.side_at(end, axis));
                    incidences.extend(sides.map(|side| (self.sides[side], *site)));
                }
            }
        }
        incidences
    }

    pub(super) fn meet_pair(&self, found: &mut Meetings, mut pair: [ArcId; 2]) {
        // The order of the pair must not depend on the shape of the tree, for the sake of equal roundings.
        pair.sort();
        let [a, b] = pair.map(|arc| &self.arcs[arc].arc);
        if let Some((f, g)) = implicit(a).zip(implicit(b)) {
            found.postponed.extend((!Arc::ptr_eq(f, g)).then_some(pair));
            return;
        }
        let is_own_dot = |dot: &MonoArc, other: &MonoArc| matches!((&dot.shape, implicit(other)), (Shape::Dot(Some(f)), Some(g)) if Arc::ptr_eq(f, &g.equation));
        if !is_own_dot(a, b) && !is_own_dot(b, a) {
            let is_joint = |point: &Point| [a, b].iter().all(|arc| arc.ends.iter().any(|end| end.is(point)));
            meet(a, b).into_iter().filter(|point| !is_joint(point)).for_each(|point| found.add(point, pair));
        }
    }

    /// Solves each pair of implicit curves once, where the boxes of their arcs overlap.
    pub(super) fn meet_curves(&self, mut pairs: Vec<[ArcId; 2]>) -> Vec<Meetings> {
        let arc = |id: ArcId| &self.arcs[id].arc;
        let curves = |pair: &[ArcId; 2]| pair.map(|id| implicit(arc(id)).expect("only branches are postponed"));
        pairs.sort_unstable();
        let mut groups: Vec<Vec<[ArcId; 2]>> = Vec::new();
        let mut places = std::collections::HashMap::new();
        for mut pair in pairs {
            let key = curves(&pair).map(Arc::as_ptr);
            let place = match places.get(&[key[1], key[0]]) {
                Some(place) => {
                    pair.reverse();
                    *place
                }
                None => *places.entry(key).or_insert(groups.len()),
            };
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(pair);
        }
        par_map(&groups, 1, |pairs| {
            let overlap =
                |pair: &[ArcId; 2], axis: usize| arc(pair[0]).bounds()[axis].common(arc(pair[1]).bounds()[axis]);
            let hull = |axis| pairs.iter().filter_map(|pair| overlap(pair, axis)).reduce(Interval::hull);
            let mut found = Meetings::default();
            let Some((xs, ys)) = hull(X).zip(hull(Y)) else { return found };
            let sides = [0, 1].map(|side| {
                let mut arcs: SmallVec<[ArcId; 8]> = pairs.iter().map(|pair| pair[side]).collect();
                arcs.sort_unstable();
                arcs.dedup();
                arcs
            });
            let [f, g] = curves(&pairs[0]);
            for point in meet_branches(f, g, [xs, ys], &self.frame) {
                let claimants =
                    |side: usize| sides[side].iter().copied().filter(|id| arc(*id).claims(&point)).collect();
                let [first, second]: [SmallVec<[ArcId; 2]>; 2] = [0, 1].map(claimants);
                if !first.is_empty() && !second.is_empty() {
                    found.add(point, first.into_iter().chain(second));
                }
            }
            found
        })
    }

    /// Sorts the sites of one arc along it. Every coincidence of points shows here, as a tie.
    fn route(&self, group: &[(ArcId, Site)], points: &[Point]) -> Route {
        let ArcRecord { arc, stops, .. } = &self.arcs[group[0].0];
        let mut route = Route { arc: group[0].0, fresh: SmallVec::new(), matches: Vec::new() };
        for (_, site) in group {
            let point = &points[*site as usize];
            let order = |other: &Point| if arc.is_dot() { Ordering::Equal } else { arc.order(other, point) };
            match search(stops, |stop| order(self.point(*stop))) {
                Ok(stop) => route.matches.push((*site, Match::Node(stops[stop]))),
                Err(before) => match search(&route.fresh, |(other, _)| order(&points[*other as usize])) {
                    Ok(place) => route.matches.push((*site, Match::Site(route.fresh[place].0))),
                    Err(place) => route.fresh.insert(place, (*site, before as u32)),
                },
            }
        }
        route
    }
}

/// A stable sort by the arcs' slots; by counting, unless the slots are many more than the incidences.
fn sort_by_arc(incidences: &mut Vec<(ArcId, Site)>, slots: usize) {
    let slot = |arc: ArcId| arc.data().as_ffi() as u32 as usize;
    if slots > 8 * incidences.len() {
        return incidences.sort_by_key(|(arc, _)| slot(*arc));
    }
    let mut starts = vec![0u32; slots + 3];
    incidences.iter().for_each(|(arc, _)| starts[slot(*arc) + 1] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    let mut sorted = vec![(ArcId::null(), 0); incidences.len()];
    for incidence in &*incidences {
        sorted[starts[slot(incidence.0)] as usize] = *incidence;
        starts[slot(incidence.0)] += 1;
    }
    *incidences = sorted;
}

/// A binary search that stops at a tie, and never makes one comparison twice: a tie can cost a resultant.
pub(super) fn search<T>(items: &[T], order: impl Fn(&T) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = (low + high) / 2;
        match order(&items[middle]) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
