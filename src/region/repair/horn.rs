//! Lines and circular arcs that leave a repaired point along one tangent, as a fillet and its untrimmed lines do.
//!
//! Rounding makes them cross again a hair further on, as often as not, and then they enclose a sliver. That second
//! crossing is rational like the first, so the end is cut back to it exactly. This turns nothing, and so cannot undo
//! what was done at the other end.

use dashu_ratio::RBig;

use super::exact::{Place, gap, locate, part};
use super::net::{End, Net};
use super::sketch::{distance, nearest};
use super::survey::Survey;
use crate::control::{checkpoint, par_map};
use crate::curve::{Coordinates, Piece, dot, minus, plus, times, turned};

/// A point with more spans around it is left as it is.
const MOST_SPANS: usize = 16;

pub(super) struct Horns<'a> {
    pub(super) survey: &'a Survey<'a>,
    /// The new pieces of each span that has changed.
    pub(super) spans: &'a mut [Option<Vec<Piece>>],
}

impl Horns<'_> {
    /// Returns the nodes that have moved, and where to. `pins` gives the points that a span has to pass.
    pub(super) fn cut_back<'a>(self, pins: impl Fn(usize) -> &'a [&'a Coordinates]) -> Vec<(usize, Coordinates)> {
        let (net, mut moves) = (self.survey.net, Vec::new());
        if net.sketches.iter().all(|sketch| sketch.is_line()) {
            return moves;
        }
        let is_horn = par_map(&net.ends, 1024, |end| self.around(*end).any(|other| self.runs_along(*end, other)));
        for (end, _) in net.ends.iter().zip(is_horn).filter(|(_, is_horn)| *is_horn) {
            checkpoint();
            let Some(crossing) = self.farthest_crossing(*end) else { continue };
            let (tip, ends) = (self.point(*end).clone(), self.ends_to_cut(*end, &crossing));
            let is_cut_off = |pin: &&Coordinates| **pin != tip && gap(pin, &tip) < gap(&crossing, &tip);
            if ends.iter().any(|end| pins(end.span).iter().any(is_cut_off)) {
                continue;
            }
            let rests: Option<Vec<_>> = ends.iter().map(|end| self.rest(*end, &crossing)).collect();
            for (end, rest) in ends.into_iter().zip(rests.into_iter().flatten()) {
                self.spans[end.span] = Some(rest);
                moves.push((self.node(end), crossing.clone()));
            }
        }
        moves
    }

    fn pieces(&self, span: usize) -> &[Piece] {
        self.survey.net.current(self.spans, span)
    }

    fn node(&self, end: End) -> usize {
        self.survey.net.spans[end.span].nodes[end.side]
    }

    fn last_piece(&self, end: End) -> usize {
        end.side * (self.pieces(end.span).len() - 1)
    }

    fn point(&self, end: End) -> &Coordinates {
        let piece = &self.pieces(end.span)[self.last_piece(end)];
        if end.side == 0 { piece.start() } else { piece.end() }
    }

    /// The other spans that were within reach of an end; none if they are too many.
    fn around(&self, end: End) -> impl Iterator<Item = usize> {
        let (node, Survey { net, contacts, .. }) = (self.node(end), self.survey);
        let count = net.ends_at(node).len() + contacts.of(node).len();
        let spans = net.ends_at(node).iter().map(|other| other.span).chain(contacts.spans(node));
        spans.take(if count > MOST_SPANS { 0 } else { count }).filter(move |span| *span != end.span)
    }

    /// Whether repair has changed either span, and the other goes about the way in which the end leaves.
    fn runs_along(&self, end: End, other: usize) -> bool {
        let [own, theirs] = [end.span, other].map(|span| self.survey.net.sketches_of(span));
        if own[0].is_line() && theirs[0].is_line() || self.spans[end.span].is_none() && self.spans[other].is_none() {
            return false;
        }
        let (last, side) = (&own[end.side * (own.len() - 1)], end.side as f64);
        let [a, b] = [last, &theirs[0]].map(|sketch| distance(sketch.ends[0], sketch.ends[1]));
        let (step, inward) = (a.min(b) / 16.0, last.jet(side).1 * (1.0 - 2.0 * side));
        let ahead = last.ends[end.side] + inward * (step / inward.hypot2().sqrt());
        nearest(theirs, ahead).1.distance < step / 4.0 && Net::diagonal(own) > 2.0 * self.survey.reach
    }

    /// Of the points within reach where the span meets another one again, after the two have met at its end.
    fn farthest_crossing(&self, end: End) -> Option<Coordinates> {
        let (own, tip) = (&self.pieces(end.span)[self.last_piece(end)], self.point(end));
        let mut crossings = Vec::new();
        for theirs in self.around(end).filter(|other| self.runs_along(end, *other)).map(|other| self.pieces(other)) {
            let found = locate(theirs, tip).filter_map(|place| second_crossing([own, &theirs[place.piece]], tip));
            let is_near = |point: &Coordinates| self.is_within_reach(end, point) && point != tip;
            let is_on = |pieces: &[Piece], point: &Coordinates| locate(pieces, point).next().is_some();
            crossings
                .extend(found.filter(|it| is_near(it) && is_on(std::slice::from_ref(own), it) && is_on(theirs, it)));
        }
        crossings.into_iter().max_by(|a, b| gap(a, tip).total_cmp(&gap(b, tip)))
    }

    fn is_within_reach(&self, end: End, point: &Coordinates) -> bool {
        gap(self.survey.net.point(self.node(end)), point) <= self.survey.reach
    }

    /// All that are at the end's point, if they all end there and pass the crossing. Otherwise the point stays a vertex,
    /// and the end can leave it only with all that were tied to it from the start.
    fn ends_to_cut(&self, end: End, crossing: &Coordinates) -> Vec<End> {
        let tip = self.point(end);
        let passes = |span: usize, point| locate(self.pieces(span), point).next().is_some();
        let ending = |span: usize| match [0, 1].map(|side| self.point(End { span, side }) == tip) {
            [start, last] if start != last && passes(span, crossing) => Some(End { span, side: usize::from(last) }),
            _ => None,
        };
        let movable = |span: usize| ending(span).filter(|end| self.is_within_reach(*end, crossing));
        let all: Option<_> =
            self.around(end).filter(|span| passes(*span, tip)).chain([end.span]).map(movable).collect();
        let tied = self.survey.net.ends_at(self.node(end));
        all.or_else(|| tied.iter().map(|end| movable(end.span)).collect()).unwrap_or_default()
    }

    /// What is left of a span when an end is cut back to a point of its last piece.
    fn rest(&self, end: End, point: &Coordinates) -> Option<Vec<Piece>> {
        let pieces = self.pieces(end.span);
        let place = locate(pieces, point).find(|place| place.piece == self.last_piece(end))?;
        let rest = if end.side == 0 {
            part(pieces, &place, &Place::end_of(pieces))
        } else {
            part(pieces, &Place::START, &place)
        };
        (!rest.is_empty()).then_some(rest)
    }
}

/// Where two pieces through a point meet again, if they are a line and a circle or two circles. Of others it is any point.
fn second_crossing(pieces: [&Piece; 2], point: &Coordinates) -> Option<Coordinates> {
    let chord = |piece: &Piece| minus(piece.end(), piece.start());
    let (centre, way) = match pieces.map(centre) {
        [Some(a), Some(b)] => (a.clone(), turned(&minus(&b, &a))),
        [Some(centre), None] => (centre, chord(pieces[1])),
        [None, Some(centre)] => (centre, chord(pieces[0])),
        [None, None] => return None,
    };
    let square = Some(dot(&way, &way)).filter(|square| !square.is_zero())?;
    Some(plus(point, &times(&way, &(RBig::from(2u8) * dot(&minus(&centre, point), &way) / square))))
}

/// Where the normals at the ends of a quadratic meet.
fn centre(piece: &Piece) -> Option<Coordinates> {
    let [start, control, end] = &piece.points[..] else { return None };
    let (normal, last) = (turned(&minus(control, start)), minus(end, control));
    let scale = Some(dot(&normal, &last)).filter(|scale| !scale.is_zero())?;
    Some(plus(start, &times(&normal, &(dot(&minus(end, start), &last) / scale))))
}
