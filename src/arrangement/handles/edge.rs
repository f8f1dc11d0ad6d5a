//! What can be asked of an edge.

use kurbo::{BezPath, Rect};

use super::{Boundary, Edge, EdgeCurve, Face, HalfEdge, Vertex};
use crate::arrangement::{EdgeId, Half};
use crate::control::guarded;
use crate::curve::{Curve, RationalBezier, append_contour};
use crate::error::{Error, Result};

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
        self.map.mesh.edges[self.id].nodes.map(|node| self.map.vertex_at(node))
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
        for first in &mesh.subedges[halves[0].subedge()].arcs {
            let curve = mesh.arcs[*first].curve;
            let user = |arc, node| mesh.user_parameter(arc, node);
            let (mut run, mut rest) = (mesh.run_from(*first, &halves), &halves[..]);
            let start = user(*first, run.nodes[0]);
            // Inside an edge one piece follows another only at a seam.
            while start.is_some() && run.halves < rest.len() {
                rest = &rest[run.halves..];
                let here = user(run.arcs[1], run.nodes[1]);
                let arcs = mesh.subedges[rest[0].subedge()].arcs.iter().filter(|arc| mesh.arcs[**arc].curve == curve);
                let Some(next) = arcs.min_by_key(|arc| user(**arc, run.nodes[1]) != here) else { break };
                run = mesh.run_from(*next, rest);
            }
            let entry = EdgeCurve { curve, range: start.zip(user(run.arcs[1], run.nodes[1])).map(<[f64; 2]>::from) };
            // The arcs are in the order of their curves.
            let is_listed = found.iter().rev().take_while(|other| other.curve == curve).any(|other| *other == entry);
            found.extend((!is_listed).then_some(entry));
        }
        found
    }

    /// Its shape. A parametric curve comes as parts of its own pieces, and an implicit one within the tolerance.
    /// What goes to infinity is cut off at [`view`](crate::Arrangement::view).
    pub fn pieces(self, tolerance: f64) -> Result<Vec<RationalBezier>> {
        let mut pieces = guarded(|| Ok(self.map.pieces_along(&self.halves(), tolerance)))?;
        if self.ends().iter().any(Option::is_none) && self.map.window().is_none() {
            let view = self.map.view();
            let is_along_border = |piece: &RationalBezier| {
                [view.x0, view.x1].iter().any(|x| piece.points.iter().all(|point| point.x == *x))
                    || [view.y0, view.y1].iter().any(|y| piece.points.iter().all(|point| point.y == *y))
            };
            pieces.retain(|piece| !is_along_border(piece));
        }
        Ok(pieces)
    }

    /// Exactly this edge as a curve of its own, in its direction. Fails if it goes to infinity.
    ///
    /// ```
    /// let mut map = sectrix::Arrangement::new();
    /// map.insert_all(["segment (0, 0) (2, 0)".parse()?, "x^2 = 2".parse()?])?;
    /// let mut lines: Vec<_> = map.edges().flat_map(|edge| edge.to_curve()).map(|curve| curve.to_string()).collect();
    /// lines.sort();
    /// assert_eq!(lines[0], "segment (0, 0) (2, 0) from 0 to root(2*t^2 - 1, 0.707106, 0.707107)");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn to_curve(self) -> Result<Curve> {
        let mesh = &self.map.mesh;
        if !mesh.edges[self.id].nodes.iter().all(|node| mesh.point(*node).is_finite()) {
            return Err(Error::input("the edge goes to infinity; give the arrangement a box"));
        }
        guarded(|| Ok(mesh.exact_contours([&self.halves()[..]])))
    }

    /// Its [`pieces`](Self::pieces) as a path, within the tolerance.
    pub fn to_path(self, tolerance: f64) -> Result<BezPath> {
        let mut path = BezPath::new();
        append_contour(&mut path, &self.pieces(tolerance / 2.0)?, false, tolerance / 2.0);
        Ok(path)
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
