//! One file a command: its arguments, and the library calls that answer it.

pub mod analyze;
pub mod approximate;
pub mod arrange;
pub mod boolean;
pub mod cells;
pub mod completions;
pub mod faces;
pub mod intersect;
pub mod locate;
pub mod offset;
pub mod sort;
pub mod stroke;
