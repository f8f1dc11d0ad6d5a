//! Plain measurements on dense samples, to hold the engine's rounded geometry against.

use sectrix::RationalBezier;
use sectrix::kurbo::{self, BezPath, Line, ParamCurveNearest, PathEl, Point};

use crate::scene::{Net, ratio};

/// Areas come from quadrature.
pub const AREA_ERROR: f64 = 1e-9;

/// Polylines.
pub struct Samples(pub Vec<Vec<Point>>);

impl Samples {
    pub fn of_nets(pieces: &[Net]) -> Self {
        let points = |net: &Net| {
            let steps = if net.0.len() > 2 { 48 } else { 1 };
            (0..=steps).map(|k| net.at(&ratio(k, steps)).map(|c| c.to_f64().value())).collect::<Vec<_>>()
        };
        Self(vec![pieces.iter().flat_map(points).map(|[x, y]| Point::new(x, y)).collect()])
    }

    pub fn of_contours(contours: &[Vec<RationalBezier>]) -> Self {
        let points = |piece: &RationalBezier| {
            let steps = if piece.points.len() > 2 { 200 } else { 1 };
            (0..=steps).map(|k| piece.eval(f64::from(k) / f64::from(steps))).collect::<Vec<_>>()
        };
        Self(contours.iter().map(|pieces| pieces.iter().flat_map(points).collect()).collect())
    }

    pub fn of_path(path: &BezPath, tolerance: f64) -> Self {
        let mut lines: Vec<Vec<Point>> = Vec::new();
        kurbo::flatten(path, tolerance, |element| match (element, lines.last_mut()) {
            (PathEl::LineTo(point), Some(line)) => line.push(point),
            (PathEl::ClosePath, Some(line)) => line.push(line[0]),
            _ => lines.push(element.end_point().into_iter().collect()),
        });
        Self(lines)
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.0.iter().flatten().copied()
    }

    fn chords(&self) -> impl Iterator<Item = Line> {
        self.0.iter().flat_map(|line| line.windows(2)).map(|pair| Line::new(pair[0], pair[1]))
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.chords().map(|chord| chord.nearest(point, 0.0).distance_sq).fold(f64::INFINITY, f64::min).sqrt()
    }

    pub fn winding(&self, point: Point) -> i32 {
        let turn = |chord: Line| {
            let (from, to) = (chord.p0 - point, chord.p1 - point);
            from.cross(to).atan2(from.dot(to))
        };
        (self.chords().map(turn).sum::<f64>() / std::f64::consts::TAU).round() as i32
    }

    pub fn area(&self) -> f64 {
        self.chords().map(|chord| chord.p0.to_vec2().cross(chord.p1.to_vec2()) / 2.0).sum()
    }

    pub fn length(&self) -> f64 {
        self.chords().map(Line::length).sum()
    }
}
