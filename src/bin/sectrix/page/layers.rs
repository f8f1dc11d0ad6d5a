//! What can be laid over the picture.

use sectrix::kurbo::{BezPath, Shape};
use serde::{Deserialize, Serialize};

use super::drawing::Sheet;
use crate::failure::Failure;

/// More than this would be a blur, and would slow the page.
const MOST_MARKS: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Layer {
    Cells,
    Boxes,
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

impl Layer {
    pub const ALL: [Self; 2] = [Self::Cells, Self::Boxes];

    pub fn marks(self, sheet: &Sheet) -> Result<Vec<Mark>, Failure> {
        let outline = |style, path: &BezPath| Mark { style, path: Some(sheet.path(path)), ..Mark::default() };
        let marks: Vec<Mark> = match self {
            Self::Cells => (sheet.map.cells()?.iter())
                .map(|(path, is_special)| outline(if *is_special { "special" } else { "cell" }, path))
                .collect(),
            Self::Boxes => (sheet.map.boxes().iter())
                .map(|(bounds, is_arc)| outline(if *is_arc { "arc" } else { "group" }, &bounds.to_path(0.0)))
                .collect(),
        };
        if marks.len() > MOST_MARKS { Err(Failure::usage("too many to draw; zoom in")) } else { Ok(marks) }
    }
}
