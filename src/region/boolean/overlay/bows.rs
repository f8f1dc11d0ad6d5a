//! A pair of edges of which one at least is curved. What `f64` and the signs of control points cannot prove is left as
//! a doubt.

use std::cmp::Ordering;

use kurbo::Vec2;
use smallvec::SmallVec;

use super::circles;
use super::figure::{Figure, NONE};
use super::meetings::{Crossing, Meetings, Touch, mark};
use super::points::{least, length, most, size};
use super::segments::touch;
use super::span::{DEPTH, Span};
use crate::math::algebra::{X, Y};

/// The error that a crossing may have, as a share of the largest coordinate of the smaller piece.
const ACCURACY: f64 = 9e-14;
/// The pairs of spans that one pair of edges may take.
const STEPS: u32 = 400;

pub(super) fn meet(figure: &Figure, [a, b]: [u32; 2], found: &mut Meetings) {
    // A segment comes second.
    let edges = if figure.is_segment(a) { [b, a] } else { [a, b] };
    let origin = Span::origin(figure, edges[0]);
    let wholes = edges.map(|edge| Span::new(figure, edge, origin));
    let [own, other] = &wholes;
    let joint = joint([own, other]);
    if joint.map_or_else(|| own.is_apart_from(other, figure.reach), |ends| part_at([own, other], ends, figure.reach)) {
        return;
    }
    if joint.is_none() && own.is_conic() && other.is_conic() && circles::are_apart([own, other], figure.reach) {
        return;
    }
    let mut search = Search::new(figure, edges, &wholes);
    if figure.is_segment(edges[1]) {
        let is_inside = |vertex: u32| touch(figure, Touch { segment: edges[1], vertex, by: edges[0] }, found);
        search.touching = own.ends.map(is_inside);
        if let Some(is_tangent) = keeps_aside(figure, edges[0], other.ends).map(|(_, on_line)| on_line > 0) {
            return found.marks.extend(is_tangent.then(|| (edges, tangent_mark(figure, other.ends))));
        }
    } else if let Some(tangent) = joint.and_then(|ends| horn(figure, edges, ends)) {
        return found.marks.push((edges, tangent_mark(figure, tangent)));
    }
    match search.visit([own, other]) {
        Some(()) => found.crossings.extend(search.crossings),
        None => found.doubts.push(edges),
    }
    found.steps += (STEPS - search.steps_left) as usize;
}

/// The mark of two edges that touch a line which runs between them.
fn tangent_mark(figure: &Figure, [from, to]: [u32; 2]) -> u8 {
    if [X, Y].into_iter().any(|axis| figure.points.compare(from, to, axis).is_eq()) {
        mark::LEVEL
    } else {
        mark::TANGENT
    }
}

/// Proves that a curved edge does not meet itself.
pub(super) fn is_simple(figure: &Figure, edge: u32) -> bool {
    let wholes = [Span::new(figure, edge, Span::origin(figure, edge)); 2];
    wholes[0].is_monotone(figure.reach) || Search::new(figure, [edge; 2], &wholes).is_simple(&wholes[0])
}

/// The ends at which two spans share a vertex.
#[inline]
fn joint([a, b]: [&Span; 2]) -> Option<[usize; 2]> {
    [[1, 0], [0, 1], [0, 0], [1, 1]]
        .into_iter()
        .find(|[own, other]| a.ends[*own] == b.ends[*other] && a.ends[*own] != NONE)
}

/// Proves that a line through their joint has the rest of one span on each side.
#[inline]
fn part_at([a, b]: [&Span; 2], ends: [usize; 2], reach: f64) -> bool {
    let at = a.end(ends[0]);
    let (back, ahead) = (a.end(1 - ends[0]) - at, b.end(1 - ends[1]) - at);
    let direction = ahead * length(back) - back * length(ahead);
    let gap = reach * length(direction);
    a.beyond(ends[0]).iter().all(|point| (*point - at).dot(direction) < -gap)
        && b.beyond(ends[1]).iter().all(|point| (*point - at).dot(direction) > gap)
}

