//! The pairs of edges that may meet in a crowd, where boxes tell nothing: a fan, a hatching, a nest of circles.
//!
//! The plane is cut in two again and again, mostly along the chord of an edge. Each side gets all that is within reach
//! of it, so two points that are near each other stay together. The exception is an edge that ends where the chord does
//! and keeps clearly to one side: it meets the edges that do so on the other side only in that vertex. So k edges from
//! one vertex cost k log k.

use std::ops::ControlFlow;

use kurbo::{Point, Rect, Vec2};

use super::NONE;
use super::buried::scrambled;
use super::figure::Figure;
use super::points::length;
use super::span::{DEPTH, Span};
use crate::control::checkpoint;

/// So many parts are quicker to pair than to separate.
const LEAF: usize = 24;
/// The parts on which a line is tried.
const SAMPLE: usize = 12;
/// A cut is made if it leaves no more than this share of the pairs.
const GAIN: f64 = 0.95;

#[derive(Clone, Copy)]
struct Part {
    edge: u32,
    span: Span,
}

#[derive(Clone, Copy)]
struct Line {
    through: Vec2,
    /// Of length one in the norm of [`length`].
    normal: Vec2,
    /// Vertices that are on it, to within the error of a span.
    vertices: [u32; 2],
}

/// Visits each pair of different edges that may be within reach of each other, some more than once.
pub(super) fn pairs(figure: &Figure, visit: &mut impl FnMut([u32; 2]) -> ControlFlow<()>) -> ControlFlow<()> {
    let whole = |edge| Part { edge, span: Span::new(figure, edge, Point::ZERO) };
    let mut cells = vec![(0..figure.edges.len() as u32).map(whole).collect::<Vec<_>>()];
    while let Some(parts) = cells.pop() {
        checkpoint();
        match (parts.len() > LEAF)
            .then(|| [0, 1, 2].into_iter().find_map(|attempt| cut(&parts, figure.reach, attempt)))
            .flatten()
        {
            Some(sides) => cells.extend(sides),
            None => all_pairs(&parts, figure.reach, visit)?,
        }
    }
    ControlFlow::Continue(())
}

fn all_pairs(parts: &[Part], reach: f64, visit: &mut impl FnMut([u32; 2]) -> ControlFlow<()>) -> ControlFlow<()> {
    let mut boxes: Vec<(Rect, u32)> =
        parts.iter().map(|part| (part.span.bounds().inflate(reach, reach), part.edge)).collect();
    boxes.sort_unstable_by(|a, b| a.0.x0.total_cmp(&b.0.x0));
    for (k, (own, a)) in boxes.iter().enumerate() {
        if k % LEAF == LEAF - 1 {
            checkpoint();
        }
        let later = boxes[k + 1..].iter().take_while(|(other, _)| other.x0 <= own.x1);
        later
            .filter(|(other, b)| own.overlaps(*other) && a != b)
            .try_for_each(|(_, b)| visit([*a.min(b), *a.max(b)]))?;
    }
    ControlFlow::Continue(())
}

/// The two sides of the best of a few lines, if it is worth cutting along.
fn cut(parts: &[Part], reach: f64, attempt: usize) -> Option<[Vec<Part>; 2]> {
    let pick = |k: usize| &parts[scrambled(parts.len() + SAMPLE * attempt + k) as usize % parts.len()].span;
    let sample: [&Span; SAMPLE] = std::array::from_fn(pick);
    let chords = sample[..4].iter().map(|span| Line::new(span.end(0), span.chord().turn_90(), span.ends));
    let middle = sample.iter().fold(Vec2::ZERO, |sum, span| sum + span.end(0) + span.end(1)) / (2 * SAMPLE) as f64;
    let others = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), sample[0].chord()]
        .map(|normal| Line::new(middle, normal, [NONE; 2]));
    let cost = |line: &Line| {
        let sides = sample.map(|span| line.sides(span, reach));
        (0..2).map(|side| sides.iter().filter(|sides| sides[side]).count().pow(2)).sum::<usize>()
    };
    let line = chords.chain(others).flatten().min_by_key(cost)?;
    let mut sides = [0, 1].map(|_| Vec::with_capacity(parts.len() * 3 / 4));
    parts.iter().for_each(|part| line.share(part, reach, 2, &mut sides));
    let pairs = |parts: &[Part]| (parts.len() as f64).powi(2);
    (pairs(&sides[0]) + pairs(&sides[1]) <= GAIN * pairs(parts)).then_some(sides)
}

impl Line {
    fn new(through: Vec2, normal: Vec2, vertices: [u32; 2]) -> Option<Self> {
        length(normal).is_normal().then(|| Self { through, normal: normal / length(normal), vertices })
    }

    #[inline]
    fn height(&self, point: Vec2) -> f64 {
        (point - self.through).dot(self.normal)
    }

    /// Whether a span belongs below the line, and above it.
    #[inline]
    fn sides(&self, span: &Span, reach: f64) -> [bool; 2] {
        let at_vertex = span.ends.iter().position(|end| *end != NONE && self.vertices.contains(end));
        let controls = at_vertex.map_or(&span.points[..], |end| span.beyond(end));
        let sides = |[below, above]: [bool; 2], height: f64| [below | (height < reach), above | (height > -reach)];
        controls.iter().map(|point| self.height(*point)).fold([false; 2], sides)
    }

    /// Gives each side what belongs to it. A curve is halved at most so often, and a segment is cut where it has to be.
    fn share(&self, part: &Part, reach: f64, halvings: u32, sides: &mut [Vec<Part>; 2]) {
        let (span, belongs) = (&part.span, self.sides(&part.span, reach));
        if belongs != [true; 2] || span.depth >= DEPTH || halvings == 0 {
            return (0..2).filter(|side| belongs[*side]).for_each(|side| sides[side].push(*part));
        }
        if span.degree > 1 {
            let halves = span.halves();
            if halves.iter().all(|half| self.sides(half, reach) == [true; 2]) {
                return self.share(part, reach, 0, sides);
            }
            return halves.into_iter().for_each(|span| self.share(&Part { span, ..*part }, reach, halvings - 1, sides));
        }
        let [from, to] = [0, 1].map(|end| self.height(span.end(end)));
        for (side, limit) in [2.0 * reach, -2.0 * reach].into_iter().enumerate() {
            let at = (limit - from) / (to - from);
            let span = if 0.0 < at && at < 1.0 { span.split_at(at)[side ^ usize::from(to < from)] } else { *span };
            sides[side].push(Part { span, ..*part });
        }
    }
}
