//! The common real zeros of two polynomials.
//!
//! Clipping finds and certifies the simple ones, in `f64` and with fresh forms. What it leaves goes to resultants.

mod blow_up;
mod cell;
mod chart;
mod clipping;
#[cfg(test)]
mod convergence;
mod critical;
mod crowded;
mod eliminant;
mod elimination;
mod equation;
mod exact;
mod fibre;
pub(crate) mod germ;
mod height;
mod interval;
mod line;
mod multiplicity;
mod newton;
mod persist;
mod polars;
mod puncture;
mod reach;
mod simple;
mod smooth;
mod sparse;
#[cfg(test)]
mod tests;
mod zero;

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

pub(crate) use chart::Chart;
pub(crate) use critical::{Critical, Value};
pub(crate) use crowded::Crowded;
pub(crate) use equation::{Equation, Rung};
pub(crate) use multiplicity::Multiplicities;
pub(crate) use newton::{Jet, certify};
pub(crate) use polars::{Extreme, Polars};
pub(crate) use simple::SimpleZero;
pub(crate) use smooth::Forecast;
pub(crate) use zero::SignTest;

use crate::control::par_map;
use crate::math::algebra::{X, Y};
use crate::math::real::{Point, Range, Real};

/// A closed box, which need not be bounded.
pub(crate) type Domain = [Range; 2];

fn holds(domain: &Domain, point: &Point) -> bool {
    let compare = |axis: usize, end: usize| {
        domain[axis][end].as_ref().map(|limit| point.compare_to(&Real::from(limit.clone()), axis))
    };
    [X, Y]
        .into_iter()
        .all(|axis| compare(axis, 0).is_none_or(Ordering::is_ge) && compare(axis, 1).is_none_or(Ordering::is_le))
}

/// Two polynomials that are not zero.
pub(crate) struct System {
    equations: [Arc<Equation>; 2],
    /// For each axis, a polynomial whose roots include that coordinate of every isolated zero.
    eliminants: [OnceLock<eliminant::Eliminant>; 2],
    /// The common zeros at infinity.
    punctures: OnceLock<Option<Vec<puncture::Puncture>>>,
}

impl System {
    pub(crate) fn new(equations: [Arc<Equation>; 2]) -> Arc<Self> {
        Arc::new(Self { equations, eliminants: Default::default(), punctures: Default::default() })
    }

    fn degrees(&self) -> [usize; 2] {
        self.equations.each_ref().map(|equation| equation.degree())
    }

    fn jets<T: Rung>(&self, at: &[T; 2]) -> [Jet<T>; 2] {
        self.equations.each_ref().map(|equation| equation.jet(at))
    }

    /// Every common zero in the domain, once. The polynomials must have no common factor.
    pub(crate) fn solve(self: &Arc<Self>, domain: &Domain) -> Vec<Point> {
        self.solve_quickly(domain).unwrap_or_else(|| self.solve_surely(domain))
    }

    /// [`solve`](Self::solve) for a caller that has seen [`solve_quickly`](Self::solve_quickly) fail.
    pub(crate) fn solve_surely(self: &Arc<Self>, domain: &Domain) -> Vec<Point> {
        if let Some(lower) = self.lowered() {
            return lower.solve(domain);
        }
        let points = match self.degrees() {
            [0, _] | [_, 0] => Vec::new(),
            [1, _] => line::solve(&self.equations[0], &self.equations[1]),
            [_, 1] => line::solve(&self.equations[1], &self.equations[0]),
            _ => self.climb_in_chart(domain),
        };
        Self::within(points, domain)
    }

    /// [`solve`](Self::solve) for conics and cubics in general position. They may have a common factor.
    pub(crate) fn solve_quickly(&self, domain: &Domain) -> Option<Vec<Point>> {
        let is_small = self.degrees().iter().all(|degree| (2..=3).contains(degree));
        let points =
            is_small.then(|| elimination::solve(&self.equations, elimination::centre(&self.equations, domain)))??;
        Some(Self::within(points, domain))
    }

    /// A system with the same zeros and a lower degree, if the highest terms of one polynomial divide the other's. The
    /// level curves of a function are so, and would touch at infinity.
    fn lowered(&self) -> Option<Arc<Self>> {
        let [f, g] = &self.equations;
        let [low, high] = if f.degree() <= g.degree() { [f, g] } else { [g, f] };
        let rest = (low.degree() > 1).then(|| high.polynomial().without_top_form(low.polynomial()))??;
        (!rest.is_zero()).then(|| Self::new([low.clone(), Equation::new(rest)]))
    }

    /// [`solve`](Self::solve), if it takes no algebra.
    fn solve_by_clipping(self: &Arc<Self>, domain: &Domain) -> Option<Vec<Point>> {
        let found = Some(clipping::subdivide(self, domain, true)).filter(|found| found.unresolved.is_empty())?;
        Some(Self::within(found.zeros.into_iter().map(SimpleZero::into_point).collect(), domain))
    }

    fn within(mut points: Vec<Point>, domain: &Domain) -> Vec<Point> {
        points.retain(|point| holds(domain, point));
        points
    }

    /// The coordinates that suit the first curve that is far from the origin, and the system in them.
    fn charted(&self) -> Option<(&Arc<Chart>, Arc<Self>)> {
        let (chart, _) = self.equations.iter().find_map(|equation| equation.charted())?;
        let local = self.equations.each_ref().map(|equation| match equation.charted() {
            Some((own, local)) if own == chart => local.clone(),
            _ => Equation::new(chart.local_curve(equation.polynomial())),
        });
        Some((chart, Self::new(local)))
    }

    fn climb_in_chart(self: &Arc<Self>, domain: &Domain) -> Vec<Point> {
        let Some((chart, local)) = self.charted() else { return self.climb(domain) };
        local.climb(&chart.local_domain(domain)).iter().map(|point| chart.global_point(point)).collect()
    }

    /// Every zero in the domain and perhaps some others: by clipping as far as that goes, and then exactly.
    fn climb(self: &Arc<Self>, domain: &Domain) -> Vec<Point> {
        let mut found = clipping::subdivide(self, domain, false);
        let may_end = !found.unresolved.is_empty() && self.is_tame_in(domain) && self.seems_regular();
        if let Some(rest) = may_end.then(|| self.persist(found.unresolved.clone(), false)).flatten() {
            found.unresolved.clear();
            rest.simple.into_iter().for_each(|zero| found.add(zero));
        }
        let mut boxes: Vec<Domain> = found.unresolved.iter().map(|cell| cell.outline.domain()).collect();
        if !boxes.is_empty() && self.is_small() {
            (found.zeros, boxes) = (Vec::new(), vec![domain.clone()]);
        }
        let mut rest = exact::solve(self, &boxes);
        rest.retain(|point| !found.zeros.iter().any(|zero| zero.is_at(point)));
        let zeros: Vec<_> = found.zeros.into_iter().map(Arc::new).collect();
        let grain = if self.degrees()[0] > 16 { 4 } else { usize::MAX };
        par_map(&zeros, grain, |zero| Point::new(zero.coordinates())).into_iter().chain(rest).collect()
    }
}
