//! Insertion and removal: the steps that change the mesh.

pub(super) mod batch;
pub(super) mod copies;
pub(super) mod cycles;
pub(super) mod edges;
pub(super) mod faces;
pub(super) mod graph;
pub(super) mod link;
pub(super) mod locality;
pub(super) mod meetings;
pub(super) mod plan;
pub(super) mod remove;
pub(super) mod stars;
