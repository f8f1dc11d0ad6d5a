//! How closely things are measured for a given tolerance.

use super::vector::magnitude;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval, precisions};
use crate::math::real::{Point, Real};

/// The least tolerance that can be proven, relative to the largest coordinate.
pub(crate) const RESOLUTION: f64 = 1e-12;

/// How closely a track is measured, and how hard the fitter tries to save pieces.
#[derive(Clone, Copy)]
pub(crate) struct Care {
    pub(crate) tolerance: f64,
    /// How far a station may be from the curve.
    pub(crate) accuracy: f64,
    pub(crate) is_thrifty: bool,
}

impl Care {
    /// For pictures and outlines, where time counts more than the last piece.
    pub(crate) fn quick(tolerance: f64) -> Self {
        Self { tolerance, accuracy: tolerance / 32.0, is_thrifty: false }
    }

    /// For splines that are kept, with coordinates up to `magnitude`. Stations are far sharper than the tolerance, so
    /// that a conic comes out as itself, and close branches can be told apart.
    pub(crate) fn thrifty(tolerance: f64, magnitude: f64) -> Self {
        Self { tolerance, accuracy: (tolerance / 32.0).min(RESOLUTION * magnitude), is_thrifty: true }
    }

    /// How well a direction must be known, on an arc of this length.
    pub(crate) fn angle(&self, length: f64) -> f64 {
        (self.accuracy / length).clamp(1e-14, if self.is_thrifty { 1e-10 } else { 1e-5 })
    }

    /// The number of bits after the point that hold the accuracy, with some to spare.
    pub(crate) fn bits(&self) -> isize {
        48 - Dyadic::from_f64(self.accuracy.max(f64::MIN_POSITIVE)).unwrap_or_default().magnitude()
    }

    /// A value strictly between two different numbers, and so near the first that the direction of a curve there
    /// can stand for its limit.
    pub(crate) fn just_after(&self, from: &Real, toward: &Real, length: f64) -> Option<Dyadic> {
        let halvings = if self.is_thrifty { 96 } else { 2 - self.angle(length).log2() as isize };
        precisions(self.bits()).take(6).find_map(|bits| {
            let gap = toward.enclose(bits).minus(&from.enclose(bits));
            let size = gap.lower_magnitude()? - halvings;
            Some(&from.enclose(4 - size).middle().floor(4 - size) + &Dyadic::new(gap.sign()? as i8, size))
        })
    }
}

/// A box that holds a finite point, centred on its rounded position.
pub(crate) fn tight_place(point: &Point, accuracy: f64) -> [Approx; 2] {
    let (position, mut bounds) = (point.position(), point.bounds());
    if bounds.iter().any(|range| range.width() > accuracy) {
        let size = Dyadic::from_f64(position.x.abs().max(position.y.abs())).unwrap_or_default().magnitude();
        bounds = point.exact().each_ref().map(|c| c.tight_bounds(size.max(-1100)));
    }
    let around = |value: f64, range: Interval| (Approx::from(range) - Approx::exact(value)).bounds().size();
    [(position.x, bounds[X]), (position.y, bounds[Y])]
        .map(|(value, range)| Approx { value, error: around(value, range) })
}

/// The vector in `f64`, if its direction is known to within `angle`.
pub(crate) fn sharp_direction<const N: usize>(vector: [Ball; N], angle: f64) -> Option<[f64; N]> {
    let size = vector.iter().filter_map(Ball::lower_magnitude).max()?;
    rough_direction(vector.map(|c| c.scaled(-size).approx()), angle)
}

/// As [`sharp_direction`], on the first rung.
pub(crate) fn rough_direction<const N: usize>(vector: [Approx; N], angle: f64) -> Option<[f64; N]> {
    let (values, error) = (vector.map(|c| c.value), vector.iter().map(|c| c.error).sum::<f64>());
    (error < angle * magnitude(values)).then_some(values)
}
