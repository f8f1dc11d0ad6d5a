//! A shifted part of a conic, and the proof that an algebraic curve does not meet it.

use std::array::from_fn;

use super::compose::{common_sign, compose};
use super::{Conic, Recentred};
use crate::control::{Event, count};
use crate::math::algebra::Poly;
use crate::math::bernstein::{Found, Segment, approx_binomials};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, WithMagnitude};
use crate::solve::Equation;

/// A part of a conic with positive weights, moved by `shift` and seen in two of the coordinates.
pub(crate) struct Barrier<'a, const N: usize> {
    pub(super) conic: &'a Conic<N>,
    pub(super) range: [f64; 2],
    pub(super) shift: [f64; N],
    /// In increasing order.
    pub(crate) axes: [usize; 2],
}

impl<const N: usize> Barrier<'_, N> {
    /// The three homogeneous control points, about an origin.
    pub(super) fn net<T: Enclosure>(&self, origin: [f64; 2], number: impl Fn(f64) -> T) -> [[T; 3]; 3] {
        let origin = from_fn(|k| origin[usize::from(k == self.axes[1])]);
        self.conic.part(self.range, origin, &number).map(|(point, weight)| {
            let [x, y] = self.axes.map(|axis| point[axis].plus(&weight.times(&number(self.shift[axis]))));
            [x, y, weight]
        })
    }

    /// X, Y and W as polynomials in t/(1 - t).
    fn path<T: Enclosure>(&self, origin: [f64; 2], number: impl Fn(f64) -> T) -> [[T; 3]; 3] {
        let [a, b, c] = self.net(origin, number);
        from_fn(|k| [a[k].clone(), b[k].plus(&b[k]), c[k].clone()])
    }

    /// `true` proves that the polynomial has no zero on the barrier. Its `nearer` form is made only if it is needed.
    pub(crate) fn is_clear_of(&self, curve: &Equation, nearer: impl FnOnce() -> Recentred) -> bool {
        let sharper = || {
            let local = nearer();
            is_never_zero(&compose::<Approx>(&local.curve, self.path(local.origin, Approx::exact)))
        };
        let quick = is_never_zero(&compose::<WithMagnitude>(curve, self.path([0.0; 2], Approx::exact)));
        quick.or_else(sharper).unwrap_or_else(|| self.is_exactly_clear_of(curve))
    }

    fn is_exactly_clear_of(&self, curve: &Equation) -> bool {
        count(Event::Refined, 1);
        let path = self.path([0.0; 2], |value| Ball::from_dyadic(&Dyadic::from_f64(value).unwrap_or_default()));
        let unit = path.iter().flatten().map(|c| c.middle().exponent).min().unwrap_or(0);
        let path = path.map(|row| Poly::new(row.map(|c| c.middle().floor(-unit).mantissa).into()));
        let values = curve.polynomial().compose(&path);
        let has_clear_ends = values.degree() == 2 * curve.degree() && !values.coefficients()[0].is_zero();
        has_clear_ends && has_no_root(&Segment::from_homogeneous(values.coefficients().to_vec())) == Some(true)
    }
}

/// [`has_no_root`] for the coefficients of a polynomial in t/(1 - t).
fn is_never_zero(values: &[Approx]) -> Option<bool> {
    if common_sign(values).is_some() {
        return Some(true);
    }
    let binomials = approx_binomials(values.len() - 1);
    has_no_root(&Segment::from_approx(values.iter().zip(binomials).map(|(value, binomial)| *value / binomial))?)
}

/// `None` if `f64` cannot tell.
fn has_no_root(form: &Segment) -> Option<bool> {
    let (mut has_root, mut is_sure) = (false, true);
    form.isolate(&mut |found| match found {
        Found::Root(..) => has_root = true,
        Found::Unsure(_) => is_sure = false,
    });
    (has_root || is_sure).then_some(!has_root)
}
