//! The places where the arcs of an implicit curve begin and end.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Frame;
use crate::control::{join, par_map};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Dyadic, Enclosure, horner, refine_until};
use crate::math::real::{Point, Real, balls, real_roots};
use crate::solve::{Equation, SignTest, System};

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

/// The curve's polars with respect to the points at infinity on the axes: where it has a vertical tangent, and a
/// horizontal one.
pub(super) fn polar_systems(curve: &Arc<Equation>) -> [Arc<System>; 2] {
    // A repeated factor would make every zero on it a multiple one.
    let polar = |p: Poly2| Equation::new(if p.degree() > 1 { p.square_free() } else { p });
    [Y, X].map(|axis| System::new([curve.clone(), polar(curve.polynomial().derivative(axis))]))
}

/// The curve is square-free, and has no factor in one variable alone.
pub(super) fn find(curve: &Arc<Equation>, frame: &Frame) -> Vec<Event> {
    let [vertical, horizontal] = polar_systems(curve);
    let (vertical, horizontal) =
        join(curve.degree() > 5, || vertical.solve(&frame.domain), || horizontal.solve(&frame.domain));
    let mut orders = vec![2; vertical.len()];
    let mut derivative = curve.polynomial().derivative(Y);
    let mut deeper: Vec<usize> = (0..vertical.len()).collect();
    while !deeper.is_empty() {
        derivative = derivative.derivative(Y);
        let test = SignTest::new(Equation::new(derivative.clone()), curve.clone());
        // Threads would each compute the resultants that the points share, so they only rule out.
        let grain = if curve.degree() > 16 { 1 } else { usize::MAX };
        let mut signs = par_map(&deeper, grain, |k| test.cheap_sign(&vertical[*k])).into_iter();
        deeper.retain(|k| signs.next().flatten().unwrap_or_else(|| test.hard_sign(&vertical[*k])).is_eq());
        deeper.iter().for_each(|k| orders[*k] += 1);
    }
    let event = |(point, order)| Event { point, is_singular: false, fibre: Fibre::Root(order) };
    let mut events: Vec<Event> = vertical.into_iter().zip(orders).map(event).collect();
    let others = horizontal.into_iter().map(|point| (point, true));
    for (point, is_horizontal) in others.chain(on_frame(curve, frame).into_iter().map(|point| (point, false))) {
        match events.iter_mut().find(|event| event.point.equals(&point)) {
            Some(event) => event.is_singular |= is_horizontal,
            None => events.push(Event { point, is_singular: false, fibre: Fibre::Root(1) }),
        }
    }
    if !frame.is_bounded() {
        let highest = events.iter().map(|event| event.point.coordinate(Y).enclose(0).upper_magnitude()).max();
        events.extend(asymptotes(curve, highest.unwrap_or(0)));
    }
    events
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
            let value = |j: usize| horner(&balls(&rows[j]), &x.enclose(bits));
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
