//! The subdivision itself. It goes in rounds, so that a hard place cannot use up the budget of the others.

use std::sync::Arc;

use super::grid::{Bounds, Grid, parts, quadrants};
use super::leaf::{Content, Leaf};
use super::regularity::{Regularity, Slopes, regularity};
use super::special::{Settled, Settler};
use crate::control::{Event, checkpoint, count, map_owned};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::bernstein::Tensor;
use crate::math::number::{bit_length, scale_f64};
use crate::solve::{Forecast, Polars};

/// How often a cell is halved in one round.
const SPLITS: usize = 4;
/// With so many cells for the threads, coarse cells no longer wait for the next round. That saves memory.
const SHARED: usize = 24;
/// The coefficients that may wait for the next round. Beyond them, forms are dropped and made anew.
const WAITING: usize = 1 << 23;

/// The cells that a smooth curve may take beyond the budget. What is left of it goes to triangles, which cost more.
const SMOOTH: usize = 3000;

struct Search<'a> {
    settler: Settler<'a>,
    /// The curve in grid coordinates.
    polynomial: Poly2,
    /// The higher of its degrees in x and in y.
    degree: usize,
    /// The size of the curve's features along each axis, in grid coordinates.
    natural: [f64; 2],
    costs: Costs,
    is_shared_out: bool,
}

struct Cell {
    bounds: Bounds,
    form: Option<Tensor>,
    slopes: Slopes,
    /// The degree that was foreseen for the form. It is zero if `f64` could not make the form again.
    degree: usize,
}

#[derive(Default)]
struct Found {
    settled: Settled,
    waiting: Vec<Cell>,
    /// The time spent on fresh forms and on fine cells, and that on coarse cells.
    work: [usize; 2],
}

/// Rough times in nanoseconds. They are the same on every machine, so the tree is too.
struct Costs {
    cell: usize,
    fresh_form: usize,
    /// What the whole search may take. It is a share of the time that algebra would.
    budget: usize,
}

impl Costs {
    fn new(polynomial: &Poly2, curve: &Poly2) -> Self {
        let [m, n] = [X, Y].map(|axis| polynomial.degree_in(axis));
        let length = |p: &Poly2| p.terms().map(|(_, c)| bit_length(c)).max().unwrap_or(0) as usize;
        let (size, degree) = ((m + 1) * (n + 1), polynomial.degree());
        let cell = 400 + size * (48 + m + n) / 8;
        let roots = (degree * degree).min(2 * m * n);
        let primes = 1 + degree * (length(curve) + 10) / 30;
        let algebra = primes.saturating_mul(roots * (roots + size)).saturating_mul(4);
        let fresh_form = 8000 + size * (m + n) * (16 + (length(polynomial) + 16 * degree) / 160);
        Self { cell, fresh_form, budget: algebra.max(cell * (100 + 8 * roots)) }
    }
}

