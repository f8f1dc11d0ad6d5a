//! The sides of a patch, and where a curve meets them.
//!
//! The points on a side are the roots of a polynomial that a neighbouring patch shares, so the two join exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Branches, MonotoneArc};
use crate::curve::{Carrier, Coordinates, Joint, Patch, Piece, Trimmed, dot, homogeneous, minus, turned};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::real::{Point, Real, real_roots};
use crate::solve::Equation;

/// A side of a patch.
pub(super) struct Side {
    ends: [Coordinates; 2],
    /// It is positive inside the patch.
    line: Arc<Equation>,
}

/// The border of a patch, with the points of a square-free curve on it.
pub(super) struct PatchBorder {
    pub(super) curve: Arc<Equation>,
    sides: Vec<Side>,
    /// The corners, each before its side.
    corners: Vec<Point>,
    /// For each side the points inside it, in the order of their parameters.
    crossings: Vec<Vec<(Real, Point)>>,
    /// Those points and the corners that are on the curve. A side that is part of the curve adds only its corners.
    pub(super) points: Vec<Point>,
}

pub(super) fn sides_of(patch: &Patch) -> Vec<Side> {
    let corners = patch.corners();
    let side = |k: usize| {
        let [from, to, inner] = [0, 1, 2].map(|step| &corners[(k + step) % corners.len()]);
        let left = turned(&minus(to, from));
        let [a, b] = if dot(&left, &minus(inner, from)) > RBig::ZERO { left } else { left.map(|c| -c) };
        let constant = -(&a * &from[X] + &b * &from[Y]);
        let line = Poly2::from_terms([[1, 0], [0, 1], [0, 0]].into_iter().zip(homogeneous([&a, &b, &constant])));
        Side { ends: [from.clone(), to.clone()], line: Equation::new(line.without_content()) }
    };
    (0..corners.len()).map(side).collect()
}

/// A square-free polynomial without the lines of the sides. Its sign inside the patch is kept.
pub(super) fn without_sides(polynomial: Poly2, sides: &[Side]) -> Poly2 {
    sides.iter().fold(polynomial, |rest, side| rest.divide_exact(side.line.polynomial()).unwrap_or(rest))
}

impl Side {
    fn step(&self) -> Coordinates {
        minus(&self.ends[1], &self.ends[0])
    }

    /// A positive multiple of a polynomial along the side, from the parameter 0 to 1.
    fn restrict(&self, polynomial: &Poly2) -> Poly {
        let (start, step) = (&self.ends[0], self.step());
        let numbers = homogeneous([&start[X], &step[X], &start[Y], &step[Y]]);
        polynomial.compose(&[&numbers[..2], &numbers[2..4], &numbers[4..]].map(|terms| Poly::new(terms.to_vec())))
    }

    fn point_at(&self, t: &Real) -> Point {
        let (start, step) = (&self.ends[0], self.step());
        match t.rational() {
            Some(t) => Point::rational([X, Y].map(|axis| &start[axis] + &step[axis] * &t)),
            None => Point::new([X, Y].map(|axis| t.times_plus(&step[axis], &start[axis]))),
        }
    }
}

impl PatchBorder {
    pub(super) fn new(polynomial: &Poly2, sides: Vec<Side>) -> Self {
        let curve = polynomial.square_free();
        let rest = without_sides(curve.clone(), &sides);
        let crossings = |side: &Side| {
            let is_inner = |t: &Real| [0.0, 1.0].iter().all(|end| t.compare(&Real::float(*end)).is_ne());
            let roots = real_roots(&side.restrict(&rest), &[Some(RBig::ZERO), Some(RBig::ONE)]);
            roots.into_iter().filter(is_inner).map(|t| (t.clone(), side.point_at(&t))).collect()
        };
        let crossings: Vec<Vec<(Real, Point)>> = sides.iter().map(crossings).collect();
        let corners: Vec<Point> = sides.iter().map(|side| Point::rational(side.ends[0].clone())).collect();
        let curve = Equation::new(curve);
        let on_curve = corners.iter().filter(|corner| curve.passes(corner));
        let points = on_curve.chain(crossings.iter().flatten().map(|(_, point)| point)).cloned().collect();
        Self { curve, sides, corners, crossings, points }
    }

    pub(super) fn cut(&self, found: &mut Branches) {
        self.points.iter().for_each(|point| found.cut_at(point, &self.curve));
    }

    /// What is in the patch of branches that have been cut.
    pub(super) fn inside(&self, found: Branches) -> Branches {
        let mut kept = found.retained(|arc| self.holds(arc), |point| self.locate(point).is_le());
        let steps = kept.branches.iter_mut().flat_map(|branch| &mut branch.steps);
        steps.for_each(|step| step.arc.mark_as_part(0, false));
        kept
    }

    /// Whether a point is inside the patch (`Less`), on its border, or outside.
    pub(super) fn locate(&self, point: &Point) -> Ordering {
        if self.points.iter().any(|known| known.equals(point)) {
            return Ordering::Equal;
        }
        // A point outside may be exactly on the line of one side, and need not be proven to be.
        let lines = || self.sides.iter().map(|side| &side.line);
        if lines().any(|line| line.rough_sign(point) == Some(Ordering::Less)) {
            return Ordering::Greater;
        }
        lines().map(|line| line.sign_at(point)).min().expect("a patch has sides").reverse()
    }

    /// Whether an arc that does not cross the border is in the patch.
    pub(super) fn holds(&self, arc: &MonotoneArc) -> bool {
        let [first, last] = &arc.ends;
        self.locate(first)
            .then_with(|| self.locate(last))
            .then_with(|| self.locate(&arc.point_between([first, last])))
            .is_le()
    }

    /// The parts of the sides on which a polynomial is positive. It has the zeros of the curve, and holds no side.
    pub(super) fn positive_parts(&self, polynomial: &Poly2) -> Vec<Trimmed> {
        let mut parts = Vec::new();
        for (k, (side, crossings)) in self.sides.iter().zip(&self.crossings).enumerate() {
            let corner = |end: usize| (Real::float(end as f64), self.corners[(k + end) % self.corners.len()].clone());
            let stops: Vec<_> = [corner(0)].into_iter().chain(crossings.iter().cloned()).chain([corner(1)]).collect();
            let along = side.restrict(polynomial);
            for pair in stops.windows(2) {
                let [(from, start), (to, end)] = [pair[0].clone(), pair[1].clone()];
                if along.sign_at(&Real::between(&[&from], &[&to]).to_rational()).is_gt() {
                    let carrier = Carrier::piece(Piece::new(side.ends.clone(), None), [from, to]);
                    parts.push(Trimmed { carrier, ends: [start, end], joint: Joint::Start });
                }
            }
        }
        parts
    }
}
