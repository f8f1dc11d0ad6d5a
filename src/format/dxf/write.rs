//! Results as DXF drawings, in which lines, arcs, circles and ellipses are written as such.

use std::f64::consts::TAU;

use kurbo::{Affine, Point, Vec2};

use super::document::Document;
use super::runs::{Run, runs};
use crate::arrangement::Arrangement;
use crate::control::{checkpoint, guarded};
use crate::curve::RationalBezier;
use crate::error::Result;
use crate::format::page::Page;
use crate::format::range::{finite, tidy};
use crate::region::recognise::{EllipticArc, ROUNDING};
use crate::spline::Approximation;

/// A drawing of the contours, the same way up and as large as on their page.
///
/// A contour of lines and circular arcs is a closed LWPOLYLINE, or a CIRCLE. In others, the arcs of ellipses are
/// ELLIPSE entities and the remaining curves are SPLINE entities. Nothing is approximated.
pub fn contours(contours: &[Vec<RationalBezier>], page: &Page) -> Result<String> {
    Writer::write(page, |writer| contours.iter().for_each(|pieces| writer.path(pieces)))
}

/// A drawing of the edges, with a POINT for each isolated vertex.
///
/// The tolerance is for implicit curves; without one it is 1e-6 of the arrangement's size.
pub fn edges(map: &Arrangement, page: &Page, tolerance: Option<f64>) -> Result<String> {
    let tolerance = tolerance.unwrap_or_else(|| 1e-6 * map.view().size().max_side());
    let paths = map.edges().map(|edge| edge.pieces(tolerance)).collect::<Result<Vec<_>>>()?;
    let isolated = map.vertices().filter(|vertex| vertex.half_edges().next().is_none()).map(|vertex| vertex.position());
    Writer::write(page, |writer| {
        // An edge that leaves the view may come back into it.
        paths.iter().flat_map(|pieces| pieces.chunk_by(|a, b| a.end() == b.start())).for_each(|path| writer.path(path));
        isolated.filter(|point| point.is_finite()).for_each(|point| writer.point([point.x, point.y]));
    })
}

/// A drawing with a SPLINE for each spline, and a POINT for each isolated point.
pub fn splines<const N: usize>(result: &Approximation<N>, page: &Page) -> Result<String> {
    Writer::write(page, |writer| {
        for form in result.splines.iter().map(|spline| spline.to_bspline()) {
            let points: Vec<_> = form.points.iter().map(|point| writer.placed(*point)).collect();
            writer.spline(&form.knots, &points, &form.weights);
        }
        result.points.iter().for_each(|point| writer.point(*point));
    })
}

struct Writer {
    document: Document,
    /// From the page's coordinates to the file's.
    map: Affine,
}

impl Writer {
    fn write(page: &Page, draw: impl FnOnce(&mut Self)) -> Result<String> {
        let (units, map) = page.in_cad();
        let mut writer = Self { document: Document::default(), map };
        guarded(|| {
            draw(&mut writer);
            finite(writer.document.finish(units))
        })
    }

    fn placed<const N: usize>(&self, mut point: [f64; N]) -> [f64; N] {
        (point[0], point[1]) = (self.map * Point::new(point[0], point[1])).into();
        point
    }

    fn point<const N: usize>(&mut self, point: [f64; N]) {
        let point = self.placed(point);
        self.document.entity("POINT", "AcDbPoint").point(10, &point);
    }

    /// Draws pieces that follow each other.
    fn path(&mut self, pieces: &[RationalBezier]) {
        checkpoint();
        let mut pieces = pieces.to_vec();
        let mut size = self.map.translation().hypot();
        for point in pieces.iter_mut().flat_map(|piece| &mut piece.points) {
            *point = self.map * *point;
            size = size.max(point.x.abs()).max(point.y.abs());
        }
        let is_closed = pieces.first().zip(pieces.last()).is_some_and(|(first, last)| first.start() == last.end());
        let runs = runs(&mut pieces, is_closed, ROUNDING * size);
        let noise = 16.0 * f64::EPSILON * size;
        if let ([Run { arc: Some(arc), .. }], true) = (&runs[..], is_closed) {
            return if arc.is_circular() { self.circle(arc, noise) } else { self.ellipse(arc, [0.0, TAU], noise) };
        }
        let is_spline = |run: &Run| run.arc.is_none() && !run.fits_polyline();
        let is_alike = |a: &Run, b: &Run| (a.fits_polyline() && b.fits_polyline()) || (is_spline(a) && is_spline(b));
        for group in runs.chunk_by(is_alike) {
            match &group[0] {
                first if first.fits_polyline() => self.polyline(group, is_closed && group.len() == runs.len()),
                run @ Run { arc: Some(arc), .. } => {
                    let first = arc.normalised(if arc.sweep > 0.0 { run.start() } else { run.end() }).atan2();
                    let range = [first, first + arc.sweep.abs()].map(|angle| angle.rem_euclid(TAU));
                    self.ellipse(arc, range, noise);
                }
                _ => self.splines(&group.iter().flat_map(|run| run.pieces).cloned().collect::<Vec<_>>()),
            }
        }
    }

