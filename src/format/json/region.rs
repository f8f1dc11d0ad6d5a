//! Rounded results as JSON.

use serde::Serialize;

use super::{Piece, Writer};
use crate::error::Result;
use crate::format::Page;
use crate::region::Rounded;

#[derive(Serialize)]
struct Answer<'a> {
    contours: Vec<Vec<NamedPiece>>,
    shapes: Vec<Shape<'a>>,
    area: f64,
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
    pub fn region(&self, rounded: &Rounded, _page: &Page) -> Result<String> {
        let contours = rounded.contours.iter().zip(&rounded.sources).map(|(pieces, sources)| {
            let sources = sources.iter().map(|source| Source { operand: source.operand, curve: source.curve });
            pieces.iter().zip(sources).map(|(piece, source)| NamedPiece { piece: piece.into(), source }).collect()
        });
        let shapes =
            rounded.shapes.iter().map(|shape| Shape { outer: shape.outer, holes: &shape.holes, area: shape.area });
        self.document(&Answer { contours: contours.collect(), shapes: shapes.collect(), area: rounded.area })
    }
}
