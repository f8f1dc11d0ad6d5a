//! The result in `f64`, and the proof that rounding has left it valid.
//!
//! Rounding moves a piece by less than a thirtieth of the reach. Two edges without a mark are out of reach of each other
//! except around their common nodes, which they leave at an angle and with no other node within reach. So their rounded
//! pieces meet where the exact ones do, and nowhere else. What is left to check is that a piece which passes through a
//! node of another contour still does.

use std::collections::HashMap;

use kurbo::{BezPath, PathEl, Point};

use super::border::{Border, Run};
use super::figure::Figure;
use super::graph::Graph;
use super::meetings::{Crossing, Meetings, mark};
use super::span::Span;
use super::tangles::{Tangles, curve_of, exact_crossing, polished};
use crate::control::{checkpoint, par_map};
use crate::error::Result;
use crate::math::predicates::turn;
use crate::math::real;

pub(in crate::region::boolean) struct Contours<'a> {
    pub(super) border: &'a Border<'a>,
    pub(super) graph: &'a Graph<'a>,
    pub(super) figure: &'a Figure<'a>,
    meetings: &'a Meetings,
    tangles: &'a Tangles,
    marks: &'a [u8],
    /// For each node of the border that `f64` did not place well enough: the exact point, and its parameter on both edges.
    refined: HashMap<u32, (real::Point, [f64; 2])>,
}

/// A rounded piece. The last point fills the places after it.
pub(super) struct Rounded {
    pub(super) points: [Point; 4],
    pub(super) weights: [f64; 4],
    pub(super) degree: usize,
}

/// What rounding does to one contour.
#[derive(Clone, Copy, Default)]
pub(super) struct Risk {
    /// It has an edge that is near another, or tangent to it.
    pub(super) is_close: bool,
    /// Such an edge has moved, or a piece has left a node of another contour.
    pub(super) is_unproven: bool,
}

impl<'a> Contours<'a> {
    pub(super) fn new(
        border: &'a Border<'a>,
        meetings: &'a Meetings,
        tangles: &'a Tangles,
        marks: &'a [u8],
    ) -> Result<Self> {
        let (graph, figure) = (border.graph, border.graph.figure);
        let mut contours = Self { border, graph, figure, meetings, tangles, marks, refined: HashMap::new() };
        if meetings.crossings.iter().any(|crossing| !crossing.is_accurate) {
            let nodes = border.loops().flatten().map(|half| graph.tail(*half));
            let rough: Vec<_> =
                nodes.filter_map(|node| Some((node, contours.crossing(node).filter(|c| !c.is_accurate)?))).collect();
            let found = par_map(&rough, 4, |(node, crossing)| {
                let (point, at) = exact_crossing(crossing.edges.map(|edge| curve_of(figure, edge)), crossing.at)?;
                let at = [0, 1].map(|k| polished(figure, crossing.edges[k], at[k], point.position()));
                Ok((*node, (point, at)))
            });
            contours.refined = found.into_iter().collect::<Result<_>>()?;
        }
        Ok(contours)
    }

