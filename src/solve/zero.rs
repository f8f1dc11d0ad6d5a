//! The exact sign of a polynomial at points of a known curve.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::{Equation, System};
use crate::math::algebra::{X, Y, without_common_factor};
use crate::math::number::{Approx, Enclosure, precisions, refine_until};
use crate::math::real::{Point, cached};

/// Finds the sign of one polynomial at points of one curve. The curve is what makes a zero provable, and the algebra
/// is shared between the points.
pub(crate) struct SignTest {
    tested: Arc<Equation>,
    curve: Arc<Equation>,
    systems: OnceLock<Systems>,
}

/// The curve as `shared`·`rest`, where `shared` divides the tested polynomial and `rest` is coprime to it.
struct Systems {
    shared: Arc<Equation>,
    rest: Arc<Equation>,
    on_both: Arc<System>,
    on_rest: Arc<System>,
}

fn first_precision(point: &Point) -> isize {
    point.exact()[X].first_precision().min(point.exact()[Y].first_precision())
}

impl SignTest {
    /// The curve must be square-free.
    pub(crate) fn new(tested: Arc<Equation>, curve: Arc<Equation>) -> Self {
        Self { tested, curve, systems: OnceLock::new() }
    }

    /// The point must be finite and on the curve.
    pub(crate) fn sign(&self, point: &Point) -> Ordering {
        self.cheap_sign(point).unwrap_or_else(|| self.hard_sign(point))
    }

    /// The sign, if it needs no algebra.
    pub(crate) fn cheap_sign(&self, point: &Point) -> Option<Ordering> {
        let rough = self.tested.value(&point.bounds().map(Approx::from)).sign();
        rough
            .or_else(|| point.given().map(|given| self.tested.polynomial().sign_at(given)))
            .or_else(|| precisions(first_precision(point)).take(2).find_map(|bits| self.sign_within(point, bits)))
    }

    /// The sign where [`cheap_sign`](Self::cheap_sign) finds none.
    pub(crate) fn hard_sign(&self, point: &Point) -> Ordering {
        let exact = point.exact();
        match [X, Y].into_iter().find_map(|axis| Some((axis, exact[axis].rational()?))) {
            Some((axis, value)) => exact[1 - axis].sign_of(&self.tested.polynomial().restrict(axis, &value)),
            None if self.is_zero(point) => Ordering::Equal,
            None => refine_until(4 * first_precision(point), |bits| self.sign_within(point, bits)),
        }
    }

    fn sign_within(&self, point: &Point, bits: isize) -> Option<Ordering> {
        self.tested.value(&point.enclose(bits)).sign()
    }

    fn is_zero(&self, point: &Point) -> bool {
        let Systems { shared, rest, on_both, on_rest } = cached(&self.systems, || {
            let (shared, [rest, _]) = without_common_factor([self.curve.polynomial(), self.tested.polynomial()]);
            let [shared, rest] = [shared, rest].map(Equation::new);
            let [on_both, on_rest] = [&shared, &self.tested].map(|other| System::new([rest.clone(), other.clone()]));
            Systems { shared, rest, on_both, on_rest }
        });
        let is_off = |factor: &Equation, bits| factor.value(&point.enclose(bits)).sign().is_some();
        let is_on_shared = |bits| if is_off(shared, bits) { Some(false) } else { is_off(rest, bits).then_some(true) };
        let is_on_shared =
            is_on_shared(128).unwrap_or_else(|| on_both.vanishes_at(point.exact()) || refine_until(256, is_on_shared));
        is_on_shared || on_rest.vanishes_at(point.exact())
    }
}
