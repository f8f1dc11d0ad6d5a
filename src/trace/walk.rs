//! What an edge of an implicit curve passes. The walk is made in the whole plane, and a frame cuts it afterwards.

use std::sync::Arc;

use super::nearest::{compare_distances, feet, is_nearer_by, nearest_on};
use super::{Branch, Branches, Departure, Frame, Step, branches, closest, implicit_tangent};
use crate::curve::Way;
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::math::real::Point;
use crate::solve::Equation;

/// An end may be off the curve by one part in so many of its distance to the farthest point of the edge,
const EDGE_REACH: u32 = 20;
/// or of its branch, if that is closed.
const BRANCH_REACH: u32 = 200;

/// The branches of one implicit curve, cut at the ends of the edges along it.
pub(super) struct Walker {
    whole: Branches,
    curve: Arc<Equation>,
}

/// A step of a branch, to be taken forward or back.
#[derive(Clone, Copy)]
struct Start {
    branch: usize,
    step: usize,
    is_back: bool,
}

impl Walker {
    pub(super) fn new(polynomial: &Poly2) -> Self {
        let (plane, curve) = (Frame::new(None), Equation::new(polynomial.square_free()));
        let mut whole = branches(curve.polynomial(), &plane);
        whole.cut_at_lines(&curve, &plane);
        Self { whole, curve }
    }

    /// Prepares for an edge that ends at this point of the curve.
    pub(super) fn cut_at(&mut self, end: &Point) {
        self.whole.cut_at(end, &self.curve);
    }

    /// The edge that stands alone, whose ends need only be near the curve.
    pub(super) fn lone_edge(mut self, given: &[Point; 2], way: &Way) -> Result<Branches> {
        let from = self.placed(&given[0], "from")?;
        let to = if given[0].equals(&given[1]) { from.clone() } else { self.placed(&given[1], "to")? };
        let ends = [from, to];
        ends.iter().for_each(|end| self.cut_at(end));
        let mut edge = self.edge(&ends, way)?;
        for ((given, end), name) in given.iter().zip(&ends).zip(["from", "to"]) {
            let is_near = |reach: u32, branch: &Branch| is_within_reach(reach, given, end, &branch.steps);
            let has_end = |branch: &&Branch| branch.steps.iter().any(|step| step.head().is(end));
            let mut closed = self.whole.branches.iter().filter(|branch| branch.is_closed).filter(has_end);
            if !(given.is(end)
                || is_near(EDGE_REACH, &edge.branches[0])
                || closed.any(|branch| is_near(BRANCH_REACH, branch)))
            {
                return Err(too_far(name));
            }
        }
        edge.branches[0].is_closed = ends[0].equals(&ends[1]);
        Ok(edge)
    }

    /// The one open branch between two points at which the curve has been cut.
    pub(super) fn edge(&self, ends: &[Point; 2], way: &Way) -> Result<Branches> {
        let steps = match way {
            Way::Toward(toward) => {
                let mut ways = closest(&self.ways_out(&ends[0]), &ends[0], toward)?.into_iter();
                ways.find_map(|start| self.until(start, &ends[1..])).ok_or_else(|| {
                    Error::input("it never comes to `to`; reverse `toward`, or give two points of one branch")
                })
            }
            Way::Via(via) => self
                .through(via, ends)
                .ok_or_else(|| Error::input("`via` must be a smooth point on one branch between two different ends")),
        }?;
        let branches = vec![Branch { steps, is_closed: false }];
        Ok(Branches { branches, singular: self.whole.singular.clone(), isolated: Vec::new() })
    }

    /// The point itself if it is on the curve, and otherwise the one nearest to it.
    fn placed(&self, given: &Point, name: &str) -> Result<Point> {
        if self.curve.passes(given) {
            return Ok(given.clone());
        }
        let target = given.near_rational();
        let mut nearest = nearest_on(self.whole.steps().map(|step| &step.arc), &target);
        let first = nearest.pop().ok_or_else(|| too_far(name))?;
        if nearest.iter().any(|other| !other.equals(&first) && compare_distances(&target, other, &first).is_eq()) {
            return Err(Error::input(format!("`{name}` is equally near two points of the curve; move it")));
        }
        Ok(first)
    }

