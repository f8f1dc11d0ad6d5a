//! The pairs of edges that may meet in a crowd, where boxes tell nothing: a fan, a hatching, a nest of circles.
//!
//! The plane is cut in two again and again, mostly along the chord or the circle of an edge. Each side gets
//! all that is within reach
//! of it, so two points that are near each other stay together. The exception is an edge that ends where the chord does
//! and keeps clearly to one side: it meets the edges that do so on the other side only in that vertex. So k edges from
//! one vertex cost k log k.

use std::ops::ControlFlow;

use kurbo::{Point, Rect, Vec2};

use super::buried::scrambled;
use super::circles::Circle;
use super::figure::{Figure, NONE};
use super::points::length;
use super::span::{DEPTH, Span};
use crate::control::{checkpoint, join};

/// So many parts are quicker to pair than to separate.
const LEAF: usize = 24;
/// The parts on which a divider is tried.
const SAMPLE: usize = 12;
/// The samples after which a cell is left whole.
const ATTEMPTS: usize = 4;
/// A bound on the memory. Cells stay large where it is reached.
const PARTS_AN_EDGE: f64 = 100.0;
/// A cut is made if it leaves no more than this share of the pairs.
const GAIN: f64 = 0.95;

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

/// What a cell is cut along.
#[derive(Clone, Copy)]
enum Divider {
    Line(Line),
    Circle(Circle),
}

/// The edges that have a part in one cell, with the boxes of those parts, from left to right.
pub(super) struct Cell(Vec<(Rect, u32)>);

enum Node {
    Cut(Divider, Box<[Node; 2]>),
    Cell(Cell),
}

pub(super) struct Partition {
    root: Node,
    reach: f64,
}

impl Partition {
    pub(super) fn new(figure: &Figure) -> Self {
        let whole = |edge| Part { edge, span: Span::new(figure, edge, Point::ZERO) };
        let parts = (0..figure.edges.len() as u32).map(whole).collect();
        Self { root: Node::new(parts, figure.reach, PARTS_AN_EDGE), reach: figure.reach }
    }

    pub(super) fn cells(&self) -> Vec<&Cell> {
        let (mut cells, mut nodes) = (Vec::new(), vec![&self.root]);
        while let Some(node) = nodes.pop() {
            match node {
                Node::Cut(_, sides) => nodes.extend(&**sides),
                Node::Cell(cell) => cells.push(cell),
            }
        }
        cells
    }

