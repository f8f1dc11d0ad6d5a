//! Vertices, edges and faces as a user walks them.

mod edge;
mod exact;
mod face;

use kurbo::Rect;

use super::{Arrangement, CurveId, EdgeId, FaceId, Half, NodeId, Role, VertexId};
use crate::curve::{ExactPoint, RationalBezier, exact_points};
use crate::math::real::cached;

/// A point that matters: a crossing, a contact, a singular or isolated point, an end or a joint of the input, or the
/// one anchor of a loop that has none of those.
#[derive(Clone, Copy, Debug)]
pub struct Vertex<'a> {
    map: &'a Arrangement,
    pub(crate) node: NodeId,
}

/// A stretch of one or more curves with no vertex inside. It runs the way its first curve does.
#[derive(Clone, Copy, Debug)]
pub struct Edge<'a> {
    map: &'a Arrangement,
    id: EdgeId,
}

/// An edge with a direction. Its face is on its left, taking the y axis to point up.
#[derive(Clone, Copy, Debug)]
pub struct HalfEdge<'a> {
    edge: Edge<'a>,
    is_reversed: bool,
}

/// A connected part of what the curves leave of the domain.
#[derive(Clone, Copy, Debug)]
pub struct Face<'a> {
    map: &'a Arrangement,
    id: FaceId,
}

/// One connected part of the boundary of a face, other than an isolated point.
#[derive(Clone, Copy, Debug)]
pub struct Boundary<'a> {
    map: &'a Arrangement,
    start: Half,
}

/// A curve that runs along an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct EdgeCurve {
    /// Which curve it is.
    pub curve: CurveId,
    /// Its parameters at the start and the end of the edge, so the first is greater if it runs the other way.
    /// Piece k of a path has the parameters k to k + 1. `None` for an implicit curve.
    pub range: Option<[f64; 2]>,
}

impl Arrangement {
    /// Every vertex.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex<'_>> {
        self.mesh.nodes.keys().filter_map(|node| self.vertex_at(node))
    }

    /// Every edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> {
        self.mesh.edges.keys().map(|id| Edge { map: self, id })
    }

    /// Every face.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face<'_>> {
        self.mesh.faces.keys().map(|id| Face { map: self, id })
    }

    /// The vertex with this identifier, while it exists.
    pub fn vertex(&self, id: VertexId) -> Option<Vertex<'_>> {
        self.vertex_at(self.mesh.node_named(id)?)
    }

    fn vertex_at(&self, node: NodeId) -> Option<Vertex<'_>> {
        matches!(self.mesh.nodes[node].role, Role::Vertex | Role::Anchor).then_some(Vertex { map: self, node })
    }

    /// The edge with this identifier, while it exists.
    pub fn edge(&self, id: EdgeId) -> Option<Edge<'_>> {
        self.mesh.edges.contains_key(id).then_some(Edge { map: self, id })
    }

    /// The face with this identifier, while it exists.
    pub fn face(&self, id: FaceId) -> Option<Face<'_>> {
        self.mesh.faces.contains_key(id).then_some(Face { map: self, id })
    }

    /// The box if there is one, and otherwise a window that shows all the topology.
    pub fn view(&self) -> Rect {
        *cached(&self.view, || self.mesh.view())
    }

    pub(crate) fn pieces_along(&self, halves: &[Half], tolerance: f64) -> Vec<RationalBezier> {
        self.mesh.pieces(halves, &|| self.view(), tolerance, &self.drawn)
    }

    /// The half-edge that starts with this half, if one does.
    fn half_edge(&self, half: Half) -> Option<HalfEdge<'_>> {
        let edge = self.edge(self.mesh.subedges[half.subedge()].edge)?;
        let [first, last] = self.mesh.edges[edge.id].halves;
        (half == first || half == last.twin()).then_some(HalfEdge { edge, is_reversed: half != first })
    }
}

/// The distinct items in order.
pub(super) fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl From<Vertex<'_>> for ExactPoint {
    fn from(vertex: Vertex) -> Self {
        Self::algebraic(vertex.map.mesh.point(vertex.node).clone())
    }
}

exact_points!(Vertex<'_>);

impl<'a> Vertex<'a> {
    /// Its identifier.
    pub fn id(self) -> VertexId {
        self.map.mesh.vertex_id(self.node)
    }

    /// Where it is, with an error below 1e-13 of its larger coordinate.
    pub fn position(self) -> kurbo::Point {
        self.map.mesh.point(self.node).position()
    }

    /// Its coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(self, digits: usize) -> crate::Result<[String; 2]> {
        self.map.mesh.point(self.node).decimals(digits)
    }

    /// The curves through it, sorted.
    pub fn curves(self) -> Vec<CurveId> {
        sorted(self.map.mesh.arcs_at(self.node).map(|arc| self.map.mesh.arcs[arc].curve))
    }

    /// The half-edges that leave it, counter-clockwise.
    pub fn half_edges(self) -> impl Iterator<Item = HalfEdge<'a>> {
        self.map.mesh.nodes[self.node].star.iter().filter_map(|half| self.map.half_edge(*half))
    }
}
