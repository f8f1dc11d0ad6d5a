//! The subdivision solver: clip a cell, certify its zero, or cut it in two.
//!
//! Budgets decide only when to give a cell to exact algebra, never what is in it.

use std::sync::Arc;

use super::cell::{Cell, Outline, Waiting};
use super::interval::certify_roughly;
use super::{Domain, SimpleZero, System, certify};
use crate::control::{Event, checkpoint, count, par_map};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Clip;
use crate::math::number::{Approx, Ball, Enclosure};

/// Up to this degree of the resultants, solving everything by resultants costs less than nursing a hard cell.
const SMALL: usize = 420;
/// The operations that such a system may spend on cells, each of which costs the cube of the degree.
const WORK: usize = 100_000_000;
/// How many times the cover is bisected before its cells go to the threads.
const SHARED_LEVELS: usize = 4;
/// The test at a puncture is costly, and is made only at one step in so many.
pub(super) const PUNCTURE_STEPS: u32 = 4;

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) zeros: Vec<SimpleZero>,
    /// Cells that hold every other zero.
    pub(super) unresolved: Vec<Waiting>,
}

/// What is left to spend on one path down the tree.
#[derive(Clone, Copy)]
struct Allowance {
    steps: u32,
    recentrings: u32,
    /// Strong clips so far. Each squares the size, so after a few only rounding can be in the way of a certificate.
    clips: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Effort {
    /// The search ends at the first hard cell.
    Brief,
    /// Hard cells are left behind.
    Broad,
    /// It is one round of many, and every cell gets its few steps.
    Round,
}

struct Search<'a> {
    system: &'a Arc<System>,
    effort: Effort,
    budget: usize,
    cells_left: usize,
    outcome: Outcome,
}

fn search(system: &Arc<System>, cells: Vec<Cell>, effort: Effort, budget: usize) -> Outcome {
    let mut search = Search { system, effort, budget, cells_left: budget, outcome: Outcome::default() };
    let (steps, recentrings) = match effort {
        Effort::Brief => (40, 0),
        Effort::Broad => (100, 2),
        Effort::Round => (PUNCTURE_STEPS, 1),
    };
    cells.into_iter().for_each(|cell| search.visit(cell, Allowance { steps, recentrings, clips: 0 }));
    count(Event::Filtered, budget - search.cells_left);
    search.outcome
}

/// Takes a cell a few steps further.
pub(super) fn advance(system: &Arc<System>, cell: Cell) -> Outcome {
    search(system, vec![cell], Effort::Round, 1000)
}

impl System {
    /// A bound for the degree of the resultants, which is far below Bézout's for the graph of a function.
    fn most_zeros(&self) -> usize {
        let [f, g] = self.equations.each_ref().map(|equation| equation.polynomial());
        (f.degree() * g.degree()).min(f.degree_in(X) * g.degree_in(Y) + f.degree_in(Y) * g.degree_in(X))
    }

    /// Whether resultants solve all of it for less than sorting out the cells that clipping leaves would cost.
    pub(super) fn is_small(&self) -> bool {
        self.most_zeros() <= SMALL
    }
}

/// A caller that `has_other_means` gets the search of a small system, which ends at the first hard cell.
pub(super) fn subdivide(system: &Arc<System>, domain: &Domain, has_other_means: bool) -> Outcome {
    let (bezout, degree) = (system.most_zeros(), system.degrees().into_iter().fold(1, usize::max));
    let mut cells = Cell::covering(system, domain);
    if has_other_means || system.is_small() {
        return search(system, cells, Effort::Brief, (200 + 12 * bezout).min(4 + WORK / degree.pow(3)));
    }
    for _ in 0..SHARED_LEVELS {
        cells = par_map(&cells, 1, |cell| cell.clone().bisect()).into_iter().flatten().collect();
    }
    // Each part has its own budget, so that the outcome does not depend on the number of threads.
    let mut whole = Outcome::default();
    for part in par_map(&cells, 1, |cell| search(system, vec![cell.clone()], Effort::Broad, 1000 + 2 * bezout)) {
        whole.join(part);
    }
    whole
}

impl Outcome {
    pub(super) fn join(&mut self, other: Self) {
        other.zeros.into_iter().for_each(|zero| self.add(zero));
        self.unresolved.extend(other.unresolved);
    }

    /// A zero on a border is found from both sides.
    pub(super) fn add(&mut self, zero: SimpleZero) {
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
        let is_given_up = self.effort == Effort::Brief && !self.outcome.unresolved.is_empty();
        if is_given_up || self.cells_left == 0 {
            return self.leave(cell);
        }
        self.cells_left -= 1;
        if self.effort != Effort::Brief {
            checkpoint();
        }
        let (margins, size) = match cell.forms.clip() {
            Clip::Missed | Clip::Apart => return,
            Clip::Within(margins) => short_margins(margins),
        };
        if allowance.steps == 0 {
            return self.leave(cell);
        }
        if allowance.steps.is_multiple_of(PUNCTURE_STEPS) && self.system.is_clear_at_infinity(&cell.outline) {
            return;
        }
        allowance.steps -= 1;
        let is_swamped = size >= 0.3 && cell.forms.is_swamped();
        if size < 0.3 {
            let outline = cell.outline.shrunk(margins);
            allowance.clips += 1;
            let is_tiny = size < if self.effort == Effort::Round { 1e-3 } else { 1e-6 };
            if let Some(zero) = self.certify(&outline, allowance.clips >= 4 || is_tiny) {
                return self.outcome.add(zero);
            }
            cell.forms.shrink(margins);
            self.visit(Cell { outline, ..cell }, allowance);
        } else if is_swamped && allowance.recentrings > 0 {
            count(Event::Refined, 1);
            allowance.recentrings -= 1;
            self.cells_left = self.cells_left.saturating_sub(self.budget / 8);
            let is_costly = self.system.degrees().iter().any(|degree| *degree > 12);
            let outline = if is_costly { cell.outline.shortened() } else { cell.outline };
            self.visit(Cell::new(self.system, outline), allowance);
        } else if is_swamped && self.effort != Effort::Round {
            self.leave(cell);
        } else {
            let cell = if self.effort == Effort::Round { cell.aimed(allowance.steps) } else { cell };
            cell.bisect().into_iter().for_each(|half| self.visit(half, allowance));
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
            // The region is as much smaller than the point as the terms cancel, and Newton's step must be smaller again.
            let precision = region[0].precision().max(region[1].precision());
            let bits =
                precision + (precision + region[0].upper_magnitude().max(region[1].upper_magnitude())).max(0) + 64;
            certify(&|at: &[Ball; 2]| self.system.jets(at), &region, bits).map(|found| [region, found])
        })?;
        Some(SimpleZero::new(self.system.clone(), region, found))
    }

    fn leave(&mut self, Cell { outline, forms }: Cell) {
        // A broad search may leave very many.
        self.outcome.unresolved.push(Waiting { outline, forms: (self.effort != Effort::Broad).then_some(forms) });
    }
}
