//! Winding numbers beside a vertex, from those beside another.
//!
//! A probe is a vertex moved left by an infinitesimal ε and up by a far smaller εδ, so it is on no edge. Its winding
//! numbers count the edges that cross the ray to its left. From one probe to the next only those edges change the count
//! that meet a path between the two, so probes that follow each other closely cost little, however deep they are nested.

use kurbo::Vec2;

use super::figure::{Figure, NONE};
use super::index::Index;
use super::span::{DEPTH, Span};
use crate::math::algebra::{X, Y};

/// Calls `cross` with the edges whose windings differ between two probes, and by how much for each forward pass. Without
/// a first probe, it starts outside everything. `None` if a curved edge is too close to the second to tell.
pub(super) fn walk(
    figure: &Figure,
    index: &Index,
    from: Option<u32>,
    to: u32,
    mut cross: impl FnMut(u32, i32),
) -> Option<()> {
    let (points, end) = (&figure.points, figure.points[to]);
    let start = from.map_or((figure.bounds.x0, end.y).into(), |from| points[from]);
    index.along([start, (end.x, start.y).into(), end], &mut |edge| {
        let mut change = crossings(figure, edge, to)?;
        if let Some(from) = from {
            // The rays and the path enclose a strip. Around a contour these terms for ends in it add up to nothing, and
            // with them the change is zero for every edge that does not meet the path.
            let is_above = |vertex: u32, probe: u32| i32::from(points.compare(vertex, probe, Y).is_gt());
            let [first, last] = figure
                .edge(edge)
                .ends
                .map(|end| i32::from(points.compare(end, to, X).is_lt()) * (is_above(end, to) - is_above(end, from)));
            change += last - first - crossings(figure, edge, from)?;
        }
        if change != 0 {
            cross(edge, change);
        }
        Some(())
    })
}

/// How often an edge goes down across the ray of a probe, less how often up.
#[inline]
fn crossings(figure: &Figure, edge: u32, probe: u32) -> Option<i32> {
    let (points, [from, to]) = (&figure.points, figure.edge(edge).ends);
    if !figure.is_segment(edge) {
        return span_crossings(figure, edge, &Span::new(figure, edge, points[probe]), probe);
    }
    Some(match [from, to].map(|end| points.compare(end, probe, Y).is_gt()) {
        [true, false] => i32::from(points.side([to, from], probe).is_lt()),
        [false, true] => -i32::from(points.side([from, to], probe).is_lt()),
        _ => 0,
    })
}

/// The span is relative to the probe. One that keeps to the left of the probe counts by its ends, and one that keeps to
/// another side not at all. A point where the edge was cut is judged the same way in both parts, which is all that
/// matters, since it is out of reach of the probe.
fn span_crossings(figure: &Figure, edge: u32, span: &Span, probe: u32) -> Option<i32> {
    let (points, reach) = (&figure.points, figure.reach);
    let at_probe = span.ends.iter().position(|end| *end == probe);
    let controls = at_probe.map_or(&span.points[..], |end| span.beyond(end));
    let keeps = |x: f64, y: f64| controls.iter().all(|control| control.dot(Vec2::new(x, y)) > reach);
    if keeps(1.0, 0.0) || keeps(0.0, 1.0) || keeps(0.0, -1.0) {
        return Some(0);
    }
    if keeps(-1.0, 0.0) {
        let is_above = |end: usize| match span.ends[end] {
            NONE => Some(span.end(end).y > 0.0),
            // An edge that rises from the vertex passes the height of the probe on its right.
            vertex if vertex == probe => Some(points.compare(figure.bow(edge)?.beyond(end).next()?, probe, Y).is_gt()),
            vertex => Some(points.compare(vertex, probe, Y).is_gt()),
        };
        return Some(i32::from(is_above(0)?) - i32::from(is_above(1)?));
    }
    let halves = (span.depth < DEPTH).then(|| span.halves())?;
    halves.iter().map(|half| span_crossings(figure, edge, half, probe)).sum()
}
