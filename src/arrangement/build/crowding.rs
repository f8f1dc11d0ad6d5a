//! Chooses how to find where new arcs meet. Every number here only chooses the method.
//!
//! Solving each pair whose boxes meet is quickest as a rule, and runs in parallel. In a *crowd* it is wasteful: most of
//! the pairs are apart, or meet in the same few points. A sweep does not mind, so a sample of the arcs decides.

use super::meetings::Meetings;
use crate::arrangement::mesh::Mesh;
use crate::arrangement::mesh::arena::ArcId;
use crate::arrangement::mesh::index::{Index, envelope};
use crate::control::par_map;
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::{MonotoneArc, Shape};

// Costs are counted in pairs that are found to be apart, each pair from both of its arcs.

/// Arcs with fewer neighbours than this are no crowd, whatever they do.
const NEIGHBOURS: f64 = 32.0;
/// What the sweep pays for an arc, and for a crossing.
const SWEPT_ARC: f64 = 96.0;
const SWEPT_CROSSING: f64 = 16.0;
/// What it costs to find a crossing again, and to prove that it is the same.
const REPEATED_CROSSING: f64 = 16.0;
/// What it costs to look at one box of the index.
const BOX: f64 = 0.125;
/// How many of its neighbours a sampled arc is solved with.
const TRIALS: usize = 16;

/// The sweep solves arcs a pair at a time. Implicit curves of high degree are better solved once for all their arcs.
fn can_be_swept(arc: &MonotoneArc) -> bool {
    !matches!(&arc.shape, Shape::Implicit(branch) if branch.curve.equation.degree() > 4)
}

/// An arc of the sample, and what the index has around it.
struct Survey {
    arc: ArcId,
    neighbours: Vec<ArcId>,
    cost: f64,
}

impl Mesh {
    /// The arcs to sweep if the new ones, which are in `index`, are a crowd: those, and the old ones around them.
    pub(super) fn crowd(&self, new: &[ArcId], index: &Index) -> Option<Vec<ArcId>> {
        if (new.len() as f64) < NEIGHBOURS {
            return None;
        }
        let size = new.len().isqrt();
        // One long arc across all the others makes no crowd, so it takes at least four to tip the scale.
        let limit = SWEPT_ARC * size as f64 / 4.0;
        let (mut sample, mut cost) = (Vec::new(), 0.0);
        for k in 0..size {
            // Multiples of the golden ratio fall in step with no pattern of the input.
            let place = (k as f64 * 0.618_033_988_75).fract() * new.len() as f64;
            let survey = self.survey(new[place as usize], index, limit);
            cost += survey.cost;
            sample.push(survey);
            if cost > 16.0 * limit {
                break;
            }
        }
        if cost < NEIGHBOURS * size as f64 {
            return None;
        }
        let old: Vec<ArcId> = self.index.meeting(index.bounds()).collect();
        let savings: f64 = sample.iter().map(|survey| self.saving(survey)).sum();
        let is_worth = savings / sample.len() as f64 * new.len() as f64 > SWEPT_ARC * (new.len() + old.len()) as f64;
        is_worth.then(|| [new, &old].concat())
    }

    fn survey(&self, arc: ArcId, index: &Index, limit: f64) -> Survey {
        let (bounds, mut neighbours) = (envelope(self.arcs[arc].arc.bounds()), Vec::new());
        let looks: usize =
            [index, &self.index].iter().map(|i| i.survey(&bounds, limit as usize, &mut neighbours)).sum();
        neighbours.retain(|other| *other != arc && [arc, *other].iter().all(|id| can_be_swept(&self.arcs[*id].arc)));
        Survey { arc, cost: (neighbours.len() as f64 + BOX * looks as f64).min(limit), neighbours }
    }

    /// How much less the sweep would pay for the pairs of one arc.
    fn saving(&self, Survey { arc, neighbours, cost }: &Survey) -> f64 {
        let trials = neighbours.iter().step_by(neighbours.len() / TRIALS + 1);
        let share = neighbours.len() as f64 / trials.len().max(1) as f64;
        let mut points: Vec<Point> = trials.flat_map(|other| self.common_points([*arc, *other])).collect();
        points.sort_by(|p, q| {
            let [p, q] = [p, q].map(|point| point.bounds()[usize::from(self.arcs[*arc].arc.flat_axis() == Some(X))]);
            p.low().total_cmp(&q.low())
        });
        let are_alike = |p: &Point, q: &Point| [X, Y].iter().all(|axis| p.bounds()[*axis].meets(q.bounds()[*axis]));
        let worth = |group: &[Point]| match group.len() {
            1 => -SWEPT_CROSSING,
            _ if group[0].given().is_some() => 0.0,
            repeats => REPEATED_CROSSING * repeats as f64,
        };
        cost + share * points.chunk_by(are_alike).map(worth).sum::<f64>()
    }

    /// Where the new arcs of a [`crowd`](Self::crowd), which are in `index`, meet its other arcs. The pairs that have
    /// an arc that is not swept go to `meet`.
    pub(super) fn meet_crowd(
        &self,
        crowd: &[ArcId],
        index: &Index,
        meet: impl Fn(&mut Meetings, [ArcId; 2]) + Sync,
    ) -> Vec<Meetings> {
        let is_swept = |id: ArcId| can_be_swept(&self.arcs[id].arc);
        let (swept, others): (Vec<ArcId>, Vec<ArcId>) = crowd.iter().partition(|id| is_swept(**id));
        let mut parts = par_map(&others, 1, |&id| {
            let (bounds, mut found) = (envelope(self.arcs[id].arc.bounds()), Meetings::default());
            let is_new = self.arcs[id].stops.is_empty();
            let old = is_new.then(|| self.index.meeting(bounds)).into_iter().flatten();
            for other in index.meeting(bounds).chain(old).filter(|other| is_swept(*other) || *other < id) {
                meet(&mut found, [id, other]);
            }
            found
        });
        parts.push(self.sweep(&swept));
        parts
    }
}