    #[inline]
    pub(super) fn crossing(&self, node: u32) -> Option<&'a Crossing> {
        self.meetings.crossings.get((node as usize).wrapping_sub(self.figure.points.all().len()))
    }

    #[inline]
    pub(super) fn position(&self, node: u32) -> Point {
        let points = self.figure.points.all();
        points.get(node as usize).copied().unwrap_or_else(|| match self.crossing(node) {
            Some(crossing) if crossing.is_accurate => crossing.position(self.figure),
            _ => self.computed(node).position(),
        })
    }

    /// A node of the border that the general arrangement has computed.
    pub(super) fn computed(&self, node: u32) -> &real::Point {
        match (node as usize).checked_sub(self.figure.points.all().len() + self.meetings.crossings.len()) {
            Some(inner) => &self.tangles.points[inner],
            None => &self.refined[&node].0,
        }
    }

    /// The parameter on its edge of the node that a half leaves.
    pub(super) fn parameter(&self, half: u32) -> f64 {
        let Some(cut) = self.graph.cut(half) else { return f64::from(half & 1) };
        match self.refined.get(&cut.node).zip(self.crossing(cut.node)) {
            Some(((_, at), crossing)) => at[usize::from(crossing.edges[1] == self.graph.edge(half))],
            None => cut.at,
        }
    }

    /// Visits the pieces of one loop in order.
    #[inline]
    pub(super) fn follow(&self, halves: &[u32], mut visit: impl FnMut(&Run, &Rounded)) -> Risk {
        let first = self.position(self.graph.tail(halves[0]));
        let (mut rest, mut start, mut risk) = (halves, first, Risk::default());
        while !rest.is_empty() {
            let run = self.border.run(rest);
            rest = &rest[run.halves.len()..];
            let end = rest.first().map_or(first, |half| self.position(self.graph.tail(*half)));
            let piece = if run.is_straight {
                Rounded { points: [start, end, end, end], weights: [1.0; 4], degree: 1 }
            } else {
                self.bow_between(run.along, [start, end])
            };
            if run.halves.len() > 1
                || !self.graph.is_alone(run.halves[0])
                || self.marks[self.graph.edge(run.halves[0]) as usize] != 0
            {
                self.assess(&run, [start, end], &mut risk);
            }
            visit(&run, &piece);
            start = end;
        }
        risk
    }

    fn assess(&self, run: &Run, ends: [Point; 2], risk: &mut Risk) {
        let (graph, points) = (self.graph, &self.figure.points);
        let is_exact = |node: u32| (node as usize) < points.all().len() && points.is_exact(node);
        let keeps_place = || {
            let is_uncut = graph.cut(run.along[0]).is_none() && graph.cut(run.along[1] ^ 1).is_none();
            is_exact(graph.tail(run.along[0]))
                && is_exact(graph.tail(run.along[1] ^ 1))
                && (run.is_straight
                    || is_uncut && self.figure.bow(graph.edge(run.along[0])).is_some_and(|bow| bow.is_exact))
        };
        let mut members = run.halves.iter().flat_map(|half| graph.bundle(*half));
        if members.any(|half| self.marks[graph.edge(half) as usize] & (mark::NEAR | mark::TANGENT) != 0) {
            risk.is_close = true;
            risk.is_unproven |= !keeps_place();
        }
        for pair in run.halves.windows(2).filter(|pair| self.border.is_touched(pair[0], pair[1])) {
            let [from, to, node] =
                [ends[0], ends[1], self.position(graph.tail(pair[1]))].map(|point| [point.x, point.y]);
            if !(if run.is_straight {
                turn([from, to], [from, node]).is_eq()
            } else {
                is_exact(graph.tail(pair[1])) && keeps_place()
            }) {
                *risk = Risk { is_close: true, is_unproven: true };
            }
        }
    }

    /// The part of a curved edge from the tail of one half to the head of another, which are rounded to `ends`.
    fn bow_between(&self, [first, last]: [u32; 2], ends: [Point; 2]) -> Rounded {
        let (edge, is_backward) = (self.graph.edge(first), first & 1 == 1);
        let (controls, mut ends, mut halves) = (self.figure.controls(edge), ends, [first, last ^ 1]);
        if is_backward {
            ends.reverse();
            halves.reverse();
        }
        let (degree, is_cut) = (controls.len() - 1, halves.map(|half| self.graph.cut(half).is_some()));
        let mut span = Span::new(self.figure, edge, Span::origin(self.figure, edge));
        let mut points: [Point; 4] = std::array::from_fn(|k| self.figure.points[controls[k.min(degree)]]);
        if is_cut != [false; 2] {
            let [from, to] = halves.map(|half| self.parameter(half));
            if is_cut[1] {
                span = span.split_at(to)[0];
            }
            if is_cut[0] {
                span = span.split_at(from / to)[1];
            }
            // A leg is laid off from its end, so that a level tangent stays level.
            let place = |k: usize, end: usize| -> Point { ends[end] + (span.points[k] - span.end(end)) };
            points = match degree {
                2 => [ends[0], place(1, usize::from(is_cut[0])), ends[1], ends[1]],
                _ => [ends[0], place(1, 0), place(2, 1), ends[1]],
            };
        }
        let mut weights = span.weights;
        if is_backward {
            points[..=degree].reverse();
            points[3] = points[degree];
            weights[..=degree].reverse();
        }
        Rounded { points, weights, degree }
    }

    /// The result as one path, if it is proven valid. No piece has weights.
    pub(in crate::region::boolean) fn to_path(&self) -> Option<BezPath> {
        let loops = self.border.loops();
        let mut elements = Vec::with_capacity(self.border.size() + loops.len() * 2);
        for halves in loops {
            checkpoint();
            let start = elements.len();
            elements.push(PathEl::ClosePath);
            let risk = self.follow(halves, |_, &Rounded { points: [_, a, b, c], degree, .. }| {
                elements.push(match degree {
                    1 => PathEl::LineTo(a),
                    2 => PathEl::QuadTo(a, b),
                    _ => PathEl::CurveTo(a, b, c),
                });
            });
            (!risk.is_unproven).then_some(())?;
            elements[start] = PathEl::MoveTo(elements.last()?.end_point()?);
            // Closing draws a last straight piece by itself.
            elements.pop_if(|last| matches!(last, PathEl::LineTo(_)));
            elements.push(PathEl::ClosePath);
        }
        Some(BezPath::from_vec(elements))
    }
}
