//! Rounded geometry: pieces along halves, the window that shows everything, and areas.

use kurbo::{Point, Rect};
use smallvec::{SmallVec, smallvec};

use super::drawn::Drawn;
use crate::arrangement::{ArcId, Arrangement, Half, Mesh, Role};
use crate::control::checkpoint;
use crate::curve::RationalBezier;
use crate::math::algebra::{X, Y};
use crate::math::number::{Dyadic, Interval, integrate};
use crate::math::real::{self, Real};
use crate::trace::fit::{Care, Conic, RESOLUTION, Track};
use crate::trace::{MonotoneArc, exact_crossing};

/// y on the arc at `x`, to within `tolerance` or a few ulps.
pub(crate) fn height(arc: &MonotoneArc, x: f64, tolerance: f64) -> f64 {
    let rough = arc.rough_height(Interval::point(x));
    match Dyadic::from_f64(x) {
        Some(x) if rough.width() > tolerance || rough.width().is_infinite() => arc.height(&x.to_rational()).to_f64(),
        _ => rough.middle(),
    }
}

fn clamped(point: Point, view: Rect) -> Point {
    Point::new(point.x.max(view.x0).min(view.x1), point.y.max(view.y0).min(view.y1))
}

/// The part of a half that is in the view. The paths before and after it run along the border, from the start of the
/// half and to its end; each is a single point where nothing is cut off.
struct Visible {
    before: SmallVec<[Point; 3]>,
    inside: Option<[real::Point; 2]>,
    after: SmallVec<[Point; 3]>,
}

/// The first of two points of an arc, moved along it until one coordinate is within the limits; `None` if it never is.
fn cut_back(arc: &MonotoneArc, [end, other]: [&real::Point; 2], axis: usize, limits: [f64; 2]) -> Option<real::Point> {
    let beyond = |point: &real::Point, side: usize| {
        let order = point.coordinate(axis).compare(&Real::float(limits[side]));
        if side == 0 { order.reverse() } else { order }
    };
    let Some(side) = (0..2).find(|side| beyond(end, *side).is_gt()) else { return Some(end.clone()) };
    let limit = Dyadic::from_f64(limits[side]).filter(|_| beyond(other, side).is_lt())?.to_rational();
    let [a, b] = [end, other].map(|point| point.bounds()[1 - axis]);
    let crossing = exact_crossing(arc, axis, &limit, a.hull(b))?;
    Some(real::Point::new(if axis == X { [limit.into(), crossing] } else { [crossing, limit.into()] }))
}

fn add_segments(pieces: &mut Vec<RationalBezier>, points: &[Point]) {
    let steps = points.windows(2).filter(|pair| pair[0] != pair[1]);
    pieces.extend(steps.map(|pair| RationalBezier::polynomial(pair.to_vec())));
}

/// A straight conic as a segment, and any other as it is.
fn plain(conic: Conic) -> RationalBezier {
    let piece = RationalBezier::from(conic);
    if conic.is_straight() { RationalBezier::polynomial(vec![piece.start(), piece.end()]) } else { piece }
}

impl Arrangement {
    /// Visits the pieces along some halves, each with an arc that it runs along, and whether it is all of a piece of
    /// that arc's curve.
    pub(crate) fn each_piece(&self, halves: &[Half], tolerance: f64, visit: impl FnMut(RationalBezier, ArcId, bool)) {
        self.mesh.each_piece(halves, &|| self.view(), tolerance, &self.drawn, visit);
    }
}

impl Mesh {
    /// The frame if it is bounded, and otherwise a box with a margin around every finite node and a part of every
    /// subedge.
    pub(crate) fn view(&self) -> Rect {
        if self.frame.is_bounded() {
            let [[x0, x1], [y0, y1]] =
                self.frame.limits.each_ref().map(|limits| limits.each_ref().map(|limit| limit.to_f64()));
            return Rect::new(x0, y0, x1, y1);
        }
        let mut ranges: [Option<Interval>; 2] = [None; 2];
        let include = |ranges: &mut [Option<Interval>; 2], point: [f64; 2]| {
            for axis in [X, Y].into_iter().filter(|axis| point[*axis].abs() < 1e300) {
                let here = Interval::point(point[axis]);
                ranges[axis] = Some(ranges[axis].map_or(here, |range| range.hull(here)));
            }
        };
        self.nodes.values().for_each(|node| include(&mut ranges, node.point.bounds().map(Interval::middle)));
        let [xs, _] = padded(ranges);
        for (id, subedge) in self.subedges.iter().filter(|(id, _)| self.arc_of(*id).flat_axis().is_none()) {
            if subedge.nodes.iter().all(|node| !self.point(*node).is_finite()) {
                let [left, right] =
                    subedge.nodes.map(|node| self.point(node).bounds()[X].middle().clamp(xs.low(), xs.high()));
                let x = left / 2.0 + right / 2.0;
                include(&mut ranges, [x, height(self.arc_of(id), x, 1e-3 * xs.width())]);
            }
        }
        let [xs, ys] = padded(ranges);
        Rect::new(xs.low(), ys.low(), xs.high(), ys.high())
    }