    fn circle(&mut self, arc: &EllipticArc, noise: f64) {
        let centre = [arc.centre.x, arc.centre.y].map(|value| tidy(value, noise));
        let radius = tidy(arc.radii.x, noise.min(arc.radii.x / 2.0));
        self.document.entity("CIRCLE", "AcDbCircle").point(10, &centre).number(40, radius);
    }

    fn ellipse(&mut self, arc: &EllipticArc, [from, to]: [f64; 2], noise: f64) {
        let tidied = |vector: Vec2| [vector.x, vector.y].map(|value| tidy(value, noise.min(arc.radii.y / 2.0)));
        let groups = self.document.entity("ELLIPSE", "AcDbEllipse");
        groups
            .point(10, &tidied(arc.centre.to_vec2()))
            .point(11, &tidied(Vec2::from_angle(arc.rotation) * arc.radii.x));
        let ratio = arc.radii.y / arc.radii.x;
        groups.number(40, tidy(ratio, 8.0 * f64::EPSILON * ratio)).number(41, from).number(42, to);
    }

    fn polyline(&mut self, runs: &[Run], is_closed: bool) {
        let end = runs[runs.len() - 1].end();
        if let [line @ Run { arc: None, .. }] = runs {
            let start = line.start();
            self.document.entity("LINE", "AcDbLine").point(10, &[start.x, start.y]).point(11, &[end.x, end.y]);
            return;
        }
        let groups = self.document.entity("LWPOLYLINE", "AcDbPolyline");
        groups.put(90, runs.len() + usize::from(!is_closed)).put(70, u8::from(is_closed));
        for run in runs {
            groups.number(10, run.start().x).number(20, run.start().y);
            if let Some(bulge) = run.arc.map(|arc| (arc.sweep / 4.0).tan()) {
                groups.number(42, tidy(bulge, 4.0 * f64::EPSILON * bulge.abs()));
            }
        }
        if !is_closed {
            groups.number(10, end.x).number(20, end.y);
        }
    }

    /// A clamped spline. A closed one ends where it starts; readers disagree on what the flag for that means.
    fn spline<const N: usize>(&mut self, knots: &[f64], points: &[[f64; N]], weights: &[f64]) {
        const RATIONAL: u8 = 4;
        const PLANAR: u8 = 8;
        let groups = self.document.entity("SPLINE", "AcDbSpline");
        if N == 2 {
            groups.point(210, &[0.0, 0.0, 1.0]);
        }
        groups.put(70, if N == 2 { RATIONAL | PLANAR } else { RATIONAL }).put(71, knots.len() - points.len() - 1);
        groups.put(72, knots.len()).put(73, points.len()).put(74, 0);
        knots.iter().for_each(|knot| _ = groups.number(40, *knot));
        points.iter().zip(weights).for_each(|(point, weight)| _ = groups.point(10, point).number(41, *weight));
    }

    /// A SPLINE for each smooth run of pieces of one degree. The angle only chooses where an entity ends.
    fn splines(&mut self, pieces: &[RationalBezier]) {
        let goes_on = |before: &RationalBezier, after: &RationalBezier| match (&before.points[..], &after.points[..]) {
            ([.., _, a, b], [c, d, _, ..]) if b == c && before.points.len() == after.points.len() => {
                (*b - *a).cross(*d - *c).abs() < 1e-9 * (*b - *a).dot(*d - *c)
            }
            _ => false,
        };
        // The weights of a run are scaled to agree at its joints, so they can grow or shrink without bound.
        let mut growth = 1.0;
        let stays_moderate = |before: &RationalBezier, after: &RationalBezier| {
            growth *= before.weights[before.weights.len() - 1] / before.weights[0];
            let stays = goes_on(before, after) && (1e-4..=1e4).contains(&growth);
            growth = if stays { growth } else { 1.0 };
            stays
        };
        for run in pieces.chunk_by(stays_moderate) {
            let (degree, start) = (run[0].points.len() - 1, run[0].points[0]);
            let (mut knots, mut points, mut weights) = (vec![0.0; degree + 1], vec![[start.x, start.y]], vec![1.0]);
            for (piece, knot) in run.iter().zip(1..) {
                let scale = weights[weights.len() - 1] / piece.weights[0];
                knots.extend(std::iter::repeat_n(f64::from(knot), degree + usize::from(knot as usize == run.len())));
                points.extend(piece.points[1..].iter().map(|point| [point.x, point.y]));
                weights.extend(piece.weights[1..].iter().map(|weight| weight * scale));
            }
            self.spline(&knots, &points, &weights);
        }
    }
}
