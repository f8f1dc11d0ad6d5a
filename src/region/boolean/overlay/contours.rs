//! The result in `f64`, and the exact points of its border where they are rational.

use std::collections::HashMap;

use kurbo::Point;

use super::border::Border;
use super::figure::Figure;
use super::graph::Graph;
use super::meetings::{Crossing, Marked, Meetings};
use super::proof::Hazards;
use super::runs::Run;
use super::span::Span;
use super::tangles::{Tangles, curve_of, exact_crossing, polished};
use crate::control::par_map;
use crate::curve::Coordinates;
use crate::error::Result;
use crate::math::predicates::turn;
use crate::math::real;
use crate::region::controls::InlineBezier;
use crate::region::draft::Proof;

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

    #[inline(always)]
    fn position(&self, node: u32) -> Point {
        self.figure.points.all().get(node as usize).copied().unwrap_or_else(|| self.new_position(node))
    }

    /// That of a node which is no point of the input.
    #[inline(never)]
    fn new_position(&self, node: u32) -> Point {
        match self.crossing(node) {
            Some(crossing) if crossing.is_accurate => crossing.position(self.figure),
            _ => self.computed(node).position(),
        }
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

    /// Visits the rounded pieces along some halves of a loop.
    #[inline]
    pub(super) fn follow(&self, mut halves: &[u32], mut visit: impl FnMut(&Run, InlineBezier, Proof)) {
        let mut start = self.position(self.graph.tail(halves[0]));
        // The parts of a run that had to be cut, from the last to the next.
        let mut parts = Vec::new();
        while let Some(run) = parts.pop().or_else(|| self.border.take_run(&mut halves)) {
            let ends = [start, self.position(self.graph.tail(run.along[1] ^ 1))];
            if run.halves.len() > 1 && !self.keeps_touches(&run, ends) {
                parts.extend(self.border.between_touches(run));
                parts.reverse();
                continue;
            }
            let piece = if run.is_straight { InlineBezier::line(ends) } else { self.bow_between(run.along, ends) };
            visit(&run, piece, self.hazards.proof(self.border, &run, &piece.points));
            start = ends[1];
        }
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
    #[inline(always)]
    fn bow_between(&self, [first, last]: [u32; 2], ends: [Point; 2]) -> InlineBezier {
        let (graph, is_backward) = (self.graph, first & 1 == 1);
        let piece = if graph.onward(first ^ 1).is_none() && graph.onward(last).is_none() {
            self.figure.rounded(graph.edge(first))
        } else if is_backward {
            self.cut_bow([last ^ 1, first], [ends[1], ends[0]])
        } else {
            self.cut_bow([first, last ^ 1], ends)
        };
        piece.directed(is_backward)
    }

    /// The part of a curved edge between the tails of two of its halves, which are rounded to `ends`, in its own direction.
    fn cut_bow(&self, halves: [u32; 2], ends: [Point; 2]) -> InlineBezier {
        let (edge, is_cut) = (self.graph.edge(halves[0]), halves.map(|half| self.graph.cut(half).is_some()));
        let mut span = Span::new(self.figure, edge, Span::origin(self.figure, edge));
        let [from, to] = halves.map(|half| self.parameter(half));
        if is_cut[1] {
            span = span.split_at(to)[0];
        }
        if is_cut[0] {
            span = span.split_at(from / to)[1];
        }
        // A leg is laid off from its end, so that a level tangent stays level.
        let place = |k: usize, end: usize| -> Point { ends[end] + (span.points[k] - span.end(end)) };
        let points = match span.degree() {
            2 => [ends[0], place(1, usize::from(is_cut[0])), ends[1], ends[1]],
            _ => [ends[0], place(1, 0), place(2, 1), ends[1]],
        };
        InlineBezier { points, weights: span.weights, degree: span.degree() }
    }
}
