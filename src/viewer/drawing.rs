//! An arrangement as the page draws it. Browsers draw in `f32`, so coordinates are relative to the part that is shown.

use std::fmt::Write;

use kurbo::{BezPath, PathEl, Point, Rect, Shape, flatten};
use serde::Serialize;
use slotmap::SecondaryMap;

use crate::arrangement::{self as map, Arrangement, CurveId, FaceId, HalfEdge, Location};
use crate::control::{guarded, par_map};
use crate::error::{Error, Result};
use crate::format::Numbering;
use crate::format::svg::{colour_faces, path_data};

/// The longer side of a sheet, in its own units.
const SIZE: f64 = 1000.0;

/// The line of the scene that each curve comes from.
pub type Lines = SecondaryMap<CurveId, usize>;

/// An arrangement, with the way from its plane to the coordinates that are sent.
pub struct Sheet<'a> {
    pub map: &'a Arrangement,
    pub lines: &'a Lines,
    pub tolerance: f64,
    view: Rect,
    unit: f64,
}

fn corners(rect: Rect) -> [f64; 4] {
    [rect.x0, rect.y0, rect.x1, rect.y1]
}

impl<'a> Sheet<'a> {
    pub fn new(map: &'a Arrangement, lines: &'a Lines, tolerance: f64) -> Result<Self> {
        let view = map.view();
        // Below the spacing of the `f64`s, no tolerance can be met.
        let tolerance = tolerance.max(2.0 * f64::EPSILON * reach(view));
        let unit = Some(view.size().max_side() / SIZE).filter(|unit| unit.is_normal()).ok_or_else(beyond_f64)?;
        Ok(Self { map, lines, tolerance, view, unit })
    }

    pub fn point(&self, point: Point) -> [f64; 2] {
        // The difference is exact for a point in a tiny view; an affine map would round it away.
        let offset = (point - self.view.origin()) / self.unit;
        [offset.x, offset.y].map(|value| (value.clamp(-1e9, 1e9) * 1e3).round() / 1e3)
    }

    pub fn path(&self, path: &BezPath) -> String {
        path_data(path, |data, point| {
            let [x, y] = self.point(point);
            _ = write!(data, "{x} {y} ");
        })
    }

    fn figure(&self, path: &BezPath) -> Figure {
        let Rect { x0, y0, x1, y1 } = path.control_box();
        Figure { path: self.path(path), bounds: [self.point((x0, y0).into()), self.point((x1, y1).into())] }
    }

    fn lines_of(&self, curves: impl IntoIterator<Item = CurveId>) -> Vec<usize> {
        let mut lines: Vec<usize> = curves.into_iter().map(|curve| self.lines[curve]).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}

fn beyond_f64() -> Error {
    Error::limit("the scene is too large or too small to be drawn in f64; move or scale it, or ask for JSON")
}

/// The largest coordinate in a box.
fn reach(rect: Rect) -> f64 {
    corners(rect).into_iter().fold(0.0, |most, value| value.abs().max(most))
}

/// The whole arrangement in a few numbers.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Overview {
    vertices: usize,
    edges: usize,
    faces: usize,
    loose_ends: usize,
    home: [f64; 4],
    boxed: bool,
}

impl Overview {
    pub fn new(map: &Arrangement) -> Self {
        let (vertices, edges, faces) = (map.vertices().count(), map.edges().len(), map.faces().len());
        let loose_ends = map.vertices().filter(|vertex| vertex.half_edges().count() == 1).count();
        Self { vertices, edges, faces, loose_ends, home: corners(map.view()), boxed: map.window().is_some() }
    }
}

#[derive(Serialize)]
pub struct Drawing {
    view: [f64; 4],
    unit: f64,
    faces: Vec<Face>,
    edges: Vec<Edge>,
    vertices: Vec<Vertex>,
}

#[derive(Serialize)]
struct Figure {
    path: String,
    bounds: [[f64; 2]; 2],
}

/// A face of the whole arrangement, or one of the parts into which the view cuts it.
#[derive(Serialize)]
struct Face {
    number: usize,
    colour: usize,
    bounded: bool,
    holes: usize,
    area: Option<f64>,
    lines: Vec<usize>,
    #[serde(flatten)]
    figure: Figure,
}

#[derive(Serialize)]
struct Edge {
    lines: Vec<usize>,
    faces: [Option<usize>; 2],
    ends: [Option<usize>; 2],
    #[serde(flatten)]
    figure: Figure,
}

#[derive(Serialize)]
struct Vertex {
    at: [f64; 2],
    position: [String; 2],
    lines: Vec<usize>,
}

