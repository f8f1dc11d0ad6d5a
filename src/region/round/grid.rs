//! Makes a draft valid on a grid.
//!
//! Every point goes to the nearest one of the grid, and the contours are united as in `f64`. Where the
//! union has had to cut pieces, they are all led through one point of the grid, and it is tried again. So this is snap
//! rounding that touches only what is in trouble, and leaves a valid result on the grid as it is.

use std::collections::HashSet;

use kurbo::{Point, Rect};

use super::boxes::Boxes;
use super::mend::{in_clusters, mend, unroundable};
use super::nearest::foot;
use super::snapping::{Edit, Snapping};
use super::unite::Union;
use super::weld::key;
use crate::control::checkpoint;
use crate::error::{Error, Result};
use crate::region::controls::Controls;
use crate::region::draft::{Draft, DraftPiece, Proof, REACH};

/// A round halves or ends each trouble, but may make another beside it.
const ROUNDS: usize = 200;
/// More than a contour moves, in steps.
const MARGIN: f64 = 2.5;

/// The multiples of a step.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    step: f64,
    /// The step as it is written, over a power of ten, if `f64` holds both.
    fraction: Option<[f64; 2]>,
}

impl Grid {
    pub(super) fn new(step: f64) -> Self {
        let powers = std::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(16);
        let mut fractions = powers.map(|power: f64| [(step * power).round(), power]);
        Self { step, fraction: fractions.find(|[top, bottom]| top / bottom == step && *top < 512.0) }
    }

    fn to_steps(self, point: Point) -> Point {
        (point.to_vec2() / self.step).to_point()
    }

    /// With a step of 0.1, three steps are the `f64` that is written 0.3.
    fn to_plane(self, point: Point) -> Point {
        let scaled = |count: f64| self.fraction.map_or(count * self.step, |[top, bottom]| count * top / bottom) + 0.0;
        Point::new(scaled(point.x), scaled(point.y))
    }

    /// Whether `f64` holds every multiple that is used: there are less than 2⁴⁴, and the step has at most nine bits.
    fn is_exact(self) -> bool {
        self.step.to_bits().trailing_zeros() >= 44
    }

    pub(super) fn round(self, draft: Draft) -> Result<Draft> {
        let pieces = || draft.iter().flatten().map(|piece| &piece.bezier);
        if pieces().any(|piece| REACH * piece.magnitude() > self.step) {
            return Err(Error::limit("the grid is finer than 1e-13 of the largest coordinate; give a larger step"));
        }
        let is_on_grid =
            pieces().flat_map(|piece| &piece.points).all(|p| self.to_plane(self.to_steps(*p).round()) == *p);
        // What closes in `f64` must not open again because its two sides round differently.
        let mut contours = if is_on_grid { draft } else { mend(draft)? };
        map_points(&mut contours, |point| self.to_steps(point));
        contours.iter_mut().flatten().for_each(|piece| piece.proof = Proof::None);
        in_clusters(contours, |_| MARGIN, |contours| self.round_cluster(contours))
    }

    fn round_cluster(self, contours: Draft) -> Result<Draft> {
        let mut snappings: Vec<Vec<Snapping>> =
            contours.into_iter().map(|pieces| pieces.into_iter().map(Snapping::new).collect()).collect();
        let mut rounds = 0..ROUNDS;
        loop {
            let attempt = Attempt::new(&snappings);
            let union = self.unite(&attempt.contours)?;
            if union.is_exact {
                return Ok(union.contours);
            }
            let mut edits = attempt.edits(&snappings, &union);
            if edits.is_empty() || rounds.next().is_none() {
                return Err(unroundable(union.cut_pieces().map(|(piece, _)| piece), self.step));
            }
            edits.sort_by_key(|(span, _)| std::cmp::Reverse(*span));
            for edits in edits.chunk_by(|a, b| a.0 == b.0) {
                let Span { contour, snapping, index } = edits[0].0;
                snappings[contour][snapping].apply(index, edits.iter().map(|(_, edit)| *edit));
            }
        }
    }

    /// The union of contours in steps. It is exact only if it is so both for the multiples and for their nearest
    /// `f64`s, and is then in the plane's own coordinates.
    fn unite(self, contours: &Draft) -> Result<Union> {
        let mut union = Union::of(contours)?;
        if !union.is_exact {
            return Ok(union);
        }
        map_points(&mut union.contours, |point| self.to_plane(point));
        if self.is_exact() {
            return Ok(union);
        }
        let mut again = Union::of(&union.contours)?;
        again.origins.iter_mut().for_each(|origin| *origin = union.origins[*origin]);
        if !again.is_exact {
            // A point that was on the grid must come back to it.
            let count = |point: Point| self.to_steps(point).round();
            map_points(&mut again.contours, |p| if self.to_plane(count(p)) == p { count(p) } else { self.to_steps(p) });
        }
        Ok(again)
    }
}

fn map_points(contours: &mut Draft, map: impl Fn(Point) -> Point) {
    contours.iter_mut().flatten().flat_map(|piece| &mut piece.bezier.points).for_each(|point| *point = map(*point));
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    contour: usize,
    snapping: usize,
    index: usize,
}