    /// The edges that may meet a path.
    pub(super) fn along(&self, [start, corner, end]: [Point; 3]) -> Vec<u32> {
        let mut legs = vec![(&self.root, Span::segment(start, corner)), (&self.root, Span::segment(corner, end))];
        let mut edges = Vec::new();
        while let Some((node, span)) = legs.pop() {
            match node {
                Node::Cut(divider, sides) => {
                    divider.share(&span, self.reach, 1, &mut |side, span| legs.push((&sides[side], *span)))
                }
                Node::Cell(Cell(boxes)) => {
                    let bounds = span.bounds();
                    edges.extend(boxes.iter().filter(|(own, _)| own.overlaps(bounds)).map(|(_, edge)| *edge));
                }
            }
        }
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

impl Node {
    /// The cells are to have no more than `growth` times as many parts in all.
    fn new(parts: Vec<Part>, reach: f64, growth: f64) -> Self {
        checkpoint();
        let count = parts.len();
        let found =
            (0..ATTEMPTS).take_while(|_| count > LEAF && growth > 1.0).find_map(|attempt| cut(&parts, reach, attempt));
        let Some((divider, [below, above])) = found else {
            let mut boxes: Vec<_> =
                parts.iter().map(|part| (part.span.bounds().inflate(reach, reach), part.edge)).collect();
            boxes.sort_unstable_by(|a, b| a.0.x0.total_cmp(&b.0.x0));
            return Self::Cell(Cell(boxes));
        };
        drop(parts);
        let growth = growth * count as f64 / (below.len() + above.len()) as f64;
        let sides = join(count > 1000, || Self::new(below, reach, growth), || Self::new(above, reach, growth));
        Self::Cut(divider, Box::new(sides.into()))
    }
}

impl Cell {
    /// Visits each pair of different edges that may be within reach of each other here.
    pub(super) fn pairs(&self, visit: &mut impl FnMut([u32; 2]) -> ControlFlow<()>) -> ControlFlow<()> {
        for (k, (own, a)) in self.0.iter().enumerate() {
            if k % 64 == 63 {
                checkpoint();
            }
            let later = self.0[k + 1..].iter().take_while(|(other, _)| other.x0 <= own.x1);
            later
                .filter(|(other, b)| own.overlaps(*other) && a != b)
                .try_for_each(|(_, b)| visit([*a.min(b), *a.max(b)]))?;
        }
        ControlFlow::Continue(())
    }
}

/// The best of a few dividers with its two sides, if it is worth cutting along.
fn cut(parts: &[Part], reach: f64, attempt: usize) -> Option<(Divider, [Vec<Part>; 2])> {
    let pick = |k: usize| &parts[scrambled(parts.len() + SAMPLE * attempt + k) as usize % parts.len()].span;
    let sample: [&Span; SAMPLE] = std::array::from_fn(pick);
    let chords = sample[..4].iter().map(|span| Line::new(span.end(0), span.chord().turn_90(), span.ends));
    let middle = sample.iter().fold(Vec2::ZERO, |sum, span| sum + span.end(0) + span.end(1)) / (2 * SAMPLE) as f64;
    let others = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), sample[0].chord()]
        .map(|normal| Line::new(middle, normal, [NONE; 2]));
    let cost = |divider: &Divider| {
        let sides = sample.map(|span| divider.sides(span, reach));
        (0..2).map(|side| sides.iter().filter(|sides| sides[side]).count().pow(2)).sum::<usize>()
    };
    let circles = sample[..3].iter().filter(|span| span.degree() > 1).filter_map(|span| Circle::along(span, reach));
    let divider =
        chords.chain(others).flatten().map(Divider::Line).chain(circles.map(Divider::Circle)).min_by_key(cost)?;
    let mut sides = [0, 1].map(|_| Vec::with_capacity(parts.len() * 3 / 4));
    for Part { edge, span } in parts {
        divider.share(span, reach, 2, &mut |side, span| sides[side].push(Part { edge: *edge, span: *span }));
    }
    let pairs = |parts: &[Part]| (parts.len() as f64).powi(2);
    (pairs(&sides[0]) + pairs(&sides[1]) <= GAIN * pairs(parts)).then_some((divider, sides))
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
}

impl Divider {
    #[inline]
    fn sides(&self, span: &Span, reach: f64) -> [bool; 2] {
        match self {
            Self::Line(line) => line.sides(span, reach),
            Self::Circle(circle) => circle.sides(span, reach),
        }
    }

    /// Gives each side what belongs to it. A line cuts a segment where it has to; all else is halved at most so often.
    fn share(&self, span: &Span, reach: f64, halvings: u32, give: &mut impl FnMut(usize, &Span)) {
        let belongs = self.sides(span, reach);
        if belongs != [true; 2] || span.depth >= DEPTH || halvings == 0 {
            return (0..2).filter(|side| belongs[*side]).for_each(|side| give(side, span));
        }
        let (Self::Line(line), 1) = (self, span.degree()) else {
            let halves = span.halves();
            if halves.iter().all(|half| self.sides(half, reach) == [true; 2]) {
                return self.share(span, reach, 0, give);
            }
            return halves.iter().for_each(|half| self.share(half, reach, halvings - 1, give));
        };
        let [from, to] = [0, 1].map(|end| line.height(span.end(end)));
        for (side, limit) in [2.0 * reach, -2.0 * reach].into_iter().enumerate() {
            let at = (limit - from) / (to - from);
            give(side, &if 0.0 < at && at < 1.0 { span.split_at(at)[side ^ usize::from(to < from)] } else { *span });
        }
    }
}
