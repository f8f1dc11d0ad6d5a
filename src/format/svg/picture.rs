//! Pictures for people to look at, drawn in pixels.

use std::fmt::Write;

use kurbo::{Affine, BezPath, Point, Rect};
use slotmap::SecondaryMap;

use super::write::{FACE_COLOURS, path_data};
use crate::arrangement::{Arrangement, Edge, Face, FaceId};
use crate::control::{guarded, par_map};
use crate::error::Result;
use crate::format::range::finite;

/// The longer side of a picture.
const SIZE: f64 = 800.0;
const OPEN_COLOURS: [&str; 6] = ["#fcfbf8", "#eef3f8", "#f1f6ec", "#f9f0ee", "#f3f0f8", "#f8f6e8"];
const CURVE_COLOURS: [&str; 6] = ["#1f3552", "#a8322d", "#20694a", "#6a3d9a", "#a65c00", "#0b6a87"];

/// A picture of a part of the plane, drawn from the back to the front in units of pixels.
pub(super) struct Picture {
    text: String,
    to_pixels: Affine,
    /// A distance in the plane that cannot be seen.
    pub(super) tolerance: f64,
}

/// A small number for each face, which differs from those of its neighbours as far as the pictures' colours reach.
pub fn colour_faces(map: &Arrangement) -> SecondaryMap<FaceId, usize> {
    let mut colours = SecondaryMap::new();
    for (k, face) in map.faces().enumerate() {
        let count = if face.is_bounded() { FACE_COLOURS.len() } else { OPEN_COLOURS.len() };
        let taken: Vec<usize> = face.neighbours().into_iter().filter_map(|other| colours.get(other).copied()).collect();
        let first = if face.is_bounded() { k } else { 0 };
        let mut choices = (first..first + count).map(|colour| colour % count);
        colours.insert(face.id(), choices.find(|colour| !taken.contains(colour)).unwrap_or(k % count));
    }
    colours
}

impl Picture {
    pub(super) fn new(view: Rect, is_y_down: bool) -> Self {
        let scale = SIZE / view.size().max_side();
        let (top, down) = if is_y_down { (view.y0, scale) } else { (view.y1, -scale) };
        // Unlike `max`, this keeps the NaN of a view that `f64` cannot hold, for `finish` to find.
        let [width, height] = [view.width(), view.height()].map(|side| (side * scale).clamp(1.0, f64::INFINITY));
        let text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.2} {height:.2}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        let to_pixels = Affine::scale_non_uniform(scale, down) * Affine::translate((-view.x0, -top));
        Self { text, to_pixels, tolerance: 0.02 / scale }
    }

    /// A group of paths, each with its own attributes.
    pub(super) fn paths(&mut self, attributes: &str, paths: impl IntoIterator<Item = (BezPath, String)>) {
        _ = writeln!(self.text, "<g {attributes}>");
        for (path, attributes) in paths.into_iter().filter(|(path, _)| !path.is_empty()) {
            let data =
                path_data(&(self.to_pixels * path), |data, point| _ = write!(data, "{:.2} {:.2} ", point.x, point.y));
            _ = writeln!(self.text, "<path {attributes} d=\"{}\"/>", data.trim_end());
        }
        self.text.push_str("</g>\n");
    }

    /// A group of round marks.
    pub(super) fn dots(&mut self, attributes: &str, radius: f64, points: impl IntoIterator<Item = Point>) {
        _ = writeln!(self.text, "<g {attributes}>");
        for point in points.into_iter().map(|point| self.to_pixels * point).filter(|point| point.is_finite()) {
            _ = writeln!(self.text, "<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"{radius:.2}\"/>", point.x, point.y);
        }
        self.text.push_str("</g>\n");
    }

    /// Lines get thinner as there are more of them.
    fn weight(map: &Arrangement) -> f64 {
        (30.0 / (map.edges().len() as f64 + 1.0).sqrt()).clamp(0.2, 1.8)
    }

    pub(super) fn faces(&mut self, map: &Arrangement) -> Result<()> {
        let (colours, faces) = (colour_faces(map), map.faces().collect::<Vec<_>>());
        let draw = |face: &Face| {
            let palette = if face.is_bounded() { &FACE_COLOURS[..] } else { &OPEN_COLOURS[..] };
            Ok((face.to_path(self.tolerance)?, format!("fill=\"{}\"", palette[colours[face.id()]])))
        };
        let paths: Vec<_> = guarded(|| par_map(&faces, 1, draw).into_iter().collect())?;
        self.paths("id=\"faces\"", paths);
        Ok(())
    }

    pub(super) fn cells(&mut self, cells: &[(BezPath, bool)]) {
        let fill = |is_special: bool| format!("fill=\"{}\"", if is_special { "#e8590c55" } else { "none" });
        let paths = cells.iter().map(|(path, is_special)| (path.clone(), fill(*is_special)));
        self.paths("id=\"cells\" stroke=\"#7a8594\" stroke-width=\"0.4\"", paths);
    }

    pub(super) fn edges(&mut self, map: &Arrangement) -> Result<()> {
        let numbers: SecondaryMap<_, usize> = map.curves().map(|(id, _)| id).zip(0..).collect();
        let draw = |edge: &Edge| {
            let number = edge.curves().first().map_or(0, |along| numbers[along.curve]);
            Ok((edge.to_path(self.tolerance)?, format!("stroke=\"{}\"", CURVE_COLOURS[number % CURVE_COLOURS.len()])))
        };
        let paths: Vec<_> = guarded(|| par_map(&map.edges().collect::<Vec<_>>(), 1, draw).into_iter().collect())?;
        self.paths(&format!("id=\"edges\" fill=\"none\" stroke-width=\"{:.2}\"", Self::weight(map)), paths);
        Ok(())
    }

    pub(super) fn vertices(&mut self, map: &Arrangement) {
        let weight = Self::weight(map);
        let attributes =
            format!("id=\"vertices\" fill=\"white\" stroke=\"#14202e\" stroke-width=\"{:.2}\"", 0.8 * weight);
        self.dots(&attributes, 2.0 * weight, map.vertices().map(|vertex| vertex.position()));
    }

    pub(super) fn finish(self) -> Result<String> {
        finite(self.text + "</svg>\n")
    }
}