    /// Pieces that follow the halves from end to end. Béziers come as parts of themselves, and implicit curves as conics
    /// within the tolerance. A subedge that reaches infinity is pressed onto the border of the view, which keeps every
    /// face's outline closed.
    pub(crate) fn pieces(
        &self,
        halves: &[Half],
        view: &impl Fn() -> Rect,
        tolerance: f64,
        drawn: &Drawn,
    ) -> Vec<RationalBezier> {
        let mut pieces = Vec::new();
        self.each_piece(halves, view, tolerance, drawn, |piece, _, _| pieces.push(piece));
        pieces
    }

    fn each_piece(
        &self,
        halves: &[Half],
        view: &impl Fn() -> Rect,
        tolerance: f64,
        drawn: &Drawn,
        mut visit: impl FnMut(RationalBezier, ArcId, bool),
    ) {
        let mut rest = halves;
        while let Some(half) = rest.first() {
            checkpoint();
            let straight = 1 + rest.windows(2).take_while(|pair| self.is_needless_joint(pair[0], pair[1])).count();
            let ends = || [self.tail(*half), self.head(rest[straight - 1])].map(|node| self.point(node).position());
            let run = self.best_run(rest);
            let arc = run.map_or(self.subedges[half.subedge()].arcs[0], |run| run.arcs[0]);
            if straight > run.map_or(1, |run| run.halves) && ends().iter().all(|end| end.is_finite()) {
                visit(RationalBezier::polynomial(ends().into()), arc, false);
                rest = &rest[straight..];
                continue;
            }
            if let Some(run) = run {
                visit(self.part_between(run.arcs, run.nodes), arc, self.is_whole(run));
                rest = &rest[run.halves..];
                continue;
            }
            let is_inner = |pair: &&[Half]| self.nodes[self.head(pair[0])].role == Role::Hidden;
            let (edge, after) = rest.split_at(1 + rest.windows(2).take_while(is_inner).count());
            let conics = drawn.get(edge, tolerance, |edge| self.draw_implicit(edge, view, tolerance));
            conics.into_iter().for_each(|conic| visit(conic, arc, false));
            rest = after;
        }
    }

    /// Adds conics along halves of one edge, and segments where they are straight or pressed onto the view.
    fn draw_implicit(&self, edge: &[Half], view: &impl Fn() -> Rect, tolerance: f64) -> Vec<RationalBezier> {
        let parts: Vec<Visible> = edge.iter().map(|half| self.visible(*half, view)).collect();
        let corners = || parts.iter().flat_map(|part| part.before.iter().chain(&part.after));
        let magnitude = corners().fold(0.0, |largest: f64, point| largest.max(point.x.abs()).max(point.y.abs()));
        let care = Care::quick(tolerance.max(RESOLUTION * magnitude).min(magnitude));
        let (mut track, mut chords, mut pieces) = (Track::new(care), Vec::new(), Vec::new());
        for (k, (half, part)) in edge.iter().zip(&parts).enumerate() {
            let arc = self.arc_of(half.subedge());
            add_segments(&mut pieces, &part.before);
            let ends = [part.before[part.before.len() - 1], part.after[0]];
            match &part.inside {
                Some(inside) if !arc.is_straight() && arc.flat_axis().is_none() => {
                    track.push_branch(arc, inside.each_ref(), [None; 2], half.is_backward());
                    chords.extend(ends);
                }
                _ => add_segments(&mut pieces, &ends),
            }
            let goes_on = part.after.len() == 1 && parts.get(k + 1).is_some_and(|next| next.before.len() == 1);
            if !goes_on && !track.is_empty() {
                // Only near the ends of the range of `f64` is there no fit.
                match std::mem::replace(&mut track, Track::new(care)).fit() {
                    Some(fitted) => pieces.extend(fitted.iter().map(|piece| plain(piece.conic))),
                    None => add_segments(&mut pieces, &chords),
                }
                chords.clear();
            }
            add_segments(&mut pieces, &part.after);
        }
        pieces
    }

