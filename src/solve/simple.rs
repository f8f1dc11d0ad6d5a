//! A simple common zero, known by a box in which it is the only one.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_ratio::RBig;

use super::newton::converge;
use super::{System, certify};
use crate::math::algebra::{Poly, X, Y};
use crate::math::number::{Ball, Enclosure, Interval, refine_until};
use crate::math::real::{Algebraic, Point, Real, cached, guess_rational, real_roots};

/// The only common zero of a system in a closed box.
pub(crate) struct SimpleZero {
    system: Arc<System>,
    region: [Ball; 2],
    /// The first enclosure, inside the region.
    found: [Ball; 2],
    bounds: [Interval; 2],
    best: Mutex<Option<[Ball; 2]>>,
    rational: OnceLock<Option<[RBig; 2]>>,
}

impl SimpleZero {
    /// Assumes that `region` holds one zero, a simple one, and that it is in `found`, as [`certify`] proves.
    pub(crate) fn new(system: Arc<System>, region: [Ball; 2], found: [Ball; 2]) -> Self {
        Self {
            system,
            region,
            bounds: found.each_ref().map(Ball::bounds),
            found,
            best: Mutex::new(None),
            rational: OnceLock::new(),
        }
    }

    pub(crate) fn coordinates(self: &Arc<Self>) -> [Real; 2] {
        [X, Y].map(|axis| Real::algebraic(self.bounds[axis], Coordinate { zero: self.clone(), axis }))
    }

    fn enclose(&self, bits: isize) -> [Ball; 2] {
        let lock = || self.best.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone().unwrap_or_else(|| self.found.clone());
        let precision = known[X].precision().min(known[Y].precision());
        if precision >= bits {
            return known;
        }
        let jets = |at: &[Ball; 2]| self.system.jets(at);
        let better = refine_until(32, |margin| {
            let (near, _) = converge(&jets, &known, bits + 2 * margin)?;
            let around = near.each_ref().map(|c| Ball::around(c.middle(), bits + margin));
            certify(&jets, &around, bits + 2 * margin).filter(|zero| self.holds(zero))
        });
        *lock() = Some(better.clone());
        better
    }

    fn holds(&self, inner: &[Ball; 2]) -> bool {
        self.region[X].surrounds(&inner[X]) && self.region[Y].surrounds(&inner[Y])
    }

    /// Whether another zero of the system, which `enclose` refines, is this one.
    fn is_same(&self, enclose: impl Fn(isize) -> [Ball; 2]) -> bool {
        refine_until(self.found[X].precision().min(self.found[Y].precision()).min(1 << 16) - 8, |bits| {
            let other = enclose(bits);
            let is_apart = |own: &[Ball; 2]| (0..2).any(|axis| own[axis].minus(&other[axis]).sign().is_some());
            if self.holds(&other) { Some(true) } else { is_apart(&self.enclose(bits)).then_some(false) }
        })
    }

    /// Whether a zero of the system is this one.
    pub(super) fn is_at(&self, point: &Point) -> bool {
        (0..2).all(|axis| self.bounds[axis].meets(point.bounds()[axis])) && self.is_same(|bits| point.enclose(bits))
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.bounds[axis].meets(other.bounds[axis])) && self.is_same(|bits| other.enclose(bits))
    }

    fn rational(&self) -> &Option<[RBig; 2]> {
        cached(&self.rational, || {
            let near = self.enclose(96);
            let guess = [guess_rational(&near[X])?, guess_rational(&near[Y])?];
            let solves = self.system.equations.iter().all(|equation| equation.polynomial().sign_at(&guess).is_eq());
            (solves && self.is_same(|bits| guess.each_ref().map(|c| Ball::from_rational(c, bits)))).then_some(guess)
        })
    }

    fn range(&self, axis: usize) -> [RBig; 2] {
        [self.region[axis].low(), self.region[axis].high()].map(|end| end.to_rational())
    }
}

struct Coordinate {
    zero: Arc<SimpleZero>,
    axis: usize,
}

impl Algebraic for Coordinate {
    fn enclose(&self, bits: isize) -> Ball {
        // A deep earlier refinement should not slow the caller's arithmetic.
        Ball::around(self.zero.enclose(bits + 1)[self.axis].middle(), bits + 1)
    }

    fn polynomial(&self) -> Arc<Poly> {
        let eliminant = self.zero.system.eliminant(self.axis);
        eliminant.factors[eliminant.factor_at(|bits| self.enclose(bits))].0.clone()
    }

    fn rational(&self) -> Option<RBig> {
        self.zero.rational().as_ref().map(|point| point[self.axis].clone())
    }

    /// On the line where this coordinate is the number, a common zero in the region can only be this one.
    fn equals(&self, number: &RBig) -> bool {
        let [low, high] = self.zero.range(self.axis);
        (low..=high).contains(number) && {
            let [f, g] = self.zero.system.equations.each_ref().map(|e| e.polynomial().restrict(self.axis, number));
            !real_roots(&f.gcd(&g), &self.zero.range(1 - self.axis).map(Some)).is_empty()
        }
    }
}
