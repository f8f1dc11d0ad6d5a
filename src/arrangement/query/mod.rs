//! Questions that only read the mesh.

pub(super) mod boxes;
pub(super) mod cells;
pub(super) mod drawing;
pub(super) mod drawn;
mod holes;
pub(super) mod locate;
pub(super) mod nearest;
pub(super) mod ray;
pub(super) mod runs;