/// Every leaf that the curve may meet, and the special points of those that are not crowded.
pub(super) fn search(polars: &Arc<Polars>, grid: &Grid, scale: [isize; 2]) -> Settled {
    let polynomial = grid.pull_back(polars.curve.polynomial());
    let costs = Costs::new(&polynomial, polars.curve.polynomial());
    let size = (polynomial.degree_in(X) + 1) * (polynomial.degree_in(Y) + 1);
    let degree = polynomial.degree_in(X).max(polynomial.degree_in(Y));
    let quadrant = |(bounds, form)| Cell { bounds, form: Some(form), slopes: [None; 2], degree };
    let mut whole =
        Found { waiting: quadrants(&polynomial, &grid.root, [0.0; 2]).map(quadrant).into(), ..Found::default() };
    let natural = [X, Y].map(|axis| scale_f64(1.0 / grid.rough_unit(axis), scale[axis]));
    let mut search = Search {
        settler: Settler { polars, grid, is_algebra_due: false },
        polynomial,
        degree,
        natural,
        costs,
        is_shared_out: false,
    };
    let grain = (200_000 / (search.costs.cell << SPLITS)).max(1);
    let mut stalls = 0;
    while !whole.waiting.is_empty() && search.may_go_on(&whole, stalls) {
        search.settler.is_algebra_due = !whole.settled.doubts.is_empty();
        search.is_shared_out |= whole.waiting.len() >= SHARED;
        let (special, waiting, fine) = (whole.settled.special(), whole.waiting.len(), whole.work[0]);
        let keeps_forms = whole.waiting.len() * size < WAITING;
        let round = map_owned(whole.waiting.drain(..), grain, |cell| {
            let (mut found, had_form) = (Found::default(), cell.form.is_some());
            search.visit(cell, SPLITS, &mut found);
            found.waiting.iter_mut().filter(|_| !keeps_forms && had_form).for_each(|cell| cell.form = None);
            found
        });
        round.into_iter().for_each(|found| whole.add(found));
        let is_stalled = whole.work[0] > fine && whole.settled.special() == special && whole.waiting.len() >= waiting;
        stalls = if is_stalled { stalls + 1 } else { 0 };
    }
    let Found { mut settled, waiting, .. } = whole;
    waiting.into_iter().for_each(|cell| settled.add_crowded(cell.bounds));
    search.settler.settle_doubts(&mut settled);
    settled
}

impl Found {
    fn add(&mut self, other: Self) {
        self.settled.add(other.settled);
        self.waiting.extend(other.waiting);
        self.work = [0, 1].map(|k| self.work[k] + other.work[k]);
    }
}

