//! A polynomial in x and y, ready to be evaluated on each rung of the ladder.

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::chart::Chart;
use super::newton::Jet;
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Powers, bit_length, horner, scale_f64};
use crate::math::real::cached;

/// A polynomial with its coefficients in the forms that evaluation needs.
///
/// The `f64` form is a positive multiple, scaled into range; the [`Ball`] form is the polynomial itself.
pub(crate) struct Equation {
    polynomial: Poly2,
    degree: usize,
    approx: Vec<Vec<Approx>>,
    /// ∂f/∂x.
    across: OnceLock<Poly2>,
    chart: OnceLock<Option<(Arc<Chart>, Arc<Self>)>>,
}

/// A number type in which an [`Equation`] can be evaluated.
pub(crate) trait Rung: Enclosure {
    /// See [`Equation::fibre`].
    fn fibre(equation: &Equation, x: &Self) -> SmallVec<[Self; 4]>;

    fn jet(equation: &Equation, at: &[Self; 2]) -> Jet<Self>;
}

impl Rung for Approx {
    fn fibre(equation: &Equation, x: &Self) -> SmallVec<[Self; 4]> {
        equation.approx.iter().map(|row| horner(row, x)).collect()
    }

    fn jet(equation: &Equation, &[x, y]: &[Self; 2]) -> Jet<Self> {
        let mut jet = Jet { value: Self::ZERO, gradient: [Self::ZERO; 2] };
        for row in equation.approx.iter().rev() {
            let (mut value, mut slope) = (row.last().copied().unwrap_or(Self::ZERO), Self::ZERO);
            for c in row.iter().rev().skip(1) {
                (value, slope) = (value * x + *c, slope * x + value);
            }
            jet.gradient = [jet.gradient[X] * y + slope, jet.gradient[Y] * y + jet.value];
            jet.value = jet.value * y + value;
        }
        jet
    }
}

fn rows_at(polynomial: &Poly2, x: &Powers) -> SmallVec<[Ball; 4]> {
    polynomial.rows().iter().map(Poly::coefficients).map(|row| x.value_of(row)).collect()
}

impl Rung for Ball {
    fn fibre(equation: &Equation, x: &Self) -> SmallVec<[Self; 4]> {
        rows_at(&equation.polynomial, &Powers::new(x, equation.polynomial.degree_in(X)))
    }

    fn jet(equation: &Equation, [x, y]: &[Self; 2]) -> Jet<Self> {
        let x = Powers::new(x, equation.polynomial.degree_in(X));
        let across = cached(&equation.across, || equation.polynomial.derivative(X));
        let [fibre, across] = [&equation.polynomial, across].map(|polynomial| rows_at(polynomial, &x));
        Jet { value: horner(&fibre, y), gradient: [horner(&across, y), y.value_of(&fibre, true)] }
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
            across: OnceLock::new(),
            chart: OnceLock::new(),
        })
    }

    pub(crate) fn polynomial(&self) -> &Poly2 {
        &self.polynomial
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The rows of the `f64` form.
    pub(crate) fn rough_rows(&self) -> &[Vec<Approx>] {
        &self.approx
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
        T::fibre(self, x)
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

    pub(crate) fn value<T: Rung>(&self, at: &[T; 2]) -> T {
        horner(&self.fibre(&at[X]), &at[Y])
    }

    pub(crate) fn jet<T: Rung>(&self, at: &[T; 2]) -> Jet<T> {
        T::jet(self, at)
    }
}
