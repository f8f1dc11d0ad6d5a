//! A drawing as spans that are tied together at nodes.
//!
//! Nodes are numbered by their places in a k-d tree, and every tie in repair is broken by those numbers. So the order
//! of the curves leaves no trace in the result, and what is near in the plane is near in memory.

use std::ops::Range;

use kurbo::{Point, Rect};

use super::sketch::{Foot, Sketch, nearest};
use super::tree::{Entry, PointTree};
use crate::control::checkpoint;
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
pub(super) struct Node<'a> {
    pub(super) position: Point,
    point: &'a Coordinates,
    /// In [`Net::ends`].
    ends: Range<u32>,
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
    pub(super) nodes: Vec<Node<'a>>,
    /// Sorted by node.
    pub(super) ends: Vec<End>,
    pub(super) tree: PointTree,
}

impl<'a> Span<'a> {
    pub(super) fn point(&self, side: usize) -> &'a Coordinates {
        if side == 0 { self.pieces[0].start() } else { self.pieces[self.pieces.len() - 1].end() }
    }
}

/// An integer that is ordered as the number is.
pub(super) fn ordered(value: f64) -> u64 {
    if value < 0.0 { !value.to_bits() } else { value.to_bits() | 1 << 63 }
}

impl<'a> Net<'a> {
    /// Points, and curves beyond the range of `f64`, take no part.
    pub(super) fn new(curves: &'a [Curve]) -> Self {
        let (spans, sketches, contours) =
            (Vec::with_capacity(curves.len()), Vec::with_capacity(curves.len()), Vec::with_capacity(curves.len()));
        let mut net =
            Self { curves, spans, sketches, contours, nodes: Vec::new(), ends: Vec::new(), tree: PointTree::default() };
        for (index, curve) in curves.iter().enumerate() {
            if index % 256 == 0 {
                checkpoint();
            }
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
        let mut entries = Vec::with_capacity(2 * self.spans.len());
        for Span { sketches, .. } in &self.spans {
            for position in [self.sketches[sketches.start].ends[0], self.sketches[sketches.end - 1].ends[1]] {
                entries.push(Entry { position, id: entries.len() });
            }
        }
        (self.nodes, self.ends) = (Vec::with_capacity(entries.len()), Vec::with_capacity(entries.len()));
        self.tree = PointTree::new(entries, |leaf| self.add_nodes(leaf));
    }

    /// Takes entries that name ends, as twice the span plus the side. Leaves one for each node, and counts those.
    fn add_nodes(&mut self, leaf: &mut [Entry]) -> usize {
        let (end, before) = (|entry: &Entry| End { span: entry.id / 2, side: entry.id % 2 }, self.nodes.len());
        let point = |spans: &[Span<'a>], entry: &Entry| spans[end(entry).span].point(end(entry).side);
        leaf.sort_unstable_by_key(|entry| (ordered(entry.position.x), ordered(entry.position.y), entry.id));
        for alike in leaf.chunk_by_mut(|a, b| a.position == b.position) {
            if alike[1..].iter().any(|entry| point(&self.spans, entry) != point(&self.spans, &alike[0])) {
                alike.sort_by_key(|entry| point(&self.spans, entry));
            }
        }
        for entry in &*leaf {
            let (point, place) = (point(&self.spans, entry), self.ends.len() as u32);
            match self.nodes.last_mut().filter(|last| last.position == entry.position && last.point == point) {
                Some(last) => last.ends.end += 1,
                None => self.nodes.push(Node { position: entry.position, point, ends: place..place + 1 }),
            }
            self.spans[end(entry).span].nodes[end(entry).side] = self.nodes.len() - 1;
            self.ends.push(end(entry));
        }
        for (entry, id) in leaf.iter_mut().zip(before..self.nodes.len()) {
            *entry = Entry { position: self.nodes[id].position, id };
        }
        self.nodes.len() - before
    }

    #[inline]
    pub(super) fn ends_at(&self, node: usize) -> &[End] {
        let Range { start, end } = self.nodes[node].ends;
        &self.ends[start as usize..end as usize]
    }

    pub(super) fn point(&self, node: usize) -> &'a Coordinates {
        self.nodes[node].point
    }

    /// The node at the other end of the span.
    pub(super) fn across(&self, end: End) -> usize {
        self.spans[end.span].nodes[1 - end.side]
    }

    pub(super) fn sketches_of(&self, span: usize) -> &[Sketch] {
        &self.sketches[self.spans[span].sketches.clone()]
    }

    /// The pieces of a span, given the new ones of each span that has changed.
    pub(super) fn current<'b>(&'b self, changes: &'b [Option<Vec<Piece>>], span: usize) -> &'b [Piece] {
        changes[span].as_deref().unwrap_or(self.spans[span].pieces)
    }

    /// The point of a span that is nearest to a node, and which of its pieces that is on.
    pub(super) fn foot(&self, span: usize, node: usize) -> (usize, Foot) {
        nearest(self.sketches_of(span), self.nodes[node].position)
    }

    pub(super) fn span_of(&self, sketch: usize) -> usize {
        self.spans.partition_point(|span| span.sketches.end <= sketch)
    }

    /// The diagonal of the box around some pieces.
    pub(super) fn diagonal(sketches: &[Sketch]) -> f64 {
        let bounds = sketches.iter().map(Sketch::bounds).reduce(|a, b| a.union(b));
        bounds.map_or(0.0, |bounds: Rect| bounds.size().to_vec2().hypot())
    }

    /// The curves, with other pieces in place of some spans. `changes` has one entry a span.
    pub(super) fn rebuilt(&self, changes: Vec<Option<Vec<Piece>>>) -> Vec<Curve> {
        let (mut changes, mut own) = (self.spans.iter().zip(changes).peekable(), Vec::new());
        let curves = self.curves.iter().enumerate().map(|(index, curve)| {
            if index % 256 == 0 {
                checkpoint();
            }
            own.clear();
            own.extend(std::iter::from_fn(|| changes.next_if(|(span, _)| span.curve == index)));
            if own.iter().any(|(_, change)| change.is_some()) { rebuilt(curve, &mut own) } else { curve.clone() }
        });
        curves.collect()
    }
}

fn rebuilt(curve: &Curve, spans: &mut [(&Span, Option<Vec<Piece>>)]) -> Curve {
    // Most entities of a drawing are one span.
    if let [(span, Some(pieces))] = spans
        && span.pieces.len() == curve.pieces().len()
    {
        return curve.with_kind(PathBuilder::of_contour(std::mem::take(pieces)).finish().kind);
    }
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
        for piece in change.take().unwrap_or_else(|| span.pieces.to_vec()) {
            if contour.replace(span.contour) != Some(span.contour) {
                path.move_to(piece.start().clone());
            }
            path.append(piece);
        }
    }
    add_dots(&mut path, done..old.len());
    curve.with_kind(path.finish().kind)
}
