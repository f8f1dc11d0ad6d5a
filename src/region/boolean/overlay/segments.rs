//! A pair of segments, which is always settled exactly.
//!
//! Twice the area of a triangle of their ends errs by less than 20 units of the largest coordinate times the sum of
//! their lengths and the reach, since their boxes nearly meet. The margin here is the reach times that sum, which is a
//! thousand times more: an area beyond it has its sign, and shows the end to be out of reach of the other's line.

use kurbo::Rect;

use super::figure::Figure;
use super::meetings::{Crossing, Meetings, Touch, mark};
use super::points::length;

#[inline(always)]
pub(super) fn meet(figure: &Figure, edges: [u32; 2], found: &mut Meetings) {
    let points = &figure.points;
    let (own, other) = (figure.edge(edges[0]).ends, figure.edge(edges[1]).ends);
    let (a, b, c, d) = (points[own[0]], points[own[1]], points[other[0]], points[other[1]]);
    let (u, v) = (b - a, d - c);
    let margin = figure.reach * (length(u) + length(v) + figure.reach);
    if (own[1] == other[0]) | (own[0] == other[1]) | (own[0] == other[0]) | (own[1] == other[1]) {
        if u.cross(v).abs() <= margin {
            meet_closely(figure, edges, found);
        }
        return;
    }
    let areas = [v.cross(a - c), v.cross(b - c), u.cross(c - a), u.cross(d - a)];
    let is_aside =
        |first: f64, second: f64| (first > margin) & (second > margin) | (first < -margin) & (second < -margin);
    if is_aside(areas[0], areas[1]) | is_aside(areas[2], areas[3]) {
        return;
    }
    if areas.iter().fold(true, |is_clear, area| is_clear & (area.abs() > margin)) {
        let (first, second) = (1.0 / (areas[0] - areas[1]), 1.0 / (areas[2] - areas[3]));
        found.crossings.push(Crossing {
            edges,
            at: [areas[0] * first, areas[2] * second],
            slack: [first, second].map(|rate| (margin * rate.abs()) as f32),
            turns_left: areas[3] > 0.0,
            is_accurate: true,
        });
    } else {
        meet_closely(figure, edges, found);
    }
}

/// An end of one is within reach of the line of the other.
#[cold]
fn meet_closely(figure: &Figure, edges: [u32; 2], found: &mut Meetings) {
    let [own, other] = edges.map(|edge| figure.edge(edge).ends);
    let touches = found.touches.len();
    for [segment, by] in [edges, [edges[1], edges[0]]] {
        figure.edge(by).ends.into_iter().for_each(|vertex| _ = touch(figure, Touch { segment, vertex, by }, found));
    }
    let shared = own.iter().filter(|end| other.contains(end)).count();
    let common = shared + found.touches.len() - touches;
    if common > 1 {
        found.marks.push((edges, mark::OVERLAP));
    }
    let straddles = |line: [u32; 2], ends: [u32; 2]| {
        let [from, to] = ends.map(|end| figure.points.side(line, end));
        (from.is_ne() && from == to.reverse()).then_some(to)
    };
    if let Some(side) = straddles(own, other).filter(|_| common == 0 && straddles(other, own).is_some()) {
        // The slack covers the whole of both, so every order along them is taken exactly.
        found.crossings.push(Crossing {
            edges,
            at: [0.5; 2],
            slack: [1.0; 2],
            turns_left: side.is_gt(),
            is_accurate: true,
        });
        found.marks.push((edges, mark::NEAR));
    }
}

/// Records the touch if the vertex is inside the segment, and says so. Marks the edges if it is only near.
pub(super) fn touch(figure: &Figure, touch: Touch, found: &mut Meetings) -> bool {
    let (points, reach, ends) = (&figure.points, figure.reach, figure.edge(touch.segment).ends);
    let (from, to, at) = (points[ends[0]], points[ends[1]], points[touch.vertex]);
    let is_far = || {
        !Rect::from_points(from, to).inflate(reach, reach).contains(at)
            || (to - from).cross(at - from).abs() > reach * (length(to - from) + reach)
    };
    if ends.contains(&touch.vertex) || is_far() {
        return false;
    }
    let is_inside = points.side(ends, touch.vertex).is_eq()
        && points.order(ends[0], touch.vertex) == points.order(touch.vertex, ends[1]);
    if is_inside {
        found.touches.push(touch);
    } else {
        found.marks.push(([touch.segment, touch.by], mark::NEAR));
    }
    is_inside
}
