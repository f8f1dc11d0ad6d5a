//! All the real roots of a polynomial in a range.
//!
//! A part of the range gets its Bernstein coefficients exactly, and is subdivided in `f64`. What `f64` leaves
//! unsure is re-centred: it gets exact coefficients of its own.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::Real;
use super::cluster::tightened;
use super::stretch::form_on_stretch;
use super::unit_map::UnitMap;
use crate::control::{Event, checkpoint, count};
use crate::math::algebra::Poly;
use crate::math::bernstein::{Found, Segment};
use crate::math::number::{Dyadic, bit_length};

/// A closed range; `None` is no bound on that side.
pub(crate) type Range = [Option<RBig>; 2];

/// The distinct real roots in the range, in increasing order. The polynomial is not zero.
pub(crate) fn real_roots(polynomial: &Poly, range: &Range) -> Vec<Real> {
    if polynomial.degree() == 0 { Vec::new() } else { simple_roots(&Arc::new(polynomial.square_free()), range) }
}

/// [`real_roots`] of a polynomial that is known to be square-free.
pub(crate) fn simple_roots(polynomial: &Arc<Poly>, range: &Range) -> Vec<Real> {
    let holds =
        |x: &RBig| range[0].as_ref().is_none_or(|low| low <= x) && range[1].as_ref().is_none_or(|high| x <= high);
    if let [constant, slope] = polynomial.coefficients() {
        return Some(RBig::from_parts_signed(-constant, slope.clone()))
            .into_iter()
            .filter(holds)
            .map(Real::from)
            .collect();
    }
    let mut stops: Vec<RBig> = range.iter().flatten().cloned().collect();
    if stops.len() < 2 && holds(&RBig::ZERO) {
        stops.push(RBig::ZERO);
        stops.sort();
    }
    stops.dedup();
    let mut rest = polynomial.clone();
    let mut tasks = Vec::new();
    if range[0].is_none() {
        tasks.push(Task::Search([None, stops.first().cloned()]));
    }
    for (k, stop) in stops.iter().enumerate() {
        if rest.sign_at(stop).is_eq() {
            rest = Arc::new(rest.divide_exact(&Poly::vanishing_at(stop)).expect("a root gives a factor"));
            tasks.push(Task::Report(stop.clone().into()));
        }
        if k + 1 < stops.len() || range[1].is_none() {
            tasks.push(Task::Search([Some(stop.clone()), stops.get(k + 1).cloned()]));
        }
    }
    tasks.reverse();
    let (mut roots, mut bits) = (Vec::new(), 128);
    while let Some(task) = tasks.pop() {
        checkpoint();
        match task {
            Task::Report(root) => roots.push(root),
            Task::Search(_) if rest.degree() == 0 => {}
            Task::Search(part) => tasks.extend(search(&rest, &part, &mut bits).into_iter().rev()),
        }
    }
    roots
}

enum Task {
    Report(Real),
    /// A part with at least one finite end, and no root at an end.
    Search(Range),
}

/// A `k` such that every complex root is less than 2^k in size, by Fujiwara's bound.
pub(crate) fn root_magnitude(polynomial: &Poly) -> isize {
    let top = bit_length(polynomial.leading());
    let lower = polynomial.coefficients().iter().rev().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
    lower.map(|(k, c)| (bit_length(c) - top).div_euclid(k as isize) + 3).max().unwrap_or(0)
}

/// Whether a range is so short that what it holds is likely a tight cluster.
fn is_tiny(low: &RBig, high: &RBig) -> bool {
    let log = |x: &RBig| bit_length(x.numerator()) - bit_length(x.denominator().as_ibig());
    log(&(high - low)) < log(low).clamp(-160, 0) - 40
}

/// The roots and the unsure parts of one part, from left to right.
fn search(polynomial: &Arc<Poly>, part: &Range, bits: &mut isize) -> Vec<Task> {
    // A stretch starts at the end that is nearer to zero.
    let backward = part[0].is_none() || part[1].as_ref().is_some_and(|high| *high < RBig::ZERO);
    let [start, end] = if backward { [&part[1], &part[0]] } else { [&part[0], &part[1]] };
    let map = UnitMap::new(polynomial, &if part[0].is_some() { [start.clone(), end.clone()] } else { part.clone() });
    let sub_part = |low: f64, high: f64| if backward { [high, low] } else { [low, high] }.map(|t| map.at(t));
    let stretch = start.as_ref().zip(end.as_ref()).and_then(|ends| form_on_stretch(polynomial, ends.into(), bits));
    let mut tasks = Vec::new();
    stretch.unwrap_or_else(|| Segment::from_homogeneous(map.pull_back(polynomial))).isolate_with_forms(
        &mut |found, form| match found {
            Found::Root(t, sign) => {
                let far = |side: i8| Dyadic::new(side, root_magnitude(polynomial)).to_rational();
                let [low, high] = sub_part(t.low(), t.high());
                let ends = [&low.unwrap_or_else(|| far(-1)), &high.unwrap_or_else(|| far(1))];
                let guess = || {
                    let (middle, reach) = (form.guess_root(), t.width() / f64::from(1 << 26));
                    let [low, high] = sub_part(middle - reach, middle + reach);
                    Some([low?, high?])
                };
                tasks.push(Task::Report(Real::root_near(
                    polynomial,
                    ends,
                    if backward { sign.reverse() } else { sign },
                    guess,
                )));
            }
            Found::Unsure(t) if t.width() < 1.0 => {
                count(Event::Refined, 1);
                let part = match sub_part(t.low(), t.high()) {
                    [Some(low), Some(high)] if is_tiny(&low, &high) => {
                        tightened(polynomial, [low, high], *bits).map(|part| part.map(Some))
                    }
                    part => Some(part),
                };
                tasks.extend(part.map(Task::Search));
            }
            Found::Unsure(_) => {
                // Even fresh coefficients gave no split, so one is found exactly.
                let is_clear = |t: &f64| map.at(*t).is_some_and(|x| polynomial.sign_at(&x) != Ordering::Equal);
                let candidates = (0..).map(|k| 0.5 + f64::from(k) / f64::from(1 << 20));
                let middle = candidates.into_iter().find(is_clear).expect("the roots are finitely many");
                tasks.extend([sub_part(0.0, middle), sub_part(middle, 1.0)].map(Task::Search));
            }
        },
    );
    if backward {
        tasks.reverse();
    }
    tasks
}
