//! The readers and the constructors of curves.

mod constructors;
mod dxf;
mod points;
mod scene;
mod svg;
mod written;
