//! A leaf of the quadtree, as a user sees it.

use kurbo::{Point, Rect};

/// A leaf of the quadtree, with what is proven about the curves inside it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cell {
    /// Its box, rounded to `f64`.
    pub bounds: Rect,
    /// What is inside.
    pub kind: CellKind,
    /// Where curves cross its border. An open cell has none.
    pub points: Vec<Point>,
    /// The pairs of `points` that an arc joins inside the cell. These arcs meet nothing else there.
    pub links: Vec<[usize; 2]>,
}

/// What is proven about a [`Cell`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum CellKind {
    /// No curve is inside.
    Empty,
    /// The curves inside are the disjoint arcs of its links.
    Regular,
    /// One vertex is inside, at this place. Every point that is in no link is joined to it.
    Star(Point),
    /// Nothing is proven.
    Open,
}

impl CellKind {
    /// Its name in lower case, as the JSON has it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Regular => "regular",
            Self::Star(_) => "star",
            Self::Open => "open",
        }
    }
}
