//! Rounded geometry: pieces along halves, the window that shows everything, and areas.

use kurbo::{Point, Rect};

use super::mesh::StrandId;
use super::{Half, Mesh};
use crate::algebra::{X, Y};
use crate::curve::RationalBezier;
use crate::number::{Dyadic, Interval, integrate};
use crate::trace::MonoArc;

/// y on the arc at `x`, to within `tolerance` or a few ulps.
pub(crate) fn height(arc: &MonoArc, x: f64, tolerance: f64) -> f64 {
    let rough = arc.rough_height(Interval::point(x));
    match Dyadic::from_f64(x) {
        Some(x) if rough.width() > tolerance || rough.width().is_infinite() => arc.height(&x.to_rational()).to_f64(),
        _ => rough.middle(),
    }
}

fn clamped(point: Point, view: Rect) -> Point {
    Point::new(point.x.max(view.x0).min(view.x1), point.y.max(view.y0).min(view.y1))
}

impl Mesh {
    /// The frame if it is bounded, and otherwise a box with a margin around every finite node and a part of every
    /// strand.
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
        for (id, strand) in self.strands.iter().filter(|(id, _)| self.arc_of(*id).flat_axis().is_none()) {
            if strand.nodes.iter().all(|node| !self.point(*node).is_finite()) {
                let [left, right] =
                    strand.nodes.map(|node| self.point(node).bounds()[X].middle().clamp(xs.low(), xs.high()));
                let x = left / 2.0 + right / 2.0;
                include(&mut ranges, [x, height(self.arc_of(id), x, 1e-3 * xs.width())]);
            }
        }
        let [xs, ys] = padded(ranges);
        Rect::new(xs.low(), ys.low(), xs.high(), ys.high())
    }

    /// Pieces that follow the halves from end to end. Béziers come as parts of themselves. A strand that reaches
    /// infinity is pressed onto the border of the view, which keeps every face's outline closed.
    pub(crate) fn pieces(&self, halves: &[Half], view: &impl Fn() -> Rect, tolerance: f64) -> Vec<RationalBezier> {
        let (mut pieces, mut rest) = (Vec::new(), halves);
        while let Some(half) = rest.first() {
            let straight = 1 + rest.windows(2).take_while(|pair| self.is_needless_joint(pair[0], pair[1])).count();
            let ends = || [self.tail(*half), self.head(rest[straight - 1])].map(|node| self.point(node).position());
            let run = self.best_run(rest);
            if straight > run.map_or(1, |run| run.halves) && ends().iter().all(|end| end.is_finite()) {
                pieces.push(RationalBezier::polynomial(ends().into()));
                rest = &rest[straight..];
                continue;
            }
            if let Some(run) = run {
                pieces.push(self.part_between(run.arcs, run.nodes));
                rest = &rest[run.halves..];
                continue;
            }
            let mut points = self.polyline(half.strand, view, tolerance);
            if half.is_backward {
                points.reverse();
            }
            points.dedup();
            pieces.extend(points.windows(2).map(|pair| RationalBezier::polynomial(pair.to_vec())));
            rest = &rest[1..];
        }
        pieces
    }

    fn polyline(&self, strand: StrandId, view: &impl Fn() -> Rect, tolerance: f64) -> Vec<Point> {
        let arc = self.arc_of(strand);
        let ends = self.strands[strand].nodes.map(|node| self.point(node).position());
        let view = if ends.iter().all(|end| end.is_finite()) { Rect::from_points(ends[0], ends[1]) } else { view() };
        let [start, end] = ends.map(|end| clamped(end, view));
        let at = |x: f64| clamped(Point::new(x, height(arc, x, tolerance / 8.0)), view);
        let mut points = vec![start];
        if arc.flat_axis().is_none() && start.x < end.x {
            let [first, last] =
                [(ends[0], start), (ends[1], end)].map(|(real, cut)| if real.x == cut.x { cut } else { at(cut.x) });
            points.push(first);
            let mut pending = vec![(last, 0)];
            while let Some((next, depth)) = pending.pop() {
                let here = points[points.len() - 1];
                let (x, chord) = (here.x / 2.0 + next.x / 2.0, next - here);
                let is_thin = chord.x.abs().min(chord.y.abs()) <= tolerance || !(here.x < x && x < next.x);
                let middle = if is_thin { next } else { at(x) };
                if is_thin
                    || (depth > 2 || arc.is_straight())
                        && chord.cross(middle - here).abs() <= tolerance / 2.0 * chord.hypot()
                {
                    points.push(next);
                } else {
                    pending.extend([(next, depth + 1), (middle, depth + 1)]);
                }
            }
        }
        points.push(end);
        points
    }

    /// Strands are monotone, so their nodes span the tight box.
    pub(crate) fn bounding_box(&self, halves: impl Iterator<Item = Half>) -> Option<Rect> {
        let ends = halves.map(|half| self.strands[half.strand].nodes.map(|node| self.point(node).position()));
        ends.map(|[a, b]| Rect::from_points(a, b)).reduce(|a, b| a.union(b))
    }

    /// The signed area of a closed, bounded sequence of halves.
    pub(crate) fn area(&self, halves: &[Half]) -> f64 {
        let origin = self.point(self.tail(halves[0])).position();
        let (mut area, mut rest) = (0.0, halves);
        while let Some(half) = rest.first() {
            let run = self.best_run(rest);
            area += run.map_or_else(
                || self.swept(*half, origin),
                |run| self.part_between(run.arcs, run.nodes).area_about(origin),
            );
            rest = &rest[run.map_or(1, |run| run.halves)..];
        }
        area
    }

    /// The area swept by the ray from `origin` along a half: that of its chord, less the bulge above the chord.
    fn swept(&self, half: Half, origin: Point) -> f64 {
        let [from, to] = [self.tail(half), self.head(half)].map(|node| self.point(node).position());
        let (arc, chord) = (self.arc_of(half.strand), to - from);
        let filling = || {
            let rise = |t: f64| {
                (height(arc, from.x + t * chord.x, 1e-13 * chord.y.abs() / (t * (1.0 - t))) - from.y) / chord.y
            };
            integrate(|t| rise(t).clamp(0.0, 1.0))
        };
        let is_straight = arc.flat_axis().is_some() || chord.x * chord.y == 0.0;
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
