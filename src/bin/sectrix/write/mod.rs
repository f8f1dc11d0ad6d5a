//! The output formats.
#![allow(dead_code)]

pub mod dxf;
pub mod json;
pub mod svg;

use sectrix::kurbo::Rect;

use crate::failure::Failure;

/// How far a drawing of this extent may stray where it cannot hold the true curve.
pub fn default_tolerance(bounds: Rect) -> f64 {
    1e-6 * bounds.size().max_side()
}

/// Refuses a drawing in which a number has left the range of `f64`. It must hold no text of the user's.
///
/// That can happen in any step from a weight to a pixel, so it is the finished text that is searched.
pub fn check_finite(drawing: &str) -> Result<(), Failure> {
    if drawing.contains("NaN") || drawing.contains("inf") { Err(beyond_f64()) } else { Ok(()) }
}

pub fn beyond_f64() -> Failure {
    Failure::limit("the scene is too large or too small to be drawn in f64; move or scale it, or ask for JSON".into())
}