impl Drawing {
    /// Draws `part`, which is `whole` or the same curves in a window. Faces are named as they are in `whole`.
    pub fn new(part: &Sheet, whole: &Sheet) -> Result<Self> {
        let (numbers, own_numbers) = (Numbering::new(whole.map), Numbering::new(part.map));
        let colours = colour_faces(whole.map);
        let face = |face: map::Face, path: BezPath| {
            let id = if std::ptr::eq(part.map, whole.map) { Some(face.id()) } else { owner(face, &path, part, whole) };
            let owner = whole.map.face(id?)?;
            let boundaries = [face.outer()].into_iter().chain(face.holes());
            let along = boundaries.flat_map(|cycle| cycle.half_edges()).map(HalfEdge::edge).flat_map(|e| e.curves());
            Some(Face {
                number: numbers.faces[owner.id()],
                colour: colours[owner.id()],
                bounded: owner.is_bounded(),
                holes: owner.holes().count(),
                area: face.is_bounded().then(|| rough_area(&path, part.tolerance)).flatten(),
                lines: part.lines_of(along.map(|along| along.curve)),
                figure: part.figure(&path),
            })
        };
        let faces = in_parallel(part.map.faces(), |shown| Ok(face(shown, shown.to_path(part.tolerance)?)))?;
        let edge = |edge: map::Edge, path: BezPath| Edge {
            lines: part.lines_of(edge.curves().iter().map(|along| along.curve)),
            faces: edge.faces().map(|face| faces[own_numbers.faces[face.id()]].as_ref().map(|face| face.number)),
            ends: edge.ends().map(|end| end.map(|vertex| own_numbers.vertices[vertex.id()])),
            figure: part.figure(&path),
        };
        let edges = in_parallel(part.map.edges(), |shown| Ok(edge(shown, shown.to_path(part.tolerance)?)))?;
        if edges.iter().any(|edge| edge.figure.path.contains("NaN")) {
            return Err(beyond_f64());
        }
        let is_deep = part.unit < 1e-9 * reach(part.view);
        let vertex = |vertex: map::Vertex| {
            let point = vertex.position();
            let position = match is_deep || !point.is_finite() {
                true => vertex.digits(20)?,
                false => twelve_digits(point),
            };
            Ok(Vertex { at: part.point(point), position, lines: part.lines_of(vertex.curves()) })
        };
        Ok(Self {
            view: corners(part.view),
            unit: part.unit,
            vertices: part.map.vertices().map(vertex).collect::<Result<_>>()?,
            edges,
            faces: faces.into_iter().flatten().collect(),
        })
    }
}

fn in_parallel<T: Copy + Sync, R: Send>(
    items: impl Iterator<Item = T>,
    map: impl Fn(T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    guarded(|| par_map(&items.collect::<Vec<_>>(), 1, |item| map(*item)).into_iter().collect())
}

/// A position is good to 1e-13 of its larger coordinate; the digits beyond that would mislead.
pub fn twelve_digits(point: Point) -> [String; 2] {
    [point.x, point.y].map(|value| {
        let places = (value.abs() / point.x.abs().max(point.y.abs())).log10().ceil() + 11.0;
        let rounded =
            if places >= 0.0 { format!("{value:.*e}", places as usize).parse().unwrap_or(value) } else { 0.0 };
        format!("{rounded:?}").trim_end_matches(".0").into()
    })
}

/// The area of a drawn face, if it is good to three digits. The true one takes too long to find for every face.
fn rough_area(path: &BezPath, tolerance: f64) -> Option<f64> {
    let path = kurbo::Affine::translate(-path.control_box().center().to_vec2()) * path;
    Some(path.area()).filter(|area| *area > 1e3 * tolerance * path.perimeter(tolerance))
}

/// The face of the whole that a face in a window belongs to; `None` if it is too thin to be seen.
fn owner(face: map::Face, path: &BezPath, part: &Sheet, whole: &Sheet) -> Option<FaceId> {
    let bounds = path.control_box();
    let mut inner = [0.47, 0.21, 0.79, 0.03, 0.97]
        .into_iter()
        .filter_map(|share| widest_gap(path, bounds.y0 + share * bounds.height(), part.tolerance));
    let point = inner.find(|point| part.map.locate(*point) == Ok(Location::Face(face.id())))?;
    if let Ok(Location::Face(id)) = whole.map.locate(point) { Some(id) } else { None }
}

/// The middle of the longest stretch of a horizontal line that is inside a path.
fn widest_gap(path: &BezPath, y: f64, tolerance: f64) -> Option<Point> {
    let mut polygon = Vec::new();
    flatten(path, tolerance, |element: PathEl| polygon.push(element));
    let sides = kurbo::segments(polygon).map(|side| side.to_cubic()).map(|side| (side.p0, side.p3));
    let mut crossings: Vec<f64> = sides
        .filter(|(a, b)| (a.y > y) != (b.y > y))
        .map(|(a, b)| a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)))
        .collect();
    crossings.sort_by(f64::total_cmp);
    let widest = crossings.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Point::new(widest[0].midpoint(widest[1]), y))
}
