//! What can be laid over the picture.

use kurbo::{BezPath, PathEl, Point, Shape};
use serde::{Deserialize, Serialize};

use super::drawing::{Sheet, twelve_digits};
use crate::analysis::{CurvePoint, SingularKind, SingularPoint};
use crate::curve::{Curve, Window};
use crate::error::{Error, Result};
use crate::order::PreparedCurve;
use crate::spline::approximate;

/// More than this would be a blur, and would slow the page.
const MOST_MARKS: usize = 50_000;
/// A saved page computes its layers unasked, so it leaves out the costly ones past these. A limit on time would make
/// the page depend on the machine.
const MOST_SAVED_DEGREE: usize = 16;
const MOST_SAVED_EDGES: usize = 2000;
/// As a share of the view. It is coarse, so that the polygons stand clear of the curves.
const SPLINE_TOLERANCE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    Cells,
    Boxes,
    Singular,
    Flexes,
    Splines,
}

/// A path or a dot. `assets/paint.js` says what each style looks like.
#[derive(Default, Serialize)]
pub struct Mark {
    style: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

impl Mark {
    pub fn path(style: &'static str, path: &BezPath, sheet: &Sheet) -> Self {
        Self { style, path: Some(sheet.path(path)), ..Self::default() }
    }

    fn dot(style: &'static str, point: Point, sheet: &Sheet) -> Self {
        Self { style, at: Some(sheet.point(point)), ..Self::default() }
    }
}

impl Layer {
    pub const ALL: [Self; 5] = [Self::Cells, Self::Boxes, Self::Singular, Self::Flexes, Self::Splines];

    /// The marks for a page without a server, or why it has none.
    pub fn saved_marks(self, sheet: &Sheet) -> Result<Vec<Mark>, String> {
        let is_costly = !matches!(self, Self::Cells | Self::Boxes);
        if is_costly && sheet.map.curves().any(|(_, curve)| curve.degree() > MOST_SAVED_DEGREE) {
            Err(format!("degree above {MOST_SAVED_DEGREE}"))
        } else if is_costly && sheet.map.edges().len() > MOST_SAVED_EDGES {
            Err(format!("over {MOST_SAVED_EDGES} edges"))
        } else {
            self.marks(sheet).map_err(|error| error.to_string())
        }
    }

    pub fn marks(self, sheet: &Sheet) -> Result<Vec<Mark>> {
        let marks: Vec<Mark> = match self {
            Self::Cells => (sheet.map.cells()?.iter())
                .map(|(path, is_special)| Mark::path(if *is_special { "special" } else { "cell" }, path, sheet))
                .collect(),
            Self::Boxes => (sheet.map.boxes().iter())
                .map(|(bounds, is_arc)| Mark::path(if *is_arc { "arc" } else { "group" }, &bounds.to_path(0.0), sheet))
                .collect(),
            Self::Singular => special_points(sheet, "singular", singular_points)?,
            Self::Flexes => special_points(sheet, "flex", flexes)?,
            Self::Splines => control_polygons(sheet)?,
        };
        if marks.len() > MOST_MARKS { Err(Error::limit("too many marks at this zoom")) } else { Ok(marks) }
    }
}

fn control_polygons(sheet: &Sheet) -> Result<Vec<Mark>> {
    let (lines, curves): (Vec<_>, Vec<_>) =
        sheet.map.curves().map(|(id, curve)| (sheet.lines[id], curve.clone())).unzip();
    let tolerance = SPLINE_TOLERANCE * sheet.map.view().size().max_side();
    let mut marks = Vec::new();
    for spline in approximate(&curves, sheet.map.window(), tolerance)?.splines {
        for [start, corner, end] in spline.pieces.iter().map(|piece| piece.points.map(|[x, y]| Point::new(x, y))) {
            let legs = BezPath::from_vec(vec![PathEl::MoveTo(start), PathEl::LineTo(corner), PathEl::LineTo(end)]);
            let dots =
                [("joint", start), ("control", corner), ("joint", end)].map(|(style, at)| Mark::dot(style, at, sheet));
            let piece = [Mark::path("polygon", &legs, sheet)].into_iter().chain(dots);
            marks.extend(piece.map(|mark| Mark { line: Some(lines[spline.curve]), ..mark }));
        }
    }
    Ok(marks)
}

/// Points, each with a few words about it.
type Noted = Vec<(Point, String)>;

fn special_points(
    sheet: &Sheet,
    style: &'static str,
    find: fn(&Curve, Option<&Window>) -> Result<Noted>,
) -> Result<Vec<Mark>> {
    let mut marks = Vec::new();
    for (id, curve) in sheet.map.curves() {
        for (point, note) in find(curve, sheet.map.window())? {
            marks.push(Mark { line: Some(sheet.lines[id]), note: Some(note), ..Mark::dot(style, point, sheet) });
        }
    }
    Ok(marks)
}

fn singular_points(curve: &Curve, window: Option<&Window>) -> Result<Noted> {
    let noted = |singular: SingularPoint| {
        let count = singular.branches.len();
        let branches = format!("{count} real branch{}", if count == 1 { "" } else { "es" });
        let kind = if singular.kind == SingularKind::Other { String::new() } else { format!("{}, ", singular.kind) };
        (singular.point.position(), format!("{kind}multiplicity {}, {branches}", singular.multiplicity))
    };
    Ok(curve.singular_points(window)?.into_iter().map(noted).collect())
}

fn flexes(curve: &Curve, window: Option<&Window>) -> Result<Noted> {
    let flexes = PreparedCurve::new(curve, window)?.analyze()?.flexes;
    Ok(flexes.iter().map(CurvePoint::position).map(|point| (point, twelve_digits(point).join(", "))).collect())
}
