//! A drawing as spans that are tied together at nodes.
//!
//! Nodes are numbered by their coordinates, and every tie in repair is broken by those numbers. So the order of the
//! curves leaves no trace in the result.

use std::cmp::Ordering;
use std::ops::Range;

use kurbo::{Point, Rect};

use super::sketch::Sketch;
use crate::control::{checkpoint, par_sort_by_key};
use crate::curve::{Coordinates, Curve, Joint, PathBuilder, Piece};

/// What is drawn from one written point to the next: a line, a Bézier curve, or an arc in all its pieces.
pub(super) struct Span<'a> {
    pub(super) curve: usize,
    /// The index of its first piece in that curve.
    first_piece: usize,
    pub(super) pieces: &'a [Piece],
    /// In [`Net::sketches`].
    pub(super) sketches: Range<usize>,
    pub(super) contour: usize,
    pub(super) nodes: [usize; 2],
}

/// A point at which spans end.
pub(super) struct Node {
    pub(super) position: Point,
    /// In [`Net::ends`].
    ends: Range<usize>,
}

/// The start (side 0) or the end (side 1) of a span.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) span: usize,
    pub(super) side: usize,
}

pub(super) struct Net<'a> {
    pub(super) curves: &'a [Curve],
    pub(super) spans: Vec<Span<'a>>,
    /// Of the pieces of all spans, in order.
    pub(super) sketches: Vec<Sketch>,
    /// The spans of each contour.
    pub(super) contours: Vec<Range<usize>>,
    pub(super) nodes: Vec<Node>,
    ends: Vec<End>,
}

impl Span<'_> {
    pub(super) fn point(&self, side: usize) -> &Coordinates {
        if side == 0 { self.pieces[0].start() } else { self.pieces[self.pieces.len() - 1].end() }
    }
}

/// An integer that is ordered as the number is.
fn ordered(value: f64) -> u64 {
    if value < 0.0 { !value.to_bits() } else { value.to_bits() | 1 << 63 }
}

impl<'a> Net<'a> {
    /// Points, and curves beyond the range of `f64`, take no part.
    pub(super) fn new(curves: &'a [Curve]) -> Self {
        let (spans, sketches, contours) =
            (Vec::with_capacity(curves.len()), Vec::with_capacity(curves.len()), Vec::new());
        let mut net = Self { curves, spans, sketches, contours, nodes: Vec::new(), ends: Vec::new() };
        for (index, curve) in curves.iter().enumerate() {
            checkpoint();
            let before = [net.spans.len(), net.sketches.len(), net.contours.len()];
            net.add_spans(index, curve);
            if !net.sketches[before[1]..].iter().all(Sketch::is_measurable) {
                net.spans.truncate(before[0]);
                net.sketches.truncate(before[1]);
                net.contours.truncate(before[2]);
            }
        }
        net.tie();
        net
    }

    fn add_spans(&mut self, curve: usize, path: &'a Curve) {
        let (all, mut is_new_contour, mut goes_on) = (path.pieces(), true, false);
        for (index, piece) in all.iter().enumerate() {
            is_new_contour |= piece.joint == Joint::Start;
            let sketch = Sketch::new(piece);
            if sketch.is_point() && piece.is_point() {
                goes_on = false;
                continue;
            } else if std::mem::take(&mut is_new_contour) {
                self.contours.push(self.spans.len()..self.spans.len());
            }
            let (contour, next) = (self.contours.len() - 1, self.sketches.len());
            if !std::mem::replace(&mut goes_on, true) || piece.joint != Joint::Seam {
                self.spans.push(Span {
                    curve,
                    first_piece: index,
                    pieces: &[],
                    sketches: next..next,
                    contour,
                    nodes: [0; 2],
                });
                self.contours[contour].end += 1;
            }
            let span = self.spans.last_mut().expect("a span has been started");
            (span.pieces, span.sketches.end) = (&all[span.first_piece..=index], next + 1);
            self.sketches.push(sketch);
        }
    }

