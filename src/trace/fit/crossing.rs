//! Where a monotone arc of an implicit curve crosses a line along an axis.

use smallvec::SmallVec;

use super::Recentred;
use crate::math::algebra::X;
use crate::math::bernstein::{Segment, approx_binomials};
use crate::math::number::{Approx, Dyadic, Enclosure, Interval, horner, narrow};
use crate::solve::Equation;
use crate::trace::{MonotoneArc, crosses_before};

/// Bounds for [`exact_crossing`](crate::trace::exact_crossing) at every value in `here`, if `f64` can prove some.
pub(crate) fn rough_crossing(
    arc: &MonotoneArc,
    chart: &Recentred,
    axis: usize,
    here: Approx,
    range: Interval,
) -> Option<Interval> {
    let (curve, level, range) = (&chart.curve, chart.local(axis, here), chart.local(1 - axis, range.into()).bounds());
    let line = if axis == X { curve.fibre(&level) } else { horizontal_fibre(curve, level) };
    let margin = range.width() / 64.0;
    let (low, width) = (range.low() - margin, range.width() + 2.0 * margin);
    let (start, step) = (Approx::exact(low), Approx::exact(width));
    if low > range.low() || (start + step).low() < range.high() {
        return None;
    }
    let roots = Segment::from_approx(bernstein_form(line.clone(), start, step).into_iter())?.simple_roots()?;
    let at = |t: f64| start + step * Approx::exact(t);
    let narrowed = |(t, left): &(Interval, _)| {
        let (bracket, sign) =
            (Interval::new(at(t.low()).high(), at(t.high()).low()), |u| horner(&line, &Approx::exact(u)));
        // The ends are rounded inward, so their signs are checked again.
        let holds = sign(bracket.low()).sign() == Some(*left) && sign(bracket.high()).sign() == Some(left.reverse());
        holds.then(|| chart.global(1 - axis, narrow(bracket, *left, sign).into()).bounds())
    };
    if roots.iter().any(|(t, _)| at(t.low()).high() >= at(t.high()).low()) {
        return None;
    }
    let roots: SmallVec<[Interval; 4]> = roots.iter().map(narrowed).collect::<Option<_>>()?;
    if roots.windows(2).any(|pair| pair[0].high().next_up() >= pair[1].low()) {
        return None;
    }
    let exact = |value: f64| Dyadic::from_f64(value).unwrap_or_default().to_rational();
    let is_passed = |pair: &&[Interval]| {
        !crosses_before(arc, axis, &exact(here.value), exact(pair[0].high().midpoint(pair[1].low())))
    };
    roots.get(roots.windows(2).take_while(is_passed).count()).copied()
}

/// The coefficients in x on a horizontal line.
fn horizontal_fibre(curve: &Equation, y: Approx) -> SmallVec<[Approx; 4]> {
    let mut line: SmallVec<[Approx; 4]> = SmallVec::new();
    for row in curve.rough_rows().iter().rev() {
        line.iter_mut().for_each(|c| *c = *c * y);
        line.resize(line.len().max(row.len()), Approx::ZERO);
        line.iter_mut().zip(row).for_each(|(c, term)| *c = *c + *term);
    }
    line
}

/// The Bernstein coefficients of a polynomial on the range from `start` to `start` + `step`.
fn bernstein_form(mut form: SmallVec<[Approx; 4]>, start: Approx, step: Approx) -> SmallVec<[Approx; 4]> {
    let (c, mut power) = (form.as_mut_slice(), Approx::ONE);
    let degree = c.len() - 1;
    for (done, binomial) in approx_binomials(degree).into_iter().enumerate() {
        (done..degree).rev().for_each(|k| c[k] = c[k] + c[k + 1] * start);
        c[done] = c[done] * power / binomial;
        power = power * step;
    }
    for done in 0..degree {
        (done..degree).rev().for_each(|k| c[k + 1] = c[k + 1] + c[k]);
    }
    form
}
