//! Interpolation modulo a prime, at consecutive points.

use super::{Arithmetic, Field, vectorised};
use crate::math::algebra::integer::pace;

/// Newton's forward differences: at consecutive points, they need no division but by factorials.
pub(crate) struct Interpolator {
    field: Field,
    points: Vec<u64>,
    inverse_factorials: Vec<u64>,
}

impl Interpolator {
    /// For `count` points from the residue `first` up.
    pub(crate) fn new(field: &Field, first: u64, count: usize) -> Self {
        let integer = |k: usize| field.small_residue(k as u64);
        let points = (0..count).map(|k| field.add(first, integer(k))).collect();
        let factorial = (1..count).fold(field.one(), |product, k| field.mul(product, integer(k)));
        let mut inverse_factorials = vec![field.inverse(factorial); count];
        for k in (1..count).rev() {
            inverse_factorials[k - 1] = field.mul(inverse_factorials[k], integer(k));
        }
        Self { field: *field, points, inverse_factorials }
    }

    pub(crate) fn points(&self) -> &[u64] {
        &self.points
    }

    /// Turns the values at the points into coefficients.
    pub(crate) fn interpolate(&self, values: &mut [u64]) {
        let (field, count) = (self.field, values.len());
        vectorised!(field, |_| {
            // Each pass reads ahead of where it writes, so that it can take several entries at once.
            values.reverse();
            for live in (1..count).rev() {
                pace(live);
                let part = &mut values[..live + 1];
                for i in 0..live {
                    part[i] = field.sub(part[i], part[i + 1]);
                }
            }
            values.reverse();
            for (value, &weight) in values.iter_mut().zip(&self.inverse_factorials) {
                *value = field.mul(*value, weight);
            }
            for (k, &point) in self.points.iter().enumerate().rev() {
                pace(k);
                let part = &mut values[k..];
                for i in 0..part.len() - 1 {
                    part[i] = field.sub(part[i], field.mul(part[i + 1], point));
                }
            }
        });
    }
}
