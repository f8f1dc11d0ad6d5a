//! A polynomial in coordinates that are moved and scaled.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::integer::{pace, powers};
use super::shift::shift;
use super::{Poly, Poly2, X, Y};

/// The map x = (start + step·t)/scale.
pub(crate) struct LineMap {
    pub(crate) start: IBig,
    pub(crate) step: IBig,
    pub(crate) scale: IBig,
}

impl LineMap {
    /// The map x = start + step·t.
    pub(crate) fn new(start: &RBig, step: &RBig) -> Self {
        let scale: UBig = start.denominator() / start.denominator().gcd(step.denominator()) * step.denominator();
        let over_scale = |x: &RBig| x.numerator() * (&scale / x.denominator());
        Self { start: over_scale(start), step: over_scale(step), scale: scale.into() }
    }

    /// Each polynomial in x as one in t, all times the `degree`th power of the scale. None has a higher degree.
    pub(crate) fn pull_back(&self, polynomials: &[Poly], degree: usize) -> Vec<Poly> {
        let [scales, steps] = [&self.scale, &self.step].map(|base| powers(base, degree));
        let multiply = |c: &mut IBig, power: &IBig| {
            if !power.is_one() {
                *c *= power;
            }
        };
        let pulled = |(index, polynomial): (usize, &Poly)| {
            pace(index);
            let mut c = polynomial.coefficients().to_vec();
            c.iter_mut().zip(scales.iter().rev()).for_each(|(c, power)| multiply(c, power));
            shift(&mut c, &self.start);
            c.iter_mut().zip(&steps).for_each(|(c, power)| multiply(c, power));
            Poly::new(c)
        };
        polynomials.iter().enumerate().map(pulled).collect()
    }
}

/// Turns the coefficients of tⁱ into those of tⁱ·(1 - t)ⁿ⁻ⁱ, where `add` adds its second argument to its first.
pub(crate) fn homogenise<T>(coefficients: &mut [T], add: impl Fn(&mut T, &T)) {
    for top in (1..coefficients.len()).rev() {
        pace(top);
        for i in 0..top {
            let (lower, upper) = coefficients.split_at_mut(i + 1);
            add(&mut upper[0], &lower[i]);
        }
    }
}

impl Poly2 {
    /// A positive multiple of the polynomial in the parameters of the two maps.
    pub(crate) fn mapped(&self, maps: &[LineMap; 2]) -> Self {
        let along = |f: &Self, map: &LineMap| Self::new(map.pull_back(f.rows(), f.degree_in(X))).transposed();
        along(&along(self, &maps[X]), &maps[Y])
    }
}