impl Search<'_> {
    /// The sides of a cell, in natural units.
    fn sides(&self, bounds: &Bounds) -> [f64; 2] {
        [X, Y].map(|axis| (bounds[axis][1] - bounds[axis][0]) / self.natural[axis])
    }

    /// Whether any curve of the degree may need such a cell, which then costs nothing of the budget. Features grow with
    /// their distance.
    fn is_coarse(&self, bounds: &Bounds) -> bool {
        let ([width, height], degree) = (self.sides(bounds), self.settler.polars.curve.degree());
        let distance = [X, Y].map(|axis| bounds[axis][0].abs().max(bounds[axis][1].abs()) / self.natural[axis]);
        4.0 * degree as f64 * (width * height).sqrt() > (distance[X].max(distance[Y]) / 2.0).max(0.75)
    }

    /// The axis along which the form changes far more, or else the longer one. So cells grow long beside an asymptote.
    fn axis_to_split(&self, bounds: &Bounds, form: &Tensor) -> usize {
        match (form.changes(), self.sides(bounds)) {
            ([across, up], _) if across > 2.0 * up => X,
            ([across, up], _) if up > 2.0 * across => Y,
            (_, [width, height]) => {
                if width >= height {
                    X
                } else {
                    Y
                }
            }
        }
    }

    /// Whether another round is likely to stay within the budget. Many coarse cells and many extremes are signs of a rich
    /// curve, which would cost algebra more too. Each round in a row that only made more cells halves the budget.
    fn may_go_on(&self, whole: &Found, stalls: u32) -> bool {
        let foreseen =
            2 * SPLITS * self.costs.cell * whole.waiting.iter().filter(|cell| !self.is_coarse(&cell.bounds)).count();
        let credit = 3 * whole.work[1] + 100 * self.costs.cell * whole.settled.special();
        let (spent, budget) = (whole.work[0] + foreseen, self.costs.budget.saturating_add(credit));
        let forecast = || self.settler.polars.forecast();
        if spent >= budget >> stalls.min(3) {
            spent < budget.saturating_add(SMOOTH * self.costs.cell) >> stalls.min(3) && forecast() == Forecast::Smooth
        } else {
            // Cusps take algebra in the end, so cells gain little once they stop finding anything.
            stalls == 0 || spent < budget / 16 || forecast() != Forecast::Cusps
        }
    }

    /// Splits a cell in four, with fresh forms.
    fn recentre(&self, bounds: &Bounds, slopes: Slopes, found: &mut Found) {
        let [Some([left, _]), Some([bottom, _])] = [X, Y].map(|axis| parts(bounds, axis, 0.5)) else {
            return found.settled.add_crowded(*bounds);
        };
        count(Event::Refined, 1);
        found.work[0] += self.costs.fresh_form;
        let met = quadrants(&self.polynomial, bounds, [left[X][1], bottom[Y][1]])
            .into_iter()
            .filter(|(_, form)| form.sign().is_none());
        found.waiting.extend(met.map(|(bounds, form)| Cell { bounds, form: Some(form), slopes, degree: 0 }));
    }

    /// Makes a form anew in `f64` alone, where it was not cancellation that spoiled the old one.
    fn rescale(&self, bounds: Bounds, slopes: Slopes, found: &mut Found) {
        found.work[usize::from(self.is_coarse(&bounds))] += 4 * self.costs.cell;
        self.visit(
            Cell { bounds, form: Some(Tensor::beside_origin(&self.polynomial, &bounds)), slopes, degree: self.degree },
            SPLITS,
            found,
        );
    }

    /// A form of far lower degree for a cell that has become small, if that saves more than it costs: about two splits.
    fn condensed(&self, bounds: &Bounds, form: Tensor, degree: usize) -> (Tensor, usize) {
        let likely = (degree > 48 && 2 * degree > self.degree).then(|| form.likely_degree());
        match likely.filter(|likely| *likely < degree * 9 / 20) {
            Some(likely) => (Tensor::beside_origin(&self.polynomial, bounds), likely),
            None => (form, degree),
        }
    }

    fn visit(&self, Cell { bounds, form, mut slopes, degree }: Cell, splits: usize, found: &mut Found) {
        if self.costs.cell > 4000 {
            checkpoint();
        }
        let Some(form) = form else { return self.rescale(bounds, slopes, found) };
        found.work[usize::from(self.is_coarse(&bounds))] += self.costs.cell;
        let regularity = regularity(&form, &mut slopes);
        let is_settled = match regularity {
            Regularity::Empty => true,
            Regularity::Monotone => {
                let slope = if slopes[X] == slopes[Y] { std::cmp::Ordering::Less } else { std::cmp::Ordering::Greater };
                let (form, content) = (Some(form.bottom_and_top()), Content::Monotone(slope));
                found.settled.leaves.push(Leaf { bounds, form, content });
                true
            }
            Regularity::Fold { axis, is_minimum } => {
                self.settler.fold(&bounds, &form, axis, is_minimum, &mut found.settled).is_some()
            }
            Regularity::Quadratic { second, is_saddle } => {
                self.settler.quadratic(&bounds, &form, second, is_saddle, &mut found.settled).is_some()
            }
            Regularity::Unknown => false,
            Regularity::Blurred if form.has_underflowed() => false,
            Regularity::Blurred => return self.recentre(&bounds, slopes, found),
        };
        if is_settled {
            return count(Event::Filtered, 1);
        }
        let axis = self.axis_to_split(&bounds, &form);
        let Some(halves) = parts(&bounds, axis, 0.5) else { return found.settled.add_crowded(bounds) };
        if regularity == Regularity::Blurred {
            // The halves get their forms in the next round, each in a unit of its own.
            return found.waiting.extend(halves.map(|bounds| Cell { bounds, form: None, slopes, degree }));
        }
        let (form, degree) = self.condensed(&bounds, form, degree);
        for (bounds, form) in halves.into_iter().zip(form.split(axis, 0.5)) {
            let is_empty = splits == 1 && form.sign().is_some();
            let half = Cell { bounds, form: Some(form), slopes, degree };
            match splits {
                1 if is_empty => {}
                1 if self.is_shared_out && self.is_coarse(&bounds) => self.visit(half, 1, found),
                1 => found.waiting.push(half),
                _ => self.visit(half, splits - 1, found),
            }
        }
    }
}
