//! The places where the arcs of an implicit curve begin and end.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Frame;
use super::quadtree::Quadtree;
use crate::math::algebra::{X, Y};
use crate::math::number::{Dyadic, Enclosure, refine_until};
use crate::math::real::{Point, Real, real_roots};
use crate::solve::{Equation, Extreme, Polars};

/// A point at which arcs end: singular, extreme in x or y, on the frame, or at the end of a vertical asymptote.
pub(super) struct Event {
    pub(super) point: Point,
    pub(super) is_singular: bool,
    pub(super) fibre: Fibre,
}

/// What an event looks like on its own vertical line.
pub(super) enum Fibre {
    /// A root of this multiplicity.
    Root(usize),
    /// An infinity, with no root at or beyond this level.
    Beyond(Dyadic),
}

/// The events, and the quadtree that found them. The curve is square-free, and has no factor in one variable alone.
pub(super) fn find(curve: &Arc<Equation>, frame: &Frame) -> (Vec<Event>, Option<Quadtree>) {
    let polars = Polars::new(curve.clone());
    let (tree, extremes) = match polars.extremes_directly(&frame.domain) {
        Some(extremes) => (None, extremes),
        None => Quadtree::trace(&polars, frame),
    };
    let event = |Extreme { point, order, is_singular }| Event { point, is_singular, fibre: Fibre::Root(order) };
    let mut events: Vec<Event> = extremes.into_iter().map(event).collect();
    for point in on_frame(curve, frame) {
        if !events.iter().any(|event| event.point.equals(&point)) {
            events.push(Event { point, is_singular: false, fibre: Fibre::Root(1) });
        }
    }
    if !frame.is_bounded() {
        let highest = events.iter().map(|event| event.point.coordinate(Y).enclose(0).upper_magnitude()).max();
        events.extend(asymptotes(curve, highest.unwrap_or(0)));
    }
    (events, tree)
}

fn on_frame(curve: &Equation, frame: &Frame) -> Vec<Point> {
    let mut points = Vec::new();
    for axis in [X, Y] {
        for limit in frame.domain[axis].iter().flatten() {
            for root in real_roots(&curve.polynomial().restrict(axis, limit), &frame.domain[1 - axis]) {
                let limit = Real::from(limit.clone());
                points.push(Point::new(if axis == X { [limit, root] } else { [root, limit] }));
            }
        }
    }
    points
}

/// Both ends of each vertical line on which the degree in y drops, with levels beyond 2^`highest`.
fn asymptotes(curve: &Equation, highest: isize) -> Vec<Event> {
    let rows = curve.polynomial().rows();
    let mut events = Vec::new();
    for x in rows.last().map_or_else(Vec::new, |leading| real_roots(leading, &[None, None])) {
        let degree = rows.iter().rposition(|row| x.sign_of(row).is_ne()).expect("the curve holds no vertical line");
        let bound = refine_until(x.first_precision(), |bits| {
            let value = |j: usize| rows[j].enclose(&x.enclose(bits));
            let top = value(degree).lower_magnitude()?;
            Some((0..degree).map(|j| (value(j).upper_magnitude() - top).div_euclid((degree - j) as isize) + 2).max())
        });
        let level = bound.unwrap_or(0).max(highest) + 1;
        events.extend([Ordering::Less, Ordering::Greater].map(|side| Event {
            point: Point::new([x.clone(), Real::infinite(side)]),
            is_singular: false,
            fibre: Fibre::Beyond(Dyadic::new(side as i8, level)),
        }));
    }
    events
}