/// Proves that only the ends of a curved edge can be on a line: each control point is exactly on it or clearly on one
/// side, and some are on that side. Gives the side, and how many on the line are not at an end.
fn keeps_aside(figure: &Figure, edge: u32, line: [u32; 2]) -> Option<(Ordering, usize)> {
    let (points, controls) = (&figure.points, figure.controls(edge));
    let [first, last] = figure.bow(edge)?.repeats;
    let (mut side, mut on_line, along) = (None, 0, points[line[1]] - points[line[0]]);
    for (k, control) in controls.iter().enumerate() {
        let offset = points[*control] - points[line[0]];
        let area = along.cross(offset);
        if area.abs() > figure.reach * (length(along) + length(offset) + figure.reach) {
            (*side.get_or_insert(area.total_cmp(&0.0)) == area.total_cmp(&0.0)).then_some(())?;
        } else {
            points.side(line, *control).is_eq().then_some(())?;
            on_line += usize::from(first < k && k + last + 1 < controls.len());
        }
    }
    Some((side?, on_line))
}

/// The common tangent of two curved edges at their joint, if it runs between them. They then meet only there.
fn horn(figure: &Figure, edges: [u32; 2], ends: [usize; 2]) -> Option<[u32; 2]> {
    let own = figure.edge(edges[0]).ends;
    let tangent = [own[ends[0]], figure.bow(edges[0])?.beyond(ends[0]).next()?];
    figure.points.side(tangent, figure.bow(edges[1])?.beyond(ends[1]).next()?).is_eq().then_some(())?;
    let side = |k: usize| keeps_aside(figure, edges[k], tangent).map(|(side, _)| side);
    (side(1)? == side(0)?.reverse() && figure.points.side(tangent, own[1 - ends[0]]).is_ne()).then_some(tangent)
}

/// How the directions of two spans lie, where no direction of one is parallel to one of the other.
struct Angle {
    turns_left: bool,
    /// A lower bound on the size of the cross product of a leg of each.
    least_cross: f64,
    /// An upper bound on the lengths of the legs of each.
    longest: [f64; 2],
}

impl Angle {
    /// Proves that the spans have at most one common point: a chord of each is a sum of its legs, so none is shared.
    #[inline]
    fn between([a, b]: [&Span; 2], reach: f64) -> Option<Self> {
        let longest = [a, b].map(|span| span.legs().map(length).fold(0.0, most) + reach);
        let sign = a.chord().cross(b.chord()).signum();
        let mut smallest = f64::MAX;
        for own in a.legs() {
            smallest = b.legs().map(|other| sign * own.cross(other)).fold(smallest, least);
        }
        let least_cross = smallest - reach * (longest[0] + longest[1]);
        (least_cross > 0.0).then_some(Self { turns_left: sign > 0.0, least_cross, longest })
    }
}

struct Search<'a> {
    figure: &'a Figure<'a>,
    edges: [u32; 2],
    wholes: &'a [Span; 2],
    /// Whether each end of the first edge is inside the second, which is then a segment and is never cut.
    touching: [bool; 2],
    steps_left: u32,
    crossings: SmallVec<[Crossing; 2]>,
}

impl<'a> Search<'a> {
    fn new(figure: &'a Figure<'a>, edges: [u32; 2], wholes: &'a [Span; 2]) -> Self {
        Self { figure, edges, wholes, touching: [false; 2], steps_left: STEPS, crossings: SmallVec::new() }
    }

    /// Proves that a span does not meet itself: its halves do not, and they meet only where they were cut.
    fn is_simple(&mut self, span: &Span) -> bool {
        let [mut first, mut second] = span.halves();
        // No point has such an index.
        first.ends[1] = NONE - 1 - u32::from(span.depth);
        second.ends[0] = first.ends[1];
        let mut is_simple = |half: &Span| half.is_monotone(self.figure.reach) || half.depth < 6 && self.is_simple(half);
        is_simple(&first)
            && is_simple(&second)
            && span.ends[0] != span.ends[1]
            && self.visit([&first, &second]).is_some()
            && self.crossings.is_empty()
    }