/// The pieces as they stand, as contours on the grid.
struct Attempt {
    contours: Draft,
    /// One for each piece, through all contours.
    spans: Vec<Span>,
}

impl Attempt {
    fn new(snappings: &[Vec<Snapping>]) -> Self {
        let (mut contours, mut spans) = (Vec::new(), Vec::new());
        for (contour, snappings) in snappings.iter().enumerate() {
            let mut pieces = Vec::with_capacity(snappings.len());
            for (snapping, (index, piece)) in
                snappings.iter().enumerate().flat_map(|(k, t)| t.spans().map(move |s| (k, s)))
            {
                spans.push(Span { contour, snapping, index });
                pieces.push(piece);
            }
            contours.push(pieces);
        }
        Self { contours, spans }
    }

    /// What to change, so that the union need not cut its pieces.
    fn edits(&self, snappings: &[Vec<Snapping>], union: &Union) -> Vec<(Span, Edit)> {
        let pieces: Vec<&DraftPiece> = self.contours.iter().flatten().collect();
        let boxes = Boxes::new(pieces.iter().map(|piece| piece.bezier.hull()));
        let (mut edits, mut seen) = (Vec::new(), HashSet::new());
        for (piece, _) in union.cut_pieces() {
            checkpoint();
            let noise = 1e-6 + 4.0 * REACH * piece.bezier.magnitude();
            let mut places = piece.ends().to_vec();
            // A straight piece of the union may run along several spans.
            if piece.bezier.points.len() == 2 {
                let starts = boxes.meeting(piece.bezier.hull().inflate(noise, noise)).map(|k| pieces[k].bezier.start());
                places.extend(starts.filter(|start| foot(&piece.bezier, *start, noise).is_some()));
            }
            for place in places.into_iter().filter(|place| seen.insert(key(*place))) {
                let near = boxes.meeting(Rect::from_points(place, place).inflate(noise, noise));
                let through = near.filter(|k| foot(&pieces[*k].bezier, place, noise).is_some());
                let spans = through.map(|k| self.spans[k]).map(|span| (span, &snappings[span.contour][span.snapping]));
                edits.extend(Crossing { place, spans: spans.collect() }.edits());
            }
        }
        if edits.is_empty() {
            // The cuts are too close to the spans' own ends to be told from them.
            let spans = union.cut_pieces().map(|(_, origin)| self.spans[origin]);
            edits.extend(
                spans.filter_map(|span| Some((span, snappings[span.contour][span.snapping].refined(span.index)?))),
            );
        }
        edits
    }
}

/// A point at which the union may have cut some of the spans that pass it.
struct Crossing<'a> {
    place: Point,
    spans: Vec<(Span, &'a Snapping)>,
}

impl Crossing<'_> {
    fn edits(&self) -> Vec<(Span, Edit)> {
        if self.missing(self.place).next().is_none() {
            return Vec::new();
        }
        let (centre, offsets) = (self.place.round(), [0.0, -1.0, 1.0]);
        let mut around: Vec<Point> = offsets.iter().flat_map(|x| offsets.map(|y| centre + (*x, y))).collect();
        around.sort_by(|a, b| a.distance_squared(self.place).total_cmp(&b.distance_squared(self.place)));
        let at_any =
            |points: &[Point], is_last_resort| points.iter().find_map(|point| self.meet_at(*point, is_last_resort));
        let refined = |is_straight: bool| {
            let spans = self.spans.iter().filter(|(span, snapping)| snapping.is_straight(span.index) == is_straight);
            let edits: Vec<_> =
                spans.filter_map(|(span, snapping)| Some((*span, snapping.refined(span.index)?))).collect();
            (!edits.is_empty()).then_some(edits)
        };
        let any_one = || {
            let mut tries = around.iter().flat_map(|point| self.missing(*point).map(move |span| (span, *point)));
            tries.find_map(|((span, snapping), point)| Some(vec![(span, snapping.through(span.index, point, true)?)]))
        };
        (at_any(&around[..1], false).or_else(|| refined(false)).or_else(|| at_any(&around, false)))
            .or_else(|| refined(true).or_else(|| at_any(&around, true)).or_else(any_one))
            .unwrap_or_default()
    }

    /// The spans that do not end at a point.
    fn missing(&self, point: Point) -> impl Iterator<Item = (Span, &Snapping)> {
        self.spans.iter().copied().filter(move |(span, snapping)| !snapping.ends(span.index).contains(&point))
    }

    /// The edits that lead all the spans through a point, if there are any and each can be made.
    fn meet_at(&self, point: Point, is_last_resort: bool) -> Option<Vec<(Span, Edit)>> {
        let edit =
            |(span, snapping): (Span, &Snapping)| Some((span, snapping.through(span.index, point, is_last_resort)?));
        self.missing(point).map(edit).collect::<Option<Vec<_>>>().filter(|edits| !edits.is_empty())
    }
}
