//! Rational common zeros that no cell around them can isolate: those at infinity, and multiple ones.
//!
//! A curve that lacks the term yⁿ passes through the point at infinity on the y axis, and so does its polar. Blowing
//! such a point up takes it away, and leaves polynomials whose signs can show that nothing else is near.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::System;
use super::blow_up::{BlowUp, Quadrant};
use super::cell::{Outline, cross, dot, natural_scale};
use crate::math::algebra::{Poly, Poly2, X, Y, without_common_factor};
use crate::math::number::{Dyadic, bit_length};
use crate::math::real::{cached, real_roots};

/// A point of the projective plane, with coordinates s and t about it.
pub(super) struct Puncture {
    /// The linear forms in (x, y, w) whose quotients by the last one are s and t.
    view: [[Dyadic; 3]; 3],
    blow_up: BlowUp,
    /// The cells about the point ask for much the same quadrants, and a test that fails is costly.
    verdicts: Mutex<HashMap<Quadrant, bool>>,
}

impl Puncture {
    /// The point with the coordinates (s, t) is s·`frame[0]` + t·`frame[1]` + `frame[2]`.
    fn new(system: &System, frame: [[Dyadic; 3]; 3]) -> Option<Self> {
        let bits = -frame.iter().flatten().filter(|c| c.sign().is_ne()).map(|c| c.exponent).min().unwrap_or(0);
        let matrix = [0, 1, 2].map(|k| frame.each_ref().map(|column| column[k].floor(bits).mantissa));
        let [f, g] = system.equations.each_ref().map(|equation| equation.polynomial().substitute(&matrix));
        let view = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| cross(&frame[i], &frame[j]));
        let third = without_lowest_terms(&f, &g);
        Some(Self { view, blow_up: BlowUp::new(&[f, g, third])?, verdicts: Mutex::default() })
    }

    pub(super) fn finite(system: &System, point: &[RBig; 2]) -> Option<Self> {
        let weight = IBig::from(point[X].denominator() * point[Y].denominator());
        let [x, y] = point.each_ref().map(|c| Dyadic::new((c * &weight).round(), 0));
        let (zero, [across, up]) =
            (Dyadic::default, natural_scale(system).map(|scale| Dyadic::new(weight.clone(), scale)));
        Self::new(system, [[across, zero(), zero()], [zero(), up, zero()], [x, y, Dyadic::new(weight, 0)]])
    }

    /// The point in a direction. Here t is the inverse of the distance.
    fn at_infinity(system: &System, direction: [IBig; 2]) -> Option<Self> {
        let scale = natural_scale(system);
        let size = |axis: usize| (!direction[axis].is_zero()).then(|| bit_length(&direction[axis]) - 1 - scale[axis]);
        let along = if size(X) > size(Y) { X } else { Y };
        let size = size(along).unwrap_or(0);
        let mut frame: [[Dyadic; 3]; 3] = Default::default();
        (frame[0][1 - along], frame[1][2]) = (Dyadic::new(1, scale[1 - along] + size), Dyadic::new(1, size));
        [frame[2][X], frame[2][Y]] = direction.map(|c| Dyadic::new(c, 0));
        Self::new(system, frame)
    }

    pub(super) fn is_on_an_axis(&self) -> bool {
        self.view[0][X].sign().is_eq() || self.view[0][Y].sign().is_eq()
    }

    /// Whether the Newton polygons alone part the curves.
    pub(super) fn is_shallow(&self) -> bool {
        self.blow_up.is_shallow()
    }

    /// Whether the cell is about the point, and is proven to hold no other common zero.
    ///
    /// Where the last form has one sign, the cell is a triangle in s and t too, and so within the box of its corners.
    pub(super) fn clears(&self, outline: &Outline) -> bool {
        let [s, t, unit] = self.view.each_ref().map(|form| outline.corners.each_ref().map(|corner| dot(form, corner)));
        let side = unit[0].sign();
        if side.is_eq() || unit.iter().any(|unit| unit.sign() != side) {
            return false;
        }
        let is_about =
            |values: &[Dyadic; 3]| values.iter().any(|c| c.sign().is_le()) && values.iter().any(|c| c.sign().is_ge());
        if !is_about(&s) || !is_about(&t) {
            return false;
        }
        let extents = |values: &[Dyadic; 3]| {
            [false, true].map(|is_negative| {
                let on_side = (0..3).filter(|k| values[*k].sign() == if is_negative { side.reverse() } else { side });
                Some((is_negative, on_side.map(|k| values[k].magnitude() - unit[k].magnitude() + 1).max()?))
            })
        };
        let (across, up) = (extents(&s), extents(&t));
        let mut quadrants = across.iter().flatten().flat_map(|s| up.iter().flatten().map(move |t| (s, t)));
        quadrants.all(|(s, t)| self.is_clear([s.0, t.0], [s.1, t.1]))
    }

    /// Tests a somewhat larger quadrant, of which there are few.
    fn is_clear(&self, is_negative: [bool; 2], log_sizes: [isize; 2]) -> bool {
        let rounded_up = |size: isize| if size < -4 { -(-size & (3 << ((-size).ilog2() - 1))) } else { size };
        let quadrant = Quadrant { is_negative, log_sizes: log_sizes.map(rounded_up) };
        let verdicts = || self.verdicts.lock().unwrap_or_else(PoisonError::into_inner);
        let known = verdicts().get(&quadrant).copied();
        known.unwrap_or_else(|| {
            let verdict = self.blow_up.clears(quadrant);
            *verdicts().entry(quadrant).or_insert(verdict)
        })
    }
}

/// A combination of the two in which the terms of the lowest degree cancel. On an asymptote along an axis, those of a
/// curve and of its polar share a root.
fn without_lowest_terms(f: &Poly2, g: &Poly2) -> Poly2 {
    let lowest = |p: &Poly2| {
        let order = p.terms().map(|([i, j], _)| i + j).min().unwrap_or(0);
        (order, p.form(order))
    };
    let ((m, a), (n, b)) = (lowest(f), lowest(g));
    let (_, [a, b]) = without_common_factor([&a, &b]);
    let degree = (m + b.degree()).max(n + a.degree());
    &(f * &Poly2::homogeneous(&b, degree - m)) - &(g * &Poly2::homogeneous(&a, degree - n))
}

impl System {
    /// The real points at infinity on both curves; `None` if one of them does not seem rational, or cannot be blown up.
    pub(super) fn punctures_at_infinity(&self) -> Option<&[Puncture]> {
        let find = || {
            let tops: [Poly; 2] =
                self.equations.each_ref().map(|equation| equation.polynomial().form(equation.degree()));
            let slopes = real_roots(&tops[0].gcd(&tops[1]), &[None, None]);
            let direction = |slope: RBig| [slope.denominator().clone().into(), slope.numerator().clone()];
            let mut directions: Vec<_> =
                slopes.iter().map(|slope| slope.rational().map(direction)).collect::<Option<_>>()?;
            if tops.iter().zip(self.degrees()).all(|(top, degree)| top.degree() < degree) {
                directions.push([IBig::ZERO, IBig::ONE]);
            }
            directions.into_iter().map(|direction| Puncture::at_infinity(self, direction)).collect()
        };
        cached(&self.punctures, find).as_deref()
    }

    /// Whether the cell reaches infinity, and a puncture there shows that it holds no finite common zero.
    pub(super) fn is_clear_at_infinity(&self, outline: &Outline) -> bool {
        !outline.is_finite()
            && self.punctures_at_infinity().is_some_and(|all| all.iter().any(|one| one.clears(outline)))
    }
}
