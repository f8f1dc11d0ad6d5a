//! How far from the origin the common zeros of a system can be.

use std::sync::Arc;

use super::System;
use super::cell::{Cell, natural_scale};
use super::clipping::PUNCTURE_STEPS;
use super::puncture::Puncture;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Clip;
use crate::math::number::{Interval, scale_f64};

/// How often a triangle at infinity is bisected. Boxes follow branches far only along an axis, so it is less often if
/// the curves meet at infinity in another direction.
const DEPTH: u32 = 28;
const SLANTED_DEPTH: u32 = 12;

impl System {
    /// A box that holds the common zeros if clipping can bound them, and otherwise one of the curves' own size.
    pub(crate) fn rough_extent(self: &Arc<Self>) -> [Interval; 2] {
        let charted = self.charted();
        let system = charted.as_ref().map_or(self, |(_, local)| local);
        let (reach, scale) = (system.reach(), natural_scale(system));
        [X, Y].map(|axis| {
            let size = scale_f64(1.0, scale[axis]);
            let size = reach.map_or(16.0 * size, |reach| reach[axis].max(2.0 * size));
            let local = Interval::new(-size, size);
            charted.as_ref().map_or(local, |(chart, _)| chart.global_bounds(local, axis))
        })
    }

    /// A bound for the size of each coordinate of every common zero, if clipping clears the line at infinity.
    ///
    /// Only the triangles that reach that line are bisected. The finite ones that they leave behind give the bound.
    pub(super) fn reach(&self) -> Option<[f64; 2]> {
        let mut reach = [0.0f64; 2];
        if self.degrees().contains(&0) {
            return Some(reach);
        }
        // Branches that touch at infinity run side by side all the way there, which no quadtree should have to follow.
        let punctures = self.punctures_at_infinity().filter(|all| all.iter().all(Puncture::is_shallow))?;
        let deepest = if punctures.iter().all(Puncture::is_on_an_axis) { DEPTH } else { SLANTED_DEPTH };
        let mut cells: Vec<_> =
            Cell::covering(self, &Default::default()).into_iter().map(|cell| (cell, 0u32)).collect();
        let mut allowance = 400 + 200 * self.degrees()[0];
        while let Some((cell, depth)) = cells.pop() {
            checkpoint();
            allowance = allowance.checked_sub(1)?;
            if !matches!(cell.forms.clip(), Clip::Within(_)) {
                continue;
            }
            if cell.outline.is_finite() {
                let corners = cell.outline.approx();
                let size = |axis: usize| corners.map(|corner| (corner[axis] / corner[2]).bounds().size());
                reach = [X, Y].map(|axis| size(axis).into_iter().fold(reach[axis], f64::max));
            } else if depth.is_multiple_of(PUNCTURE_STEPS) && self.is_clear_at_infinity(&cell.outline) {
                continue;
            } else if depth == deepest || depth % 4 == 3 && cell.forms.is_swamped() {
                return None;
            } else {
                cells.extend(cell.bisect().map(|half| (half, depth + 1)));
            }
        }
        Some(reach)
    }
}
