//! Vertices, edges and faces as a user walks them.

use kurbo::{BezPath, Rect};

use super::mesh::Start;
use super::{Arrangement, CurveId, EdgeId, FaceId, Half, Role, VertexId};
use crate::curve::{RationalBezier, append_contour};
use crate::real::cached;

/// A point that matters: a crossing, a contact, a singular or isolated point, an end or a joint of the input, or the
/// one anchor of a loop that has none of those.
#[derive(Clone, Copy, Debug)]
pub struct Vertex<'a> {
    map: &'a Arrangement,
    id: VertexId,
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
        self.mesh.nodes.keys().filter_map(|id| self.vertex(id))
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
        matches!(self.mesh.nodes.get(id)?.role, Role::Vertex | Role::Anchor).then_some(Vertex { map: self, id })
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
        let edge = self.edge(self.mesh.strands[half.strand].edge)?;
        let [first, last] = self.mesh.edges[edge.id].halves;
        (half == first || half == last.twin()).then_some(HalfEdge { edge, is_reversed: half != first })
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

impl<'a> Vertex<'a> {
    /// Its identifier.
    pub fn id(self) -> VertexId {
        self.id
    }

    /// Where it is, with an error below 1e-13 of its larger coordinate.
    pub fn position(self) -> kurbo::Point {
        self.map.mesh.point(self.id).position()
    }

    /// Its coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(self, digits: usize) -> crate::Result<[String; 2]> {
        self.map.mesh.point(self.id).decimals(digits)
    }

    /// The curves through it, sorted.
    pub fn curves(self) -> Vec<CurveId> {
        sorted(self.map.mesh.arcs_at(self.id).map(|arc| self.map.mesh.arcs[arc].curve))
    }

    /// The half-edges that leave it, counter-clockwise.
    pub fn half_edges(self) -> impl Iterator<Item = HalfEdge<'a>> {
        self.map.mesh.nodes[self.id].star.iter().filter_map(|half| self.map.half_edge(*half))
    }
}

impl<'a> Edge<'a> {
    /// Its identifier.
    pub fn id(self) -> EdgeId {
        self.id
    }

    /// The edge in its own direction.
    pub fn forward(self) -> HalfEdge<'a> {
        HalfEdge { edge: self, is_reversed: false }
    }

    /// Where it starts and ends; `None` where it leaves the domain.
    pub fn ends(self) -> [Option<Vertex<'a>>; 2] {
        self.map.mesh.edges[self.id].nodes.map(|node| self.map.vertex(node))
    }

    /// The faces on its left and on its right, which may be the same.
    pub fn faces(self) -> [Face<'a>; 2] {
        [self.forward().face(), self.forward().twin().face()]
    }

    pub(crate) fn halves(self) -> Vec<Half> {
        self.map.mesh.chain(self.map.mesh.edges[self.id].halves[0]).collect()
    }

    /// Every curve that runs along it. One that does so twice is listed twice.
    pub fn curves(self) -> Vec<EdgeCurve> {
        let (mesh, halves) = (&self.map.mesh, self.halves());
        let mut found: Vec<EdgeCurve> = Vec::new();
        for first in &mesh.strands[halves[0].strand].arcs {
            let curve = mesh.arcs[*first].curve;
            let user = |arc, node| mesh.user_parameter(arc, node);
            let (mut run, mut rest) = (mesh.run_from(*first, &halves), &halves[..]);
            let start = user(*first, run.nodes[0]);
            // Inside an edge one piece follows another only at a seam.
            while start.is_some() && run.halves < rest.len() {
                rest = &rest[run.halves..];
                let here = user(run.arcs[1], run.nodes[1]);
                let arcs = mesh.strands[rest[0].strand].arcs.iter().filter(|arc| mesh.arcs[**arc].curve == curve);
                let Some(next) = arcs.min_by_key(|arc| user(**arc, run.nodes[1]) != here) else { break };
                run = mesh.run_from(*next, rest);
            }
            let entry = EdgeCurve { curve, range: start.zip(user(run.arcs[1], run.nodes[1])).map(<[f64; 2]>::from) };
            found.extend((!found.contains(&entry)).then_some(entry));
        }
        found
    }

    /// Its shape. A parametric curve comes as parts of its own pieces, and an implicit one within the tolerance.
    /// What goes to infinity is cut off at [`Arrangement::view`].
    pub fn pieces(self, tolerance: f64) -> Vec<RationalBezier> {
        let mut pieces = self.map.pieces_along(&self.halves(), tolerance);
        if self.ends().iter().any(Option::is_none) && self.map.window().is_none() {
            let view = self.map.view();
            let is_along_border = |piece: &RationalBezier| {
                [view.x0, view.x1].iter().any(|x| piece.points.iter().all(|point| point.x == *x))
                    || [view.y0, view.y1].iter().any(|y| piece.points.iter().all(|point| point.y == *y))
            };
            pieces.retain(|piece| !is_along_border(piece));
        }
        pieces
    }

    /// Its [`pieces`](Self::pieces) as a path, within the tolerance.
    pub fn to_path(self, tolerance: f64) -> BezPath {
        let mut path = BezPath::new();
        append_contour(&mut path, &self.pieces(tolerance / 2.0), false, tolerance / 2.0);
        path
    }

    /// Its tight bounding box, which is infinite where the edge is.
    pub fn bounding_box(self) -> Rect {
        self.map.mesh.bounding_box(self.halves().into_iter()).unwrap_or_default()
    }
}

