//! Vectors of any dimension, in plain `f64`.

use std::array::from_fn;

pub(crate) fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|k| a[k] - b[k])
}

/// `from` + `amount`·`direction`.
pub(crate) fn moved<const N: usize>(from: [f64; N], direction: [f64; N], amount: f64) -> [f64; N] {
    from_fn(|k| from[k] + amount * direction[k])
}

pub(crate) fn scaled<const N: usize>(a: [f64; N], factor: f64) -> [f64; N] {
    a.map(|c| c * factor)
}

pub(crate) fn midpoint<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    from_fn(|k| a[k].midpoint(b[k]))
}

pub(crate) fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (0..N).map(|k| a[k] * b[k]).sum()
}

/// The largest coordinate in size.
pub(crate) fn magnitude<const N: usize>(a: [f64; N]) -> f64 {
    a.iter().fold(0.0, |largest, c| c.abs().max(largest))
}

/// Right to a few ulps, also where the squares leave the range of `f64`.
pub(crate) fn length<const N: usize>(a: [f64; N]) -> f64 {
    match dot(a, a) {
        square if (1e-280..1e280).contains(&square) => square.sqrt(),
        _ => a.iter().fold(0.0, |sum, c| c.hypot(sum)),
    }
}

pub(crate) fn distance<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    length(minus(a, b))
}

/// Zero stays zero.
pub(crate) fn unit<const N: usize>(a: [f64; N]) -> [f64; N] {
    let size = length(a);
    if size > 0.0 { a.map(|c| c / size) } else { a }
}

/// The part of `a` that is perpendicular to a unit vector.
pub(crate) fn across<const N: usize>(a: [f64; N], direction: [f64; N]) -> [f64; N] {
    moved(a, direction, -dot(a, direction))
}

/// The axis along which the vector is longest.
pub(crate) fn main_axis<const N: usize>(a: [f64; N]) -> usize {
    (0..N).max_by(|i, j| a[*i].abs().total_cmp(&a[*j].abs())).unwrap_or(0)
}
