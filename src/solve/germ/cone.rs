//! The germs that the tangent cone settles, with no expansion.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use dashu_int::IBig;
use kurbo::Vec2;

use super::{Germ, along_slope};
use crate::control::checkpoint;
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, horner, refine_until};
use crate::math::real::{Point, Real, cached, real_roots};
use crate::solve::{Equation, SignTest};

/// The bits to which the coefficients of a cone of this order are known, relative to the largest. An m-fold tangent
/// moves by the m-th root of their error.
fn accuracy(order: usize) -> isize {
    60 * order as isize
}

type Term = (Arc<Equation>, SignTest);

/// The Taylor coefficients of a square-free curve, as polynomials in the centre. They are made on demand, and their
/// algebra is shared by all singular points.
pub(crate) struct Germs {
    pub(super) curve: Arc<Equation>,
    /// For each order, the coefficients of xⁿ, xⁿ⁻¹·y and so on, times n!.
    orders: Vec<OnceLock<Vec<Term>>>,
}

impl Germs {
    pub(crate) fn new(curve: Arc<Equation>) -> Self {
        Self { orders: (0..=curve.degree()).map(|_| OnceLock::new()).collect(), curve }
    }

    fn order(&self, n: usize) -> &[Term] {
        cached(&self.orders[n], || {
            let lower = |j: usize| if n == 1 { self.curve.polynomial() } else { self.order(n - 1)[j].0.polynomial() };
            let term = |j: usize| {
                checkpoint();
                let part = |j: Option<usize>, axis| j.map_or_else(Poly2::default, |j| lower(j).derivative(axis));
                let term = Equation::new(&part((j < n).then_some(j), X) + &part(j.checked_sub(1), Y));
                (term.clone(), SignTest::new(term, self.curve.clone()))
            };
            (0..=n).map(term).collect::<Vec<_>>()
        })
        .as_slice()
    }

    fn sign(&self, n: usize, j: usize, point: &Point) -> Ordering {
        let (term, test) = &self.order(n)[j];
        if term.polynomial().is_zero() { Ordering::Equal } else { test.sign(point) }
    }

    /// Whether the gradient vanishes at a point of the curve.
    pub(crate) fn is_singular(&self, point: &Point) -> bool {
        let gradient = self.curve.jet(&point.bounds().map(Approx::from)).gradient;
        gradient.iter().all(|c| c.sign().is_none()) && (0..2).all(|j| self.sign(1, j, point).is_eq())
    }

    /// The terms of the lowest order, which is at least `least`, as a polynomial in the slope, and the magnitude of
    /// the largest.
    fn cone(&self, point: &Point, least: usize) -> (Vec<Ball>, isize) {
        let values = |n: usize, bits: isize| {
            let here = point.enclose(bits);
            self.order(n).iter().map(|(term, _)| term.value(&here)).collect::<Vec<_>>()
        };
        let is_lowest = |n: &usize| {
            values(*n, 160).iter().any(|value| value.sign().is_some())
                || (0..=*n).any(|j| self.sign(*n, j, point).is_ne())
        };
        let order = (least..).find(is_lowest).expect("the polynomial is not zero");
        refine_until(accuracy(order) + 40, |bits| {
            let cone = values(order, bits);
            let largest = cone.iter().filter_map(Ball::lower_magnitude).max()?;
            cone.iter().all(|c| c.precision() >= accuracy(order) - largest).then_some((cone, largest))
        })
    }

    /// The germ of a singular point with so many real branches, if its cone proves what it is.
    pub(crate) fn by_cone(&self, point: &Point, branches: usize) -> Option<Germ> {
        let (cone, largest) = self.cone(point, branches.max(2));
        let multiplicity = cone.len() - 1;
        if branches == 0 {
            return Some(Germ { multiplicity, is_ordinary: None, tangents: Vec::new(), around: Vec::new() });
        }
        if (multiplicity, branches) == (2, 1) {
            // A double point with two distinct tangents has two real branches or none. So this cone is a square.
            let [xx, xy, yy] = [0, 1, 2].map(|j| cone[j].clone().scaled(-largest).approx().value);
            let tangent = if xx.abs() > yy.abs() { Vec2::new(-xy, 2.0 * xx) } else { Vec2::new(2.0 * yy, -xy) };
            let tangents = vec![tangent.normalize()];
            return Some(Germ { multiplicity, is_ordinary: Some(false), tangents, around: vec![0, 0] });
        }
        // A tangent across which the cone changes its sign has a real branch that passes through. If that accounts for
        // all of them, each half goes on in the opposite one.
        let (mut tangents, first_sign, has_steep) = sign_changes(&cone, largest)?;
        if has_steep {
            let below = |n: usize| Some(reversed_if_odd(self.sign(n, n, point), n)).filter(|sign| sign.is_ne());
            // The steep branch comes first if it runs between the ray straight down and the first sector.
            let is_first = (multiplicity..=self.curve.degree()).find_map(below).is_some_and(|sign| sign != first_sign);
            tangents.insert(if is_first { 0 } else { tangents.len() }, Vec2::new(0.0, 1.0));
        }
        let is_ordinary = (branches == multiplicity).then_some(true);
        let around = (0..branches).chain(0..branches).collect();
        (tangents.len() == branches).then_some(Germ { multiplicity, is_ordinary, tangents, around })
    }
}

fn reversed_if_odd(sign: Ordering, power: usize) -> Ordering {
    if power % 2 == 1 { sign.reverse() } else { sign }
}

/// Directions across which the cone is proven to change its sign, by increasing slope; its sign before the first; and
/// whether it also changes across the vertical.
fn sign_changes(cone: &[Ball], largest: isize) -> Option<(Vec<Vec2>, Ordering, bool)> {
    let bits = accuracy(cone.len() - 1) - largest;
    let rounded = |c: &Ball| c.sign().map_or(IBig::ZERO, |_| c.middle().floor(bits).mantissa);
    let slopes = real_roots(&Poly::new(cone.iter().map(rounded).collect()), &[None, None]);
    let sign_before = |k: usize| {
        let neighbours = [slopes[..k].last(), slopes.get(k)];
        let between: Dyadic = Real::between(neighbours[0].as_slice(), neighbours[1].as_slice());
        horner(cone, &Ball::from_dyadic(&between)).sign()
    };
    let signs: Vec<Ordering> = (0..=slopes.len()).map(sign_before).collect::<Option<_>>()?;
    let changes = slopes.iter().zip(signs.windows(2)).filter(|(_, pair)| pair[0] != pair[1]);
    let tangents = changes.map(|(slope, _)| along_slope(slope.enclose(60).approx().value)).collect();
    Some((tangents, signs[0], reversed_if_odd(signs[0], cone.len() - 1) != signs[slopes.len()]))
}
