//! The weights of a curved edge.

use std::borrow::Cow;

use dashu_ratio::RBig;

use crate::math::number::Approx;

/// The bounds on the speed of a piece hold for any weights, but are of no use if they differ by more than this factor.
const UNEVEN: f64 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Weights<'a> {
    /// Each is rounded once, and none is far from 1.
    pub(super) nearest: [f64; 4],
    /// The weights up to a factor, if `f64` does not hold them.
    pub(super) given: Option<&'a [RBig]>,
    pub(super) are_uneven: bool,
}

#[inline]
fn is_moderate(weight: f64, unit: f64) -> bool {
    unit / UNEVEN <= weight && weight <= unit * UNEVEN
}

impl<'a> Weights<'a> {
    pub(super) const EVEN: Self = Self { nearest: [1.0; 4], given: None, are_uneven: false };

    /// `None` unless there are three or four, near 1 and near the first.
    #[inline]
    pub(super) fn of_floats(weights: &[f64]) -> Option<Self> {
        let nearest @ [first, a, b, c] = match *weights {
            [first, a, b] => [first, a, b, b],
            [first, a, b, c] => [first, a, b, c],
            _ => return None,
        };
        if (a == first) & (b == first) & (c == first) {
            return Some(Self::EVEN);
        }
        let are_moderate =
            is_moderate(first, 1.0) & is_moderate(a, first) & is_moderate(b, first) & is_moderate(c, first);
        are_moderate.then_some(Self { nearest, given: None, are_uneven: true })
    }

    /// For at most four that are not all equal; `None` if they are far from the first.
    #[inline]
    pub(super) fn of_rationals(weights: &'a [RBig]) -> Option<Self> {
        let first = Approx::from_rational(&weights[0]);
        // Dividing takes a gcd.
        let is_divided = !is_moderate(first.value, 1.0);
        let first = if is_divided { Approx::ONE } else { first };
        let (mut nearest, mut is_exact) = ([first.value; 4], first.error == 0.0);
        for (rounded, weight) in nearest.iter_mut().zip(weights).skip(1) {
            let found =
                if is_divided { Approx::from_rational(&(weight / &weights[0])) } else { Approx::from_rational(weight) };
            *rounded = is_moderate(found.value, first.value).then_some(found.value)?;
            is_exact &= found.error == 0.0;
        }
        Some(Self { nearest, given: (!is_exact).then_some(weights), are_uneven: true })
    }

    /// `None` if they are all equal.
    pub(super) fn exact(&self, degree: usize) -> Option<Cow<'a, [RBig]>> {
        let exact = |weight: &f64| RBig::try_from(*weight).expect("a weight is near 1");
        let own = || self.nearest[..=degree].iter().map(exact).collect();
        self.are_uneven.then(|| self.given.map_or_else(own, Cow::Borrowed))
    }
}
