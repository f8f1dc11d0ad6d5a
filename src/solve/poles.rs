//! The points at infinity on the two axes.
//!
//! A curve that lacks the term yⁿ passes through the one on the y axis, and so does its polar. No cell around that
//! point is ever free of common zeros, but the point itself is not wanted. Blowing it up takes it away.

use std::sync::Arc;

use super::cell::Outline;
use super::{Equation, System};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Enclosure};
use crate::math::real::cached;

/// How often the directions in a cell are halved, and how many ranges of them are tried in all.
const DEPTH: u32 = 14;
const TRIALS: u32 = 400;

/// Polynomials that vanish at every common zero, with the axis of the pole as their y.
pub(super) struct Pole([Arc<Equation>; 3]);

impl Pole {
    /// The third cancels the highest power of y if the two begin alike, as a curve and its polar do.
    fn new([f, g]: [Poly2; 2]) -> Self {
        let degree = f.degree_in(Y).max(g.degree_in(Y));
        let raised = |own: &Poly2, other: &Poly2| {
            let factor = other.rows()[other.degree_in(Y)].leading().clone();
            own * &Poly2::from_terms([([0, degree - own.degree_in(Y)], factor)])
        };
        let combined = &raised(&f, &g) - &raised(&g, &f);
        Self([f, g, combined].map(Equation::new))
    }
}

impl System {
    /// Whether the cell has a corner at a pole, and is proven to hold no finite common zero.
    ///
    /// In the coordinates (x/y, 1/y) the cell is the points r·d, for r from 0 to 1 and d on its far side. A polynomial
    /// is a power of r times one in r and d, and r is zero only at the pole.
    pub(super) fn is_clear_at_pole(&self, outline: &Outline) -> bool {
        let Some((axis, [a, b])) = outline.seen_from_pole() else { return false };
        if self.equations.iter().any(|equation| equation.polynomial().degree_in(axis) == equation.degree()) {
            // One of the curves misses the pole, so clipping will do.
            return false;
        }
        let Pole(equations) = cached(&self.poles[axis], || {
            let polynomials = self.equations.each_ref().map(|equation| equation.polynomial());
            Pole::new(polynomials.map(|p| if axis == X { p.transposed() } else { p.clone() }))
        });
        // Each range of the far side is known by its middle and by how often it was halved.
        let mut ranges = vec![(0.5, 1)];
        for _ in 0..TRIALS {
            let Some((middle, depth)) = ranges.pop() else { return true };
            let along = Approx { value: middle, error: 0.5f64.powi(depth as i32) };
            let direction = [a[0].lerp(b[0], along), a[1].lerp(b[1], along)];
            if equations.iter().all(|equation| equation.near_pole(direction).sign().is_none()) {
                if depth > DEPTH {
                    return false;
                }
                ranges.extend([-0.5, 0.5].map(|side| (middle + side * along.error, depth + 1)));
            }
        }
        false
    }
}
