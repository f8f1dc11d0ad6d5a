//! The arcs of an implicit curve.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::column::{exact_column, rough_column};
use super::quadtree::Quadtree;
use super::sweep::{Layer, sweep};
use super::{Frame, Graph, Shape, Slope, Traced, events, slab};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Interval};
use crate::math::real::{Point, Real, real_roots};
use crate::solve::{Chart, Equation, Polars};

/// A square-free factor of an implicit curve: its vertical lines, its horizontal lines, or the rest.
pub(crate) struct Implicit {
    pub(crate) equation: Arc<Equation>,
    local: Local,
    /// The ends of every arc, and every event twice over. On a vertical line they come in this order.
    stack: Vec<[Point; 2]>,
}

/// A curve and its frame in the coordinates that suit it.
struct Local {
    /// `None` if those are the given ones.
    chart: Option<Arc<Chart>>,
    equation: Arc<Equation>,
    frame: Frame,
}

impl Local {
    fn new(equation: &Arc<Equation>, frame: &Frame) -> Self {
        match equation.charted() {
            Some((chart, local)) => Self {
                chart: Some(chart.clone()),
                equation: local.clone(),
                frame: Frame::of(chart.local_domain(&frame.domain)),
            },
            None => Self { chart: None, equation: equation.clone(), frame: frame.clone() },
        }
    }

    fn global_point(&self, point: &Point) -> Point {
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
    rank: usize,
}

pub(super) fn trace(traced: &mut Traced, polynomial: &Poly2, frame: &Frame) {
    let mut rest = polynomial.square_free();
    for axis in [X, Y] {
        let content = rest.content(axis);
        if content.degree() > 0 {
            let lines = Poly2::univariate(&content, axis);
            rest = rest.divide_exact(&lines).expect("the content divides");
            let equation = Equation::new(lines);
            let local = Local { chart: None, equation: equation.clone(), frame: frame.clone() };
            let curve = Arc::new(Implicit { equation, local, stack: Vec::new() });
            let is_inside = |value: &Real| frame.limits[axis].iter().all(|limit| limit.compare(value).is_ne());
            for value in real_roots(&content, &frame.domain[axis]).into_iter().filter(is_inside) {
                add_line(traced, &curve, axis, &value);
            }
        }
    }
    if rest.degree() > 0 {
        add_branches(traced, Equation::new(rest), frame);
    }
}

/// Adds the line on which one coordinate has the value.
fn add_line(traced: &mut Traced, curve: &Arc<Implicit>, axis: usize, value: &Real) {
    let ends = curve.local.frame.limits[1 - axis].clone().map(|limit| {
        traced.add_point(Point::new(if axis == X { [value.clone(), limit] } else { [limit, value.clone()] }))
    });
    let slope = if axis == X { Slope::Vertical } else { Slope::Flat };
    traced.add_arc(ends, [false; 2], slope, Shape::Implicit(ImplicitArc { curve: curve.clone(), rank: 0 }));
}

fn add_branches(traced: &mut Traced, equation: Arc<Equation>, frame: &Frame) {
    let local = Local::new(&equation, frame);
    let (events, tree) = events::find(&local.equation, &local.frame);
    let slabs = slab::cut(&local.equation, &local.frame, &events, tree.as_ref());
    let swept = sweep(&local.equation, &local.frame, &slabs, events.len());
    let first = traced.points.len();
    traced
        .points
        .extend(events.iter().map(|event| &event.point).chain(&swept.limits).map(|point| local.global_point(point)));
    let ends = |layer: &Layer| match *layer {
        Layer::Event(event) => [event; 2],
        Layer::Arc(arc) => swept.arcs[arc],
    };
    let stack = swept.stack.iter().map(|layer| ends(layer).map(|end| traced.points[first + end].clone())).collect();
    let curve = Arc::new(Implicit { equation, local, stack });
    for (rank, layer) in swept.stack.iter().enumerate() {
        let corners = ends(layer).map(|end| events.get(end).is_some_and(|event| event.is_singular));
        let [left, right] = &curve.stack[rank];
        let (slope, shape) = match *layer {
            Layer::Arc(_) => (Slope::between(left, right), Shape::Implicit(ImplicitArc { curve: curve.clone(), rank })),
            Layer::Event(event)
                if swept.arcs.iter().flatten().all(|end| *end != event) && frame.locate(left).is_lt() =>
            {
                (Slope::Flat, Shape::Dot(Some(curve.equation.clone())))
            }
            Layer::Event(_) => continue,
        };
        traced.add_arc(ends(layer).map(|end| first + end), corners, slope, shape);
    }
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
