//! The output formats.

pub mod json;
pub mod svg;