    /// Makes one node of the ends that are exactly equal.
    fn tie(&mut self) {
        let ends = (0..self.spans.len()).flat_map(|span| [0, 1].map(|side| End { span, side }));
        let position = |End { span, side }| {
            let sketches = self.sketches_of(span);
            let Point { x, y } = sketches[side * (sketches.len() - 1)].ends[side];
            // Adding zero takes the sign off a zero.
            [x + 0.0, y + 0.0]
        };
        let mut placed: Vec<_> = ends.map(|end| (position(end), end)).collect();
        par_sort_by_key(&mut placed, |(position, _)| position.map(ordered));
        let point = |end: &End| self.spans[end.span].point(end.side);
        let compare = |a, b| if a == b { Ordering::Equal } else { Ord::cmp(a, b) };
        for alike in placed.chunk_by_mut(|a, b| a.0 == b.0) {
            alike.sort_by(|a, b| compare(point(&a.1), point(&b.1)));
        }
        let mut first = 0;
        for same in placed.chunk_by(|a, b| a.0 == b.0 && point(&a.1) == point(&b.1)) {
            let [x, y] = same[0].0;
            self.nodes.push(Node { position: Point::new(x, y), ends: first..first + same.len() });
            first += same.len();
        }
        self.ends = placed.into_iter().map(|(_, end)| end).collect();
        for (index, node) in self.nodes.iter().enumerate() {
            self.ends[node.ends.clone()].iter().for_each(|end| self.spans[end.span].nodes[end.side] = index);
        }
    }

    pub(super) fn ends_at(&self, node: usize) -> &[End] {
        &self.ends[self.nodes[node].ends.clone()]
    }

    pub(super) fn point(&self, node: usize) -> &Coordinates {
        let end = self.ends_at(node)[0];
        self.spans[end.span].point(end.side)
    }

    /// The node at the other end of the span.
    pub(super) fn across(&self, end: End) -> usize {
        self.spans[end.span].nodes[1 - end.side]
    }

    pub(super) fn sketches_of(&self, span: usize) -> &[Sketch] {
        &self.sketches[self.spans[span].sketches.clone()]
    }

    pub(super) fn span_of(&self, sketch: usize) -> usize {
        self.spans.partition_point(|span| span.sketches.end <= sketch)
    }

    /// The piece that a sketch was made from.
    pub(super) fn piece(&self, sketch: usize) -> &'a Piece {
        let span = &self.spans[self.span_of(sketch)];
        &span.pieces[sketch - span.sketches.start]
    }

    /// The diagonal of the box around some pieces.
    pub(super) fn diagonal(sketches: &[Sketch]) -> f64 {
        let bounds = sketches.iter().map(Sketch::bounds).reduce(|a, b| a.union(b));
        bounds.map_or(0.0, |bounds: Rect| bounds.size().to_vec2().hypot())
    }

    /// The curves, with other pieces in place of some spans. `changes` has one entry a span.
    pub(super) fn rebuilt(&self, changes: Vec<Option<Vec<Piece>>>) -> Vec<Curve> {
        let mut curves = self.curves.to_vec();
        let mut changes = self.spans.iter().zip(changes).peekable();
        while let Some(index) = changes.peek().map(|(span, _)| span.curve) {
            let own: Vec<_> = std::iter::from_fn(|| changes.next_if(|(span, _)| span.curve == index)).collect();
            if own.iter().any(|(_, change)| change.is_some()) {
                checkpoint();
                curves[index] = rebuilt(&self.curves[index], own);
            }
        }
        curves
    }
}

fn rebuilt(curve: &Curve, spans: Vec<(&Span, Option<Vec<Piece>>)>) -> Curve {
    let (mut path, mut contour) = (PathBuilder::default(), None);
    let old = curve.pieces();
    let starts_contour = |k: usize| old.get(k).is_none_or(|piece| piece.joint == Joint::Start);
    // A point within a contour is dropped, since its neighbours may have moved.
    let is_dot = |k: usize| starts_contour(k) && starts_contour(k + 1) && old[k].is_point();
    let add_dots = |path: &mut PathBuilder, range: Range<usize>| {
        for k in range.filter(|k| is_dot(*k)) {
            path.move_to(old[k].start().clone());
            path.append(old[k].clone());
        }
    };
    let mut done = 0;
    for (span, change) in spans {
        add_dots(&mut path, done..span.first_piece);
        done = span.first_piece + span.pieces.len();
        for piece in change.unwrap_or_else(|| span.pieces.to_vec()) {
            if contour.replace(span.contour) != Some(span.contour) {
                path.move_to(piece.start().clone());
            }
            path.append(piece);
        }
    }
    add_dots(&mut path, done..old.len());
    let new = path.finish();
    if let Some(name) = curve.name() { new.named(name) } else { new }
}
