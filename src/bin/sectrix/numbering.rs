//! The indices by which results name curves, vertices, edges and faces.

use sectrix::{Arrangement, CurveId, EdgeId, FaceId, VertexId};
use slotmap::SecondaryMap;

/// Each kind is numbered from 0, in the order in which the arrangement lists it.
pub struct Numbering {
    pub curves: SecondaryMap<CurveId, usize>,
    pub vertices: SecondaryMap<VertexId, usize>,
    pub edges: SecondaryMap<EdgeId, usize>,
    pub faces: SecondaryMap<FaceId, usize>,
}

impl Numbering {
    pub fn new(map: &Arrangement) -> Self {
        Self {
            curves: map.curves().map(|(id, _)| id).zip(0..).collect(),
            vertices: map.vertices().map(|vertex| vertex.id()).zip(0..).collect(),
            edges: map.edges().map(|edge| edge.id()).zip(0..).collect(),
            faces: map.faces().map(|face| face.id()).zip(0..).collect(),
        }
    }
}
