//! The two lengths that the construction knows: how far it may stray, and how far rounding does.

use kurbo::{Point, Rect, Vec2};

use crate::error::{Error, Result};
use crate::math::number::WHOLE;
use crate::trace::fit::RESOLUTION;

/// The tolerance when none is given, relative to the size of the result.
const DEFAULT: f64 = 1e-6;

/// The range of sizes in which squares of lengths are safe in `f64`.
const SIZES: std::ops::Range<f64> = 1e-100..1e100;

#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    /// How far the result may be from the true one.
    pub(super) tolerance: f64,
    /// Points that are nearer than this differ by rounding alone. It is far below any tolerance that is accepted.
    pub(super) noise: f64,
    /// The least tolerance that `f64` can hold at these coordinates.
    pub(super) finest: f64,
    /// A power of ten that takes the coordinates to about eleven digits.
    decimals: f64,
}

impl Precision {
    /// For curves in `bounds` and a pen that reaches `radius` beyond them.
    pub(super) fn new(bounds: Rect, radius: f64, tolerance: Option<f64>) -> Result<Self> {
        let bounds = bounds.inflate(radius, radius);
        let magnitude = [bounds.x0, bounds.y0, bounds.x1, bounds.y1].into_iter().map(f64::abs).fold(0.0, f64::max);
        if !SIZES.contains(&magnitude) {
            return Err(Error::limit("an offset or a stroke needs a size between 1e-100 and 1e100; scale the input"));
        }
        let least = RESOLUTION * magnitude;
        let tolerance = tolerance.unwrap_or((DEFAULT * bounds.size().max_side()).max(least));
        if tolerance < least {
            return Err(Error::limit(format!(
                "with coordinates up to {magnitude:.1e}, f64 cannot hold a tolerance below {least:.1e}; raise the \
                 tolerance, or move the input nearer to the origin"
            )));
        }
        let digits = (10.0 - magnitude.log10().floor()).clamp(0.0, 22.0);
        Ok(Self {
            tolerance,
            finest: least,
            noise: 16.0 * f64::EPSILON * magnitude,
            decimals: 10f64.powi(digits as i32),
        })
    }

    /// With another tolerance, as far as the coordinates can hold it.
    pub(super) fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: tolerance.max(self.finest), ..self }
    }

    /// The point with a short decimal for each coordinate that is one but for rounding.
    ///
    /// So 0.1 + 0.3 and 0.7 − 0.3 are one number, and the two walls of a slot meet exactly.
    #[inline]
    pub(super) fn tidy(&self, point: Point) -> Point {
        let tidy = |value: f64| {
            let (scaled, limit) = (value * self.decimals, self.noise / 2.0);
            let whole = scaled + WHOLE - WHOLE;
            // The first test only spares most numbers the division.
            let is_short =
                (whole - scaled).abs() <= 2.0 * limit * self.decimals && (whole / self.decimals - value).abs() <= limit;
            if is_short { whole / self.decimals } else { value }
        };
        Point::new(tidy(point.x), tidy(point.y))
    }

    /// Whether an arc is its chord but for rounding.
    pub(super) fn is_flat(&self, chord: Vec2, radius: f64) -> bool {
        chord.hypot2() <= 4.0 * self.noise * radius.abs()
    }

    pub(super) fn coincide(&self, a: Point, b: Point) -> bool {
        a.distance_squared(b) <= self.noise * self.noise
    }
}

pub(super) fn check_tolerance(tolerance: Option<f64>) -> Result<()> {
    match tolerance {
        Some(value) if !(value > 0.0 && value.is_finite()) => {
            Err(Error::input(format!("the tolerance is {value}; give a positive number")))
        }
        _ => Ok(()),
    }
}
