//! The subdivision solver: clip a cell, certify its zero, or cut it in two.
//!
//! Budgets decide only when to give a cell to exact algebra, never what is in it.

use std::sync::Arc;

use super::cell::{Cell, Outline};
use super::interval::certify_roughly;
use super::{Domain, SimpleZero, System, certify};
use crate::control::{Event, checkpoint, count, par_map};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Clip;
use crate::math::number::{Approx, Ball};

/// Up to this degree of the resultants, solving everything by resultants costs less than nursing a hard cell.
const SMALL: usize = 420;
/// The operations that such a system may spend on cells, each of which costs the cube of the degree.
const WORK: usize = 100_000_000;
/// How many times the cover is bisected before its cells go to the threads.
const SHARED_LEVELS: usize = 4;
/// The test at a pole is costly, and is made only at one step in so many.
pub(super) const POLE_STEPS: u32 = 4;

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) zeros: Vec<SimpleZero>,
    /// Boxes that hold every other zero.
    pub(super) unresolved: Vec<Domain>,
}

/// What is left to spend on one path down the tree.
#[derive(Clone, Copy)]
struct Allowance {
    steps: u32,
    recentrings: u32,
    /// Strong clips so far. Each squares the size, so after a few only rounding can be in the way of a certificate.
    clips: u32,
}

struct Search<'a> {
    system: &'a Arc<System>,
    is_small: bool,
    budget: usize,
    cells_left: usize,
    outcome: Outcome,
}

/// A caller that `has_other_means` gets the search of a small system, which ends at the first hard cell.
pub(super) fn subdivide(system: &Arc<System>, domain: &Domain, has_other_means: bool) -> Outcome {
    let ([f, g], degree) = (
        system.equations.each_ref().map(|equation| equation.polynomial()),
        system.degrees().into_iter().fold(1, usize::max),
    );
    // A bound for the degree of the resultants, which is far below Bézout's for the graph of a function.
    let bezout = (f.degree() * g.degree()).min(f.degree_in(X) * g.degree_in(Y) + f.degree_in(Y) * g.degree_in(X));
    let is_small = bezout <= SMALL || has_other_means;
    let search = |cells: Vec<Cell>, budget: usize| {
        let mut search = Search { system, is_small, budget, cells_left: budget, outcome: Outcome::default() };
        let allowance =
            Allowance { steps: if is_small { 40 } else { 100 }, recentrings: if is_small { 0 } else { 2 }, clips: 0 };
        cells.into_iter().for_each(|cell| search.visit(cell, allowance));
        count(Event::Filtered, budget - search.cells_left);
        search.outcome
    };
    let mut cells = Cell::covering(system, domain);
    if is_small {
        let mut outcome = search(cells, (200 + 12 * bezout).min(4 + WORK / degree.pow(3)));
        if !outcome.unresolved.is_empty() {
            (outcome.zeros, outcome.unresolved) = (Vec::new(), vec![domain.clone()]);
        }
        return outcome;
    }
    for _ in 0..SHARED_LEVELS {
        cells = par_map(&cells, 1, |cell| cell.clone().bisect()).into_iter().flatten().collect();
    }
    // Each part has its own budget, so that the outcome does not depend on the number of threads.
    let mut whole = Outcome::default();
    for part in par_map(&cells, 1, |cell| search(vec![cell.clone()], 1000 + 2 * bezout)) {
        part.zeros.into_iter().for_each(|zero| whole.add(zero));
        whole.unresolved.extend(part.unresolved);
    }
    whole
}

impl Outcome {
    /// A zero on a border is found from both sides.
    fn add(&mut self, zero: SimpleZero) {
        if !self.zeros.iter().any(|known| known.is(&zero)) {
            self.zeros.push(zero);
        }
    }
}

/// Rounds the margins down to short numbers, at a small loss, and returns them with the size of what is left.
pub(super) fn short_margins(margins: [f64; 3]) -> ([f64; 3], f64) {
    let size = (1.0 - margins[0] - margins[1] - margins[2]).max(1e-9);
    let grid = f64::from_bits(size.to_bits() & (0x7ff << 52)) / 16.0;
    let margins = margins.map(|margin| ((margin / grid).floor() - 1.0).max(0.0) * grid);
    (margins, 1.0 - margins[0] - margins[1] - margins[2])
}

impl Search<'_> {
    fn visit(&mut self, mut cell: Cell, mut allowance: Allowance) {
        let is_given_up = self.is_small && !self.outcome.unresolved.is_empty();
        if is_given_up || self.cells_left == 0 {
            return self.give_up(&cell.outline);
        }
        self.cells_left -= 1;
        if !self.is_small {
            checkpoint();
        }
        let (margins, size) = match cell.forms.clip() {
            Clip::Missed | Clip::Apart => return,
            Clip::Within(margins) => short_margins(margins),
        };
        if allowance.steps.is_multiple_of(POLE_STEPS) && self.system.is_clear_at_pole(&cell.outline) {
            return;
        }
        if allowance.steps == 0 {
            return self.give_up(&cell.outline);
        }
        allowance.steps -= 1;
        if size < 0.3 {
            let outline = cell.outline.shrunk(margins);
            allowance.clips += 1;
            if let Some(zero) = self.certify(&outline, allowance.clips >= 4 || size < 1e-6) {
                return self.outcome.add(zero);
            }
            cell.forms.shrink(margins);
            self.visit(Cell { outline, ..cell }, allowance);
        } else if !cell.forms.is_swamped() {
            cell.bisect().into_iter().for_each(|half| self.visit(half, allowance));
        } else if allowance.recentrings > 0 {
            count(Event::Refined, 1);
            allowance.recentrings -= 1;
            self.cells_left = self.cells_left.saturating_sub(self.budget / 8);
            self.visit(Cell::new(self.system, cell.outline), allowance);
        } else {
            self.give_up(&cell.outline);
        }
    }

    /// The only zero in a box around the cell.
    fn certify(&self, outline: &Outline, may_refine: bool) -> Option<SimpleZero> {
        let rough = outline
            .rough_surrounding()
            .and_then(|region| certify_roughly(&|at: &[Approx; 2]| self.system.jets(at), region));
        let [region, found] = rough.or_else(|| {
            let region = may_refine.then(|| outline.surrounding())??;
            count(Event::Refined, 1);
            let bits = region[0].precision().max(region[1].precision()) + 64;
            certify(&|at: &[Ball; 2]| self.system.jets(at), &region, bits).map(|found| [region, found])
        })?;
        Some(SimpleZero::new(self.system.clone(), region, found))
    }

    fn give_up(&mut self, outline: &Outline) {
        if !self.is_small || self.outcome.unresolved.is_empty() {
            self.outcome.unresolved.push(outline.domain());
        }
    }
}
