//! The extremes in a crowded region, as the multiple roots of the curve above the roots of one discriminant.
//!
//! The text speaks of vertical lines. For the other axis, the curve is transposed.

use std::sync::{Arc, OnceLock};

use dashu_ratio::RBig;

use super::eliminant::{Eliminant, Projection, log_derivative_bound};
use super::height::{Bracket, Height, form_on};
use super::{Crowded, Equation, Extreme, Polars};
use crate::control::{Event, checkpoint, count, par_map};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Found;
use crate::math::number::{Ball, Dyadic, Enclosure, Interval, horner, precisions, refine_until};
use crate::math::real::{Point, Range, Real, cached, simple_roots};

/// Roots that agree to so many bits are taken for a multiple one, which the other resultant then tests.
const CLUSTER: isize = 160;
/// Where a range is split when `f64` finds no place for that.
const ODD_HALF: f64 = 257.0 / 512.0;

pub(super) struct MultipleRoots<'a> {
    polars: &'a Polars,
    axis: usize,
    curve: Arc<Equation>,
    /// ∂f/∂y.
    polar: Arc<Equation>,
    /// The other coordinate of every zero of the system in the region.
    heights: OnceLock<Vec<Projection>>,
}

impl<'a> MultipleRoots<'a> {
    pub(super) fn new(polars: &'a Polars, axis: usize) -> Self {
        let curve =
            if axis == X { polars.curve.clone() } else { Equation::new(polars.curve.polynomial().transposed()) };
        Self { polars, axis, polar: curve.derivative(Y), curve, heights: OnceLock::new() }
    }

    fn discriminant(&self) -> &Eliminant {
        self.polars.extremes[self.axis].eliminant(self.axis)
    }

    /// The roots of the discriminant that the region may be above.
    pub(super) fn roots(&self, crowded: &Crowded) -> Vec<Projection> {
        if self.polar.degree() == 0 { Vec::new() } else { self.discriminant().roots_in(&crowded.ranges(self.axis)) }
    }

    /// The extremes above the [`roots`](Self::roots). The `singular` points of the region need not be proven again.
    pub(super) fn extremes(&self, roots: &[Projection], crowded: &Crowded, singular: &[&Point]) -> Vec<Extreme> {
        // A singular point is above one of the roots, and the bounds may show which.
        let above = |point: &&Point| {
            let (at, across) = (point.bounds()[self.axis], point.bounds()[1 - self.axis]);
            let mut met = roots.iter().filter(|root| root.value.bounds().meets(at));
            met.next().filter(|_| met.next().is_none() && crowded.covers(self.axis, at)).map(|root| (root, across))
        };
        let known: Vec<(&Projection, Interval)> = singular.iter().filter_map(above).collect();
        let found = par_map(roots, if self.curve.degree() > 5 { 1 } else { usize::MAX }, |root| {
            let Some(range) = crowded.across(self.axis, root.value.bounds()) else { return Some(Vec::new()) };
            match root.value.rational() {
                Some(x) => Some(self.on_rational_line(&x, &range)),
                None => {
                    let known = known.iter().filter(|(own, _)| std::ptr::eq(*own, root));
                    self.double_roots(root, &range, &known.map(|(_, height)| *height).collect::<Vec<_>>())
                }
            }
        });
        // Threads would each compute the resultants that these lines share.
        let complete = |(found, root): (Option<_>, _)| found.unwrap_or_else(|| self.by_projection(root, crowded));
        found.into_iter().zip(roots).flat_map(complete).collect()
    }

    fn point(&self, x: Real, y: Real) -> Point {
        Point::new(if self.axis == X { [x, y] } else { [y, x] })
    }

    /// A singular point counts only for x, so that it counts once.
    fn extreme(&self, [x, y]: [Real; 2], order: usize, is_singular: bool) -> Option<Extreme> {
        let order = if self.axis == X { order } else { 1 };
        (self.axis == X || !is_singular).then(|| Extreme { point: self.point(x, y), order, is_singular })
    }

    fn on_rational_line(&self, x: &RBig, range: &Range) -> Vec<Extreme> {
        count(Event::Exact, 1);
        let slope = self.curve.polynomial().derivative(X).restrict(X, x);
        let mut extremes = Vec::new();
        for (factor, order) in self.curve.polynomial().restrict(X, x).square_free_factors() {
            for y in if order > 1 { simple_roots(&Arc::new(factor), range) } else { Vec::new() } {
                let is_singular = slope.is_zero() || y.sign_of(&slope).is_eq();
                extremes.extend(self.extreme([x.clone().into(), y], order, is_singular));
            }
        }
        extremes
    }

    fn by_projection(&self, root: &Projection, crowded: &Crowded) -> Vec<Extreme> {
        let (system, other) = (&self.polars.extremes[self.axis], 1 - self.axis);
        let heights = cached(&self.heights, || system.eliminant(other).roots_in(&crowded.ranges(other)));
        let points =
            system.zeros_among(self.axis, root, heights).into_iter().map(|y| self.point(root.value.clone(), y));
        points.filter_map(|point| self.polars.describe(self.axis, point)).collect()
    }