    /// Cuts a half that reaches infinity at the view, first in x and then in y.
    fn visible(&self, half: Half, view: &impl Fn() -> Rect) -> Visible {
        let mut ends = [self.tail(half), self.head(half)].map(|node| self.point(node).clone());
        let (arc, positions) = (self.arc_of(half.subedge()), ends.each_ref().map(real::Point::position));
        if positions.iter().all(|end| end.is_finite()) {
            return Visible { before: smallvec![positions[0]], inside: Some(ends), after: smallvec![positions[1]] };
        }
        let view = view();
        let mut borders = positions.map(|end| smallvec![clamped(end, view)]);
        let is_inside = arc.flat_axis().is_none()
            && [(X, [view.x0, view.x1]), (Y, [view.y0, view.y1])].into_iter().all(|(axis, limits)| {
                (0..2).all(|end| {
                    let Some(cut) = cut_back(arc, [&ends[end], &ends[1 - end]], axis, limits) else { return false };
                    if !cut.is(&ends[end]) {
                        SmallVec::push(&mut borders[end], clamped(cut.position(), view));
                        ends[end] = cut;
                    }
                    true
                })
            });
        let [before, mut after]: [SmallVec<_>; 2] = borders;
        after.reverse();
        Visible { before, inside: is_inside.then_some(ends), after }
    }

    /// Subedges are monotone, so their nodes span the tight box.
    pub(crate) fn bounding_box(&self, halves: impl Iterator<Item = Half>) -> Option<Rect> {
        let ends = halves.map(|half| self.subedges[half.subedge()].nodes.map(|node| self.point(node).position()));
        ends.map(|[a, b]| Rect::from_points(a, b)).reduce(|a, b| a.union(b))
    }

    /// The signed area of a closed, bounded sequence of halves.
    pub(crate) fn area(&self, halves: &[Half]) -> f64 {
        self.area_beside(halves, 0.0)
    }

    /// The same, for a part of a whole of this size. Slivers then get no more digits than the whole can show.
    pub(crate) fn area_beside(&self, halves: &[Half], size: f64) -> f64 {
        let origin = self.point(self.tail(halves[0])).position();
        let (mut area, mut rest) = (0.0, halves);
        while let Some(half) = rest.first() {
            checkpoint();
            let run = self.best_run(rest);
            area += run.map_or_else(
                || self.swept(*half, origin, size),
                |run| self.part_between(run.arcs, run.nodes).area_about(origin),
            );
            rest = &rest[run.map_or(1, |run| run.halves)..];
        }
        area
    }

    /// The area swept by the ray from `origin` along a half: that of its chord, less the bulge above the chord.
    fn swept(&self, half: Half, origin: Point, size: f64) -> f64 {
        let [from, to] = [self.tail(half), self.head(half)].map(|node| self.point(node).position());
        let (arc, chord) = (self.arc_of(half.subedge()), to - from);
        let filling = || {
            let scale = chord.y.abs().max(size / 16.0);
            let rise = |t: f64| (height(arc, from.x + t * chord.x, 1e-12 * scale / (t * (1.0 - t))) - from.y) / chord.y;
            // The rule's tolerance is relative, so a plinth keeps it from chasing the noise of a low arc.
            let plinth = scale / chord.y.abs() - 1.0;
            integrate(|t| plinth + rise(t).clamp(0.0, 1.0)) - plinth
        };
        let is_straight = arc.flat_axis().is_some() || (chord.x * chord.y).abs() <= f64::EPSILON * size * size;
        (from - origin).cross(chord) / 2.0 - if is_straight { 0.0 } else { (filling() - 0.5) * chord.x * chord.y }
    }
}

/// The ranges with a margin, and no flatter than a picture should be.
fn padded(ranges: [Option<Interval>; 2]) -> [Interval; 2] {
    let [xs, ys] = ranges.map(|range| range.unwrap_or(Interval::point(0.0)));
    let size = match xs.width().max(ys.width()) {
        size if size > 1e-12 * xs.size().max(ys.size()) => size,
        _ => 8f64.max(1e-9 * xs.size().max(ys.size())),
    };
    [xs, ys].map(|range| {
        let half = range.width().max(0.45 * size) / 2.0 + 0.12 * size;
        Interval::new(range.middle() - half, range.middle() + half)
    })
}
