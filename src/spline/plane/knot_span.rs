//! The conics from one knot to the next.

use super::walk::{Ways, position};
use crate::arrangement::{Half, Mesh};
use crate::error::Result;
use crate::spline::too_coarse;
use crate::trace::fit::{Care, Conic, Fitted, Track};

pub(super) struct KnotSpan<'a> {
    pub(super) halves: &'a [Half],
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    Straight(Conic),
    Curved(Track<2>, Vec<Fitted<2>>),
}

impl<'a> KnotSpan<'a> {
    pub(super) fn new(mesh: &Mesh, ways: &Ways, halves: &'a [Half], care: Care) -> Result<Self> {
        let ends = [mesh.tail(halves[0]), mesh.head(halves[halves.len() - 1])].map(|node| position(mesh, node));
        let mut arcs = mesh.subedges[halves[0].subedge()].arcs.iter().map(|arc| &mesh.arcs[*arc].arc);
        if arcs.any(|arc| arc.is_straight() || arc.flat_axis().is_some()) {
            return Ok(Self { halves, shape: Shape::Straight(Conic::straight(ends[0], ends[1])) });
        }
        let track = track(mesh, ways, halves, care);
        let given = given_conic(mesh, halves).and_then(|conic| track.adopt(conic));
        let fitted = given.map(|piece| vec![piece]).or_else(|| track.fit()).ok_or_else(|| too_coarse(ends[0]))?;
        Ok(Self { halves, shape: Shape::Curved(track, fitted) })
    }

    /// The half by which the span leaves its start (0) or its end (1).
    pub(super) fn leaving(&self, end: usize) -> Half {
        if end == 0 { self.halves[0] } else { self.halves[self.halves.len() - 1].twin() }
    }

    pub(super) fn conics(&self) -> Vec<Conic> {
        match &self.shape {
            Shape::Straight(conic) => vec![*conic],
            Shape::Curved(_, pieces) => pieces.iter().map(|piece| piece.conic).collect(),
        }
    }
}

/// The track along the halves, pinned at the crossings that it passes.
fn track(mesh: &Mesh, ways: &Ways, halves: &[Half], care: Care) -> Track<2> {
    let mut track = Track::new(care);
    for (k, half) in halves.iter().enumerate() {
        let (id, nodes) = (mesh.subedges[half.subedge()].arcs[0], [mesh.tail(*half), mesh.head(*half)]);
        if k > 0 && mesh.nodes[nodes[0]].star.len() > 2 {
            track.pin();
        }
        let arc = &mesh.arcs[id].arc;
        if let Some(part) = mesh.bezier_arc(id) {
            let ends = nodes.map(|node| (mesh.point(node), mesh.parameter(id, node)));
            track.push_bezier(&part.bezier, ends, arc.heading(half.is_backward()));
        } else {
            let tangents = [*half, half.twin()].map(|half| ways.singular_tangents.get(&half).copied());
            track.push_branch(arc, nodes.map(|node| mesh.point(node)), tangents, half.is_backward());
        }
    }
    for (end, half) in [halves[0], halves[halves.len() - 1].twin()].into_iter().enumerate() {
        if mesh.bezier_arc(mesh.subedges[half.subedge()].arcs[0]).is_some() {
            let tangent = ways.tangent(mesh, half);
            track.aim(end, [tangent.x, tangent.y]);
        }
    }
    track
}

/// The span as a part of a quadratic of the input, if it is one.
fn given_conic(mesh: &Mesh, halves: &[Half]) -> Option<Conic> {
    let run = mesh.best_run(halves).filter(|run| run.halves == halves.len())?;
    let part = mesh.part_between(run.arcs, run.nodes);
    let ([a, b, c], [u, v, w]) = (part.points[..].try_into().ok()?, <[f64; 3]>::try_from(&part.weights[..]).ok()?);
    let points = [a, b, c].map(|point: kurbo::Point| [point.x, point.y]);
    (a != b && b != c).then(|| Conic { points, weight: v / (u * w).sqrt() })
}
