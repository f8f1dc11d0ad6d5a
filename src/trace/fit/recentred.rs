//! A polynomial about an origin of its own, near which `f64` can still tell its signs.

use std::sync::Arc;

use dashu_int::IBig;

use super::Care;
use crate::math::number::{Approx, Dyadic};
use crate::solve::Equation;

#[derive(Clone)]
pub(crate) struct Recentred {
    /// A positive multiple of the polynomial, in the steps from the origin.
    pub(super) curve: Arc<Equation>,
    pub(super) origin: [f64; 2],
}

impl Recentred {
    pub(crate) fn plain(curve: &Arc<Equation>) -> Self {
        Self { curve: curve.clone(), origin: [0.0; 2] }
    }

    /// The chart about a short number near the point. The change of coordinates is exact.
    pub(super) fn centred(curve: &Equation, point: [f64; 2], care: Care) -> Self {
        let bits = (care.bits() - 44).clamp(0, 900);
        let [x, y] = point.map(|c| Dyadic::from_f64(c).unwrap_or_default().floor(bits));
        let (one, zero) = (|| IBig::ONE << bits as usize, || IBig::ZERO);
        let origin = [&x, &y].map(|c| c.approx().value);
        let moved = [[one(), zero(), x.mantissa], [zero(), one(), y.mantissa], [zero(), zero(), one()]];
        Self { curve: Equation::new(curve.polynomial().substitute(&moved)), origin }
    }

    pub(super) fn local(&self, axis: usize, value: Approx) -> Approx {
        if self.origin[axis] == 0.0 { value } else { value - Approx::exact(self.origin[axis]) }
    }

    pub(super) fn global(&self, axis: usize, value: Approx) -> Approx {
        if self.origin[axis] == 0.0 { value } else { value + Approx::exact(self.origin[axis]) }
    }
}
