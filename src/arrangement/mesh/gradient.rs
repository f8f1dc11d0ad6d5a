//! The slope of a segment, small enough to keep in its subedges.

use std::cmp::Ordering;

use crate::math::algebra::{X, Y};
use crate::trace::{MonotoneArc, Shape};

/// dy/dx to within 2⁻²³ of its size, or else NaN.
#[derive(Clone, Copy)]
pub(crate) struct Gradient(f32);

impl Gradient {
    pub(crate) const UNKNOWN: Self = Self(f32::NAN);

    #[inline]
    pub(crate) fn of(arc: &MonotoneArc) -> Self {
        let Shape::Bezier(part) = &arc.shape else { return Self::UNKNOWN };
        let Some([start, end]) = part.bezier.segment() else { return Self::UNKNOWN };
        let slope = (end[Y] - start[Y]) / (end[X] - start[X]);
        // A normal `f32` is within 2⁻²⁴ of what it rounds, and the quotient may be off by half of that.
        let is_sharp = slope.error < slope.value.abs() * f64::from(f32::EPSILON / 4.0);
        if is_sharp && (slope.value as f32).is_normal() { Self(slope.value as f32) } else { Self::UNKNOWN }
    }

    /// The order, if the two differ by twice the sum of their errors.
    #[inline]
    pub(crate) fn compare(self, other: Self) -> Option<Ordering> {
        let [a, b] = [self.0, other.0].map(f64::from);
        ((a - b).abs() > (a.abs() + b.abs()) * f64::from(2.0 * f32::EPSILON)).then(|| a.total_cmp(&b))
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn close_gradients_are_never_misordered(
        run in 1..1i64 << 30,
        rise in 1..1i64 << 30,
        step in -2000..2000i64,
        start in proptest::sample::select(&[0, 1i64 << 30, 1 << 56][..]),
    ) {
        let gradient = |rise: i64| {
            let line = format!("segment ({start}/3, {start}/7) ({}/3, {}/7)", start + run, start + rise);
            let traced = crate::trace::trace(&line.parse().unwrap(), &crate::trace::Frame::new(None)).unwrap();
            Gradient::of(&traced.arcs[0].0)
        };
        let order = gradient(rise + step).compare(gradient(rise));
        proptest::prop_assert!(order.is_none_or(|order| order == step.cmp(&0)));
    }
}
