//! Regions as SVG files, at full precision and in their own coordinates, so that they can be read back or edited.

use std::fmt::Write;

use kurbo::{BezPath, PathEl, Point, Rect};

use super::root::FRAME_ATTRIBUTE;
use crate::control::{checkpoint, guarded};
use crate::curve::RationalBezier;
use crate::error::Result;
use crate::format::page::{Medium, Page};
use crate::format::range::{finite, tidy};
use crate::region::recognise::EllipticArc;

pub(super) const FACE_COLOURS: [&str; 8] =
    ["#f9d9a8", "#b9dcf2", "#c6e6bd", "#f4bfc4", "#d6c9ee", "#f6efb0", "#b5e5de", "#e6cdb9"];

/// The centre of an arc near a half turn cannot be found well from its ends and its radius, so such a one is halved.
const WIDEST_ARC: f64 = 2.4;

/// A file with the contours as one filled path, on the page of its source.
///
/// Lines, quadratics, cubics and arcs of circles and ellipses are written as such. Other pieces become cubics within
/// the tolerance.
///
/// ```
/// let scene = sectrix::Scene::read(b"<svg width='9mm' height='9mm' viewBox='0 0 9 9'><circle r='4'/></svg>")?;
/// let outline = sectrix::boolean(sectrix::Operation::Union, &[scene.region()?])?;
/// let file = sectrix::svg::region(&outline.contours(1e-6)?, scene.page(), 1e-6)?;
/// assert!(file.contains("width=\"9mm\"") && file.contains("A4 4 0 0 1 0 4"));
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn region(contours: &[Vec<RationalBezier>], page: &Page, tolerance: f64) -> Result<String> {
    shapes(&[contours], page, tolerance)
}

/// As [`region`], with a path for each set of contours. Several are told apart by their colours.
pub fn shapes(shapes: &[impl AsRef<[Vec<RationalBezier>]>], page: &Page, tolerance: f64) -> Result<String> {
    guarded(|| {
        let mut body = String::new();
        for (shape, colour) in shapes.iter().zip(FACE_COLOURS.iter().cycle()) {
            let turn = if page.is_y_down() { "" } else { " transform=\"scale(1 -1)\"" };
            let fill = if shapes.len() > 1 { format!(" fill=\"{colour}\"") } else { String::new() };
            _ = writeln!(body, "<path{turn}{fill} d=\"{}\"/>", contour_data(shape.as_ref(), tolerance));
        }
        let pieces = shapes.iter().flat_map(|shape| shape.as_ref()).flatten();
        let attributes = page_attributes(page, || view(pieces, page.is_y_down()))?;
        Ok(format!("<svg xmlns=\"http://www.w3.org/2000/svg\"{attributes}>\n{}</svg>\n", finite(body)?))
    })
}

/// Closed contours as the `d` attribute of a path.
pub fn contour_data(contours: &[Vec<RationalBezier>], tolerance: f64) -> String {
    let mut data = String::new();
    for pieces in contours {
        checkpoint();
        let Some((last, rest)) = pieces.split_last() else { continue };
        data.push('M');
        exactly(&mut data, pieces[0].start());
        // Closing draws a last straight piece by itself.
        let drawn = if last.points.len() == 2 && !rest.is_empty() { rest } else { pieces };
        drawn.iter().for_each(|piece| write_piece(&mut data, piece, tolerance));
        data.push('Z');
    }
    data
}

/// A path as its `d` attribute. `coordinates` writes the two numbers of a point, and a space.
pub fn path_data(path: &BezPath, coordinates: impl FnMut(&mut String, Point)) -> String {
    let mut data = String::new();
    write_elements(&mut data, path.elements(), coordinates);
    data
}

fn write_elements(data: &mut String, elements: &[PathEl], mut coordinates: impl FnMut(&mut String, Point)) {
    for element in elements {
        let (letter, points) = match *element {
            PathEl::MoveTo(a) => ('M', &[a][..]),
            PathEl::LineTo(a) => ('L', &[a][..]),
            PathEl::QuadTo(a, b) => ('Q', &[a, b][..]),
            PathEl::CurveTo(a, b, c) => ('C', &[a, b, c][..]),
            PathEl::ClosePath => ('Z', &[][..]),
        };
        data.push(letter);
        points.iter().for_each(|point| coordinates(data, *point));
    }
}

