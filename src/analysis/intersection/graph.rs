//! The part of an arrangement that intersections are read from.

use super::passes::Passes;
use crate::arrangement::{CurveId, Mesh, NodeId};
use crate::curve::{Curve, Window};
use crate::error::Result;

/// The nodes and subedges of some curves.
pub(super) struct Graph {
    pub(super) mesh: Mesh,
    pub(super) numbers: slotmap::SecondaryMap<CurveId, usize>,
}

impl Graph {
    pub(super) fn new(curves: &[Curve], window: Option<&Window>) -> Result<Self> {
        let (mesh, ids) = Mesh::without_faces(curves, window)?;
        Ok(Self { mesh, numbers: ids.into_iter().zip(0..).collect() })
    }

    /// How each curve goes through a node, in the order of the input.
    pub(super) fn passes(&self, node: NodeId) -> Vec<Passes> {
        let mut arcs: Vec<_> =
            self.mesh.arcs_at(node).map(|arc| (self.numbers[self.mesh.arcs[arc].curve], arc)).collect();
        arcs.sort_unstable();
        arcs.dedup();
        arcs.chunk_by(|a, b| a.0 == b.0)
            .map(|arcs| Passes::new(&self.mesh, node, arcs[0].0, arcs.iter().map(|arc| arc.1).collect()))
            .collect()
    }
}
