//! A resultant in factors, and how small it can be near one of its roots.

use std::sync::Arc;

use dashu_int::IBig;

use super::System;
use crate::control::par_map;
use crate::math::algebra::{Poly, Poly2, without_common_factor};
use crate::math::number::{Ball, Enclosure, bit_length, refine_until};
use crate::math::real::{Range, Real, cached, simple_roots};

/// A resultant, as an integer times powers of square-free, coprime polynomials.
pub(super) struct Eliminant {
    constant: IBig,
    pub(super) factors: Vec<(Arc<Poly>, usize)>,
}

/// A real root of an [`Eliminant`].
#[derive(Clone)]
pub(super) struct Projection {
    pub(super) value: Real,
    pub(super) factor: usize,
}

/// Logarithms are to the base 2.
pub(super) struct Circle {
    pub(super) log_inverse_radius: f64,
    /// Of a lower bound for the size of the resultant on the circle.
    pub(super) log_floor: f64,
}

impl System {
    pub(super) fn eliminant(&self, axis: usize) -> &Eliminant {
        cached(&self.eliminants[axis], || {
            let [f, g] = self.equations.each_ref().map(|equation| equation.polynomial());
            let mut resultant = f.resultant(g, 1 - axis);
            if resultant.is_zero() {
                // An isolated zero is not on the common factor.
                let (_, [f, g]) = without_common_factor([f, g]);
                resultant = f.resultant(&g, 1 - axis);
            }
            let factors: Vec<_> = resultant.square_free_factors().into_iter().map(|(p, k)| (Arc::new(p), k)).collect();
            let constant = factors.iter().fold(resultant.leading().clone(), |rest, (p, k)| rest / p.leading().pow(*k));
            Eliminant { constant, factors }
        })
    }
}

/// An upper bound for log₂(1 + |number|).
pub(super) fn log_radius(number: &Real) -> f64 {
    let ball = number.enclose(8);
    let size = ball.approx().bounds().size();
    if size.is_finite() { (1.0 + size).log2() + 1e-9 } else { ball.upper_magnitude() as f64 + 1.0 }
}

/// An upper bound for log₂ of Σ |c|·radiusⁱ over the terms `(i, c)`.
pub(super) fn log_majorant<'a>(terms: impl Iterator<Item = (usize, &'a IBig)>, log_radius: f64) -> f64 {
    let sizes = terms.map(|(i, c)| bit_length(c) as f64 + i as f64 * log_radius);
    let (count, largest) = sizes.fold((0.0, 0.0), |(count, largest), size| (count + 1.0, size.max(largest)));
    largest + f64::log2(count).max(0.0) + 1e-3
}

/// A `k` such that no derivative of order 0 to 3 exceeds 2ᵏ at a complex point within 1 of this one in each coordinate.
///
/// Each derivative multiplies a term by at most the degree, and does not raise its power of the radius.
pub(super) fn log_derivative_bound(polynomial: &Poly2, point: [&Real; 2]) -> isize {
    let radius = point.map(log_radius).into_iter().fold(0.0, f64::max);
    let majorant = log_majorant(polynomial.terms().map(|([i, j], c)| (i + j, c)), radius);
    majorant.ceil() as isize + 3 * (polynomial.degree().ilog2() as isize + 1)
}

impl Eliminant {
    /// The real roots in disjoint ranges.
    pub(super) fn roots_in(&self, ranges: &[Range]) -> Vec<Projection> {
        let mut roots = Vec::new();
        for (factor, (polynomial, _)) in self.factors.iter().enumerate() {
            let values =
                par_map(ranges, 1 + 2000 / polynomial.degree().pow(2), |range| simple_roots(polynomial, range));
            roots.extend(values.into_iter().flatten().map(|value| Projection { value, factor }));
        }
        roots
    }

    /// The projection that is this number, if it is a root.
    pub(super) fn project(&self, value: &Real) -> Option<Projection> {
        let here = value.enclose(value.first_precision());
        let is_root = |factor: &Poly| factor.enclose(&here).sign().is_none() && value.sign_of(factor).is_eq();
        let factor = self.factors.iter().position(|(factor, _)| is_root(factor))?;
        Some(Projection { value: value.clone(), factor })
    }

    /// The factor that vanishes at a root.
    pub(super) fn factor_of(&self, enclose: impl Fn(isize) -> Ball) -> Arc<Poly> {
        self.factors[self.factor_at(enclose)].0.clone()
    }

    /// The index of the factor that vanishes at a root: the one that cannot be shown not to.
    pub(super) fn factor_at(&self, enclose: impl Fn(isize) -> Ball) -> usize {
        let mut factors: Vec<usize> = (0..self.factors.len()).collect();
        refine_until(64, |bits| {
            if factors.len() > 1 {
                let here = enclose(bits);
                factors.retain(|k| self.factors[*k].0.enclose(&here).sign().is_none());
            }
            (factors.len() <= 1).then(|| factors[0])
        })
    }

    /// A `k` such that at most one distinct complex root is within 2⁻ᵏ of the number.
    ///
    /// There each factor changes by less than its value, but perhaps one, whose slope does so and which is one-to-one.
    pub(super) fn log_inverse_lonely_radius(&self, x: &Real) -> isize {
        const LEAST: isize = 8;
        let size = x.enclose(LEAST).approx().abs().high();
        let log_radius = if size < 1e9 { (size + 0.01).log2() } else { log_radius(x) };
        let steady_within = |polynomial: &Poly, here: &Ball| {
            let least = polynomial.enclose(here).lower_magnitude()?;
            let terms = polynomial.coefficients().iter().skip(1).enumerate();
            let slope = log_majorant(terms, log_radius) + (polynomial.degree() as f64 + 1.0).log2();
            Some(slope.ceil() as isize + 1 - least)
        };
        // A round at a high precision looks only at the factors that are still in doubt.
        let (mut doubtful, mut most): (Vec<&Poly>, _) =
            (self.factors.iter().map(|(factor, _)| &**factor).collect(), LEAST);
        refine_until(160 + doubtful.iter().map(|factor| factor.degree()).max().unwrap_or(0) as isize / 2, |bits| {
            let here = x.enclose(bits);
            doubtful.retain(|factor| steady_within(factor, &here).inspect(|k| most = most.max(*k)).is_none());
            match doubtful[..] {
                [] => Some(most),
                [factor] => steady_within(&factor.derivative(), &here).map(|k| most.max(k)),
                _ => None,
            }
        })
    }

    /// A circle around the root, of radius at most 1, within which the resultant has no other complex root.
    ///
    /// The circle is so small that each factor keeps half of its value at the centre, or of its slope for the factor
    /// that vanishes there.
    pub(super) fn circle(&self, root: &Projection) -> Circle {
        let log_radius = log_radius(&root.value);
        let (mut floor, mut shrink) = (bit_length(&self.constant) as f64 - 1.0, 0.0f64);
        for (k, (factor, multiplicity)) in self.factors.iter().enumerate() {
            let leading = if k == root.factor { &factor.derivative() } else { &**factor };
            let size = |bits| leading.enclose(&root.value.enclose(bits)).lower_magnitude();
            let least = refine_until(root.value.first_precision(), size) as f64;
            let change = log_majorant(leading.derivative().coefficients().iter().enumerate(), log_radius);
            shrink = shrink.max(change - least + 1.0);
            floor += *multiplicity as f64 * (least - 1.0);
        }
        Circle { log_inverse_radius: shrink, log_floor: floor - self.factors[root.factor].1 as f64 * shrink }
    }
}
