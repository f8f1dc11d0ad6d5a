//! An implicit curve in a cell, known only by its Bernstein coefficients there.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::sides::{Sides, within};
use super::{Cell, CellKind};
use crate::control::{Event, count};
use crate::curve::Coordinates;
use crate::math::algebra::{Poly2, X, Y};
use crate::math::bernstein::Tensor;
use crate::math::number::Interval;
use crate::math::real::{Point, Real};
use crate::trace::quadtree::{Regularity, Slopes, regularity};

pub(super) struct Form {
    curve: Arc<Walled>,
    tensor: Tensor,
    slopes: Slopes,
}

/// A square-free curve within a convex polygon, or everywhere if that has no corners.
struct Walled {
    polynomial: Poly2,
    corners: Vec<Coordinates>,
}

/// A simple root on a side of a cell.
struct Crossing {
    /// The coordinate that is constant on the side, and at which end of its range.
    side: [usize; 2],
    shares: Interval,
}

impl Walled {
    /// For each side of the polygon, how many corners of the cell are strictly beyond it.
    fn beyond<'a>(&'a self, sides: &'a Sides) -> impl Iterator<Item = usize> + 'a {
        (0..self.corners.len()).map(move |k| {
            let [a, b, inner] = [0, 1, 2].map(|step| &self.corners[(k + step) % self.corners.len()]);
            let side = |x: &RBig, y: &RBig| ((&b[X] - &a[X]) * (y - &a[Y])).cmp(&((&b[Y] - &a[Y]) * (x - &a[X])));
            let outside = side(&inner[X], &inner[Y]).reverse();
            sides[X]
                .iter()
                .flat_map(|x| sides[Y].iter().map(move |y| side(x, y)))
                .filter(|side| *side == outside)
                .count()
        })
    }
}

impl Form {
    /// `None` if the curve is proven to miss the cell.
    pub(super) fn new(polynomial: &Poly2, corners: Vec<Coordinates>, sides: &Sides) -> Option<Self> {
        let curve = Arc::new(Walled { polynomial: polynomial.square_free(), corners });
        Self { tensor: Tensor::new(&curve.polynomial, sides), curve, slopes: [None; 2] }.tested(sides)
    }

    pub(super) fn split(&self, axis: usize, share: f64) -> [Self; 2] {
        self.tensor.clone().split(axis, share).map(|tensor| Self {
            curve: self.curve.clone(),
            tensor,
            slopes: self.slopes,
        })
    }

    /// Whether the curve is seen to cross the far side across this axis only in simple roots.
    pub(super) fn is_clean(&self, axis: usize) -> bool {
        self.tensor.side(axis, 1).is_some_and(|side| side.simple_roots().is_some())
    }

    /// Runs the tests on a new cell. `None` if the curve is proven to miss it.
    pub(super) fn tested(mut self, sides: &Sides) -> Option<Self> {
        if self.tensor.sign().is_some() || self.curve.beyond(sides).any(|count| count == 4) {
            return None;
        }
        if self.tensor.is_blurred(14) {
            count(Event::Refined, 1);
            self.tensor = Tensor::new(&self.curve.polynomial, sides);
        }
        count(Event::Filtered, 1);
        let is_empty = regularity(&self.tensor, &mut self.slopes) == Regularity::Empty;
        Some(self).filter(|form| !is_empty && form.crossings().is_none_or(|crossings| !crossings.is_empty()))
    }

    /// The roots on the border, if a derivative keeps its sign on the curve. Then the curve has no singular point and
    /// no loop in the cell, so it is as many arcs as there are pairs of them.
    fn crossings(&self) -> Option<Vec<Crossing>> {
        self.slopes[X].or(self.slopes[Y])?;
        let mut crossings = Vec::new();
        for side @ [axis, end] in [[Y, 0], [X, 1], [Y, 1], [X, 0]] {
            let roots = self.tensor.side(axis, end)?.simple_roots()?;
            crossings.extend(roots.into_iter().map(|(shares, _)| Crossing { side, shares }));
        }
        Some(crossings)
    }

    /// Makes the cell a regular one, if the curve is one arc in it.
    pub(super) fn describe(&self, sides: &Sides, cell: &mut Cell) -> Option<()> {
        let ends: [Crossing; 2] = self.crossings()?.try_into().ok()?;
        self.curve.beyond(sides).all(|count| count == 0).then(|| {
            (cell.kind, cell.links) = (CellKind::Regular, vec![[0, 1]]);
            cell.points = ends.map(|end| self.position(&end, sides)).into();
        })
    }

    fn position(&self, Crossing { side: [axis, end], shares }: &Crossing, sides: &Sides) -> kurbo::Point {
        let level = &sides[*axis][*end];
        let polynomial = Arc::new(self.curve.polynomial.restrict(*axis, level));
        let [low, high] = [shares.low(), shares.high()].map(|share| within(&sides[1 - axis], share));
        let left = polynomial.sign_at(&low);
        let (level, root) = (Real::from(level.clone()), Real::root(&polynomial, [&low, &high], left));
        Point::new(if *axis == X { [level, root] } else { [root, level] }).position()
    }
}