    fn starts(&self) -> impl Iterator<Item = (Start, &Step)> {
        self.whole.branches.iter().enumerate().flat_map(|(branch, Branch { steps, .. })| {
            steps.iter().enumerate().map(move |(step, taken)| (Start { branch, step, is_back: false }, taken))
        })
    }

    fn ways_out(&self, point: &Point) -> Vec<(Start, Departure<'_>)> {
        let way = |(start, step): (Start, &'_ Step)| {
            let end = step.arc.ends.iter().position(|end| end.equals(point))?;
            Some((Start { is_back: (end == 1) != step.is_reversed, ..start }, end))
        };
        self.starts().filter_map(|at| way(at).map(|(start, end)| (start, at.1.departure(end)))).collect()
    }

    /// The steps from a start up to the first that ends at one of the stops.
    fn until(&self, start: Start, stops: &[Point]) -> Option<Vec<Step>> {
        let Branch { steps, is_closed } = &self.whole.branches[start.branch];
        let count = steps.len();
        let ahead = match (is_closed, start.is_back) {
            (true, _) => count,
            (false, true) => start.step + 1,
            (false, false) => count - start.step,
        };
        let mut taken = Vec::new();
        for k in 0..ahead {
            let step = &steps[(start.step + if start.is_back { count - k } else { k }) % count];
            let step = Step { is_reversed: step.is_reversed != start.is_back, ..step.clone() };
            let has_arrived = stops.iter().any(|stop| step.head().equals(stop));
            taken.push(step);
            if has_arrived {
                return Some(taken);
            }
        }
        None
    }

    /// The steps from one end to the other that pass a point of the curve, and neither end on the way.
    fn through(&self, via: &Point, ends: &[Point; 2]) -> Option<Vec<Step>> {
        let is_singular = self.whole.singular.iter().any(|(singular, _)| singular.equals(via));
        if is_singular || ends[0].equals(&ends[1]) || ends.iter().any(|end| end.equals(via)) {
            return None;
        }
        let (start, _) = self.starts().find(|(_, step)| step.arc.holds_own(via, &self.curve))?;
        let [one, other] = [false, true].map(|is_back| self.until(Start { is_back, ..start }, ends));
        let (mut back, mut onward) = (one?, other?);
        let arrives = |steps: &[Step], end: usize| steps[steps.len() - 1].head().equals(&ends[end]);
        if !arrives(&back, 0) {
            std::mem::swap(&mut back, &mut onward);
        }
        (arrives(&back, 0) && arrives(&onward, 1)).then(|| {
            let before = back.into_iter().skip(1).rev().map(|step| Step { is_reversed: !step.is_reversed, ..step });
            before.chain(onward).collect()
        })
    }
}

fn too_far(name: &str) -> Error {
    Error::input(format!("`{name}` is too far from every branch of the curve; give it more digits, or move it"))
}

/// The measure is the curve's own, so that it does not change when the scene is moved, turned or scaled.
fn is_within_reach(reach: u32, given: &Point, end: &Point, steps: &[Step]) -> bool {
    let target = given.near_rational();
    let is_far = |point: &Point| is_nearer_by(reach, &target, end, point);
    // The farthest point is an end of an arc, or a foot.
    steps.iter().any(|step| step.arc.ends.iter().any(is_far))
        || steps.iter().any(|step| feet(&step.arc, &target, f64::INFINITY).iter().any(is_far))
}

impl Step {
    fn departure(&self, end: usize) -> Departure<'_> {
        let arc = &self.arc;
        let smooth = || arc.graph().map(|graph| implicit_tangent(graph.support(), &arc.ends[end]));
        let tangent = arc.oriented(self.tangents[end].or_else(smooth).unwrap_or_default(), end == 1);
        Departure { arc, is_reversed: end == 1, span: arc.ends.each_ref(), tangent }
    }
}