    fn visit(&mut self, spans: [&Span; 2]) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let (reach, joint) = (self.figure.reach, joint(spans));
        let is_joined = joint.is_some() || (0..2).any(|end| self.touching[end] && spans[0].ends[end] != NONE);
        if joint.is_some_and(|ends| part_at(spans, ends, reach))
            || !is_joined && spans[0].is_apart_from(spans[1], reach)
        {
            return Some(());
        }
        if let Some(angle) = Angle::between(spans, reach) {
            if is_joined {
                return Some(());
            }
            if let Some(crossing) = self.crossing(spans, &angle) {
                self.crossings.push(crossing);
                return Some(());
            }
        }
        let girth = |span: &Span| span.legs().map(length).sum::<f64>();
        let longer = usize::from(spans[1].degree() > 1 && girth(spans[1]) > girth(spans[0]));
        let halves = (spans[longer].depth < DEPTH).then(|| spans[longer].halves())?;
        halves.iter().try_for_each(|half| self.visit(if longer == 0 { [half, spans[1]] } else { [spans[0], half] }))
    }

    /// Proves that the spans cross, well inside both. Declines if shorter spans would prove the point accurate.
    ///
    /// Newton's method gives parameters at which the two points differ by some r. Shrinking that difference to zero
    /// moves the first point along its velocity u by |r × v|·|u| / |u × v|, where v is the other's, and the angle bounds
    /// that for all the spans. So if the parameters have room for that move, it ends at a common point.
    fn crossing(&self, spans: [&Span; 2], angle: &Angle) -> Option<Crossing> {
        let (at, gap, [u, v]) = self.newton(spans)?;
        let slack =
            [0, 1].map(|k| self.figure.reach * angle.longest[1 - k] / (angle.least_cross * spans[k].least_pace()));
        let has_room = |k: usize| spans[k].range[0] < at[k] - slack[k] && at[k] + slack[k] < spans[k].range[1];
        if !(has_room(0) && has_room(1)) {
            return None;
        }
        let points = &self.figure.points;
        let largest = |k: usize, of: &dyn Fn(u32) -> f64| {
            self.figure.controls(self.edges[k]).iter().map(|c| of(*c)).fold(0.0, most)
        };
        let noise = [0, 1].map(|k| self.wholes[k].noise() + largest(k, &|control| points.rounding(control)));
        let [own, other] = [0, 1].map(|k| largest(k, &|control| size(points[control].to_vec2())));
        let residual = size(gap) + noise[0] + noise[1];
        // The move is wanted in each coordinate, so the first legs count by their larger one.
        let widest = spans[0].legs().map(size).fold(0.0, most) + self.figure.reach;
        let error = residual * widest * angle.longest[1] / angle.least_cross + noise[0];
        let (allowed, least_error) =
            (ACCURACY * own.min(other), residual * size(u) * length(v) / u.cross(v).abs() + noise[0]);
        let is_accurate = error <= allowed;
        let is_final = residual < self.figure.reach / 4.0 && (is_accurate || 1.5 * least_error > allowed);
        let slack = slack.map(|slack| slack as f32);
        is_final.then_some(Crossing { edges: self.edges, at, slack, turns_left: angle.turns_left, is_accurate })
    }

    /// Parameters near the spans at which the edges nearly meet, the difference of their points, and their velocities.
    fn newton(&self, [a, b]: [&Span; 2]) -> Option<([f64; 2], Vec2, [Vec2; 2])> {
        let solve = |gap: Vec2, u: Vec2, v: Vec2| [gap.cross(v), gap.cross(u)].map(|area| area / u.cross(v));
        let shares = solve(b.end(0) - a.end(0), a.chord(), b.chord());
        let widths = [a, b].map(|span| span.range[1] - span.range[0]);
        let mut at = [0, 1].map(|k| [a, b][k].range[0] + shares[k].clamp(0.0, 1.0) * widths[k]);
        let mut has_converged = false;
        for _ in 0..10 {
            let ((own, u), (other, v)) = (self.wholes[0].jet(at[0]), self.wholes[1].jet(at[1]));
            if has_converged {
                return Some((at, other - own, [u, v]));
            }
            let step = solve(other - own, u, v);
            at = [at[0] + step[0], at[1] + step[1]];
            has_converged = step[0].abs() + step[1].abs() < 1e-8;
            let is_near = |k: usize| (at[k] - [a, b][k].range[0] - widths[k] / 2.0).abs() < widths[k];
            (is_near(0) && is_near(1)).then_some(())?;
        }
        None
    }
}
