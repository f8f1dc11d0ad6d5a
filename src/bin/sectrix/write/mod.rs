//! The output formats.

pub mod dxf;
pub mod json;
pub mod svg;
