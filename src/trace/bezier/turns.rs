//! The parameters at which a coordinate of a piece turns.
//!
//! Most are only ever needed as bounds, so that is all that a piece keeps of them.

use std::sync::Arc;

use smallvec::SmallVec;

use super::roots::narrowed_roots;
use super::{Bezier, Controls, without_end_zeros};
use crate::math::algebra::{Poly, X, Y};
use crate::math::number::{Approx, Dyadic, Enclosure, Interval};
use crate::math::real::{Point, Real, cached};

/// The position of a turn among those of its piece, which has fewer than four for each degree.
pub(in crate::trace) type Turn = u8;

/// The only root of the polynomial in the bounds, if it changes its sign there. It has no multiple root there.
pub(in crate::trace) fn root_within(polynomial: Poly, bounds: Interval) -> Option<Real> {
    let ends = [bounds.low(), bounds.high()].map(|t| Dyadic::from_f64(t).unwrap_or_default().to_rational());
    let [left, right] = ends.each_ref().map(|end| polynomial.sign_at(end));
    (left != right).then(|| Real::root(&Arc::new(polynomial), ends.each_ref(), left))
}

impl Bezier {
    /// Finds and keeps the turns, if `f64` shows them all simple and apart. Returns how many there are.
    pub(in crate::trace) fn find_turns(&mut self, velocity: &Controls<2>) -> Option<Turn> {
        let mut turns = SmallVec::<[Approx; 4]>::new();
        for axis in [X, Y] {
            let mut signs = velocity.iter().filter(|v| !v[axis].is_zero()).map(|v| v[axis].sign());
            if signs.next().is_some_and(|first| first.is_none() || signs.any(|sign| sign != first)) {
                let form = without_end_zeros(velocity.iter().map(|v| [v[axis]]).collect::<Controls<1>>());
                turns.extend(narrowed_roots(form.as_flattened())?.into_iter().map(Approx::from));
            }
        }
        turns.sort_by(|a, b| a.value.total_cmp(&b.value));
        let are_inside = turns.iter().all(|t| Interval::new(0.0, 1.0).surrounds(t.bounds()));
        let are_apart = turns.windows(2).all(|pair| pair[0].high() < pair[1].low());
        let count = Turn::try_from(turns.len()).ok().filter(|_| are_inside && are_apart)?;
        if count > 0 {
            self.numbers = [&self.numbers[..], &turns].concat().into();
        }
        Some(count)
    }

    #[inline]
    pub(in crate::trace) fn turn_bounds(&self, turn: Turn) -> Interval {
        self.turns()[usize::from(turn)].bounds()
    }

    pub(in crate::trace) fn turn(&self, turn: Turn) -> &Real {
        let lazy = |near: &Approx| {
            // The piece keeps this number, which therefore must not keep the piece.
            let (pieces, index, bounds) = (self.pieces.clone(), self.index(), near.bounds());
            Real::deferred(bounds, move || {
                let bezier = Self::new(&pieces, index);
                let root = |axis| root_within(bezier.exact_velocity(axis), bounds);
                root(X).or_else(|| root(Y)).expect("one coordinate turns there")
            })
        };
        &cached(&self.exact().turns, || self.turns().iter().map(lazy).collect())[usize::from(turn)]
    }

    pub(in crate::trace) fn turning_point(self: &Arc<Self>, turn: Turn) -> Point {
        match self.sharp_point(self.turn_bounds(turn)) {
            Some(bounds) => {
                let bezier = self.clone();
                Point::deferred(bounds, move || bezier.exact_point(bezier.turn(turn)))
            }
            None => self.point_at(self.turn(turn)),
        }
    }
}
