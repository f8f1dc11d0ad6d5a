//! One piece of a draft on its way to the grid. Lengths are in steps, so the grid is the integers.
//!
//! The true piece is kept, and every span is rounded afresh from it, so errors never add up. A span is within two steps
//! of its part: a curved one because each control point is within one, and a straight one because its ends' distance
//! and [`sag`] together are at most [`LIMIT`].

use kurbo::Point;

use super::nearest::{bulge, foot};
use crate::curve::RationalBezier;
use crate::region::controls::Controls;
use crate::region::draft::DraftPiece;

/// Two steps, less the tolerance of an approximated curve and the error of a foot.
const LIMIT: f64 = 1.84;
/// How far a stop may be from its piece, unless nothing else helps.
const NEAR: f64 = 1.0;
/// A curved span in trouble becomes straight if it sags no more than this.
const FLAT: f64 = LIMIT - NEAR;

pub(super) struct Snapping {
    piece: DraftPiece,
    /// From its start to its end.
    stops: Vec<Stop>,
}

#[derive(Clone, Copy)]
struct Stop {
    t: f64,
    point: Point,
    /// Whether the span that starts here is a segment.
    is_straight: bool,
}

/// A change to one span.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// Passes through a point of the grid at a parameter of the piece.
    Stop(f64, Point),
    Straighten,
}

/// How far any part of a piece can be from that part's own chord.
fn sag(piece: &RationalBezier) -> f64 {
    2.0 * bulge(piece)
}

impl Snapping {
    pub(super) fn new(piece: DraftPiece) -> Self {
        let is_straight = piece.bezier.points.len() == 2;
        let stops =
            [0.0, 1.0].into_iter().zip(piece.ends()).map(|(t, end)| Stop { t, point: end.round(), is_straight });
        Self { stops: stops.collect(), piece }
    }

    fn part(&self, span: usize) -> RationalBezier {
        self.piece.bezier.part(self.stops[span].t, self.stops[span + 1].t)
    }

    pub(super) fn ends(&self, span: usize) -> [Point; 2] {
        [self.stops[span].point, self.stops[span + 1].point]
    }

    pub(super) fn is_straight(&self, span: usize) -> bool {
        self.stops[span].is_straight
    }

    /// The spans on the grid with their indices, but for those that have shrunk to nothing.
    pub(super) fn spans(&self) -> impl Iterator<Item = (usize, DraftPiece)> {
        (0..self.stops.len() - 1).filter_map(|span| {
            let ends = self.ends(span);
            let curved = (!self.is_straight(span)).then(|| self.part(span).mapped(Point::round).with_ends(ends));
            let is_speck = |bezier: &RationalBezier| ends[0] == ends[1] && bezier.hull().size().max_side() <= 1.0;
            let curved = curved.filter(|bezier| !is_speck(bezier) && bezier.points.iter().any(|p| !ends.contains(p)));
            let bezier = curved.unwrap_or_else(|| RationalBezier::polynomial(ends.into()));
            (!bezier.is_point()).then(|| (span, self.piece.replaced_by(bezier)))
        })
    }

    /// The edit that takes a span through a point of the grid, if that is near enough. A segment only gets shorter.
    pub(super) fn through(&self, span: usize, point: Point, is_last_resort: bool) -> Option<Edit> {
        let (part, [start, end]) = (self.part(span), self.ends(span));
        let is_shorter = [start, end].iter().all(|own| own.distance_squared(point) < start.distance_squared(end));
        let limit = if is_last_resort { (LIMIT - sag(&part)).max(NEAR) } else { NEAR };
        let t = foot(&part, point, limit)?.t;
        let is_progress = if self.is_straight(span) { is_shorter } else { 0.0 < t && t < 1.0 };
        is_progress.then(|| Edit::Stop(self.stops[span].t + t * (self.stops[span + 1].t - self.stops[span].t), point))
    }

    /// The edit that brings a span nearer to being a short segment, unless it is one.
    pub(super) fn refined(&self, span: usize) -> Option<Edit> {
        let t = self.stops[span].t.midpoint(self.stops[span + 1].t);
        let middle = self.piece.bezier.eval(t).round();
        match self.is_straight(span) {
            true => self.through(span, middle, false),
            false if sag(&self.part(span)) <= FLAT => Some(Edit::Straighten),
            false => Some(Edit::Stop(t, middle)),
        }
    }

    /// Makes the edits of one span. Later spans get other indices.
    pub(super) fn apply(&mut self, span: usize, edits: impl Iterator<Item = Edit>) {
        let mut added = Vec::new();
        for edit in edits {
            match edit {
                Edit::Stop(t, point) if added.iter().all(|(_, known)| *known != point) => added.push((t, point)),
                Edit::Stop(..) => {}
                Edit::Straighten => self.stops[span].is_straight = true,
            }
        }
        added.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_straight = self.is_straight(span);
        self.stops.splice(span + 1..span + 1, added.into_iter().map(|(t, point)| Stop { t, point, is_straight }));
    }
}
