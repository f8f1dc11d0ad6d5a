//! Singular points that are inside arcs: where a path meets itself, and where a line along an axis meets the rest.

use super::Segment;
use crate::control::checkpoint;
use crate::math::real::Point;
use crate::trace::{Branches, Frame, Step};

/// For each step of each branch, the places of the singular points on it that it may not know of.
pub(super) type Crossings = Vec<Vec<Vec<usize>>>;

/// Adds the points where the separately traced factors of an implicit curve meet.
pub(super) fn with_lines(found: &mut Branches, frame: &Frame) -> Crossings {
    let places = found.add_line_crossings(frame);
    let lines = || found.steps().filter(|step| step.arc.flat_axis().is_some());
    let on_step = |step: &Step| {
        checkpoint();
        let is_on = |place: &&usize| {
            // Where two lines cross, the rest of the curve need not pass; the lines are what can prove that it does.
            let point = &found.singular[**place].0;
            let witness = || lines().find(|line| line.arc.box_holds(point))?.arc.graph().map(|line| line.support());
            step.arc.box_holds(point) && step.arc.holds(point, witness())
        };
        places.iter().filter(is_on).copied().collect()
    };
    found.branches.iter().map(|branch| branch.steps.iter().map(on_step).collect()).collect()
}

/// Makes a point of an arc an end of the segments along it, and marks it as singular.
pub(super) fn cut(segments: &mut Vec<Segment>, point: &Point, place: usize) {
    let k = segments.partition_point(|segment| segment.order(&segment.ends[1], point).is_lt());
    if segments[k].ends[0].equals(point) {
        segments[k].singular[0] = Some(place);
        return;
    }
    if !segments[k].ends[1].equals(point) {
        let mut second = segments[k].clone();
        let (t, tangent) = second.locate(point);
        for (segment, end) in [(&mut segments[k], 1), (&mut second, 0)] {
            (segment.ends[end], segment.tangents[end], segment.parameters[end]) = (point.clone(), tangent, t);
        }
        segments.insert(k + 1, second);
    }
    segments[k..].iter_mut().zip([1, 0]).for_each(|(segment, end)| segment.singular[end] = Some(place));
}
