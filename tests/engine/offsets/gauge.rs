//! Distances by brute force, which know nothing of parallels.

use sectrix::Outline;
use sectrix::kurbo::{self, BezPath, Line, ParamCurveNearest, PathEl, Point, Rect, Shape};

/// How far the chords of a gauge are from its curves.
pub const FLATNESS: f64 = 2e-4;

/// Curves as chords.
pub struct Gauge(Vec<Line>);

impl Gauge {
    pub fn of_path(path: &BezPath) -> Self {
        let mut polylines = BezPath::new();
        for segment in path.segments() {
            // Even steps, which unlike the fewest chords do not miss a hairpin.
            let kurbo::CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
            let bend = ((p0 - p1) + (p2 - p1)).hypot().max(((p1 - p2) + (p3 - p2)).hypot());
            let steps = if segment.as_line().is_some() { 1.0 } else { (0.75 * bend / FLATNESS).sqrt().ceil().max(1.0) };
            polylines.push(PathEl::MoveTo(p0));
            (1..steps as u32).for_each(|k| polylines.line_to(kurbo::ParamCurve::eval(&segment, f64::from(k) / steps)));
            polylines.line_to(p3);
        }
        Self(polylines.segments().filter_map(|segment| segment.as_line()).collect())
    }

    pub fn of(outline: &Outline) -> Self {
        Self::of_path(&outline.to_path(1e-6).unwrap())
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.0.iter().map(|chord| chord.nearest(point, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt()
    }

    pub fn encloses(&self, point: Point) -> bool {
        let crosses = |Line { p0, p1 }: &&Line| {
            (p0.y > point.y) != (p1.y > point.y) && ((*p1 - *p0).cross(point - *p0) > 0.0) == (p1.y > p0.y)
        };
        self.0.iter().filter(crosses).count() % 2 == 1
    }

    /// Negative inside.
    pub fn signed_distance(&self, point: Point) -> f64 {
        self.distance(point) * if self.encloses(point) { -1.0 } else { 1.0 }
    }

    /// About so many points, spread over the chords.
    pub fn points(&self, count: usize) -> impl Iterator<Item = Point> {
        self.0.iter().step_by(self.0.len() / count + 1).map(Line::midpoint)
    }

    /// Points that are spread over the curves' box with a margin, and on no grid.
    pub fn probes(&self, margin: f64) -> impl Iterator<Item = Point> {
        let bounds = self.0.iter().map(Shape::bounding_box).reduce(|a, b| a.union(b)).unwrap_or(Rect::ZERO);
        let bounds = bounds.inflate(margin, margin);
        let place = |k: u8, step: f64| (f64::from(k) * step).fract();
        (1..150).map(move |k| {
            Point::new(
                bounds.x0 + bounds.width() * place(k, 0.754_877_666),
                bounds.y0 + bounds.height() * place(k, 0.569_840_291),
            )
        })
    }
}

/// The middle of every piece, so that no sliver goes unseen.
pub fn middles(outline: &Outline) -> Vec<Point> {
    outline.contours(1e-6).unwrap().iter().flatten().map(|piece| piece.eval(0.5)).collect()
}
