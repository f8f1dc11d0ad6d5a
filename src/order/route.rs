//! The arcs of a path in its own order, and the points where it meets itself.

use std::collections::HashMap;

use dashu_ratio::RBig;

use super::crossings::Crossings;
use super::{Segment, first_gap};
use crate::arrangement::{ArcId, Arrangement, Mesh, NodeId, Role};
use crate::curve::{Curve, Window, contours};
use crate::error::Result;
use crate::math::algebra::{X, Y};
use crate::math::real::Real;
use crate::trace::{BezierArc, Branch, Branches, Frame, MonotoneArc, Shape, Step};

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
    let part = |arc: ArcId| part_of(&mesh.arcs[arc].arc).expect("a path is made of Béziers");
    let node = |arc: ArcId, end: usize| {
        let stops = &mesh.arcs[arc].stops;
        if (end == 1) == part(arc).is_reversed { stops[0] } else { stops[stops.len() - 1] }
    };
    let is_joined = |a: &ArcId, b: &ArcId| node(*a, 1) == node(*b, 0) && mesh.nodes[node(*a, 1)].role != Role::Frame;

    let (mut found, mut places) = (Branches::default(), HashMap::new());
    for (id, node) in mesh.nodes.iter().filter(|(_, node)| node.role != Role::Frame) {
        if node.star.is_empty() || node.star.len() > 2 || mesh.arcs_at(id).any(|arc| rests_at(mesh, arc, id)) {
            found.isolated.extend(node.star.is_empty().then_some(found.singular.len()));
            places.insert(id, found.singular.len());
            found.singular.push((node.point.clone(), None));
        }
    }
    let numbers: Vec<usize> = contours(path.pieces()).enumerate().flat_map(|(k, all)| vec![k; all.len()]).collect();
    let mut crossings = Vec::new();
    for contour in arcs.chunk_by_mut(|a, b| numbers[part(*a).bezier.index()] == numbers[part(*b).bezier.index()]) {
        let gap = first_gap(contour, is_joined);
        contour.rotate_left(gap.unwrap_or(0));
        for run in contour.chunk_by(is_joined) {
            let step = |arc: &ArcId| Step::new(mesh.arcs[*arc].arc.clone(), part(*arc).is_reversed);
            let on_arc = |arc: &ArcId| mesh.arcs[*arc].stops.iter().filter_map(|id| places.get(id).copied()).collect();
            crossings.push(run.iter().map(on_arc).collect());
            found.branches.push(Branch { steps: run.iter().map(step).collect(), is_closed: gap.is_none() });
        }
    }
    Ok((found, crossings))
}

/// Whether the arc ends at the node because its velocity vanishes inside a piece.
fn rests_at(mesh: &Mesh, id: ArcId, node: NodeId) -> bool {
    let arc = &mesh.arcs[id].arc;
    part_of(arc).zip(mesh.end_of(id, node)).is_some_and(|(part, end)| {
        let t = part.cut(end ^ usize::from(part.is_reversed));
        arc.corners[end] && [0.0, 1.0].iter().all(|end| t.compare(&Real::float(*end)).is_ne())
    })
}

/// Whether the segments are on pieces of a path that meet there with two different tangent lines.
pub(super) fn is_corner(before: &Segment, after: &Segment) -> bool {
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
