//! Cuts an implicit curve into its arcs.

use std::sync::Arc;

use super::graph::{Implicit, ImplicitArc, Local};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::real::{Point, Real, real_roots};
use crate::solve::Equation;
use crate::trace::sweep::{Layer, sweep};
use crate::trace::{Frame, Shape, Slope, Traced, events, slab};

pub(in crate::trace) fn trace(traced: &mut Traced, polynomial: &Poly2, frame: &Frame) {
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
