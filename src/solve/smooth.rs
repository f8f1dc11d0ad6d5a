//! The extremes of a curve that has no singular point, however nearly it has one. They need only precision.

use std::sync::Arc;

use super::cell::Cell;
use super::{Crowded, Extreme, Polars, System};
use crate::math::algebra::{X, Y};
use crate::math::real::cached;

/// The worst that a curve seems to have, among its complex points too. It only chooses a method.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Forecast {
    Smooth,
    Nodes,
    /// Singular points that no cell can isolate.
    Cusps,
}

impl Polars {
    pub(crate) fn forecast(&self) -> Forecast {
        *cached(&self.forecast, || {
            // The polar in a direction of no special kind crosses a smooth curve cleanly, and each branch of a node.
            let curve = self.curve.polynomial();
            match curve.likely_multiplicity(&(&curve.derivative(X).scaled(&1013.into()) + &curve.derivative(Y))) {
                1 => Forecast::Smooth,
                2 => Forecast::Nodes,
                _ => Forecast::Cusps,
            }
        })
    }

    /// Every extreme in the region once, and perhaps some near it; `None` if clipping is unlikely to end, or does not.
    pub(super) fn smooth_extremes_in(&self, crowded: &Crowded) -> Option<Vec<Extreme>> {
        let boxes = crowded.cover();
        let is_tame = |system: &Arc<System>| boxes.iter().all(|domain| system.is_tame_in(domain));
        if self.forecast() != Forecast::Smooth || !self.extremes.iter().all(is_tame) {
            return None;
        }
        let mut extremes = Vec::new();
        for (axis, system) in self.extremes.iter().enumerate().filter(|(_, system)| system.degrees()[1] > 0) {
            let cells = boxes.iter().flat_map(|domain| Cell::covering(system, domain));
            // A zero is multiple where a tangent along the axis touches the curve more closely than a parabola's.
            let zeros = system.persist(cells.map(Cell::into_waiting).collect(), !system.seems_regular())?;
            let is_plain = self.is_plain(axis);
            let simple = |point| if is_plain { Some(Extreme::simple(point, axis)) } else { self.describe(axis, point) };
            extremes.extend(zeros.simple.into_iter().filter_map(|zero| simple(zero.into_point())));
            extremes.extend(zeros.rational.into_iter().filter_map(|point| self.describe(axis, point)));
        }
        Some(extremes)
    }
}
