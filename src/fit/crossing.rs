//! Where a monotone arc of an implicit curve crosses a line along an axis.

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::Chart;
use crate::algebra::X;
use crate::bernstein::{Segment, approx_binomials};
use crate::control::{Event, count};
use crate::number::{Approx, Dyadic, Enclosure, Interval, horner, narrow};
use crate::real::{Point, Real, real_roots};
use crate::solve::{Equation, Rung};
use crate::trace::{MonoArc, Slope};

/// Whether the arc crosses the line on which one coordinate is `value` at a place where the other is less than `mark`.
/// The point with these coordinates is not on the arc.
fn crosses_before(arc: &MonoArc, axis: usize, value: &RBig, mark: RBig) -> bool {
    let point = if axis == X { [value.clone(), mark] } else { [mark, value.clone()] };
    arc.side(&Point::rational(point)).is_gt() == (axis == X || arc.slope == Slope::Falling)
}

/// The other coordinate where one is `value`, which is strictly between those of the ends. It is in `range`.
pub(crate) fn exact_crossing(arc: &MonoArc, axis: usize, value: &RBig, range: Interval) -> Option<Real> {
    count(Event::Refined, 1);
    let range = [range.low(), range.high()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()));
    let mut roots = real_roots(&arc.graph()?.support().polynomial().restrict(axis, value), &range);
    if roots.len() > 1 && axis == X {
        return Some(arc.height(value));
    }
    let mark = |k: usize| Real::between(&[&roots[k - 1]], &[&roots[k]]).to_rational();
    let passed = (1..roots.len()).take_while(|k| !crosses_before(arc, axis, value, mark(*k))).count();
    (!roots.is_empty()).then(|| roots.swap_remove(passed))
}

/// Bounds for [`exact_crossing`] at every value in `here`, if `f64` can prove some.
pub(crate) fn rough_crossing(
    arc: &MonoArc,
    chart: &Chart,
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
    for row in Approx::rows(curve).iter().rev() {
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
