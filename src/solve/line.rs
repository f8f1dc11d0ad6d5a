//! A line against a curve is a problem in one variable.

use std::sync::Arc;

use super::Equation;
use super::elimination::near;
use crate::math::algebra::{Poly, X, Y};
use crate::math::bernstein::rough_roots;
use crate::math::number::{Approx, bit_length, horner};
use crate::math::real::{Point, Real, real_roots};

/// The curve along a line, whose parameter is the coordinate in which it runs more.
struct Section {
    along: usize,
    /// The other coordinate is the quotient of these.
    across: [Poly; 2],
    polynomial: Poly,
}

impl Section {
    fn coordinates(&self, t: Real) -> [Real; 2] {
        let other = t.affine_image(&self.across[0], &self.across[1]);
        if self.along == X { [t, other] } else { [other, t] }
    }

    fn roots(&self) -> Vec<Real> {
        real_roots(&self.polynomial, &[None, None])
    }
}

/// The common points of a line and a curve that does not hold it.
pub(super) fn solve(line: &Equation, curve: &Equation) -> Vec<Point> {
    let [constant, a, b] = [[0, 0], [1, 0], [0, 1]].map(|powers| line.polynomial().coefficient(powers));
    let (along, rise, run) = if bit_length(&a) > bit_length(&b) { (Y, b, a) } else { (X, a, b) };
    let mut path = [Poly::default(), Poly::default(), Poly::constant(run.clone())];
    path[along] = Poly::new(vec![0.into(), run]);
    path[1 - along] = Poly::new(vec![-constant, -rise]);
    let (polynomial, [x, y, scale]) = (curve.polynomial().compose(&path), path);
    let section = Arc::new(Section { along, across: [if along == X { y } else { x }, scale], polynomial });
    // One root is rational and cheap. With many, it would cost too much to find them anew for each point.
    let Some(parameters) =
        matches!(section.polynomial.degree(), 2 | 3).then(|| rough_roots(&near(&section.polynomial))).flatten()
    else {
        return section.roots().into_iter().map(|t| Point::new(section.coordinates(t))).collect();
    };
    let point = |(k, t)| {
        let [top, bottom] = section.across.each_ref().map(|p| horner(&near(p), &Approx::from(t)));
        let (other, section) = ((top / bottom).bounds(), section.clone());
        let bounds = if along == X { [t, other] } else { [other, t] };
        Point::rough(bounds, move || section.coordinates(section.roots().swap_remove(k)))
    };
    parameters.into_iter().enumerate().map(point).collect()
}
