//! A simple common zero, known by a box in which it is the only one.

use std::any::Any;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_ratio::RBig;

use super::interval::zero_near;
use super::newton::{converge, step};
use super::{System, certify};
use crate::control::{Event, count};
use crate::math::algebra::{LineMap, Poly, X, Y};
use crate::math::number::{Approx, Ball, Enclosure, Interval, precisions, refine_until};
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
    rational_coordinates: [OnceLock<Option<RBig>>; 2],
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
            rational_coordinates: Default::default(),
        }
    }

    /// The zero that Newton's method finds from `start`, if `f64` or some more precision proves it.
    pub(super) fn from_estimate(system: &Arc<System>, start: [f64; 2]) -> Option<Self> {
        if let Some([region, found]) = zero_near(&|at: &[Approx; 2]| system.jets(at), start) {
            return Some(Self::new(system.clone(), region, found));
        }
        count(Event::Refined, 1);
        let bits = 60 - Approx::exact(start[X].abs().max(start[Y].abs())).upper_magnitude().clamp(-200, 0);
        Self::near(system, &[Approx::exact(start[X]).to_ball()?, Approx::exact(start[Y]).to_ball()?], bits)
    }

    /// The zero that Newton's method finds from `start`, known to `bits` at least, if some precision proves it.
    pub(super) fn near(system: &Arc<System>, start: &[Ball; 2], bits: isize) -> Option<Self> {
        let mut margins = precisions(32 + bits / 2).take(4);
        let [region, found] = margins.find_map(|margin| refined(system, start, bits, margin))?;
        Some(Self::new(system.clone(), region, found))
    }

    pub(super) fn into_point(self) -> Point {
        Point::new(Arc::new(self).coordinates())
    }

    pub(crate) fn coordinates(self: &Arc<Self>) -> [Real; 2] {
        self.coordinates_among([&self.system; 2])
    }

    /// The coordinates, of a point that is also an isolated zero of a system for each axis. Those give the polynomials.
    pub(super) fn coordinates_among(self: &Arc<Self>, systems: [&Arc<System>; 2]) -> [Real; 2] {
        let coordinate = |axis: usize| Coordinate { zero: self.clone(), axis, system: systems[axis].clone() };
        [X, Y].map(|axis| Real::algebraic(self.bounds[axis], coordinate(axis)))
    }

    /// Balls of radius at most 2^-`bits`.
    pub(super) fn enclose(&self, bits: isize) -> [Ball; 2] {
        let lock = || self.best.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone().unwrap_or_else(|| self.found.clone());
        if precision(&known) >= bits {
            return known;
        }
        let mut better = known;
        while precision(&better) < bits {
            better = self.newton_step(&better, bits).unwrap_or_else(|| {
                let next = bits.min(2 * precision(&better).max(48));
                let attempt =
                    |margin| refined(&self.system, &better, next, margin).filter(|[_, zero]| self.holds(zero));
                let [_, zero] = refine_until(32 + 2 * self.system.degrees()[0] as isize, attempt);
                zero
            });
        }
        *lock() = Some(better.clone());
        better
    }

    /// The interval Newton step from a box around the zero, if that is small enough for it to gain many bits. The mean
    /// value theorem puts the zero in the result.
    fn newton_step(&self, known: &[Ball; 2], bits: isize) -> Option<[Ball; 2]> {
        let (reached, loss) = (precision(known), 32 + 2 * self.system.degrees()[0] as isize);
        let slopes = self.system.jets(known);
        let centre = known.each_ref().map(|c| c.centre((2 * reached.max(24)).min(bits + loss) + loss));
        let values = self.system.equations.each_ref().map(|equation| equation.value(&centre));
        let step = step(&slopes, values.each_ref())?;
        Some([X, Y].map(|axis| centre[axis].minus(&step[axis])))
            .filter(|zero| precision(zero) >= bits.min(reached + 16))
    }

    /// As [`enclose`](Self::enclose), but no more precise, so that a deep earlier refinement slows no arithmetic.
    pub(super) fn enclose_within(&self, bits: isize) -> [Ball; 2] {
        self.enclose(bits + 1).map(|c| Ball::around(c.middle(), bits + 1))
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

    /// Whether a reflection of one coordinate is seen to take this zero to the other, and its system to the other's.
    fn is_mirrored_in(&self, other: &Self, axis: usize) -> bool {
        let Some(sum) = guess_rational(&self.enclose_within(96)[axis].plus(&other.enclose_within(96)[axis])) else {
            return false;
        };
        let maps = [X, Y].map(|k| {
            if k == axis { LineMap::new(&sum, &RBig::NEG_ONE) } else { LineMap::new(&RBig::ZERO, &RBig::ONE) }
        });
        let images = self.system.equations.each_ref().map(|equation| equation.polynomial().mapped(&maps).primitive());
        let image = |bits: isize| {
            let mut point = self.enclose(bits);
            point[axis] = Ball::from_rational(&sum, bits).minus(&point[axis]);
            point
        };
        other.system.equations.iter().all(|equation| images.contains(&equation.polynomial().primitive()))
            && other.is_same(image)
    }

    pub(super) fn rational(&self) -> &Option<[RBig; 2]> {
        cached(&self.rational, || {
            let near = self.enclose(96);
            let guess = [guess_rational(&near[X])?, guess_rational(&near[Y])?];
            let solves = self.system.equations.iter().all(|equation| equation.polynomial().sign_at(&guess).is_eq());
            (solves && self.is_same(|bits| guess.each_ref().map(|c| Ball::from_rational(c, bits)))).then_some(guess)
        })
    }

    fn rational_coordinate(&self, axis: usize) -> Option<&RBig> {
        let alone = || guess_rational(&self.enclose_within(96)[axis]).filter(|guess| self.is_on_line(axis, guess));
        self.rational()
            .as_ref()
            .map(|point| &point[axis])
            .or_else(|| cached(&self.rational_coordinates[axis], alone).as_ref())
    }

    /// The polynomial whose roots are the common zeros at which a coordinate has the value.
    fn common_part(&self, axis: usize, value: &RBig) -> Poly {
        let [f, g] = self.system.equations.each_ref().map(|equation| equation.polynomial().restrict(axis, value));
        f.gcd(&g)
    }

    /// On the line where a coordinate has the value, a common zero in the region can only be this one.
    fn is_on_line(&self, axis: usize, value: &RBig) -> bool {
        let [low, high] = self.range(axis);
        (low..=high).contains(value)
            && !real_roots(&self.common_part(axis, value), &self.range(1 - axis).map(Some)).is_empty()
    }

    fn range(&self, axis: usize) -> [RBig; 2] {
        [self.region[axis].low(), self.region[axis].high()].map(|end| end.to_rational())
    }
}

