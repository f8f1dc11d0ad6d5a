//! The geometry of an insertion: where the new arcs meet, and in what order. It changes nothing that exists.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::batch::{Batch, Candidate};
use super::copies::Copies;
use super::locality::fetch;
use super::meetings::Meetings;
use crate::arrangement::mesh::ArcRecord;
use crate::arrangement::mesh::arena::Slot;
use crate::arrangement::mesh::index::Index;
use crate::arrangement::mesh::search::search;
use crate::arrangement::{ArcId, Mesh, NodeId};
use crate::control::{Phase, checkpoint, join, par_map, timed};
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::Slope;

const LONG_ROUTE: usize = 256;

pub(crate) struct Plan {
    pub(crate) candidates: Vec<Point>,
    pub(crate) parts: Vec<Routes>,
    pub(crate) copies: Copies,
    pub(crate) index: Index,
}

/// The candidates on some of the arcs.
#[derive(Default)]
pub(crate) struct Routes {
    /// For one arc after another, the distinct candidates that are not stops yet, in order.
    pub(crate) fresh: Vec<Fresh>,
    pub(crate) matches: Vec<(Candidate, Match)>,
}

impl Routes {
    pub(crate) fn by_arc(&self) -> impl Iterator<Item = &[Fresh]> {
        self.fresh.chunk_by(|a, b| a.arc == b.arc)
    }
}

/// A stop that an arc is to get.
#[derive(Clone, Copy)]
pub(crate) struct Fresh {
    pub(crate) arc: ArcId,
    pub(crate) candidate: Candidate,
    /// How many of the arc's old stops come before it.
    pub(crate) place: u32,
}

/// What a candidate was found to be equal to.
#[derive(Clone, Copy)]
pub(crate) enum Match {
    Candidate(Candidate),
    Node(NodeId),
}

impl Mesh {
    pub(crate) fn plan(&self, batch: Batch) -> Plan {
        let ends = || {
            let copies = self.find_copies(&batch);
            (self.end_incidences(&batch, &copies), copies)
        };
        let (index, (incidences, copies)) = join(batch.arcs.len() > 1000, || self.index_of(&batch), ends);
        let new: Vec<ArcId> = batch.arcs.into_iter().map(|(arc, _)| arc).collect();
        let mut all = Meetings { points: batch.candidates, incidences, postponed: Vec::new() };
        timed(Phase::Intersect, || {
            let meet = |found: &mut Meetings, pair: [ArcId; 2]| {
                if !copies.contains(pair[0]) && !copies.contains(pair[1]) {
                    self.meet_pair(found, pair);
                }
            };
            all.append(match self.crowd(&new, &index, |arc| copies.contains(arc)) {
                Some(crowd) => {
                    let mut parts = self.heavy_pairs(&crowd, &index, meet);
                    parts.push(self.sweep(&crowd.swept).filter(|(point, arcs)| !self.is_joint(point, arcs)).collect());
                    parts
                }
                None => self.box_pairs(&index, meet),
            });
            let postponed = std::mem::take(&mut all.postponed);
            all.append(self.meet_curves(postponed));
        });
        let parts = timed(Phase::Link, || {
            sort_by_arc(&mut all.incidences, self.arcs.extent());
            par_map(&tasks(&all.incidences), 1, |task| {
                let mut routes = Routes { fresh: Vec::with_capacity(task.len()), matches: Vec::new() };
                fetch(task.iter().map(|(_, candidate)| all.points[*candidate as usize].bounds()[X].low()));
                task.chunk_by(|a, b| a.0 == b.0).for_each(|group| self.route(group, &all.points, &mut routes));
                routes
            })
        });
        Plan { candidates: all.points, parts, copies, index }
    }

    /// Each end of an arc is on that arc, and on the sides of the frame that it reaches.
    fn end_incidences(&self, batch: &Batch, copies: &Copies) -> Vec<(ArcId, Candidate)> {
        let mut incidences = Vec::with_capacity(2 * batch.arcs.len());
        for (arc, candidates) in batch.arcs.iter().filter(|(arc, _)| !copies.contains(*arc)) {
            for (candidate, end) in candidates.iter().zip(&self.arcs[*arc].arc.ends) {
                incidences.push((*arc, *candidate));
                if !self.frame.surrounds(end.bounds()) {
                    let sides = [X, Y].into_iter().filter_map(|axis| self.frame.side_at(end, axis));
                    incidences.extend(sides.map(|side| (ArcId::at(side), *candidate)));
                }
            }
        }
        incidences
    }

    /// Sorts the candidates of one arc along it. Every coincidence of points shows here, as a tie.
    fn route(&self, group: &[(ArcId, Candidate)], points: &[Point], Routes { fresh, matches }: &mut Routes) {
        let (ArcRecord { arc, stops, .. }, first) = (&self.arcs[group[0].0], fresh.len());
        let mut group = Cow::from(group);
        // In rough order each candidate goes near the end of the list, so that a long one is not shifted every time.
        if group.len() > LONG_ROUTE {
            let axis = if arc.slope == Slope::Vertical { Y } else { X };
            let place = |candidate: Candidate| points[candidate as usize].bounds()[axis].low();
            group.to_mut().sort_by(|a, b| place(a.1).total_cmp(&place(b.1)));
        }
        for (k, &(id, candidate)) in group.iter().enumerate() {
            if k % 1024 == 1023 {
                checkpoint();
            }
            let point = &points[candidate as usize];
            let order = |other: &Point| if arc.is_dot() { Ordering::Equal } else { arc.order(other, point) };
            match search(stops, |stop| order(self.point(*stop))) {
                Ok(stop) => matches.push((candidate, Match::Node(stops[stop]))),
                Err(place) => match search(&fresh[first..], |other| order(&points[other.candidate as usize])) {
                    Ok(equal) => matches.push((candidate, Match::Candidate(fresh[first + equal].candidate))),
                    Err(before) => fresh.insert(first + before, Fresh { arc: id, candidate, place: place as u32 }),
                },
            }
        }
    }
}

/// Cuts the sorted incidences between arcs, into parts that are each worth a task.
fn tasks(mut rest: &[(ArcId, Candidate)]) -> Vec<&[(ArcId, Candidate)]> {
    let (size, mut tasks) = ((rest.len() / 64).clamp(64, 1024), Vec::new());
    while let Some((last, _)) = rest.get(size).or(rest.last()) {
        let (task, after) = rest.split_at(rest.partition_point(|(arc, _)| arc <= last));
        tasks.push(task);
        rest = after;
    }
    tasks
}

/// A stable sort by the arcs' slots; by counting, unless the slots are many more than the incidences.
fn sort_by_arc(incidences: &mut Vec<(ArcId, Candidate)>, slots: usize) {
    if slots > 8 * incidences.len() {
        return incidences.sort_by_key(|(arc, _)| *arc);
    }
    let mut starts = vec![0u32; slots + 1];
    incidences.iter().for_each(|(arc, _)| starts[arc.position() + 1] += 1);
    (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
    checkpoint();
    let mut sorted = vec![Default::default(); incidences.len()];
    for incidence in &*incidences {
        let start = &mut starts[incidence.0.position()];
        sorted[*start as usize] = *incidence;
        *start += 1;
    }
    *incidences = sorted;
}
