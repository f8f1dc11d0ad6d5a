//! The arcs of a path or a trimmed curve in its own order, and the points where it meets itself.

use std::collections::{HashMap, HashSet};

use dashu_ratio::RBig;

use super::Segment;
use super::crossings::Crossings;
use crate::arrangement::{ArcId, Arrangement, NodeId, Role};
use crate::curve::{Curve, Kind, Window, contours, trimmed_contours};
use crate::error::Result;
use crate::math::algebra::{X, Y};
use crate::trace::{
    BezierArc, Branch, Branches, Frame, MonotoneArc, Shape, Step, are_parallel, first_gap, trimmed_steps,
};

fn part_of(arc: &MonotoneArc) -> Option<&BezierArc> {
    if let Shape::Bezier(part) = &arc.shape { Some(part) } else { None }
}

pub(super) fn follow(path: &Curve, frame: &Frame) -> Result<(Branches, Crossings)> {
    let corner = |end: usize| Some([frame.domain[X][end].clone()?, frame.domain[Y][end].clone()?]);
    let mut map = Arrangement::over(corner(0).zip(corner(1)).map(|(low, high)| Window { low, high }));
    let id = map.insert(path.clone())?;
    let mesh = &map.mesh;
    let mut arcs: Vec<ArcId> = map.route_of(id).map(|(arc, _)| arc).collect();
    arcs.dedup();
    let (steps, contour_sizes): (Vec<Step>, Vec<usize>) = match &path.kind {
        Kind::Trimmed(parts) => {
            // The same arcs in the same order, with the tangents at singular points.
            let steps = trimmed_steps(parts, frame)?.into_iter().filter(|step| !step.arc.is_dot());
            (
                steps.map(|step| Step { singular: [None; 2], ..step }).collect(),
                trimmed_contours(parts).map(<[_]>::len).collect(),
            )
        }
        _ => {
            let step = |id: &ArcId| Step::new(mesh.arcs[*id].arc.clone(), mesh.arcs[*id].arc.is_reversed());
            (arcs.iter().map(step).collect(), contours(path.pieces()).map(<[_]>::len).collect())
        }
    };
    let mut steps: Vec<(ArcId, Step)> = arcs.into_iter().zip(steps).collect();
    let node = |(arc, step): &(ArcId, Step), end: usize| {
        let stops = &mesh.arcs[*arc].stops;
        if (end == 1) == step.is_reversed { stops[0] } else { stops[stops.len() - 1] }
    };
    let is_joined = |a: &_, b: &_| node(a, 1) == node(b, 0) && mesh.nodes[node(a, 1)].role != Role::Frame;
    // Inside one piece or edge, a corner is a point where it stands still or is singular.
    let is_unsmooth = |[a, b]: [&(ArcId, Step); 2]| {
        position(&a.1.arc) == position(&b.1.arc) && a.1.arc.corners[usize::from(!a.1.is_reversed)] && is_joined(a, b)
    };
    let unsmooth: HashSet<NodeId> =
        steps.windows(2).filter(|pair| is_unsmooth([&pair[0], &pair[1]])).map(|pair| node(&pair[0], 1)).collect();

    let (mut found, mut places) = (Branches::default(), HashMap::new());
    for (id, node) in mesh.nodes.iter().filter(|(_, node)| node.role != Role::Frame) {
        if node.star.is_empty() || node.star.len() > 2 || unsmooth.contains(&id) {
            found.isolated.extend(node.star.is_empty().then_some(found.singular.len()));
            places.insert(id, found.singular.len());
            found.singular.push((node.point.clone(), None));
        }
    }
    let numbers: Vec<usize> = contour_sizes.into_iter().enumerate().flat_map(|(k, size)| vec![k; size]).collect();
    let mut crossings = Vec::new();
    for contour in steps.chunk_by_mut(|a, b| numbers[position(&a.1.arc)] == numbers[position(&b.1.arc)]) {
        let gap = first_gap(contour, is_joined);
        contour.rotate_left(gap.unwrap_or(0));
        for run in contour.chunk_by(is_joined) {
            let on_arc = |arc: ArcId| mesh.arcs[arc].stops.iter().filter_map(|id| places.get(id).copied()).collect();
            crossings.push(run.iter().map(|(arc, _)| on_arc(*arc)).collect());
            let steps = run.iter().map(|(_, step)| step.clone()).collect();
            found.branches.push(Branch { steps, is_closed: gap.is_none() });
        }
    }
    Ok((found, crossings))
}

/// The place of an arc's piece or part in its curve.
fn position(arc: &MonotoneArc) -> usize {
    arc.part().or_else(|| Some(part_of(arc)?.bezier.index())).unwrap_or(0)
}

/// Whether the segments are on pieces of a path that meet there with two different tangent lines.
pub(super) fn is_corner(before: &Segment, after: &Segment) -> bool {
    if before.arc.is_trimmed() {
        return before.arc.part() != after.arc.part()
            && !are_parallel([before.departure(1), after.departure(0)], &after.ends[0]);
    }
    let Some((a, b)) = part_of(&before.arc).zip(part_of(&after.arc)) else { return false };
    let (old, new) = (a.bezier.piece(), b.bezier.piece());
    // Inside a piece the parameter goes on from where it was.
    if a.bezier.index() == b.bezier.index() && before.parameters[1] <= after.parameters[0] {
        return false;
    }
    let joint = new.start();
    let leg = |point: Option<&[RBig; 2]>| point.map(|point| [X, Y].map(|axis| &point[axis] - &joint[axis]));
    let legs = leg(old.points.iter().rfind(|p| *p != joint)).zip(leg(new.points.iter().find(|p| *p != joint)));
    legs.is_some_and(|(u, v)| &u[X] * &v[Y] != &u[Y] * &v[X])
}
