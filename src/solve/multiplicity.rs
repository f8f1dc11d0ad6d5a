//! The intersection multiplicity at a common zero, which Sederberg's paper leaves open.

use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::IBig;

use super::newton::determinant;
use super::{Equation, System};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Dyadic, Enclosure};
use crate::math::real::{Point, root_magnitude};

/// Finds multiplicities at the zeros of one system, sharing the algebra between them.
pub(crate) struct Multiplicities {
    system: Arc<System>,
    /// The system in the coordinates (x + y/2ᵏ, y), with k.
    sheared: Mutex<Option<(isize, Arc<System>)>>,
}

impl Multiplicities {
    /// The polynomials must have no common factor.
    pub(crate) fn new(equations: [Arc<Equation>; 2]) -> Self {
        Self { system: System::new(equations), sheared: Mutex::new(None) }
    }

    /// The point must be a common zero.
    ///
    /// A root of a resultant has the sum of the multiplicities of the complex zeros on its line, so a line through
    /// the point is chosen that provably holds no other.
    pub(crate) fn at(&self, point: &Point) -> usize {
        let system = &self.system;
        if determinant(&system.jets(&point.bounds().map(Approx::from))).sign().is_some()
            || determinant(&system.jets(&point.enclose(point.exact()[X].first_precision() + 128))).sign().is_some()
        {
            return 1;
        }
        let project =
            |axis: usize| system.eliminant(axis).project(&point.exact()[axis]).expect("a zero projects to a root");
        if let Some(axis) = [X, Y].into_iter().find(|axis| self.is_alone_on_line(point, *axis)) {
            return system.eliminant(axis).factors[project(axis).factor].1;
        }
        // Another zero is either on the point's vertical line, or a radius away from it and at a bounded height.
        let height = system.eliminant(Y).factors.iter().map(|(factor, _)| root_magnitude(factor)).max().unwrap_or(0);
        let least = system.eliminant(X).circle(&project(X)).log_inverse_radius.ceil() as isize + height.max(0) + 2;
        let (k, sheared) = self.sheared(least);
        let eliminant = sheared.eliminant(X);
        let factor = eliminant.factor_at(|bits| {
            let [x, y] = point.enclose(bits);
            x.plus(&y.times(&Enclosure::from_dyadic(&Dyadic::new(1, -k))))
        });
        eliminant.factors[factor].1
    }

    /// Whether one coordinate is rational, and the line on which it is constant holds no other zero, even at infinity.
    fn is_alone_on_line(&self, point: &Point, axis: usize) -> bool {
        point.exact()[axis].rational().is_some_and(|value| {
            let polynomials = self.system.equations.each_ref().map(|equation| equation.polynomial());
            let [f, g] = polynomials.map(|p| p.restrict(axis, &value));
            let keeps_degree = [&f, &g]
                .iter()
                .zip(polynomials)
                .any(|(line, p)| !line.is_zero() && line.degree() == p.degree_in(1 - axis));
            keeps_degree && f.gcd(&g).square_free().degree() == 1
        })
    }

    /// A shear by at most 2^-`least` after which the first curve has no vertical asymptote.
    fn sheared(&self, least: isize) -> (isize, Arc<System>) {
        let lock = || self.sheared.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone().filter(|(k, _)| *k >= least);
        let found = known.unwrap_or_else(|| {
            let shear = |k: isize| {
                let (unit, zero) = (IBig::ONE << k as usize, || IBig::ZERO);
                let matrix =
                    [[unit.clone(), -IBig::ONE, zero()], [zero(), unit.clone(), zero()], [zero(), zero(), unit]];
                (
                    k,
                    self.system
                        .equations
                        .each_ref()
                        .map(|equation| equation.polynomial().substitute(&matrix).primitive()),
                )
            };
            let upright = (least + 8..).map(shear).find(|(_, [f, _])| f.degree_in(Y) == f.degree());
            let (k, polynomials) = upright.expect("a curve has finitely many directions at infinity");
            (k, System::new(polynomials.map(Equation::new)))
        });
        *lock() = Some(found.clone());
        found
    }
}
