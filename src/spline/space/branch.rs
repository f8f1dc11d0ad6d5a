//! Follows the branches of the curve through the box, as tracks from knot to knot.

use std::array::from_fn;
use std::collections::HashMap;
use std::sync::Arc;

use super::arc::SpaceArc;
use super::lift::{Lift, Node};
use crate::math::number::{Approx, Enclosure};
use crate::math::real::Real;
use crate::trace::first_gap;
use crate::trace::fit::vector::{distance, dot, minus, scaled};
use crate::trace::fit::{Care, Station, Track, sharp_direction};

/// Links in a row above the same two arcs, in the direction of travel.
#[derive(Clone, Copy)]
struct Part {
    arcs: [usize; 2],
    ends: [Node; 2],
}

/// The parts of one branch from where it enters the box to where it leaves, or all the way round.
pub(super) struct SpaceBranch {
    parts: Vec<Part>,
    pub(super) is_closed: bool,
}

impl SpaceBranch {
    pub(super) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.parts.iter().flat_map(|part| part.ends)
    }
}

impl Lift<'_> {
    /// The first shadow is covered once, so its analytic branches are those of the curve.
    pub(super) fn branches(&self) -> Vec<SpaceBranch> {
        let (mut branches, mut arcs) = (Vec::new(), self.shadows[0].arcs.iter().enumerate());
        for branch in &self.shadows[0].branches {
            let mut parts: Vec<Part> = Vec::new();
            for (step, (arc, (_, events))) in branch.steps.iter().zip(&mut arcs) {
                let links =
                    self.walls.slabs(0, *events).map(|slab| self.links[slab][&arc]).filter(|link| link.is_inside);
                let first = parts.len();
                parts.extend(
                    links.filter_map(|link| Some(Part { arcs: link.arcs, ends: [link.ends[0]?, link.ends[1]?] })),
                );
                if step.is_reversed {
                    parts[first..].reverse();
                    parts[first..].iter_mut().for_each(|part| part.ends.reverse());
                }
            }
            let is_joined = |a: &Part, b: &Part| a.ends[1] == b.ends[0] && !self.is_exit(a.ends[1]);
            let gap = first_gap(&parts, is_joined);
            let is_closed = branch.is_closed && gap.is_none();
            let start = if is_closed { parts.iter().position(|part| self.degrees[&part.ends[0]] > 2) } else { gap };
            parts.rotate_left(start.filter(|_| branch.is_closed).unwrap_or(0));
            for run in parts.chunk_by(is_joined) {
                let merged = |same: &[Part]| Part { ends: [same[0].ends[0], same[same.len() - 1].ends[1]], ..same[0] };
                branches.push(SpaceBranch {
                    parts: run.chunk_by(|a, b| a.arcs == b.arcs).map(merged).collect(),
                    is_closed,
                });
            }
        }
        branches
    }

    /// The tracks of a branch, each with its end nodes. They are cut where branches meet, and at cusps.
    pub(super) fn tracks(
        &self,
        branch: &SpaceBranch,
        places: &HashMap<Node, [Approx; 3]>,
        care: Care,
    ) -> Vec<(Track<3>, [Node; 2])> {
        let mut tracks: Vec<(Track<3>, [Node; 2])> = Vec::new();
        for part in &branch.parts {
            let graphs = [0, 1].map(|k| self.shadows[k].arcs[part.arcs[k]].0.clone());
            let [first, second] = graphs.each_ref().map(|graph| graph.heading(part.ends[0].wall > part.ends[1].wall));
            let (arc, heading) =
                (SpaceArc { graphs, shadows: self.view.shadows.clone(), care }, [first.x, first.y, second.y]);
            let ends = [0, 1].map(|end| self.station(&arc, [part.ends[end], part.ends[1 - end]], places));
            let onward = from_fn(|k| ends[0].direction[k].abs() * heading[k]);
            let goes_on =
                |(track, _): &(Track<3>, _)| self.degrees[&part.ends[0]] == 2 && dot(track.leaving(1), onward) < 0.0;
            if !tracks.last().is_some_and(goes_on) {
                tracks.push((Track::new(care), part.ends));
            }
            let last = tracks.len() - 1;
            tracks[last].0.push(Arc::new(arc), ends, heading);
            tracks[last].1[1] = part.ends[1];
        }
        for k in usize::from(!branch.is_closed)..tracks.len() {
            let tangent = tracks[(k + tracks.len() - 1) % tracks.len()].0.leaving(1);
            let sense = dot(tangent, tracks[k].0.leaving(0)).signum();
            tracks[k].0.aim(0, scaled(tangent, sense));
        }
        tracks
    }

    /// The tangent is that of the surfaces, or of the shadows where the surfaces touch, or else the limit along the arc.
    fn station(&self, arc: &SpaceArc, [node, toward]: [Node; 2], places: &HashMap<Node, [Approx; 3]>) -> Station<3> {
        let [here, there] = [node, toward].map(|node| places[&node].map(|c| c.value));
        let (length, place) = (distance(here, there), self.enclose(node, arc.care.bits() + 64));
        let angle = arc.care.angle(length);
        let [f, g] = self.view.evaluators.each_ref().map(|surface| surface.jet(&place).1);
        let normal = from_fn(|k| f[(k + 1) % 3].times(&g[(k + 2) % 3]).minus(&f[(k + 2) % 3].times(&g[(k + 1) % 3])));
        let limit = || {
            let x = arc.care.just_after(&self.walls.values[node.wall], &self.walls.values[toward.wall], length)?;
            Some(arc.exact_station(&Real::from(&x), None, angle)?.direction)
        };
        let tangent = sharp_direction(normal, angle).or_else(|| sharp_direction(arc.tangent(&place), angle));
        Station::new(places[&node], tangent.or_else(limit).unwrap_or(minus(there, here)))
    }
}
