//! What `f64` cannot draw, and the digits of what it can.

use crate::error::{Error, Result};

/// Refuses a drawing in which a number has left the range of `f64`. It must hold no text of the user's.
///
/// That can happen in any step from a weight to a pixel, so it is the finished text that is searched.
pub(super) fn finite(drawing: String) -> Result<String> {
    if drawing.contains("NaN") || drawing.contains("inf") {
        let cause = "the scene is too large or too small to be drawn in f64; move or scale it, or ask for JSON";
        return Err(Error::limit(cause));
    }
    Ok(drawing)
}

/// A short decimal within `noise` of a number that was computed, so that a radius of 5 is written as 5.
pub(super) fn tidy(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise {
        return 0.0;
    }
    let short = format!("{value:.10e}").parse::<f64>();
    short.ok().filter(|short| (short - value).abs() <= noise).unwrap_or(value)
}
