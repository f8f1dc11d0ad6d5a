//! The arcs of an edge of an implicit curve.
//!
//! The walk that defines an edge is made in the whole plane, and only then cut to the frame.

use dashu_ratio::RBig;

use super::departure::{Departure, closest};
use super::{
    Branch, Branches, Frame, Shape, Slope, Step, Traced, branches, implicit_tangent, length, names, nearest_of,
};
use crate::control::checkpoint;
use crate::curve::{Coordinates, ExactPoint, Trimmed};
use crate::error::{Error, Result};
use crate::math::algebra::{X, Y};
use crate::math::real::Point;

/// How far an end may be from the curve, relative to the largest coordinate of both ends.
const REACH: f64 = 0.01;

pub(super) fn trace(traced: &mut Traced, trimmed: &Trimmed, frame: &Frame) -> Result<()> {
    let first = traced.points.len();
    for Branch { steps, is_closed } in walk(trimmed, frame)?.branches {
        let last = steps.len() - 1;
        for (k, Step { mut arc, is_reversed, .. }) in steps.into_iter().enumerate() {
            // Arcs of one curve are never intersected with each other, so they must share their points.
            let ends = arc.ends.each_ref().map(|end| {
                let known = (first..traced.points.len()).find(|k| traced.points[*k].equals(end));
                known.unwrap_or_else(|| traced.add_point(end.clone()))
            });
            for end in [0, 1] {
                let is_first = (end == 1) == is_reversed;
                if k == if is_first { 0 } else { last } && !is_closed && frame.locate(&arc.ends[end]).is_lt() {
                    // As a point of its own, the end is found on any curve that the edge runs along.
                    arc.corners[end] = true;
                    let support = arc.graph().map(|graph| graph.support().clone());
                    traced.add_arc([ends[end]; 2], [true; 2], Slope::Flat, Shape::Dot(support));
                }
            }
            traced.add_arc(ends, arc.corners, arc.slope, arc.shape);
        }
    }
    Ok(())
}

/// The parts of the edge that are inside the frame, in its own direction.
pub(crate) fn walk(trimmed: &Trimmed, frame: &Frame) -> Result<Branches> {
    let mut whole = branches(&trimmed.polynomial, &Frame::new(None));
    let rounded = |given: &Coordinates| ExactPoint(given.clone()).to_point().to_vec2();
    let size = [&trimmed.from, &trimmed.to].map(rounded).iter().fold(0.0, |size, p| p.x.abs().max(p.y.abs()).max(size));
    let mut end = |given: &Coordinates, name: &str| {
        let is_near = |point: &Point| length(point.position().to_vec2() - rounded(given)) <= REACH * size;
        cut_near(&mut whole, given)
            .filter(is_near)
            .ok_or_else(|| Error::input(format!("`{name}` of an edge is not on a branch of its curve; move it nearer")))
    };
    let (from, to) = (end(&trimmed.from, "from")?, end(&trimmed.to, "to")?);

    let mut ways = Vec::new();
    for (number, branch) in whole.branches.iter().enumerate() {
        for (k, step) in branch.steps.iter().enumerate() {
            if let Some(end) = step.arc.ends.iter().position(|end| end.equals(&from)) {
                ways.push(((number, k, (end == 1) != step.is_reversed), step.departure(end)));
            }
        }
    }
    let along = |(number, k, is_back): (usize, usize, bool)| whole.branches[number].until(k, is_back, &to);
    let steps = closest(&ways, rounded(&trimmed.toward))?.into_iter().find_map(along).ok_or_else(|| {
        Error::input("the edge never comes to `to`; reverse `toward`, or give two points of one branch")
    })?;
    Ok(clipped(steps, from.equals(&to), whole, frame))
}

