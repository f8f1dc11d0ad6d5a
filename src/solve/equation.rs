//! A polynomial in x and y, ready to be evaluated on each rung of the ladder.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::chart::Chart;
use super::newton::Jet;
use super::powers::Powers;
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, bit_length, horner, scale_f64};
use crate::math::real::{balls, cached};

/// A polynomial with its coefficients in the forms that evaluation needs.
///
/// The `f64` form is a positive multiple, scaled into range; the [`Ball`] form is the polynomial itself.
pub(crate) struct Equation {
    polynomial: Poly2,
    degree: usize,
    approx: Vec<Vec<Approx>>,
    balls: OnceLock<Vec<Vec<Ball>>>,
    chart: OnceLock<Option<(Arc<Chart>, Arc<Self>)>>,
}

type FromBall<T> = fn(Ball) -> T;

/// A number type in which an [`Equation`] can be evaluated.
pub(crate) trait Rung: Enclosure {
    fn rows(equation: &Equation) -> &[Vec<Self>];

    /// The powers of this x, where they are quicker than Horner's rule on each row.
    fn powers(&self, _: &Equation) -> Option<(Powers, FromBall<Self>)> {
        None
    }
}

impl Rung for Approx {
    fn rows(equation: &Equation) -> &[Vec<Self>] {
        &equation.approx
    }
}

impl Rung for Ball {
    fn rows(equation: &Equation) -> &[Vec<Self>] {
        cached(&equation.balls, || equation.polynomial.rows().iter().map(balls).collect::<Vec<_>>()).as_slice()
    }

    fn powers(&self, equation: &Equation) -> Option<(Powers, FromBall<Self>)> {
        let is_dense = equation.polynomial.terms().nth(2 * equation.degree + 4).is_some();
        Some((is_dense.then(|| Powers::new(self, equation.polynomial.degree_in(X)))??, |ball| ball))
    }
}

impl Equation {
    pub(crate) fn new(polynomial: Poly2) -> Arc<Self> {
        let largest = polynomial.terms().map(|(_, c)| bit_length(c)).max().unwrap_or(0);
        let scaled = |c| Approx::from_scaled(c, -largest);
        let approx = polynomial.rows().iter().map(|row| row.coefficients().iter().map(scaled).collect()).collect();
        Arc::new(Self {
            degree: polynomial.degree(),
            polynomial,
            approx,
            balls: OnceLock::new(),
            chart: OnceLock::new(),
        })
    }

    pub(crate) fn polynomial(&self) -> &Poly2 {
        &self.polynomial
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The coordinates that suit the curve, if they are not the given ones, and the curve in them.
    pub(crate) fn charted(&self) -> Option<&(Arc<Chart>, Arc<Self>)> {
        let with_curve = |chart: Arc<Chart>| (chart.clone(), Self::new(chart.local_curve(&self.polynomial)));
        cached(&self.chart, || Chart::suiting(&self.polynomial).map(with_curve)).as_ref()
    }

    pub(crate) fn derivative(&self, axis: usize) -> Arc<Self> {
        Self::new(self.polynomial.derivative(axis))
    }

    /// The coefficients in y on the vertical line at `x`.
    pub(crate) fn fibre<T: Rung>(&self, x: &T) -> SmallVec<[T; 4]> {
        match x.powers(self) {
            Some((powers, cast)) => self.polynomial.rows().iter().map(|row| cast(powers.combined(row))).collect(),
            None => T::rows(self).iter().map(|row| horner(row, x)).collect(),
        }
    }

    /// A positive multiple of the fibre in y/zoom, and that power of two. Far out it keeps high powers in range.
    pub(crate) fn zoomed_fibre(&self, x: Approx) -> (SmallVec<[Approx; 4]>, f64) {
        let magnitude = x.upper_magnitude().min(1000);
        if magnitude * (self.degree as isize) < 200 {
            return (self.fibre(&x), 1.0);
        }
        let near = |c: Approx, power: usize| c * Dyadic::new(1, -magnitude * power as isize).approx();
        let row = |(j, row): (usize, &Vec<Approx>)| {
            let scaled: Vec<Approx> = row.iter().enumerate().map(|(i, c)| near(*c, self.degree - i - j)).collect();
            horner(&scaled, &near(x, 1))
        };
        (self.approx.iter().enumerate().map(row).collect(), scale_f64(1.0, magnitude))
    }

    /// Bounds for a multiple of the polynomial at every point where (x/y, 1/y) is r·(u, w), with r up to 1. The factor
    /// is a power of r and of 1/y, which keeps the highest row from vanishing with r.
    pub(super) fn near_pole(&self, [u, w]: [Approx; 2]) -> Approx {
        let (r, mut powers) = (Approx { value: 0.5, error: 0.5 }, vec![Approx::ONE]);
        (0..self.degree).for_each(|k| powers.push(powers[k] * w));
        self.approx.iter().enumerate().fold(Approx::ZERO, |lower, (j, row)| {
            let terms = row.iter().enumerate().rev();
            lower * r + terms.fold(Approx::ZERO, |sum, (i, c)| sum * u + *c * powers[self.degree - j - i])
        })
    }

    pub(crate) fn value<T: Rung>(&self, at: &[T; 2]) -> T {
        horner(&self.fibre(&at[X]), &at[Y])
    }

    pub(crate) fn jet<T: Rung>(&self, [x, y]: &[T; 2]) -> Jet<T> {
        let mut jet = Jet { value: T::zero(), gradient: [T::zero(), T::zero()] };
        let mut add_row = |value: T, slope: T| {
            jet.gradient = [jet.gradient[X].times(y).plus(&slope), jet.gradient[Y].times(y).plus(&jet.value)];
            jet.value = jet.value.times(y).plus(&value);
        };
        if let Some((powers, cast)) = x.powers(self) {
            let slopes = powers.slopes();
            for row in self.polynomial.rows().iter().rev() {
                add_row(cast(powers.combined(row)), cast(slopes.combined(row)));
            }
            return jet;
        }
        for row in T::rows(self).iter().rev() {
            let (mut value, mut slope) = (row.last().cloned().unwrap_or_else(T::zero), T::zero());
            for c in row.iter().rev().skip(1) {
                slope = slope.times(x).plus(&value);
                value = value.times(x).plus(c);
            }
            add_row(value, slope);
        }
        jet
    }
}