    /// The extremes on the line, unless one of them may be a root of a higher order than two.
    fn double_roots(&self, root: &Projection, range: &Range, singular: &[Interval]) -> Option<Vec<Extreme>> {
        let (x, lonely) = (&root.value, OnceLock::new());
        // On the whole line a simple root needs no test, which is worth the longer search.
        let keeps_degree = self.curve.polynomial().rows().last().is_some_and(|leading| leading.degree() == 0);
        let range = if keeps_degree && self.is_simple(root) { &[None, None] } else { range };
        let (brackets, fibre) = self.polar_roots(root, range)?;
        let holds = |bracket: &Bracket, y: &Interval| {
            bracket.ends[0].approx().high() < y.low() && y.high() < bracket.ends[1].approx().low()
        };
        let heights = brackets.into_iter().filter(|bracket| !singular.iter().any(|y| holds(bracket, y)));
        let mut heights: Vec<Height> = heights.map(|bracket| Height::new(&self.polar, x, bracket)).collect();
        let is_forced = |heights: &[Height]| heights.len() == 1 && self.is_simple(root) && *range == [None, None];
        for bits in [x.first_precision() - 64, x.first_precision() - 16] {
            if !is_forced(&heights) {
                heights.retain(|height| horner(&fibre, &height.enclose(bits)).sign().is_none());
            }
        }
        let is_forced = is_forced(&heights);
        let extreme = |height: Height| {
            let y = height.into_real(&self.polars.extremes[self.axis], 1 - self.axis);
            let lonely = || *lonely.get_or_init(|| self.discriminant().log_inverse_lonely_radius(x));
            let is_singular = !is_forced && self.is_singular([x, &y], lonely())?;
            self.extreme([x.clone(), y], 2, is_singular)
        };
        Some(heights.into_iter().filter_map(extreme).collect())
    }

    /// Whether it is a simple root of the whole discriminant. Unless the degree drops there, the curve then has one
    /// multiple root on the line. That is real, double, and not a singular point.
    fn is_simple(&self, root: &Projection) -> bool {
        self.polars.is_plain(self.axis) && self.discriminant().factors[root.factor].1 == 1
    }

    /// Brackets for simple roots of the polar on the line, among which are all its common roots with the curve; and
    /// the curve on the line. An unbounded range fails where the degree drops.
    fn polar_roots(&self, root: &Projection, range: &Range) -> Option<(Vec<Bracket>, Vec<Ball>)> {
        let mut ladder = precisions(root.value.first_precision() + self.curve.degree() as isize);
        let fibres = |bits: isize| {
            let x = root.value.enclose(bits);
            [self.polar.fibre(&x), self.curve.fibre(&x)]
        };
        let mut known = fibres(ladder.next()?);
        let is_simple = self.is_simple(root);
        let (mut parts, mut brackets, mut raises) =
            (crowded_parts(&known[1], padded(range, &known[1])?), Vec::new(), 0);
        while let Some(part) = parts.pop() {
            checkpoint();
            let Some(form) = form_on(&known[0], &part) else {
                (known, raises) = (fibres(ladder.next()?), raises + 1);
                parts.push(part);
                if raises > 6 { return None } else { continue }
            };
            let mut found = Vec::new();
            form.isolate_with_forms(&mut |piece, form| {
                let guess = matches!(piece, Found::Root(..)).then(|| form.guess_root());
                found.push((piece, guess.unwrap_or_default()));
            });
            let at = |t: f64| within(&part, t);
            let is_clear = |ends: &[Dyadic; 2]| form_on(&known[1], ends).and_then(|form| form.simple_roots()).is_some();
            for (piece, guess) in found {
                match piece {
                    Found::Root(t, left) => {
                        let (mut bracket, reach) = (Bracket::new([t.low(), t.high()].map(at), left), t.width() / 2e7);
                        bracket.try_within(&known[0], [guess - reach, guess + reach].map(at));
                        brackets.push(bracket);
                    }
                    Found::Unsure(t) => {
                        let ends = [t.low(), t.high()].map(at);
                        let depth = ends[0].magnitude().max(0) - (&ends[1] - &ends[0]).magnitude();
                        match is_clear(&ends) {
                            true => {}
                            false if depth > CLUSTER * if is_simple { 32 } else { 1 } => return None,
                            false if t.width() < 1.0 => parts.push(ends),
                            false => parts.extend([[0.0, ODD_HALF], [ODD_HALF, 1.0]].map(|half| half.map(at))),
                        }
                    }
                }
            }
        }
        Some((brackets, known[1].to_vec()))
    }

