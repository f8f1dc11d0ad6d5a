//! What can be asked of a face.

use kurbo::{BezPath, Rect};

use super::{Boundary, Face, HalfEdge, Vertex, sorted};
use crate::arrangement::mesh::Start;
use crate::arrangement::{FaceId, Half, Role};
use crate::control::guarded;
use crate::curve::append_contour;
use crate::error::Result;

impl<'a> Face<'a> {
    /// Its identifier.
    pub fn id(self) -> FaceId {
        self.id
    }

    /// Whether it stays clear of infinity, or of the border of the box.
    pub fn is_bounded(self) -> bool {
        let mesh = &self.map.mesh;
        mesh.walk(self.outer().start)
            .all(|half| mesh.side_of(half.subedge()).is_none() && mesh.nodes[mesh.tail(half)].role != Role::Frame)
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
            Start::Isolated(node) => self.map.vertex_at(node),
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
    pub fn area(self) -> Result<f64> {
        if self.map.window().is_none() && !self.is_bounded() {
            return Ok(f64::INFINITY);
        }
        guarded(|| Ok(self.boundaries().map(|boundary| self.map.mesh.area(&boundary.halves())).sum::<f64>().max(0.0)))
    }

    /// Its tight bounding box, which is infinite where the face is.
    pub fn bounding_box(self) -> Rect {
        self.map.mesh.bounding_box(self.map.mesh.walk(self.outer().start)).unwrap_or_default()
    }

    /// A path that fills it by either rule, within the tolerance. What goes to infinity is cut off at
    /// [`view`](crate::Arrangement::view). Edges with this face on both sides are left out.
    pub fn to_path(self, tolerance: f64) -> Result<BezPath> {
        let (mesh, mut path) = (&self.map.mesh, BezPath::new());
        let is_inner = |half: &Half| mesh.side_of(half.subedge()).is_none() && mesh.face_of(half.twin()) == self.id;
        for boundary in self.boundaries() {
            // What is left of a boundary falls into loops, nested as brackets are.
            let mut open: Vec<Vec<Half>> = Vec::new();
            for half in mesh.walk(boundary.start).filter(|half| !is_inner(half)) {
                match open.last_mut() {
                    Some(contour) if mesh.head(contour[contour.len() - 1]) == mesh.tail(half) => contour.push(half),
                    _ => open.push(vec![half]),
                }
                if let Some(contour) = open.pop_if(|contour| mesh.tail(contour[0]) == mesh.head(half)) {
                    let pieces = guarded(|| Ok(self.map.pieces_along(&contour, tolerance / 2.0)))?;
                    append_contour(&mut path, &pieces, true, tolerance / 2.0);
                }
            }
        }
        Ok(path)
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
