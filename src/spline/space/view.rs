//! A rotation of space after which the curve covers each of two shadows once.

use std::array::from_fn;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::surface::{Evaluator, Surface, total_degree};
use crate::curve::SpaceCurve;
use crate::error::{Error, Result};
use crate::math::algebra::{Poly2, X, Y, without_common_factor};
use crate::math::real::Point;
use crate::solve::{Equation, SignTest};

/// A rational rotation: row k over `scale` gives the user's coordinate k from the turned ones. It keeps distances.
#[derive(Clone, Copy)]
pub(super) struct Rotation {
    rows: [[i64; 3]; 3],
    scale: i64,
}

impl Rotation {
    /// Rotations from small quaternions, in a fixed order, that leave no axis in a coordinate plane.
    pub(super) fn candidates() -> impl Iterator<Item = Self> {
        let quaternion = |k: i64| [3 + k, 1 + k * k % 5, -2 - k * k * k % 7, 5 + 2 * k % 3];
        (0..40).map(quaternion).map(Self::new).filter(|rotation| rotation.rows.as_flattened().iter().all(|c| *c != 0))
    }

    fn new([a, b, c, d]: [i64; 4]) -> Self {
        let rows = [
            [a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)],
            [2 * (b * c + a * d), a * a - b * b + c * c - d * d, 2 * (c * d - a * b)],
            [2 * (b * d - a * c), 2 * (c * d + a * b), a * a - b * b - c * c + d * d],
        ];
        Self { rows, scale: a * a + b * b + c * c + d * d }
    }

    /// The user's coordinates of a turned point, rounded.
    pub(super) fn back(&self, point: [f64; 3]) -> [f64; 3] {
        self.rows.map(|row| (0..3).map(|k| row[k] as f64 * point[k]).sum::<f64>() / self.scale as f64)
    }

    /// The coefficients of a positive multiple of the user's coordinate less a level, in the turned coordinates.
    pub(super) fn above(&self, axis: usize, level: &RBig) -> [IBig; 4] {
        from_fn(|k| {
            if k < 3 { level.denominator().as_ibig() * self.rows[axis][k] } else { level.numerator() * -self.scale }
        })
    }

    /// The two surfaces, with the turned coordinates in the given order.
    fn surfaces(&self, curve: &SpaceCurve, order: [usize; 3]) -> [Surface; 2] {
        let forms = self.rows.map(|row| Surface::plane(from_fn(|k| order.get(k).map_or(0, |axis| row[*axis]).into())));
        curve.surfaces.each_ref().map(|terms| Surface::substituted(terms, &forms, &self.scale.into()))
    }
}

/// The curve in turned coordinates x, y and z.
pub(super) struct View {
    pub(super) rotation: Rotation,
    pub(super) surfaces: [Surface; 2],
    pub(super) evaluators: [Evaluator; 2],
    /// The square-free shadows in x and y, in x and z, and in y and z.
    pub(super) shadows: [Arc<Equation>; 3],
    /// The subresultants in z.
    chain: Vec<Surface>,
}

impl View {
    /// `Some` proves that the first two shadows are each covered once, but for finitely many points, that they hold no
    /// line along an axis, and that they have no vertical asymptote.
    pub(super) fn new(curve: &SpaceCurve, rotation: Rotation) -> Result<Option<Self>> {
        let degrees = curve.surfaces.each_ref().map(|terms| total_degree(terms));
        let turned = [[0, 1, 2], [0, 2, 1], [1, 2, 0]].map(|order| rotation.surfaces(curve, order));
        // With constant leading coefficients, subresultants keep their meaning at every point of a shadow.
        if turned.iter().any(|pair| pair.each_ref().map(Surface::degree) != degrees) {
            return Ok(None);
        }
        let mut found = Vec::new();
        for (k, [f, g]) in turned.iter().enumerate() {
            let chain = f.subresultants(g);
            if chain[0].degree() > 0 {
                return Err(Error::input(
                    "the two surfaces have a common factor, so they share a surface and not only a curve; divide it out",
                ));
            }
            let shadow = chain[0].leading().square_free();
            let is_plain = || [X, Y].iter().all(|axis| shadow.content(*axis).degree() == 0);
            if k < 2 && !(shadow.degree_in(Y) == shadow.degree() && is_plain() && is_covered_once(&shadow, &chain)) {
                return Ok(None);
            }
            found.push((Equation::new(shadow), chain));
        }
        let (shadows, [surfaces, ..]) = (from_fn(|k| found[k].0.clone()), turned);
        let evaluators = surfaces.each_ref().map(Surface::evaluator);
        Ok(Some(Self { rotation, surfaces, evaluators, shadows, chain: found.swap_remove(0).1 }))
    }

    /// Whether the polynomial vanishes at a point of the first shadow.
    pub(super) fn vanishes(&self, polynomial: Poly2, point: &Point) -> bool {
        polynomial.is_zero() || SignTest::new(Equation::new(polynomial), self.shadows[0].clone()).sign(point).is_eq()
    }

    /// Whether just one point of the curve, real or not, is above a point of the first shadow. Then it is real.
    pub(super) fn has_one_point_above(&self, point: &Point) -> bool {
        let gcd = self.chain[1..].iter().find(|member| !self.vanishes(member.leading(), point));
        gcd.is_some_and(|gcd| gcd.single_root_conditions().all(|condition| self.vanishes(condition, point)))
    }
}

/// Over each factor of the shadow, the gcd of the surfaces is the first subresultant that keeps its degree there.
/// It must have a single root, which is a multiple one where the surfaces touch along the curve.
fn is_covered_once(shadow: &Poly2, chain: &[Surface]) -> bool {
    let mut rest = shadow.clone();
    chain[1..].iter().all(|member| {
        let (later, [part, _]) = without_common_factor([&rest, &member.leading()]);
        let part = part.primitive();
        rest = later;
        part.degree() == 0 || member.single_root_conditions().all(|condition| condition.divide_exact(&part).is_some())
    })
}