    /// Whether the curve is singular at a simple root of the polar; `None` if it is not there at all. The discriminant
    /// has no other complex root within 2^-`lonely` of the abscissa α.
    ///
    /// Scale f so that its derivatives are at most 1 nearby, and let λ ≤ 1 be below |f_yy|. For complex |x - α| ≤ ρ ≤
    /// λ²/16, Rouché's theorem gives the polar one root φ(x) within λ/2. The zeros of g(x) = f(x, φ(x)) are roots of the
    /// discriminant, so only α can be one. If it is not, -log|g| is positive and harmonic, and by Harnack's inequality it
    /// is at α at most 9/7 of what it is anywhere within ρ/8. If α is a simple zero, the same goes for g(x)/(x - α),
    /// which is f_x at α. So a value that is smaller than that is zero.
    fn is_singular(&self, [x, y]: [&Real; 2], lonely: isize) -> Option<bool> {
        count(Event::Exact, 1);
        let bound = log_derivative_bound(self.curve.polynomial(), [x, y]);
        let at = |bits: isize| [x.enclose(bits), y.enclose(bits)];
        let second = refine_until(64, |bits| {
            let second = self.polar.jet(&at(bits)).gradient[Y].clone();
            second.sign().zip(second.lower_magnitude())
        });
        let log_lambda = (second.1 - bound).min(0);
        let radius = lonely.max(4 - 2 * log_lambda);
        let beside = x.enclose(radius + 6).middle() + &Dyadic::new(1, -radius - 4);
        // That is less than ρ/8 away, so φ moves by less than ρ/(4·λ). This bracket holds it, and is within λ/2.
        let middle = y.enclose(radius + 6).middle().clone();
        let ends = [-1, 1].map(|side| &middle + &Dyadic::new(side, -radius - 1 - log_lambda));
        let mut bracket = Bracket::new(ends, second.0.reverse());
        let least = refine_until(radius + 64, |bits| {
            let x = Ball::around(&beside, bits + 64 - log_lambda);
            bracket.narrow(&self.polar.fibre(&x), bits)?;
            horner(&self.curve.fibre(&x), &bracket.ball()).lower_magnitude()
        });
        let threshold = bound - (9 * (bound - least) + 6) / 7;
        let mut is_on = false;
        refine_until(0, |bits| {
            let jet = self.curve.jet(&at(if bits == 0 { x.first_precision() } else { bound - threshold + bits }));
            if jet.value.sign().is_some() {
                return Some(None);
            }
            is_on |= jet.value.upper_magnitude() < threshold;
            let is_flat = jet.gradient[X].upper_magnitude() < threshold;
            (is_on && (is_flat || jet.gradient[X].sign().is_some())).then_some(Some(is_flat))
        })
    }
}

fn within([low, high]: &[Dyadic; 2], share: f64) -> Dyadic {
    low + &(&(high - low) * &Dyadic::from_f64(share).unwrap_or_default())
}

/// Parts of a range that hold every multiple root of a fibre. Most of its roots are simple, and need no second look.
fn crowded_parts(fibre: &[Ball], range: [Dyadic; 2]) -> Vec<[Dyadic; 2]> {
    let (mut crowded, mut parts) = (Vec::new(), vec![(range, 0)]);
    while let Some((part, depth)) = parts.pop() {
        let Some(form) = (depth < 6).then(|| form_on(fibre, &part)).flatten() else {
            crowded.push(part);
            continue;
        };
        let ends = |shares: [f64; 2]| shares.map(|share| within(&part, share));
        form.isolate(&mut |found| match found {
            Found::Root(..) => {}
            Found::Unsure(t) if t.width() < 1e-3 => crowded.push(ends([t.low(), t.high()])),
            Found::Unsure(t) if t.width() < 1.0 => parts.push((ends([t.low(), t.high()]), depth + 1)),
            Found::Unsure(_) => parts.extend([[0.0, ODD_HALF], [ODD_HALF, 1.0]].map(|half| (ends(half), depth + 1))),
        });
    }
    crowded
}

/// A bounded range that holds the roots of the fibre in `range`. Its ends are odd, so that they are seldom roots.
fn padded(range: &Range, fibre: &[Ball]) -> Option<[Dyadic; 2]> {
    let [low, high] = match range {
        [Some(low), Some(high)] => {
            let bits = 4 + crate::math::number::bit_length((high - low).denominator().as_ibig());
            [Dyadic::below(low, bits).0, &Dyadic::below(high, bits).0 + &Dyadic::new(1, -bits)]
        }
        _ => {
            // Fujiwara's bound.
            let top = fibre.last()?.lower_magnitude()?;
            let lower = fibre.iter().rev().enumerate().skip(1);
            let far = lower.map(|(k, c)| (c.upper_magnitude() - top).div_euclid(k as isize) + 2).fold(-64, isize::max);
            [-1, 1].map(|side| Dyadic::new(side, far))
        }
    };
    let unit = (&high - &low).magnitude() - 12;
    Some([&low.floor(-unit) - &Dyadic::new(37, unit - 3), &high.ceil(-unit) + &Dyadic::new(59, unit - 3)])
}
