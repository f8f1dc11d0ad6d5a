//! The indices by which results name curves, vertices, edges and faces.

use slotmap::SecondaryMap;

use crate::arrangement::{Arrangement, CurveId, EdgeId, FaceId, VertexId};

/// The indices that JSON gives to the parts of an arrangement: from 0, in the order in which it lists them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Numbering {
    /// The index of each curve.
    pub curves: SecondaryMap<CurveId, usize>,
    /// The index of each vertex.
    pub vertices: SecondaryMap<VertexId, usize>,
    /// The index of each edge.
    pub edges: SecondaryMap<EdgeId, usize>,
    /// The index of each face.
    pub faces: SecondaryMap<FaceId, usize>,
}

impl Numbering {
    /// Numbers an arrangement as it is now.
    pub fn new(map: &Arrangement) -> Self {
        Self {
            curves: map.curves().map(|(id, _)| id).zip(0..).collect(),
            vertices: map.vertices().map(|vertex| vertex.id()).zip(0..).collect(),
            edges: map.edges().map(|edge| edge.id()).zip(0..).collect(),
            faces: map.faces().map(|face| face.id()).zip(0..).collect(),
        }
    }
}
