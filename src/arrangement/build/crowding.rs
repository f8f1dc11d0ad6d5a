//! Chooses how to find where new arcs meet. Every number here only chooses the method.
//!
//! Solving each pair whose boxes meet is quickest as a rule, and runs in parallel. In a *crowd* it is wasteful: most of
//! the pairs are apart, or meet in the same few points. A sweep does not mind, so a sample of the arcs decides.

use std::collections::HashSet;

use super::meetings::Meetings;
use crate::arrangement::mesh::Mesh;
use crate::arrangement::mesh::arena::ArcId;
use crate::arrangement::mesh::index::{Index, envelope};
use crate::control::{checkpoint, par_map};
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::Shape;

// Costs are counted in pairs that are found to be apart, each pair from both of its arcs.

/// Arcs with fewer neighbours than this are no crowd, whatever they do.
const NEIGHBOURS: usize = 32;
/// What the sweep pays for an arc, and for a crossing.
const SWEPT_ARC: f64 = 96.0;
const SWEPT_CROSSING: f64 = 16.0;
/// What it costs to find a crossing again, and to prove that it is the same.
const REPEATED_CROSSING: f64 = 16.0;
/// What it costs to look at one box of the index.
const BOX: f64 = 0.125;
/// How many of its neighbours a sampled arc is solved with.
const TRIALS: usize = 16;
/// The sweep solves arcs a pair at a time. Implicit curves of higher degree than this are better solved once for all
/// their arcs, unless they are a crowd themselves.
const LIGHT_DEGREE: usize = 4;

/// The new arcs and the old ones around them.
pub(super) struct Crowd {
    pub(super) swept: Vec<ArcId>,
    /// Those that are still met in pairs.
    heavy: Vec<ArcId>,
}

/// An arc of the sample, and what the index has around it.
struct Survey {
    arc: ArcId,
    neighbours: Vec<ArcId>,
    cost: f64,
}

impl Mesh {
    /// The crowd, if the new arcs, which are in `index`, make one. It leaves out those that `is_skipped`.
    pub(super) fn crowd(&self, new: &[ArcId], index: &Index, is_skipped: impl Fn(ArcId) -> bool) -> Option<Crowd> {
        let sample = self.costly_sample(new, index)?;
        let mut swept: Vec<ArcId> = new.iter().copied().filter(|arc| !is_skipped(*arc)).collect();
        swept.extend(self.index.meeting(index.bounds()));
        let is_implicit = |arc: &ArcId| matches!(self.arcs[*arc].arc.shape, Shape::Implicit(_));
        let curves = || swept.iter().map(|arc| self.arcs[*arc].curve).collect::<HashSet<_>>();
        if swept.iter().all(is_implicit) && curves().len() <= NEIGHBOURS {
            // Each pair of these is solved once for all its arcs, which costs less than the sample would.
            return None;
        }
        let heavy_curves = swept.iter().filter(|arc| self.is_heavy(**arc)).map(|arc| self.arcs[*arc].curve);
        let sweeps_all = heavy_curves.collect::<HashSet<_>>().len() > NEIGHBOURS;
        let is_swept = |arc: &ArcId| sweeps_all || !self.is_heavy(*arc);
        let heavy = swept.extract_if(.., |arc| !is_swept(arc)).collect();
        let share = new.len() as f64 / sample.len() as f64;
        let savings = sample.into_iter().filter(|survey| is_swept(&survey.arc)).map(|mut survey| {
            survey.neighbours.retain(is_swept);
            self.saving(&survey)
        });
        (share * savings.sum::<f64>() > SWEPT_ARC * swept.len() as f64).then_some(Crowd { swept, heavy })
    }

    fn is_heavy(&self, arc: ArcId) -> bool {
        matches!(&self.arcs[arc].arc.shape, Shape::Implicit(branch) if branch.curve.equation.degree() > LIGHT_DEGREE)
    }

    /// About √n of the n new arcs, if they have many neighbours. A crowd that this misses has about n pairs.
    fn costly_sample(&self, new: &[ArcId], index: &Index) -> Option<Vec<Survey>> {
        let size = (new.len() >= NEIGHBOURS).then(|| new.len().isqrt())?;
        // One long arc across all the others makes no crowd, so it takes at least four to tip the scale.
        let limit = SWEPT_ARC * size as f64 / 4.0;
        let (mut sample, mut cost) = (Vec::new(), 0.0);
        while sample.len() < size && cost <= 16.0 * limit {
            // Multiples of the golden ratio fall in step with no pattern of the input.
            let place = (sample.len() as f64 * 0.618_033_988_75).fract() * new.len() as f64;
            let survey = self.survey(new[place as usize], index, limit);
            cost += survey.cost;
            sample.push(survey);
        }
        (cost >= (NEIGHBOURS * size) as f64).then_some(sample)
    }

    fn survey(&self, arc: ArcId, index: &Index, limit: f64) -> Survey {
        let (bounds, mut neighbours) = (envelope(self.arcs[arc].arc.bounds()), Vec::new());
        let looks: usize =
            [index, &self.index].iter().map(|i| i.survey(&bounds, limit as usize, &mut neighbours)).sum();
        neighbours.retain(|other| *other != arc);
        Survey { arc, cost: (neighbours.len() as f64 + BOX * looks as f64).min(limit), neighbours }
    }

    /// How much less the sweep would pay for the pairs of one arc.
    fn saving(&self, Survey { arc, neighbours, cost }: &Survey) -> f64 {
        checkpoint();
        let trials = neighbours.iter().step_by(neighbours.len() / TRIALS + 1);
        let share = neighbours.len() as f64 / trials.len().max(1) as f64;
        let mut points: Vec<Point> = trials.flat_map(|other| self.common_points([*arc, *other])).collect();
        let along = usize::from(self.arcs[*arc].arc.flat_axis() == Some(X));
        points.sort_by(|p, q| p.bounds()[along].low().total_cmp(&q.bounds()[along].low()));
        let are_alike = |p: &Point, q: &Point| [X, Y].iter().all(|axis| p.bounds()[*axis].meets(q.bounds()[*axis]));
        let worth = |group: &[Point]| match group.len() {
            1 => -SWEPT_CROSSING,
            _ if group[0].given().is_some() => 0.0,
            repeats => REPEATED_CROSSING * repeats as f64,
        };
        cost + share * points.chunk_by(are_alike).map(worth).sum::<f64>()
    }

    /// Calls `meet` on the pairs of a crowd that the sweep leaves out. The new arcs are in `index`.
    pub(super) fn heavy_pairs(
        &self,
        crowd: &Crowd,
        index: &Index,
        meet: impl Fn(&mut Meetings, [ArcId; 2]) + Sync,
    ) -> Vec<Meetings> {
        par_map(&crowd.heavy, 1, |&id| {
            let (bounds, mut found) = (envelope(self.arcs[id].arc.bounds()), Meetings::default());
            let is_new = self.arcs[id].stops.is_empty();
            let old = is_new.then(|| self.index.meeting(bounds)).into_iter().flatten();
            let is_own_turn = |other: &ArcId| {
                !self.is_heavy(*other) || is_new && (*other < id || !self.arcs[*other].stops.is_empty())
            };
            index.meeting(bounds).chain(old).filter(is_own_turn).for_each(|other| meet(&mut found, [id, other]));
            found
        })
    }
}