/// Moves a point along x or y onto the curve, whichever is shorter, and makes it an end of the arcs through it. One
/// coordinate stays rational, which keeps later algebra small.
fn cut_near(whole: &mut Branches, given: &Coordinates) -> Option<Point> {
    let rounded = ExactPoint(given.clone()).to_point();
    let arcs = || whole.branches.iter().flat_map(|branch| &branch.steps).map(|step| &step.arc);
    let candidates = arcs().flat_map(|arc| {
        checkpoint();
        let ends = arc.ends.iter().filter(|end| end.is_finite()).cloned();
        ends.chain([X, Y].into_iter().filter_map(|axis| arc.at_level(axis, &given[axis])))
            .map(move |point| (arc, point))
    });
    if let Some((point, _)) = whole.singular.iter().find(|(point, _)| names(rounded, point.position())) {
        return Some(point.clone());
    }
    let (arc, point) = nearest_of(given, candidates)?;
    let support = arc.graph()?.support().clone();
    for branch in &mut whole.branches {
        let cut = |step: Step| {
            let is_inner =
                step.arc.holds(&point, Some(&support)) && !step.arc.ends.iter().any(|end| end.equals(&point));
            step.cut(is_inner.then(|| point.clone()))
        };
        branch.steps = std::mem::take(&mut branch.steps).into_iter().flat_map(cut).collect();
    }
    Some(point)
}

/// The runs of steps inside the frame.
fn clipped(mut steps: Vec<Step>, is_loop: bool, whole: Branches, frame: &Frame) -> Branches {
    for axis in [X, Y] {
        for limit in frame.domain[axis].iter().flatten() {
            steps = steps.into_iter().flat_map(|step| step.cut_at(axis, limit)).collect();
        }
    }
    let count = steps.len();
    steps.retain(|Step { arc, .. }| {
        arc.ends.iter().all(|end| frame.locate(end).is_le())
            && arc.flat_axis().is_none_or(|axis| frame.side_at(&arc.ends[0], axis).is_none())
    });
    let mut singular = Vec::new();
    let mut places = vec![None; whole.singular.len()];
    for place in steps.iter_mut().flat_map(|step| &mut step.singular) {
        *place = place.filter(|old| frame.locate(&whole.singular[*old].0).is_lt()).map(|old| {
            *places[old].get_or_insert_with(|| {
                singular.push(whole.singular[old].clone());
                singular.len() - 1
            })
        });
    }
    // A step that was dropped leaves its neighbours on the frame.
    let goes_on = |step: &Step| frame.locate(step.head()).is_lt();
    let mut runs: Vec<Vec<Step>> = steps.chunk_by(|step, _| goes_on(step)).map(Vec::from).collect();
    let wraps = is_loop && steps.last().is_some_and(goes_on);
    let is_closed = wraps && runs.len() == 1 && steps.len() == count;
    if wraps && runs.len() > 1 {
        let first = runs.remove(0);
        runs.last_mut().expect("there were two runs").extend(first);
    }
    Branches {
        branches: runs.into_iter().map(|steps| Branch { steps, is_closed }).collect(),
        singular,
        isolated: Vec::new(),
    }
}

impl Branch {
    /// The steps from one of them up to the first that ends at the point.
    fn until(&self, first: usize, is_back: bool, to: &Point) -> Option<Vec<Step>> {
        let mut steps = self.steps.clone();
        if is_back {
            steps.reverse();
            steps.iter_mut().for_each(|step| step.is_reversed ^= true);
        }
        let first = if is_back { steps.len() - 1 - first } else { first };
        steps.rotate_left(first);
        let ahead = if self.is_closed { steps.len() } else { steps.len() - first };
        steps.truncate(1 + steps[..ahead].iter().position(|step| step.head().equals(to))?);
        Some(steps)
    }
}

impl Step {
    fn head(&self) -> &Point {
        &self.arc.ends[usize::from(!self.is_reversed)]
    }

    fn departure(&self, end: usize) -> Departure<'_> {
        let arc = &self.arc;
        let smooth = || arc.graph().map(|graph| implicit_tangent(graph.support(), &arc.ends[end]));
        let tangent = arc.oriented(self.tangents[end].or_else(smooth).unwrap_or_default(), end == 1);
        Departure { arc, is_reversed: end == 1, span: arc.ends.each_ref(), tangent }
    }

    fn cut_at(self, axis: usize, level: &RBig) -> Vec<Self> {
        let point = self.arc.at_level(axis, level);
        self.cut(point)
    }

    /// The step itself, or its two parts around an inner point in the order of the way.
    fn cut(self, point: Option<Point>) -> Vec<Self> {
        let Some(point) = point else { return vec![self] };
        let part = |end: usize| {
            let mut part = self.clone();
            (part.arc.ends[end], part.arc.corners[end]) = (point.clone(), false);
            (part.singular[end], part.tangents[end]) = (None, None);
            part
        };
        if self.is_reversed { [0, 1] } else { [1, 0] }.map(part).into()
    }
}