impl<'a> HalfEdge<'a> {
    /// The edge that it runs along.
    pub fn edge(self) -> Edge<'a> {
        self.edge
    }

    /// Whether it runs against its edge.
    pub fn is_reversed(self) -> bool {
        self.is_reversed
    }

    /// The same edge the other way.
    #[must_use]
    pub fn twin(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }

    /// Where it starts; `None` if it comes from outside the domain.
    pub fn origin(self) -> Option<Vertex<'a>> {
        self.edge.ends()[usize::from(self.is_reversed)]
    }

    fn first_half(self) -> Half {
        let [first, last] = self.edge.map.mesh.edges[self.edge.id].halves;
        if self.is_reversed { last.twin() } else { first }
    }

    /// The face on its left.
    pub fn face(self) -> Face<'a> {
        Face { map: self.edge.map, id: self.edge.map.mesh.face_of(self.first_half()) }
    }

    /// The one that follows on the boundary of its face. After leaving the domain, that is the next one to come in.
    #[must_use]
    pub fn next(self) -> Self {
        let map = self.edge.map;
        let after = map.mesh.next(self.twin().first_half().twin());
        Boundary { map, start: after }.half_edges().next().unwrap_or(self)
    }
}

impl<'a> Face<'a> {
    /// Its identifier.
    pub fn id(self) -> FaceId {
        self.id
    }

    /// Whether it stays clear of infinity, or of the border of the box.
    pub fn is_bounded(self) -> bool {
        let mesh = &self.map.mesh;
        mesh.walk(self.outer().start)
            .all(|half| mesh.side_of(half.strand).is_none() && mesh.nodes[mesh.tail(half)].role != Role::Frame)
    }

    /// Its outer boundary, counter-clockwise. For a face that is not bounded, this has gaps along the border of the
    /// domain, and may have no edge at all.
    pub fn outer(self) -> Boundary<'a> {
        self.boundaries().next().expect("a face has an outer boundary")
    }

    /// The boundaries of its holes, each clockwise.
    pub fn holes(self) -> impl Iterator<Item = Boundary<'a>> {
        self.boundaries().skip(1)
    }

    fn boundaries(self) -> impl Iterator<Item = Boundary<'a>> {
        self.map.mesh.cycle_starts(self.id).map(move |start| Boundary { map: self.map, start })
    }

    /// The vertices inside it that are on no edge.
    pub fn isolated_vertices(self) -> impl Iterator<Item = Vertex<'a>> {
        let mesh = &self.map.mesh;
        mesh.faces[self.id].holes.iter().filter_map(|hole| match mesh.cycles[*hole].start {
            Start::Isolated(node) => self.map.vertex(node),
            Start::Half(_) => None,
        })
    }

    /// The other faces with which it shares an edge, sorted.
    pub fn neighbours(self) -> Vec<FaceId> {
        sorted(
            self.boundaries()
                .flat_map(Boundary::half_edges)
                .map(|half| half.twin().face().id)
                .filter(|id| *id != self.id),
        )
    }

    /// Its area, by numerical integration; infinite if the face reaches infinity.
    pub fn area(self) -> f64 {
        if self.map.window().is_none() && !self.is_bounded() {
            return f64::INFINITY;
        }
        self.boundaries().map(|boundary| self.map.mesh.area(&boundary.halves())).sum::<f64>().max(0.0)
    }

    /// Its tight bounding box, which is infinite where the face is.
    pub fn bounding_box(self) -> Rect {
        self.map.mesh.bounding_box(self.map.mesh.walk(self.outer().start)).unwrap_or_default()
    }

    /// A path that fills it by either rule, within the tolerance. What goes to infinity is cut off at
    /// [`Arrangement::view`]. Edges with this face on both sides are left out.
    pub fn to_path(self, tolerance: f64) -> BezPath {
        let (mesh, mut path) = (&self.map.mesh, BezPath::new());
        let is_inner = |half: &Half| mesh.side_of(half.strand).is_none() && mesh.face_of(half.twin()) == self.id;
        for boundary in self.boundaries() {
            // What is left of a boundary falls into loops, nested as brackets are.
            let mut open: Vec<Vec<Half>> = Vec::new();
            for half in mesh.walk(boundary.start).filter(|half| !is_inner(half)) {
                match open.last_mut() {
                    Some(contour) if mesh.head(contour[contour.len() - 1]) == mesh.tail(half) => contour.push(half),
                    _ => open.push(vec![half]),
                }
                if let Some(contour) = open.pop_if(|contour| mesh.tail(contour[0]) == mesh.head(half)) {
                    append_contour(&mut path, &self.map.pieces_along(&contour, tolerance / 2.0), true, tolerance / 2.0);
                }
            }
        }
        path
    }
}

impl<'a> Boundary<'a> {
    fn halves(self) -> Vec<Half> {
        self.map.mesh.walk(self.start).collect()
    }

    /// Its half-edges in order, with the face on their left.
    pub fn half_edges(self) -> impl Iterator<Item = HalfEdge<'a>> {
        self.map.mesh.walk(self.start).filter_map(|half| self.map.half_edge(half))
    }
}
