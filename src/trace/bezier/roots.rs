//! The roots of a Bernstein form between 0 and 1, as far as `f64` proves them.

use smallvec::SmallVec;

use super::evaluate;
use crate::math::bernstein::{Segment, rough_roots};
use crate::math::number::{Approx, Enclosure, Interval, narrow};

/// Disjoint bounds for them all, if they are all simple and neither end is one. Each root is strictly within its bounds.
pub(in crate::trace) fn form_roots(form: &[Approx]) -> Option<SmallVec<[Interval; 4]>> {
    let first = form.first()?.sign()?;
    match *form {
        _ if form[1..].iter().all(|c| c.sign() == Some(first)) => Some(SmallVec::new()),
        [a, b, c] => quadratic_roots(a, b, c).or_else(|| narrowed_roots(form)),
        _ => narrowed_roots(form),
    }
}

/// With u = t/(1 − t), the form is a positive multiple of a + 2bu + cu².
fn quadratic_roots(a: Approx, b: Approx, c: Approx) -> Option<SmallVec<[Interval; 4]>> {
    let mut roots = SmallVec::<[Interval; 4]>::new();
    for u in rough_roots(&[a, b + b, c])?.into_iter().map(Approx::from) {
        if u.sign()?.is_gt() {
            roots.push(Approx::ONE.over(&(Approx::ONE + Approx::ONE.over(&u)?))?.bounds());
        }
    }
    let is_inside = roots.iter().all(|t| Interval::new(0.0, 1.0).surrounds(*t));
    (is_inside && roots.windows(2).all(|pair| !pair[0].meets(pair[1]))).then_some(roots)
}

/// As [`form_roots`], with bounds that are as tight as `f64` can make them. Two may share an end.
pub(super) fn narrowed_roots(form: &[Approx]) -> Option<SmallVec<[Interval; 4]>> {
    let brackets = Segment::from_approx(form.iter().copied())?.simple_roots()?.into_iter();
    let value = |t| evaluate(form.iter().copied(), Approx::exact(t));
    Some(brackets.map(|(bracket, left)| narrow(bracket, left, value)).collect())
}
