//! The vertices, edges and faces of an arrangement, which a package names by their keys.

use sectrix::{
    Arrangement, Boundary, CurveId, Edge, EdgeCurve, EdgeId, ExactPoint, Face, FaceId, HalfEdge, Location, Vertex,
    VertexId,
};
use slotmap::{Key, KeyData};

use super::arrangement::Map;
use super::curve::default_tolerance;
use crate::argument::Argument;
use crate::fault::{Fault, Result};
use crate::value::{Value, answers, list, record};

calls! {
    Brief "CurveId.exists" (map: Map, id: CurveId) => map.curve(id).is_some();
    Brief "CurveId.curve" (map: Map, id: CurveId) => map.curve(id).ok_or(sectrix::Error::UnknownCurve)?.clone();

    Brief "Vertex.exists" (map: Map, id: VertexId) => map.vertex(id).is_some();
    Brief "Vertex.position" (map: Map, id: VertexId) => vertex(&map, id)?.position();
    Brief "Vertex.point" (map: Map, id: VertexId) => ExactPoint::from(vertex(&map, id)?);
    Brief "Vertex.curves" (map: Map, id: VertexId) => vertex(&map, id)?.curves();
    Brief "Vertex.half_edges" (map: Map, id: VertexId) => list(vertex(&map, id)?.half_edges());

    Brief "Edge.exists" (map: Map, id: EdgeId) => map.edge(id).is_some();
    Brief "Edge.ends" (map: Map, id: EdgeId) => edge(&map, id)?.ends();
    Brief "Edge.faces" (map: Map, id: EdgeId) => edge(&map, id)?.faces();
    Brief "Edge.curves" (map: Map, id: EdgeId) => edge(&map, id)?.curves();
    Brief "Edge.bounds" (map: Map, id: EdgeId) => edge(&map, id)?.bounding_box();
    Long "Edge.to_curve" (map: Map, id: EdgeId) => edge(&map, id)?.to_curve()?;
    Long "Edge.pieces" (map: Map, id: EdgeId, tolerance: Option<f64>) =>
        edge(&map, id)?.pieces(tolerance_in(&map, tolerance))?;
    Long "Edge.to_path_data" (map: Map, id: EdgeId, tolerance: Option<f64>) =>
        edge(&map, id)?.to_path(tolerance_in(&map, tolerance))?.to_svg();
    Brief "Edge.next" (map: Map, id: EdgeId, is_reversed: bool) => {
        let forward = edge(&map, id)?.forward();
        if is_reversed { forward.twin().next() } else { forward.next() }
    };

    Brief "Face.exists" (map: Map, id: FaceId) => map.face(id).is_some();
    Brief "Face.is_bounded" (map: Map, id: FaceId) => face(&map, id)?.is_bounded();
    Brief "Face.outer" (map: Map, id: FaceId) => face(&map, id)?.outer();
    Brief "Face.holes" (map: Map, id: FaceId) => list(face(&map, id)?.holes());
    Brief "Face.isolated_vertices" (map: Map, id: FaceId) => list(face(&map, id)?.isolated_vertices());
    Brief "Face.neighbours" (map: Map, id: FaceId) => face(&map, id)?.neighbours();
    Brief "Face.bounds" (map: Map, id: FaceId) => face(&map, id)?.bounding_box();
    Long "Face.area" (map: Map, id: FaceId) => face(&map, id)?.area()?;
    Long "Face.to_path_data" (map: Map, id: FaceId, tolerance: Option<f64>) =>
        face(&map, id)?.to_path(tolerance_in(&map, tolerance))?.to_svg();
}

macro_rules! keys {
    ($($key:ty => $class:literal),*) => {$(
        answers!(key: $key => Value::Part($class, key.data().as_ffi()););

        impl Argument for $key {
            fn from_value(value: Value) -> Result<Self> {
                let key = match &value {
                    Value::Number(number) => Some(*number as u64),
                    Value::Text(digits) => digits.parse().ok(),
                    _ => None,
                };
                key.map_or_else(|| value.is_not($class), |key| Ok(KeyData::from_ffi(key).into()))
            }
        }
    )*};
}

keys!(CurveId => "CurveId", VertexId => "Vertex", EdgeId => "Edge", FaceId => "Face");

answers! {
    vertex: Vertex<'_> => vertex.id();
    edge: Edge<'_> => edge.id();
    face: Face<'_> => face.id();
    half: HalfEdge<'_> =>
        Value::Part(if half.is_reversed() { "_backward" } else { "_forward" }, half.edge().id().data().as_ffi());
    boundary: Boundary<'_> => list(boundary.half_edges());
    along: EdgeCurve => record!(EdgeCurve { curve: along.curve, range: along.range });
    location: Location => match location {
        Location::Vertex(id) => id.into_value(),
        Location::Edge(id) => id.into_value(),
        Location::Face(id) => id.into_value(),
        _ => Value::Nothing,
    };
}

fn vertex(map: &Arrangement, id: VertexId) -> Result<Vertex<'_>> {
    map.vertex(id).ok_or_else(|| gone("vertex"))
}

fn edge(map: &Arrangement, id: EdgeId) -> Result<Edge<'_>> {
    map.edge(id).ok_or_else(|| gone("edge"))
}

fn face(map: &Arrangement, id: FaceId) -> Result<Face<'_>> {
    map.face(id).ok_or_else(|| gone("face"))
}

fn gone(part: &str) -> Fault {
    Fault::input(format_args!("this {part} is gone, since its arrangement has changed; look it up again"))
}

fn tolerance_in(map: &Arrangement, tolerance: Option<f64>) -> f64 {
    tolerance.unwrap_or_else(|| default_tolerance(map.view()))
}
