//! Rounded results as JSON, and JSON results as operands.

use kurbo::Point;
use serde::{Deserialize, Serialize};

use super::{FORMAT, Piece, Writer};
use crate::curve::limits::{PARAMETRIC_DEGREE, check_degree};
use crate::curve::{Curve, RationalBezier};
use crate::error::{Error, Place, Result};
use crate::format::scene::{Fill, Filling, Request};
use crate::format::{Page, Scene, cursor};
use crate::region::{FillRule, Rounded};

#[derive(Serialize)]
struct Answer<'a> {
    contours: Vec<Vec<NamedPiece>>,
    shapes: Vec<Shape<'a>>,
    area: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<&'a Page>,
}

#[derive(Serialize)]
struct NamedPiece {
    #[serde(flatten)]
    piece: Piece,
    source: Source,
}

#[derive(Serialize)]
struct Source {
    operand: usize,
    curve: usize,
}

#[derive(Serialize)]
struct Shape<'a> {
    outer: usize,
    holes: &'a [usize],
    area: f64,
}

impl Writer {
    /// The `contours`, `shapes` and `area` of a result, which lies on this page. It reads back as a region.
    pub fn region(&self, rounded: &Rounded, page: &Page) -> Result<String> {
        let contours = rounded.contours.iter().zip(&rounded.sources).map(|(pieces, sources)| {
            let sources = sources.iter().map(|source| Source { operand: source.operand, curve: source.curve });
            pieces.iter().zip(sources).map(|(piece, source)| NamedPiece { piece: piece.into(), source }).collect()
        });
        let shapes =
            rounded.shapes.iter().map(|shape| Shape { outer: shape.outer, holes: &shape.holes, area: shape.area });
        let page = Some(page).filter(|page| **page != Page::default());
        self.document(&Answer { contours: contours.collect(), shapes: shapes.collect(), area: rounded.area, page })
    }
}

/// What an operand needs of an answer. Each part is checked as it is read, so that an error has its place.
#[derive(Deserialize)]
struct Operand {
    format: Option<u32>,
    contours: Option<Vec<Contour>>,
    #[serde(default)]
    page: Page,
}

#[derive(Deserialize)]
#[serde(try_from = "Vec<Checked>")]
struct Contour(Vec<RationalBezier>);

#[derive(Deserialize)]
#[serde(try_from = "Written")]
struct Checked(RationalBezier);

#[derive(Deserialize)]
#[serde(expecting = "a piece, with `points` and `weights`")]
struct Written {
    points: Vec<[f64; 2]>,
    weights: Option<Vec<f64>>,
}

impl TryFrom<Written> for Checked {
    type Error = Error;

    fn try_from(Written { points, weights }: Written) -> Result<Self> {
        let weights = weights.unwrap_or_else(|| vec![1.0; points.len()]);
        if points.len() < 2 {
            return Err(Error::input("a piece needs at least two points"));
        } else if weights.len() != points.len() || weights.iter().any(|weight| *weight <= 0.0) {
            return Err(Error::input("a piece needs one positive weight for each of its points"));
        }
        Ok(Self(RationalBezier { points: points.into_iter().map(|[x, y]| Point::new(x, y)).collect(), weights }))
    }
}

impl TryFrom<Vec<Checked>> for Contour {
    type Error = Error;

    fn try_from(pieces: Vec<Checked>) -> Result<Self> {
        let pieces: Vec<RationalBezier> = pieces.into_iter().map(|piece| piece.0).collect();
        match pieces.iter().zip(pieces.iter().cycle().skip(1)).find(|(piece, next)| piece.end() != next.start()) {
            Some((piece, _)) => Err(Error::input(format!(
                "a contour has a gap at {}; start each piece where the one before it ends",
                piece.end()
            ))),
            None => Ok(Self(pieces)),
        }
    }
}

/// The contours of an answer as one closed curve. Each number is its nearest `f64`, which is the one that was written.
pub(in crate::format) fn read_region(source: cursor::Source, request: &Request) -> Result<Scene> {
    let start = Place { line: 1, column: 1 };
    let Operand { format, contours, page } = serde_json::from_str(source.text).map_err(|error| unreadable(&error))?;
    if let Some(format) = format.filter(|format| *format > FORMAT) {
        return Err(Error::input(format!("this JSON has format {format}; read it with a later release")).at(start));
    }
    let cause = "this JSON has no `contours`; give the result of `boolean`, `faces`, `offset` or `stroke`";
    let contours = contours.ok_or_else(|| Error::input(cause).at(start))?;
    let degree = contours.iter().flat_map(|contour| &contour.0).map(|piece| piece.points.len() - 1).max();
    check_degree(degree.unwrap_or(0), PARAMETRIC_DEGREE).map_err(|error| error.at(start))?;
    let curve = Curve::from_contours(contours.iter().map(|contour| &contour.0));
    let curve = page.affine_to(&request.frame).apply_to_path(curve, source.budget)?;
    Ok(Scene { page, ..Scene::new(vec![curve], Filling::Each(vec![Fill::Rule(FillRule::NonZero)])) })
}

fn unreadable(error: &serde_json::Error) -> Error {
    let (line, column, message) = (error.line(), error.column(), error.to_string());
    let cause = message.trim_end_matches(&format!(" at line {line} column {column}"));
    Error::input(format!("not the JSON of a result: {cause}")).at(Place { line: line.max(1), column: column.max(1) })
}