fn exactly(data: &mut String, point: Point) {
    _ = write!(data, "{} {} ", point.x, point.y);
}

fn write_piece(data: &mut String, piece: &RationalBezier, tolerance: f64) {
    let is_rational = piece.weights.iter().any(|weight| *weight != piece.weights[0]);
    let Some(arc) = piece.elliptic_arc().filter(|_| is_rational) else {
        let mut path = BezPath::new();
        path.move_to(piece.start());
        piece.append_to(&mut path, tolerance);
        return write_elements(data, &path.elements()[1..], exactly);
    };
    if arc.sweep.abs() > WIDEST_ARC {
        let (middle, cos) = (piece.start().midpoint(piece.end()), (arc.sweep / 2.0).cos());
        write_arc(data, &arc, middle.lerp(piece.points[1], cos / (1.0 + cos)));
    }
    write_arc(data, &arc, piece.end());
}

fn write_arc(data: &mut String, arc: &EllipticArc, end: Point) {
    let noise = 8.0 * f64::EPSILON * (arc.radii.y + end.to_vec2().hypot());
    let [major, minor] = [arc.radii.x, arc.radii.y].map(|radius| tidy(radius, noise.min(radius / 2.0)));
    let degrees = tidy(arc.rotation.to_degrees(), (noise / major).to_degrees());
    _ = write!(data, "A{major} {minor} {degrees} 0 {} ", u8::from(arc.sweep > 0.0));
    exactly(data, end);
}

/// A box around the pieces with a margin, in coordinates that point down.
fn view<'a>(pieces: impl Iterator<Item = &'a RationalBezier>, is_y_down: bool) -> Rect {
    let samples = pieces.flat_map(|piece| {
        let steps = if piece.points.len() == 2 { 1 } else { 16 };
        (0..steps).map(move |k| if k == 0 { piece.start() } else { piece.eval(f64::from(k) / f64::from(steps)) })
    });
    let boxes = samples.map(|point| Rect::from_points(point, point));
    let bounds = boxes.reduce(|a, b| a.union(b)).unwrap_or(Rect::new(0.0, 0.0, 1.0, 1.0));
    let margin = bounds.size().max_side() / 50.0;
    let view = bounds.inflate(margin, margin);
    if is_y_down { view } else { Rect::new(view.x0, -view.y1, view.x1, -view.y0) }
}

fn page_attributes(page: &Page, view: impl FnOnce() -> Rect) -> Result<String> {
    let size = match &page.0 {
        Medium::Paper(paper) => return Ok(paper.attribute_text()),
        Medium::Plain { .. } => {
            let view = view();
            format!(" viewBox=\"{} {} {} {}\"", view.x0, view.y0, view.width(), view.height())
        }
        Medium::Cad(units) => {
            // Whole numbers of steps make the size in millimetres an exact decimal, so that it reads back as it is.
            let view = view();
            let power = view.size().max_side().log10().floor().clamp(-300.0, 300.0) as i32 - 3;
            let steps = view.scale_from_origin(10f64.powi(-power)).expand();
            let [x, y, width, height] = [steps.x0, steps.y0, steps.width(), steps.height()].map(|count| count as i128);
            let (digits, exponent) = units.decimal();
            let sides = [width, height].map(|side| decimal(side.saturating_mul(digits.into()), power + exponent));
            let view = [x, y, width, height].map(|count| decimal(count, power)).join(" ");
            format!(" width=\"{}mm\" height=\"{}mm\" viewBox=\"{view}\"", sides[0], sides[1])
        }
    };
    Ok(format!("{} {FRAME_ATTRIBUTE}=\"{}\"", finite(size)?, page.name()))
}

/// `digits` times a power of ten, without an exponent, which some programs do not read in a length.
fn decimal(digits: i128, power: i32) -> String {
    let (sign, places) = (if digits < 0 { "-" } else { "" }, power.unsigned_abs() as usize);
    if power >= 0 {
        return format!("{digits}{}", "0".repeat(if digits == 0 { 0 } else { places }));
    }
    let padded = format!("{:01$}", digits.unsigned_abs(), places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    format!("{sign}{whole}.{fraction}").trim_end_matches('0').trim_end_matches('.').into()
}
