//! The mesh that every arrangement starts from.

use slotmap::Key;

use super::stale::Stale;
use crate::arrangement::mesh::arena::NodeId;
use crate::arrangement::mesh::gradient::Gradient;
use crate::arrangement::mesh::{ArcRecord, CurveId, Mesh, Role};
use crate::trace::Frame;

impl Mesh {
    /// The frame alone.
    pub(in crate::arrangement) fn new(frame: Frame) -> Self {
        let sides = frame.sides();
        let mut mesh = Self::empty(frame);
        let corners: Vec<NodeId> = sides.points.into_iter().map(|point| mesh.add_node(point, Role::Frame)).collect();
        for (arc, ends) in sides.arcs {
            let ends = ends.map(|end| corners[end]);
            let side = mesh.arcs.insert(ArcRecord { arc, curve: CurveId::null(), stops: ends[..].into() });
            mesh.add_subedge(side, ends, Gradient::UNKNOWN);
        }
        mesh.sort_stars(&corners);
        mesh.split_faces(&corners, &Stale::default());
        mesh
    }
}
