//! An arc of an implicit curve, as the graph of a function.

use std::sync::Arc;

use dashu_ratio::RBig;

use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Interval};
use crate::math::real::{Point, Real};
use crate::solve::{Chart, Equation, Polars};
use crate::trace::column::{exact_column, rough_column};
use crate::trace::quadtree::Quadtree;
use crate::trace::{Frame, Graph};

/// A square-free factor of an implicit curve: its vertical lines, its horizontal lines, or the rest.
pub(crate) struct Implicit {
    pub(crate) equation: Arc<Equation>,
    pub(super) local: Local,
    /// The ends of every arc, and every event twice over. On a vertical line they come in this order.
    pub(super) stack: Vec<[Point; 2]>,
}

/// A curve and its frame in the coordinates that suit it.
pub(super) struct Local {
    /// `None` if those are the given ones.
    pub(super) chart: Option<Arc<Chart>>,
    pub(super) equation: Arc<Equation>,
    pub(super) frame: Frame,
}

impl Local {
    pub(super) fn new(equation: &Arc<Equation>, frame: &Frame) -> Self {
        match equation.charted() {
            Some((chart, local)) => Self {
                chart: Some(chart.clone()),
                equation: local.clone(),
                frame: Frame::of(chart.local_domain(&frame.domain)),
            },
            None => Self { chart: None, equation: equation.clone(), frame: frame.clone() },
        }
    }

    pub(super) fn global_point(&self, point: &Point) -> Point {
        self.chart.as_ref().map_or_else(|| point.clone(), |chart| chart.global_point(point))
    }

    fn local_bounds(&self, bounds: Interval, axis: usize) -> Interval {
        self.chart.as_ref().map_or(bounds, |chart| chart.local_bounds(bounds, axis))
    }

    /// Bounds for the height of this rank on every vertical line in `x`.
    fn rough_height(&self, x: Interval, rank: usize) -> Option<Interval> {
        let height = *rough_column(&self.equation, &self.frame, self.local_bounds(x, X).into())?.get(rank)?;
        Some(self.chart.as_ref().map_or(height, |chart| chart.global_bounds(height, Y)))
    }

    fn height(&self, x: &RBig, rank: usize) -> Real {
        let on = |x: &RBig| exact_column(&self.equation, &self.frame, x).swap_remove(rank);
        self.chart.as_ref().map_or_else(|| on(x), |chart| chart.global_real(on(&chart.local(x, X)), Y))
    }
}

/// One arc of an [`Implicit`].
#[derive(Clone)]
pub(crate) struct ImplicitArc {
    pub(crate) curve: Arc<Implicit>,
    pub(super) rank: usize,
}

impl Implicit {
    /// The ends of the arcs, each at least once.
    pub(crate) fn points(&self) -> impl Iterator<Item = &Point> {
        self.stack.iter().flatten()
    }

    /// The leaves of the quadtree that the curve may meet, and whether arcs may end in each. The tree is made anew.
    pub(crate) fn leaves(&self) -> Vec<([Interval; 2], bool)> {
        let Local { chart, equation, frame } = &self.local;
        let tree = (!self.stack.is_empty()).then(|| Quadtree::trace(&Polars::new(equation.clone()), frame).0).flatten();
        let global = |bounds: [Interval; 2]| {
            [X, Y].map(|axis| chart.as_ref().map_or(bounds[axis], |chart| chart.global_bounds(bounds[axis], axis)))
        };
        tree.iter().flat_map(Quadtree::leaves).map(|(bounds, is_special)| (global(bounds), is_special)).collect()
    }
}

impl Graph for ImplicitArc {
    fn rough_height(&self, x: Interval) -> Option<Interval> {
        // The roots keep their order over the whole range, so they are counted where no event is in doubt.
        let mut here = x.low();
        for _ in 0..4 {
            let ranges = self.curve.points().map(|end| end.bounds()[X]);
            let Some(doubt) = ranges.filter(|range| range.meets(Interval::point(here))).reduce(Interval::hull) else {
                let is_alive =
                    |[left, right]: &&[Point; 2]| left.bounds()[X].high() < here && here < right.bounds()[X].low();
                let below = self.curve.stack[..self.rank].iter().filter(is_alive).count();
                let range = Some(Interval::new(here, x.high())).filter(|_| is_alive(&&self.curve.stack[self.rank]))?;
                return self.curve.local.rough_height(range, below);
            };
            here = doubt.low().next_down();
        }
        None
    }

    fn rough_tangent(&self, point: &Point) -> Option<[Approx; 2]> {
        let local = &self.curve.local;
        let [fx, fy] = local
            .equation
            .jet(&[X, Y].map(|axis| Approx::from(local.local_bounds(point.bounds()[axis], axis))))
            .gradient;
        Some([-fy, fx])
    }

    fn height(&self, x: &RBig) -> Real {
        let here = Real::from(x.clone());
        let is_met = |[left, right]: &&[Point; 2]| match left.coordinate(X).compare(&here) {
            order if left.is(right) => order.is_eq() && left.is_finite(),
            order => order.is_lt() && right.coordinate(X).compare(&here).is_gt(),
        };
        let below = self.curve.stack[..self.rank].iter().filter(is_met).count();
        self.curve.local.height(x, below)
    }

    fn support(&self) -> &Arc<Equation> {
        &self.curve.equation
    }

    fn singular_points(&self) -> Vec<Point> {
        Vec::new()
    }

    fn is_alone_at(&self, point: &Point) -> bool {
        let is_near =
            |[a, b]: &[Point; 2]| [X, Y].iter().all(|k| a.bounds()[*k].hull(b.bounds()[*k]).meets(point.bounds()[*k]));
        self.curve.stack.iter().enumerate().all(|(rank, ends)| rank == self.rank || !is_near(ends))
    }
}
