//! The answers of `arrange` and `locate`.

use serde::Serialize;

use super::{Position, Writer};
use crate::arrangement::{self as map, Arrangement, Location};
use crate::error::Result;
use crate::format::numbering::Numbering;

#[derive(Serialize)]
struct Answer {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    faces: Vec<Face>,
}

#[derive(Serialize)]
struct Vertex {
    #[serde(flatten)]
    position: Position,
    curves: Vec<usize>,
}

#[derive(Serialize)]
struct Edge {
    from: Option<usize>,
    to: Option<usize>,
    left: usize,
    right: usize,
    curves: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ranges: Vec<Range>,
}

#[derive(Serialize)]
struct Range {
    curve: usize,
    from: f64,
    to: f64,
}

#[derive(Serialize)]
struct Face {
    bounded: bool,
    boundaries: Vec<Vec<Step>>,
    isolated: Vec<usize>,
}

#[derive(Serialize)]
struct Step {
    edge: usize,
    reversed: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Place {
    Vertex(usize),
    Edge(usize),
    Face(usize),
    Outside(bool),
}

#[derive(Serialize)]
struct Located {
    locations: Vec<Place>,
}

impl Writer {
    /// The `vertices`, `edges` and `faces`.
    pub fn arrangement(&self, map: &Arrangement) -> Result<String> {
        let numbers = Numbering::new(map);
        let vertex = |vertex: map::Vertex| {
            let position = self.position(vertex.position(), |digits| vertex.digits(digits))?;
            Ok(Vertex { position, curves: vertex.curves().into_iter().map(|curve| numbers.curves[curve]).collect() })
        };
        let edge = |edge: map::Edge| {
            let [from, to] = edge.ends().map(|end| end.map(|vertex| numbers.vertices[vertex.id()]));
            let [left, right] = edge.faces().map(|face| numbers.faces[face.id()]);
            let along = edge.curves();
            let mut curves: Vec<usize> = along.iter().map(|along| numbers.curves[along.curve]).collect();
            let ranges = along
                .iter()
                .zip(&curves)
                .filter_map(|(along, curve)| along.range.map(|[from, to]| Range { curve: *curve, from, to }));
            let ranges = ranges.collect();
            curves.dedup();
            Edge { from, to, left, right, curves, ranges }
        };
        let face = |face: map::Face| {
            let step =
                |half: map::HalfEdge| Step { edge: numbers.edges[half.edge().id()], reversed: half.is_reversed() };
            Face {
                bounded: face.is_bounded(),
                boundaries: [face.outer()]
                    .into_iter()
                    .chain(face.holes())
                    .map(|cycle| cycle.half_edges().map(step).collect())
                    .collect(),
                isolated: face.isolated_vertices().map(|vertex| numbers.vertices[vertex.id()]).collect(),
            }
        };
        self.document(&Answer {
            vertices: map.vertices().map(vertex).collect::<Result<_>>()?,
            edges: map.edges().map(edge).collect(),
            faces: map.faces().map(face).collect(),
        })
    }

    /// The `locations` of some points, with the indices of [`arrangement`](Self::arrangement).
    pub fn locations(&self, map: &Arrangement, locations: &[Location]) -> Result<String> {
        let numbers = Numbering::new(map);
        let place = |location| match location {
            Location::Vertex(id) => Place::Vertex(numbers.vertices[id]),
            Location::Edge(id) => Place::Edge(numbers.edges[id]),
            Location::Face(id) => Place::Face(numbers.faces[id]),
            _ => Place::Outside(true),
        };
        self.document(&Located { locations: locations.iter().copied().map(place).collect() })
    }
}
