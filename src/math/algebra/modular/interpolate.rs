//! Interpolation modulo a prime, at consecutive points.

use super::Field;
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
        let field = self.field;
        for order in 1..values.len() {
            pace(order);
            let mut previous = values[order - 1];
            for value in &mut values[order..] {
                (*value, previous) = (field.sub(*value, previous), *value);
            }
        }
        values.iter_mut().zip(&self.inverse_factorials).for_each(|(value, &weight)| *value = field.mul(*value, weight));
        for (k, &point) in self.points.iter().enumerate().rev() {
            pace(k);
            for i in k + 1..values.len() {
                values[i - 1] = field.sub(values[i - 1], field.mul(values[i], point));
            }
        }
    }
}
