//! Whether a number is rational.

use dashu_ratio::RBig;

use super::{Real, guess_rational};
use crate::math::number::bit_length;

impl Real {
    /// The number if it is rational; it must be finite.
    ///
    /// A rational root of an integer polynomial is a multiple of one over the leading coefficient.
    pub(crate) fn exact_rational(&self) -> Option<RBig> {
        let is_this = |guess: &RBig| self.compare(&guess.clone().into()).is_eq();
        self.rational().or_else(|| guess_rational(&self.enclose(96)).filter(is_this)).or_else(|| {
            let leading = RBig::from(self.polynomial().primitive().leading().clone());
            let near = self.enclose(bit_length(leading.numerator()) + 2).middle().to_rational();
            Some(RBig::from((near * &leading).round()) / leading).filter(is_this)
        })
    }
}
