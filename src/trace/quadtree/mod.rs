//! The quadtree of an implicit curve: its box is split until the signs of Bernstein coefficients show each cell's curve.
//!
//! The leaves give the points where arcs end, and they count the arcs below each such point. Budgets decide only when
//! to call a cell crowded and leave it to algebra, never what is in it.

mod column;
mod grid;
mod leaf;
mod regularity;
mod search;
mod special;

use std::sync::Arc;

pub(crate) use regularity::{Regularity, Slopes, regularity};

use super::Frame;
use crate::math::algebra::Y;
use crate::math::number::Interval;
use crate::solve::{Crowded, Extreme, Polars};
use grid::{Bounds, Grid, Place};
use leaf::{Content, Leaf};

pub(super) struct Quadtree {
    grid: Grid,
    /// The leaves that the curve may meet, from the bottom up.
    leaves: Vec<Leaf>,
}

impl Quadtree {
    /// The tree, and the points of the closed frame where the curve is singular or a coordinate is extreme.
    ///
    /// In the whole plane the tree covers a box around those points. There is none if clipping cannot bound them.
    pub(super) fn trace(polars: &Arc<Polars>, frame: &Frame) -> (Option<Self>, Vec<Extreme>) {
        let scale = polars.natural_scale();
        let grid = match &frame.domain {
            [[Some(left), Some(right)], [Some(bottom), Some(top)]] => {
                Some(Grid::of_box([[left, right], [bottom, top]]))
            }
            _ => polars.reach().and_then(|reach| Grid::around(reach, scale, polars.curve.degree())),
        };
        let Some(grid) = grid else { return (None, polars.extremes_in(&Crowded::whole(&frame.domain))) };
        let special::Settled { mut leaves, mut extremes, .. } = search::search(polars, &grid, scale);
        leaves.sort_by(|a, b| a.bounds[Y][0].total_cmp(&b.bounds[Y][0]));
        let tree = Self { grid, leaves };
        extremes.extend(tree.crowded_extremes(polars));
        (Some(tree), extremes)
    }

    /// The leaves that the curve may meet, and whether arcs may end in each.
    pub(super) fn leaves(&self) -> impl Iterator<Item = ([Interval; 2], bool)> {
        self.leaves.iter().map(|leaf| (self.grid.outer(&leaf.bounds), !matches!(leaf.content, Content::Monotone(_))))
    }

    fn crowded_extremes(&self, polars: &Arc<Polars>) -> Vec<Extreme> {
        let cells: Vec<&Bounds> =
            self.leaves.iter().filter(|leaf| leaf.form.is_none()).map(|leaf| &leaf.bounds).collect();
        if cells.is_empty() {
            return Vec::new();
        }
        let crowded = Crowded::boxes(
            cells.iter().map(|bounds| self.grid.outer(bounds)).collect(),
            &self.grid.domain(&self.grid.root),
        );
        let mut extremes = polars.extremes_in(&crowded);
        extremes.retain(|extreme| cells.iter().any(|bounds| self.grid.place(&extreme.point, bounds) == Place::Own));
        extremes
    }
}