fn precision([x, y]: &[Ball; 2]) -> isize {
    x.precision().min(y.precision())
}

/// A box of radius 2^-`bits` or less with one zero, and a smaller one around it. Evaluation may lose `margin` bits.
fn refined(system: &System, start: &[Ball; 2], bits: isize, margin: isize) -> Option<[[Ball; 2]; 2]> {
    let jets = |at: &[Ball; 2]| system.jets(at);
    let (near, _) = converge(&jets, start, bits + 2 * margin)?;
    let region = near.each_ref().map(|c| Ball::around(c.middle(), bits + margin));
    certify(&jets, &region, bits + 2 * margin).map(|found| [region, found])
}

struct Coordinate {
    zero: Arc<SimpleZero>,
    axis: usize,
    system: Arc<System>,
}

impl Algebraic for Coordinate {
    fn enclose(&self, bits: isize) -> Ball {
        self.zero.enclose_within(bits)[self.axis].clone()
    }

    /// The zero is simple, so the root is simple in what the equations say along any line through it.
    fn polynomial(&self) -> Arc<Poly> {
        let other = 1 - self.axis;
        let mut equations = self.zero.system.equations.iter().map(|equation| equation.polynomial());
        let lines = equations
            .find(|polynomial| polynomial.degree_in(other) == 0)
            .map(|lines| lines.restrict(other, &RBig::ZERO));
        let on_line = || Some(self.zero.common_part(other, self.zero.rational_coordinate(other)?));
        lines
            .or_else(on_line)
            .map_or_else(|| self.system.eliminant(self.axis).factor_of(|bits| self.enclose(bits)), Arc::new)
    }

    fn rational(&self) -> Option<RBig> {
        self.zero.rational_coordinate(self.axis).cloned()
    }

    fn equals(&self, number: &RBig) -> bool {
        self.zero.is_on_line(self.axis, number)
    }

    fn is_twin_of(&self, other: &dyn Algebraic) -> bool {
        let other = (other as &dyn Any).downcast_ref::<Self>().filter(|other| other.axis == self.axis);
        other.is_some_and(|other| self.zero.is_mirrored_in(&other.zero, 1 - self.axis))
    }
}
