//! The leaves of the quadtree.

use serde::Serialize;

use super::Writer;
use crate::analysis::{Cell, CellKind};
use crate::error::Result;

#[derive(Serialize)]
struct Cells<'a> {
    cells: Vec<Leaf<'a>>,
}

#[derive(Serialize)]
struct Leaf<'a> {
    #[serde(rename = "box")]
    bounds: [f64; 4],
    kind: &'static str,
    points: Vec<[f64; 2]>,
    links: &'a [[usize; 2]],
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<[f64; 2]>,
}

impl<'a> From<&'a Cell> for Leaf<'a> {
    fn from(Cell { bounds, kind, points, links }: &'a Cell) -> Self {
        Self {
            bounds: [bounds.x0, bounds.y0, bounds.x1, bounds.y1],
            kind: kind.name(),
            points: points.iter().map(|point| [point.x, point.y]).collect(),
            links,
            centre: if let CellKind::Star(centre) = kind { Some([centre.x, centre.y]) } else { None },
        }
    }
}

impl Writer {
    /// What [`cells`](crate::cells) gives.
    pub fn cells(&self, cells: &[Cell]) -> Result<String> {
        self.document(&Cells { cells: cells.iter().map(Leaf::from).collect() })
    }
}
