//! A summary of an arrangement that does not depend on identifiers or coordinates.

use sectrix::{Arrangement, Boundary, CurveId, Edge, Face, Vertex};

#[derive(Debug, PartialEq)]
pub struct Topology {
    /// The degree and the curves of each.
    pub vertices: Vec<(usize, Vec<usize>)>,
    /// The sorted degrees of the ends, the curves, and whether one face is on both sides.
    pub edges: Vec<(Vec<usize>, Vec<usize>, bool)>,
    /// Whether it is bounded, the lengths of its outer boundary and of its holes, and its isolated points.
    pub faces: Vec<(bool, usize, Vec<usize>, usize)>,
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = sorted(items);
    items.dedup();
    items
}

pub fn degree(vertex: Vertex) -> usize {
    vertex.half_edges().count()
}

pub fn curves_along(edge: Edge) -> Vec<CurveId> {
    distinct(edge.curves().iter().map(|along| along.curve))
}

/// Whether the vertex may be the anchor of a loop, whose place on the loop is arbitrary.
pub fn may_be_anchor(vertex: Vertex) -> bool {
    degree(vertex) == 2 && distinct(vertex.half_edges().map(|half| half.edge().id())).len() == 1
}

impl Topology {
    /// Curves are named by their places in `ids`.
    pub fn of((map, ids): &(Arrangement, Vec<CurveId>)) -> Self {
        let names = |curves: Vec<CurveId>| (0..ids.len()).filter(|k| curves.contains(&ids[*k])).collect();
        let edge = |edge: Edge| {
            let [left, right] = edge.faces().map(Face::id);
            (sorted(edge.ends().into_iter().flatten().map(degree)), names(curves_along(edge)), left == right)
        };
        let length = |boundary: Boundary| boundary.half_edges().count();
        let face = |face: Face| {
            (
                face.is_bounded(),
                length(face.outer()),
                sorted(face.holes().map(length)),
                face.isolated_vertices().count(),
            )
        };
        Self {
            vertices: sorted(map.vertices().map(|vertex| (degree(vertex), names(vertex.curves())))),
            edges: sorted(map.edges().map(edge)),
            faces: sorted(map.faces().map(face)),
        }
    }

    /// What stays when a curve gets more joints: the degrees other than 2, and the number of holes in each face.
    pub fn without_joints(&self) -> (Vec<usize>, Vec<(bool, usize)>) {
        let degrees = self.vertices.iter().map(|vertex| vertex.0).filter(|degree| *degree != 2);
        (degrees.collect(), sorted(self.faces.iter().map(|face| (face.0, face.2.len() + face.3))))
    }
}

/// The number of connected parts of a graph on the nodes below `nodes`.
pub fn count_parts(nodes: usize, links: impl Iterator<Item = [usize; 2]>) -> usize {
    let mut parts: Vec<usize> = (0..nodes).collect();
    for link in links {
        let [from, to] = link.map(|node| parts[node]);
        parts.iter_mut().filter(|part| **part == from).for_each(|part| *part = to);
    }
    distinct(parts).len()
}

/// The ends of each edge as places in the list of vertices; the place after the last is outside the domain.
pub fn numbered_ends(map: &Arrangement) -> Vec<[usize; 2]> {
    let ids: Vec<_> = map.vertices().map(Vertex::id).collect();
    let place = |end: Option<Vertex>| ids.iter().position(|id| Some(*id) == end.map(Vertex::id)).unwrap_or(ids.len());
    map.edges().map(|edge| edge.ends().map(place)).collect()
}
