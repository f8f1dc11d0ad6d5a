//! Clipping that goes on where a first search gave up, for systems that seem to need only precision.
//!
//! It goes in rounds, so that branches that stay close along a whole stretch show as a front of cells that keeps
//! growing. Those are left to algebra, whose cost does not depend on the gap.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::cell::{Outline, Waiting};
use super::clipping::{Outcome, PUNCTURE_STEPS, advance};
use super::puncture::Puncture;
use super::{Domain, SimpleZero, System};
use crate::control::par_map;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Dyadic, Enclosure, bit_length};
use crate::math::real::Point;

/// The coefficients that may wait for the next round.
const WAITING: usize = 1 << 21;
/// Until this round, a wide front says only that the curves are rich.
const EARLY: usize = 4;
/// All rounds together may have so many times the cells of the widest front.
const FRONTS: usize = 8;

/// The zeros in some cells, and perhaps some others, each once.
pub(super) struct Zeros {
    pub(super) simple: Vec<SimpleZero>,
    /// Those that were guessed. They may be multiple.
    pub(super) rational: Vec<Point>,
}

impl System {
    /// Whether every finite zero seems simple.
    pub(super) fn seems_regular(&self) -> bool {
        self.equations[0].polynomial().likely_multiplicity(self.equations[1].polynomial()) == 1
    }

    /// Whether no common zero at infinity is known to keep clipping from ending in the domain.
    pub(super) fn is_tame_in(&self, domain: &Domain) -> bool {
        domain.iter().flatten().all(Option::is_some) || self.punctures_at_infinity().is_some()
    }

    /// Searches the cells to the end, unless that costs too much. Multiple zeros are looked for only if it `guesses`.
    pub(super) fn persist(self: &Arc<Self>, cells: Vec<Waiting>, guesses: bool) -> Option<Zeros> {
        let terms = self.equations.iter().flat_map(|equation| equation.polynomial().terms());
        // Rounding the coefficients hides nothing much finer than their last digit, and few terms make algebra cheap.
        let length = terms.clone().map(|(_, c)| bit_length(c) as usize).max().unwrap_or(0);
        let (rounds, widest) = ((96 + 2 * length) / PUNCTURE_STEPS as usize, 120 + 6 * terms.count());
        let size = self.degrees().into_iter().fold(2, usize::max).pow(2) / 2;
        let (mut found, mut guessed) = (Outcome { zeros: Vec::new(), unresolved: cells }, Vec::new());
        let mut cells_left = FRONTS * widest;
        for round in 0.. {
            let front = std::mem::take(&mut found.unresolved);
            if front.is_empty() {
                break;
            }
            cells_left = cells_left.checked_sub(front.len())?;
            if round == rounds || front.len() > WAITING / size || round >= EARLY && front.len() > widest {
                return None;
            }
            for point in front.iter().filter(|_| guesses).filter_map(|cell| self.simplest_zero(&cell.outline)) {
                if guessed.iter().all(|(known, _)| *known != point) {
                    let puncture = Puncture::finite(self, &point)?;
                    guessed.push((point, puncture));
                }
            }
            let parts = par_map(&front, 1 + 200 / size, |cell| {
                let is_clear = guessed.iter().any(|(_, puncture)| puncture.clears(&cell.outline));
                if is_clear { Outcome::default() } else { advance(self, cell.clone().into_cell(self)) }
            });
            parts.into_iter().for_each(|part| found.join(part));
        }
        let rational: Vec<Point> = guessed.into_iter().map(|(point, _)| Point::rational(point)).collect();
        found.zeros.retain(|zero| !rational.iter().any(|point| zero.is_at(point)));
        Some(Zeros { simple: found.zeros, rational })
    }

    /// The point of the cell's box with the simplest coordinates, if it is a zero.
    fn simplest_zero(&self, outline: &Outline) -> Option<[RBig; 2]> {
        let around = outline.rough_surrounding()?;
        let simplest = |axis: usize| {
            let [low, high] = [around[axis].low(), around[axis].high()].map(Dyadic::from_f64);
            Some(RBig::simplest_in(low?.to_rational(), high?.to_rational()))
        };
        let point = [simplest(X)?, simplest(Y)?];
        let near = point.each_ref().map(Approx::from_rational);
        let is_zero = self.equations.iter().all(|equation| equation.value(&near).sign().is_none())
            && self.equations.iter().all(|equation| equation.polynomial().sign_at(&point).is_eq());
        is_zero.then_some(point)
    }
}
