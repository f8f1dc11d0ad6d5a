//! The control points of a curve, for quick subdivision.

use smallvec::SmallVec;

use super::{after_roundings, kernel};
use crate::math::number::{Approx, TINY, UNIT};

/// A Bernstein form with values in the projective plane. Each coefficient is x·w, y·w, a positive weight w, and the
/// magnitude of the first two.
pub(crate) struct Net {
    points: SmallVec<[[f64; 4]; 4]>,
    error: f64,
    is_weighted: bool,
}

/// A point of the plane, with a bound for the error of each coordinate.
pub(crate) type Control = ([f64; 2], f64);

impl Clone for Net {
    /// A copy of fixed size is much quicker than one of any size.
    #[inline]
    fn clone(&self) -> Self {
        let points = match self.points[..] {
            [a, b] => SmallVec::from_buf_and_len([a, b, b, b], 2),
            [a, b, c] => SmallVec::from_buf_and_len([a, b, c, c], 3),
            [a, b, c, d] => SmallVec::from_buf([a, b, c, d]),
            _ => self.points.clone(),
        };
        Self { points, ..*self }
    }
}

impl Net {
    /// The weights are all 1 if there are none.
    pub(crate) fn new(points: &[[Approx; 2]], weights: Option<&[Approx]>) -> Self {
        let error = weights.iter().copied().flatten().map(|w| w.error / w.value).fold(8.0 * UNIT, f64::max) * 1.01;
        let lanes = |(k, [x, y]): (usize, &[Approx; 2])| {
            // The sum also turns a NaN into an infinite magnitude.
            let magnitude = (x.value.abs().max(y.value.abs()) + (x.error + y.error) / error).min(f64::INFINITY);
            [x.value, y.value, weights.map_or(1.0, |weights| weights[k].value), magnitude]
        };
        Self { points: points.iter().enumerate().map(lanes).collect(), error, is_weighted: weights.is_some() }
    }

    /// Keeps the part after the point with the given barycentric weights, and returns the part before it. Each weight
    /// may have three roundings.
    #[inline]
    pub(crate) fn split_off(&mut self, weights: [f64; 2]) -> Self {
        self.error = after_roundings(self.error, (kernel::ROUNDINGS_PER_LEVEL + 2) * self.points.len());
        let mut first = self.clone();
        match (<&mut [_; 4]>::try_from(&mut self.points[..]), <&mut [_; 4]>::try_from(&mut first.points[..])) {
            // With the length known, the kernel unrolls for cubics.
            (Ok(row), Ok(before)) => kernel::split(row, before, weights),
            _ => kernel::split(&mut self.points, &mut first.points, weights),
        }
        first
    }

    /// The control points, whose hull holds the curve. Their errors leave room for a few more roundings.
    #[inline]
    pub(crate) fn controls(&self) -> impl Iterator<Item = Control> + Clone {
        let (share, is_sound) = (self.error + 8.0 * UNIT, self.error < 1e-3);
        self.points.iter().map(move |&[x, y, w, magnitude]| match self.is_weighted {
            false => ([x, y], magnitude * share + TINY),
            true if is_sound && w > 1e-100 => ([x / w, y / w], (3.0 * magnitude * share + TINY) / w),
            true => ([0.0; 2], f64::INFINITY),
        })
    }
}
