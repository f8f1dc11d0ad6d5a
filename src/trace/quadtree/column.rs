//! Counts the arcs that pass below a point, in the leaves that its vertical line crosses.

use std::ops::Range;

use super::Quadtree;
use super::leaf::share_of;
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Interval};
use crate::math::real::Point;
use crate::trace::Frame;

/// The arcs of the tree's box on the left and on the right of a thin slab.
pub(in crate::trace) struct Column {
    /// From the bottom up: the index of a point, and on each side the ranks of the arcs that end at it.
    pub(in crate::trace) ends: Vec<(usize, [Range<usize>; 2])>,
    pub(in crate::trace) widths: [usize; 2],
    /// An abscissa in the slab, and the heights of the box.
    pub(in crate::trace) x: Approx,
    pub(in crate::trace) heights: [Approx; 2],
}

impl Quadtree {
    /// The column of the `points`, which are all those where arcs end with an abscissa in `slab`. It is `None` unless
    /// `f64` shows each alone in a leaf whose top and bottom no other arc crosses there, and no leaf is crowded.
    ///
    /// Between those leaves no arc ends, so any one vertical line counts the arcs that pass.
    pub(in crate::trace) fn column(&self, points: &[&Point], slab: Interval, frame: &Frame) -> Option<Column> {
        let local = |point: &Point, axis: usize| self.grid.rough_local(point.bounds()[axis], axis);
        let across = points.iter().map(|point| local(point, X)).reduce(Interval::hull)?;
        if !slab.surrounds(self.grid.rough_global(across.into(), X).bounds()) {
            return None;
        }
        let mut waiting: Vec<(Interval, usize)> = points.iter().map(|point| local(point, Y)).zip(0..).collect();
        waiting.sort_by(|a, b| b.0.low().total_cmp(&a.0.low()));
        let (t, root) = (across.middle(), self.grid.root[Y]);
        let (mut ends, mut widths) = (Vec::new(), [0; 2]);
        for leaf in self.leaves.iter().filter(|leaf| leaf.bounds[X][0] <= t && t < leaf.bounds[X][1]) {
            let [wide, high] = leaf.bounds.map(|[low, high]| Interval::new(low, high));
            let Some((height, index)) = waiting.pop_if(|(height, _)| high.meets(*height)) else {
                let passing =
                    leaf.form.as_ref()?.column(share_of(leaf.bounds[X], Interval::point(t)))?.simple_roots()?;
                widths = widths.map(|width| width + passing.len());
                continue;
            };
            if !wide.surrounds(across) || waiting.last().is_some_and(|(next, _)| high.meets(*next)) {
                return None;
            }
            let arcs = if high.surrounds(height) {
                leaf.star(across)?
            } else {
                let side = frame.side_at(points[index], Y).filter(|_| frame.is_bounded())? - 2;
                leaf.entry(across, side).filter(|_| leaf.bounds[Y][side] == root[side])?
            };
            ends.push((index, [0, 1].map(|side| widths[side]..widths[side] + arcs[side])));
            widths = [0, 1].map(|side| widths[side] + arcs[side]);
        }
        let (x, heights) = (
            self.grid.rough_global(Approx::exact(t), X),
            root.map(|end| self.grid.rough_global(Approx::exact(end), Y)),
        );
        (waiting.is_empty() && self.grid.root[X][0] < across.low() && across.high() < self.grid.root[X][1])
            .then_some(Column { ends, widths, x, heights })
    }
}
