//! A line against a curve is a problem in one variable.

use super::Equation;
use crate::algebra::{Poly, X, Y};
use crate::real::{Point, real_roots};

/// The common points of a line and a curve that does not hold it.
pub(super) fn solve(line: &Equation, curve: &Equation) -> Vec<Point> {
    let term = |powers: [usize; 2]| {
        line.polynomial().terms().find(|term| term.0 == powers).map(|term| term.1.clone()).unwrap_or_default()
    };
    let (normal, constant) = ([term([1, 0]), term([0, 1])], term([0, 0]));
    // The parameter is the coordinate along which the line runs more.
    let across = if crate::number::bit_length(&normal[X]) > crate::number::bit_length(&normal[Y]) { X } else { Y };
    let along = 1 - across;
    let mut path = [Poly::default(), Poly::default(), Poly::constant(normal[across].clone())];
    path[along] = Poly::new(vec![0.into(), normal[across].clone()]);
    path[across] = Poly::new(vec![-constant, -&normal[along]]);
    let parameters = real_roots(&curve.polynomial().compose(&path), &[None, None]);
    let point = |t: crate::real::Real| {
        let other = t.affine_image(&path[across], &path[2]);
        Point::new(if along == X { [t, other] } else { [other, t] })
    };
    parameters.into_iter().map(point).collect()
}
