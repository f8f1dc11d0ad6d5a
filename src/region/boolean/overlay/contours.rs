//! The result in `f64`, and the exact points of its border where they are rational.

use std::collections::HashMap;

use kurbo::Point;

use super::border::Border;
use super::figure::Figure;
use super::graph::Graph;
use super::meetings::{Crossing, Marked, Meetings};
use super::proof::{Hazards, Risk};
use super::runs::Run;
use super::span::Span;
use super::tangles::{Tangles, curve_of, exact_crossing, polished};
use crate::control::par_map;
use crate::curve::Coordinates;
use crate::error::Result;
use crate::math::predicates::turn;
use crate::math::real;

pub(in crate::region::boolean) struct Contours<'a> {
    pub(super) border: &'a Border<'a>,
    pub(super) graph: &'a Graph<'a>,
    pub(super) figure: &'a Figure<'a>,
    meetings: &'a Meetings,
    tangles: &'a Tangles,
    hazards: Hazards,
    /// For each node of the border that `f64` did not place well enough: the exact point, and its parameter on both edges.
    refined: HashMap<u32, (real::Point, [f64; 2])>,
}

/// A rounded piece. The last point fills the places after it.
pub(super) struct Rounded {
    pub(super) points: [Point; 4],
    pub(super) weights: [f64; 4],
    pub(super) degree: usize,
}

impl<'a> Contours<'a> {
    pub(super) fn new(
        border: &'a Border<'a>,
        meetings: &'a Meetings,
        tangles: &'a Tangles,
        marked: &[Marked],
    ) -> Result<Self> {
        let (graph, figure) = (border.graph, border.graph.figure);
        let hazards = Hazards::new(border, marked.iter().chain(&meetings.marks), tangles);
        let mut contours = Self { border, graph, figure, meetings, tangles, hazards, refined: HashMap::new() };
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
    fn crossing(&self, node: u32) -> Option<&'a Crossing> {
        self.meetings.crossings.get((node as usize).wrapping_sub(self.figure.points.all().len()))
    }

    #[inline]
    fn position(&self, node: u32) -> Point {
        let points = self.figure.points.all();
        points.get(node as usize).copied().unwrap_or_else(|| match self.crossing(node) {
            Some(crossing) if crossing.is_accurate => crossing.position(self.figure),
            _ => self.computed(node).position(),
        })
    }

    /// A node of the border that the general arrangement has computed.
    fn computed(&self, node: u32) -> &real::Point {
        match (node as usize).checked_sub(self.figure.points.all().len() + self.meetings.crossings.len()) {
            Some(inner) => &self.tangles.points[inner],
            None => &self.refined[&node].0,
        }
    }

    /// The parameter on its edge of the node that a half leaves.
    fn parameter(&self, half: u32) -> f64 {
        let Some(cut) = self.graph.cut(half) else { return f64::from(half & 1) };
        match self.refined.get(&cut.node).zip(self.crossing(cut.node)) {
            Some(((_, at), crossing)) => at[usize::from(crossing.edges[1] == self.graph.edge(half))],
            None => cut.at,
        }
    }

    /// A node of the border, if it is known to be rational.
    pub(super) fn rational_point(&self, node: u32) -> Option<Coordinates> {
        let Some(Crossing { edges, .. }) = self.crossing(node) else {
            return ((node as usize) < self.figure.points.all().len())
                .then(|| self.figure.points.exact(node).into_owned());
        };
        let [first, second] = edges.map(|edge| self.figure.edge(edge).ends);
        edges.iter().all(|edge| self.figure.is_segment(*edge)).then(|| self.figure.points.exact_crossing(first, second))
    }

    /// Visits the rounded pieces along some halves of a loop, and gives the worst of their risks.
    #[inline]
    pub(super) fn follow(&self, halves: &[u32], mut visit: impl FnMut(&Run, &Rounded)) -> Risk {
        let (mut start, mut risk) = (self.position(self.graph.tail(halves[0])), Risk::None);
        let head = |run: &Run| self.position(self.graph.tail(run.along[1] ^ 1));
        let mut draw = |run: &Run, ends: [Point; 2]| {
            let straight = || Rounded { points: [ends[0], ends[1], ends[1], ends[1]], weights: [1.0; 4], degree: 1 };
            let piece = if run.is_straight { straight() } else { self.bow_between(run.along, ends) };
            risk = risk.max(self.hazards.risk(self.border, run, &piece.points));
            visit(run, &piece);
            ends[1]
        };
        for run in self.border.runs(halves) {
            let ends = [start, head(&run)];
            start = if run.halves.len() == 1 || self.keeps_touches(&run, ends) {
                draw(&run, ends)
            } else {
                self.border.between_touches(run).fold(start, |start, part| draw(&part, [start, head(&part)]))
            };
        }
        risk
    }

    /// Whether a rounded piece still passes through each node at which another contour touches it.
    fn keeps_touches(&self, run: &Run, ends: [Point; 2]) -> bool {
        let mut touches = run.halves.windows(2).filter(|pair| self.border.is_touched(pair[0], pair[1]));
        touches.all(|pair| {
            let node = self.graph.tail(pair[1]);
            let [from, to, at] = [ends[0], ends[1], self.position(node)].map(|point| [point.x, point.y]);
            if run.is_straight {
                turn([from, to], [from, at]).is_eq()
            } else {
                self.figure.points.is_exact_vertex(node) && self.border.is_exact(run)
            }
        })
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
}
