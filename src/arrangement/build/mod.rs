//! Insertion and removal: the steps that change the mesh.

pub(super) mod batch;
mod copies;
mod crowding;
mod cycles;
mod edges;
pub(super) mod faces;
mod frame;
mod graph;
mod lay;
mod link;
mod locality;
mod meetings;
mod plan;
mod remove;
mod stale;
mod stars;
mod sweep;
