//! A resultant in factors, and how small it can be near one of its roots.

use std::sync::Arc;

use dashu_int::IBig;

use super::System;
use crate::math::algebra::{Poly, without_common_factor};
use crate::math::number::{Ball, Enclosure, bit_length, horner, refine_until};
use crate::math::real::{Real, balls, cached};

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

impl Eliminant {
    /// The projection that is this number, if it is a root.
    pub(super) fn project(&self, value: &Real) -> Option<Projection> {
        let here = value.enclose(value.first_precision());
        let is_root = |factor: &Poly| horner(&balls(factor), &here).sign().is_none() && value.sign_of(factor).is_eq();
        let factor = self.factors.iter().position(|(factor, _)| is_root(factor))?;
        Some(Projection { value: value.clone(), factor })
    }

    /// The index of the factor that vanishes at a root: the one that cannot be shown not to.
    pub(super) fn factor_at(&self, enclose: impl Fn(isize) -> Ball) -> usize {
        let mut factors: Vec<usize> = (0..self.factors.len()).collect();
        refine_until(64, |bits| {
            if factors.len() > 1 {
                let here = enclose(bits);
                factors.retain(|k| horner(&balls(&self.factors[*k].0), &here).sign().is_none());
            }
            (factors.len() <= 1).then(|| factors[0])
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
            let coefficients: Vec<Ball> = balls(leading);
            let least = refine_until(root.value.first_precision(), |bits| {
                horner(&coefficients, &root.value.enclose(bits)).lower_magnitude()
            }) as f64;
            let change = log_majorant(leading.derivative().coefficients().iter().enumerate(), log_radius);
            shrink = shrink.max(change - least + 1.0);
            floor += *multiplicity as f64 * (least - 1.0);
        }
        Circle { log_inverse_radius: shrink, log_floor: floor - self.factors[root.factor].1 as f64 * shrink }
    }
}
