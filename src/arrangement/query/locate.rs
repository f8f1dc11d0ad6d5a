//! What is at a point, and what is in a window.

use crate::arrangement::handles::sorted;
use crate::arrangement::mesh::index::envelope;
use crate::arrangement::mesh::search::search;
use crate::arrangement::{ArcId, Arrangement, EdgeId, FaceId, Half, Mesh, NodeId, Role, SubedgeId, VertexId};
use crate::control::guarded;
use crate::curve::{Coordinates, ExactPoint, Window};
use crate::error::{Error, Result};
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::Slope;

/// Where a point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Location {
    /// Exactly at a vertex.
    Vertex(VertexId),
    /// Exactly on an edge, and not at a vertex.
    Edge(EdgeId),
    /// Inside a face.
    Face(FaceId),
    /// Outside the arrangement's box, or on its border.
    Outside,
}

/// What meets a window. Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Contents {
    /// The vertices strictly inside it.
    pub vertices: Vec<VertexId>,
    /// The edges that have a point strictly inside it.
    pub edges: Vec<EdgeId>,
    /// The faces that have a point inside it.
    pub faces: Vec<FaceId>,
}

impl Arrangement {
    /// The vertex, edge or face at a point, exactly. Takes a pair of `f64`, a kurbo point or an [`ExactPoint`].
    pub fn locate<P>(&self, point: P) -> Result<Location>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let point = point.try_into()?.point();
        guarded(|| Ok(self.mesh.locate(&point)))
    }

    /// The vertices, edges and faces that meet an open box, exactly.
    pub fn contents(&self, window: &Window) -> Result<Contents> {
        let Some(window) = self.window().map_or(Some(window.clone()), |own| own.intersection(window)) else {
            return Ok(Contents::default());
        };
        guarded(|| Ok(self.mesh.contents(&window)))
    }
}

impl Mesh {
    pub(crate) fn locate(&self, point: &Point) -> Location {
        if self.frame.locate(point).is_ge() {
            return Location::Outside;
        }
        match self.arc_at(point) {
            Some(arc) => self.locate_on(arc, point),
            None => Location::Face(self.face_at(point)),
        }
    }

    /// An arc through the point, if there is one.
    pub(super) fn arc_at(&self, point: &Point) -> Option<ArcId> {
        self.index.meeting(envelope(point.bounds())).find(|arc| self.arcs[*arc].arc.has(point))
    }

    /// The vertex or edge at a point of an arc.
    pub(crate) fn locate_on(&self, id: ArcId, point: &Point) -> Location {
        let (arc, stops) = (&self.arcs[id].arc, &self.arcs[id].stops);
        match search(stops, |stop| arc.order(self.point(*stop), point)) {
            Ok(place) => match &self.nodes[stops[place]] {
                node if node.role == Role::Frame => Location::Outside,
                node if node.role == Role::Hidden => Location::Edge(self.subedges[node.star[0].subedge()].edge),
                _ => Location::Vertex(self.vertex_id(stops[place])),
            },
            Err(place) => Location::Edge(self.subedges[self.leaving(id, stops[place - 1]).subedge()].edge),
        }
    }

    fn contents(&self, window: &Window) -> Contents {
        let corner = |x: &Coordinates, y: &Coordinates| Point::rational([x[X].clone(), y[Y].clone()]);
        let (low, high) = (&window.low, &window.high);
        let corners: [[Point; 2]; 2] = [[corner(low, low), corner(low, high)], [corner(high, low), corner(high, high)]];
        let (least, most) = (&corners[0][0], &corners[1][1]);
        let is_inside = |node: &NodeId| {
            [X, Y].into_iter().all(|axis| {
                least.compare(self.point(*node), axis).is_lt() && most.compare(self.point(*node), axis).is_gt()
            })
        };
        let mut found = Contents::default();
        for arc in self.index.meeting(envelope([X, Y].map(|axis| least.bounds()[axis].hull(most.bounds()[axis])))) {
            let vertices = self.arcs[arc]
                .stops
                .iter()
                .copied()
                .filter(|node| matches!(self.nodes[*node].role, Role::Vertex | Role::Anchor));
            found.vertices.extend(vertices.filter(is_inside).map(|node| self.vertex_id(node)));
            for half in self.halves_of(arc).filter(|half| self.enters(half.subedge(), &corners)) {
                found.edges.push(self.subedges[half.subedge()].edge);
                found.faces.extend([half, half.twin()].map(|half: Half| self.face_of(half)));
            }
        }
        if found.faces.is_empty() {
            // Only isolated points are in the way, so the ray from the middle finds the one face.
            let middle = Point::rational([X, Y].map(|axis| (&low[axis] + &high[axis]) / dashu_ratio::RBig::from(2)));
            found.faces.push(self.face_at(&middle));
        }
        Contents { vertices: sorted(found.vertices), edges: sorted(found.edges), faces: sorted(found.faces) }
    }

    /// A monotone subedge enters an open box if their boxes overlap and it passes between the two corners off its way.
    fn enters(&self, subedge: SubedgeId, corners: &[[Point; 2]; 2]) -> bool {
        let ([start, end], arc) = (self.subedges[subedge].nodes.map(|node| self.point(node)), self.arc_of(subedge));
        let falls = usize::from(arc.slope == Slope::Falling);
        let overlaps = [(X, start, end), if falls == 1 { (Y, end, start) } else { (Y, start, end) }].into_iter().all(
            |(axis, low, high)| low.compare(&corners[1][1], axis).is_lt() && high.compare(&corners[0][0], axis).is_gt(),
        );
        let is_spanned = |corner: &Point| start.compare(corner, X).is_lt() && end.compare(corner, X).is_gt();
        let (upper, lower) = (&corners[falls][1], &corners[1 - falls][0]);
        overlaps && !(is_spanned(upper) && arc.side(upper).is_le()) && !(is_spanned(lower) && arc.side(lower).is_ge())
    }
}
