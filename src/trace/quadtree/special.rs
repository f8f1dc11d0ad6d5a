//! The leaves in which arcs end: a point where a coordinate is extreme, a double point, or one that is nearly there.

use std::cmp::Ordering;
use std::sync::Arc;

use super::grid::{Bounds, Grid, Place};
use super::leaf::{Content, Leaf};
use crate::control::par_map;
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Tensor;
use crate::math::number::{Approx, Enclosure};
use crate::solve::{Critical, Extreme, Polars, Value};

/// A leaf with a zero of the gradient, at which `f64` cannot tell the value from zero.
pub(super) struct Doubt {
    bounds: Bounds,
    form: Tensor,
    critical: Critical,
    /// The signs of ∂²f/∂x² and ∂²f/∂y².
    second: [Ordering; 2],
    is_saddle: bool,
}

pub(super) struct Settler<'a> {
    pub(super) polars: &'a Arc<Polars>,
    pub(super) grid: &'a Grid,
    /// Whether an earlier round left a doubt, so that the discriminant will be at hand.
    pub(super) is_algebra_due: bool,
}

/// The cells that are split no further.
#[derive(Default)]
pub(super) struct Settled {
    pub(super) leaves: Vec<Leaf>,
    pub(super) extremes: Vec<Extreme>,
    pub(super) doubts: Vec<Doubt>,
}

impl Settled {
    pub(super) fn add(&mut self, other: Self) {
        self.leaves.extend(other.leaves);
        self.extremes.extend(other.extremes);
        self.doubts.extend(other.doubts);
    }

    pub(super) fn add_crowded(&mut self, bounds: Bounds) {
        self.leaves.push(Leaf { bounds, form: None, content: Content::Other });
    }

    /// How many special points are found.
    pub(super) fn special(&self) -> usize {
        self.extremes.len() + self.doubts.len()
    }
}

/// Where Newton's method ends from the middle of a cell, if that is in the cell or very near. It looks for a common zero
/// of two derivatives of the form, each given by its orders in x and y. Proves nothing.
fn estimate(form: &Tensor, orders: [[usize; 2]; 2]) -> Option<[f64; 2]> {
    let mut point = [0.5; 2];
    for round in 0..10 {
        let derivatives = form.rough_derivatives(point);
        let [[f, fx, fy], [g, gx, gy]] = orders.map(|[i, j]| {
            let jet = [derivatives[i][j], derivatives[i + 1][j], derivatives[i][j + 1]];
            jet.map(|entry| entry / (jet[1].abs() + jet[2].abs()))
        });
        let step = [f * gy - g * fy, g * fx - f * gx].map(|minor| minor / (fx * gy - fy * gx));
        point = [X, Y].map(|axis| point[axis] - step[axis]);
        // The zero is most likely much nearer than the last step was long.
        let length = step[X].abs().max(step[Y].abs());
        if !point.iter().all(|c| (c - 0.5).abs() <= 0.5 + (0.5 * length).min(2.0) + 1e-7) {
            return None;
        } else if length < if round < 7 { 1e-5 } else { 1e-2 } {
            return Some(point);
        }
    }
    None
}

impl Settler<'_> {
    /// The point of the plane with these coordinates in a cell, roughly.
    fn start(&self, bounds: &Bounds, at: [f64; 2]) -> [f64; 2] {
        let t = |axis: usize| bounds[axis][0] + (bounds[axis][1] - bounds[axis][0]) * at[axis];
        [X, Y].map(|axis| self.grid.rough_global(Approx::exact(t(axis)), axis).value)
    }

    /// Settles a cell with at most one extreme point, by finding it there.
    pub(super) fn fold(
        &self,
        bounds: &Bounds,
        form: &Tensor,
        axis: usize,
        is_minimum: bool,
        found: &mut Settled,
    ) -> Option<()> {
        let point = self.polars.extreme_near(axis, self.start(bounds, estimate(form, [[0, 0], [axis, 1 - axis]])?))?;
        match self.grid.place(&point, bounds) {
            Place::Own => found.extremes.push(Extreme::simple(point, axis)),
            Place::Shared => {}
            Place::Outside => return None,
        }
        let (form, arcs) = match (axis, is_minimum) {
            (Y, _) => (form.bottom_and_top(), [1, 1]),
            (_, true) => (form.clone(), [0, 2]),
            (_, false) => (form.clone(), [2, 0]),
        };
        found.leaves.push(Leaf { bounds: *bounds, form: Some(form), content: Content::Star(arcs) });
        Some(())
    }

    /// Settles a cell in which the curve is nearly a pair of lines, by finding the point where the polars meet.
    pub(super) fn quadratic(
        &self,
        bounds: &Bounds,
        form: &Tensor,
        second: [Ordering; 2],
        is_saddle: bool,
        found: &mut Settled,
    ) -> Option<()> {
        let estimate = estimate(form, [[1, 0], [0, 1]])?;
        if form.value(estimate).sign().is_some() {
            // A few more splits part the branches.
            return None;
        }
        let critical = Critical::near(self.polars, self.start(bounds, estimate))?;
        let doubt = Doubt { bounds: *bounds, form: form.clone(), critical, second, is_saddle };
        if self.grid.place(&doubt.critical.point(), bounds) == Place::Outside {
            return None;
        }
        match doubt.critical.cheap_value(self.is_algebra_due) {
            Some(value) => self.settle(&doubt, &value, found),
            None => {
                found.doubts.push(doubt);
                Some(())
            }
        }
    }

    /// Decides the values that need algebra. It waits until the end, so that the threads share one discriminant.
    pub(super) fn settle_doubts(&self, whole: &mut Settled) {
        let doubts = std::mem::take(&mut whole.doubts);
        if !doubts.is_empty() {
            self.polars.prepare(X);
        }
        let settled = par_map(&doubts, 1, |doubt| {
            let mut found = Settled::default();
            if self.settle(doubt, &doubt.critical.value(), &mut found).is_none() {
                found.add_crowded(doubt.bounds);
            }
            found
        });
        settled.into_iter().for_each(|found| whole.add(found));
    }

    fn settle(&self, doubt: &Doubt, value: &Value, found: &mut Settled) -> Option<()> {
        let Doubt { bounds, critical, second, is_saddle, .. } = doubt;
        let mut extremes = Vec::new();
        let content = match value {
            Value::Zero => {
                extremes.push(Extreme { point: critical.double_point(), order: 2, is_singular: true });
                Content::Star(if *is_saddle { [2, 2] } else { [0, 0] })
            }
            Value::Other(value) => {
                // Along the polar, f bends as it does across the axis; at a saddle, the other way.
                let is_reached = |axis: &usize| (value.sign() == Some(second[1 - axis])) == *is_saddle;
                for axis in [X, Y].into_iter().filter(is_reached) {
                    extremes.extend(critical.extremes_beside(value, axis)?.map(|point| Extreme::simple(point, axis)));
                }
                Content::Other
            }
        };
        let places: Vec<Place> = extremes.iter().map(|extreme| self.grid.place(&extreme.point, bounds)).collect();
        if places.contains(&Place::Outside) {
            return None;
        }
        let own = extremes.into_iter().zip(places).filter(|(_, place)| *place == Place::Own);
        found.extremes.extend(own.map(|(extreme, _)| extreme));
        found.leaves.push(Leaf { bounds: *bounds, form: Some(doubt.form.clone()), content });
        Some(())
    }
}
