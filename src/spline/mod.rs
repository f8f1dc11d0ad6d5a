//! Conic splines for the curves of a scene, and for a curve in space.

mod form;
mod plane;
mod space;

use std::array::from_fn;

use dashu_ratio::RBig;
pub use form::{BSpline, Spline};
pub use plane::approximate;

use crate::curve::rounded;
use crate::error::{Error, Result};
use crate::math::number::{Dyadic, scale_f64};
use crate::trace::fit::RESOLUTION;

/// Splines in `N` dimensions that are proven to be within a tolerance of some curves, both ways.
///
/// They are also proven to have the topology of the curves, unless [`unresolved`](Self::unresolved) lists places.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound = "[f64; N]: serde::Serialize + serde::de::DeserializeOwned"))]
#[non_exhaustive]
pub struct Approximation<const N: usize = 2> {
    /// The splines, curve by curve.
    pub splines: Vec<Spline<N>>,
    /// The points of the curves that none of their own splines passes.
    pub points: Vec<[f64; N]>,
    /// The lowest and the highest corner of the box: the given one, or one that holds all the topology.
    pub window: [[f64; N]; 2],
    /// The places where branches are too close for conics in `f64` to be proven apart. There the splines are within
    /// the tolerance, but may cross, touch or lie in the wrong order. It is empty for all but extreme input.
    pub unresolved: Vec<[f64; N]>,
}

fn check_tolerance(tolerance: f64) -> Result<()> {
    let is_valid = tolerance > 0.0 && tolerance.is_finite();
    if is_valid { Ok(()) } else { Err(Error::input("the tolerance must be a positive number")) }
}

/// The corners of the box are part of the result.
fn check_range<'a>(mut corners: impl Iterator<Item = &'a RBig>) -> Result<()> {
    let fits = corners.all(|coordinate| rounded(coordinate).is_finite());
    if fits { Ok(()) } else { Err(Error::limit("the box reaches beyond the range of f64; give a smaller one")) }
}

/// Refuses a tolerance that `f64` cannot hold on coordinates up to `magnitude`.
fn check_resolution(tolerance: f64, magnitude: f64) -> Result<()> {
    if magnitude.is_nan() || magnitude > 1e150 {
        return Err(Error::limit("the curves reach beyond 1e150, which is the limit for splines; give a smaller box"));
    }
    let least = (RESOLUTION * magnitude).max(1e-150);
    if tolerance < least {
        return Err(Error::limit(format!(
            "with coordinates up to {magnitude:.1e}, f64 cannot hold a tolerance below {least:.1e}; raise the \
             tolerance, or give a box nearer to the origin"
        )));
    }
    Ok(())
}

fn too_coarse<const N: usize>(place: [f64; N]) -> Error {
    Error::limit(format!("no conic in f64 is proven to follow the curve that starts at {place:?}; raise the tolerance"))
}

/// A slightly larger box whose corners are short numbers.
fn rounded_outward<const N: usize>([low, high]: [[f64; N]; 2]) -> [[f64; N]; 2] {
    let size = (0..N).map(|k| high[k] - low[k]).fold(0.0, f64::max);
    let unit = scale_f64(1.0, Dyadic::from_f64(size).unwrap_or_default().magnitude().max(-1000) - 5);
    [from_fn(|k| (low[k] / unit).floor() * unit), from_fn(|k| (high[k] / unit).ceil() * unit)]
}

/// The places in a fixed order, with one for each cell of the tolerance's size.
fn thinned<const N: usize>(mut places: Vec<[f64; N]>, tolerance: f64) -> Vec<[f64; N]> {
    let cell = |place: &[f64; N]| place.map(|c| (c / tolerance).round() as i64);
    places.sort_by_key(cell);
    places.dedup_by_key(|place| cell(place));
    places
}
