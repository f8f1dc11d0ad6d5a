//! The raw offset on the right of a closed walk.
//!
//! The pen paints *cells*: a band along each element, and a wedge at each corner that turns away from it. Each cell
//! has its inside on its left, so the sum of their borders winds around just their union. In that sum the normals
//! between neighbours cancel, and so does the walk itself, against the region or the other side of the stroke. What is
//! left is the raw offset. No cell counts as negative, so an error in a fitted curve can only move the border.
//!
//! Three shortcuts leave out areas that are painted anyway:
//!
//! 1. An inside join is trimmed where both of its cells cover the loop. A point in k cells in a row loses k − 1.
//! 2. A folded element is cut short at its focus.
//! 3. Among lines and arcs, an inside join skips its corner. Otherwise a dense polyline that is tighter than the pen
//!    would make spokes that all cross each other.
//!
//! For the last two, take a point that loses a cell, and walk on the way that leads nearer to it. That ends in a cell
//! that holds the point, unless the walk comes to a bevel or a butt cap, or goes all the way round. So elements near
//! a bevel are *exposed* and take neither shortcut, and a walk that is small enough to go round gets a patch.

use kurbo::{Point, Rect, Vec2};

use super::corner::{Bridge, Corner, Shortcuts};
use super::element::{Element, Link, Shape};
use super::nib::Nib;
use super::raw::{RawPiece, RawShape, close_gaps};
use crate::control::checkpoint;

/// The size, in radii of the pen, of the part of a walk that one point's cells can come from without a break.
const NEIGHBOURHOOD: f64 = 4.0;

/// The cells beyond the evolute, along exposed elements in a row.
#[derive(Default)]
struct FarCell {
    evolute: Vec<RawPiece>,
    parallel: Vec<RawPiece>,
}

impl Nib {
    /// Adds the loops of the raw offset of a closed walk. For an open curve, that goes there and back.
    pub(super) fn draw_side(&self, elements: Vec<Element>, loops: &mut Vec<Vec<RawPiece>>) {
        let elements = self.cut_at_folds(elements);
        if elements.is_empty() {
            return;
        }
        let corner = |k: usize| self.corner(&elements, k);
        let bridges: Vec<Bridge> = (0..elements.len()).map(|k| corner(k).bridge()).collect();
        let exposed = self.exposed(&elements, &bridges);
        let is_plain = elements.iter().all(|element| !matches!(element.shape, Shape::Bend(_)));
        let is_small = self.is_small_loop(&elements);
        let shortcuts = |k: usize| Shortcuts { may_trim: !is_small, may_cross: is_plain && !exposed[k] };

        let (mut pieces, mut own) = (Vec::with_capacity(2 * elements.len()), Vec::new());
        let mut far = FarCell::default();
        for (k, element) in elements.iter().enumerate() {
            if k % 256 == 0 {
                checkpoint();
            }
            let is_folded = self.is_folded(element);
            if !(is_folded && exposed[k] && bridges[k] == Bridge::Smooth) {
                self.finish(&mut far, loops);
            }
            if !is_folded {
                self.parallel(element, false, &mut own);
            } else if exposed[k] {
                self.evolute(element, &mut own);
                far.evolute.extend(&own);
                self.parallel(element, true, &mut far.parallel);
            } else {
                own.push(RawPiece::stop(self.focus(element), element.curve));
            }
            if exposed[k] && bridges[k] == Bridge::Round {
                loops.extend(corner(k).behind_cusp().map(|pieces| close_gaps(&pieces, &self.precision)));
            }
            corner(k).draw(bridges[k], shortcuts(k), &mut pieces, &mut own[0]);
            pieces.append(&mut own);
        }
        self.finish(&mut far, loops);
        let mut first = pieces[0];
        corner(0).draw(bridges[0], shortcuts(0), &mut pieces, &mut first);
        pieces[0] = first;
        loops.push(close_gaps(&pieces, &self.precision));
        if is_small && !exposed.iter().all(|is_exposed| *is_exposed) {
            loops.extend(self.patch(&elements));
        }
    }

    /// Adds the loop of a far cell, if one is open.
    fn finish(&self, far: &mut FarCell, loops: &mut Vec<Vec<RawPiece>>) {
        if !far.parallel.is_empty() {
            let FarCell { mut evolute, parallel } = std::mem::take(far);
            evolute.extend(parallel.into_iter().rev().map(RawPiece::reversed));
            loops.push(close_gaps(&evolute, &self.precision));
        }
    }

    /// For each element, whether it or the join before it may share a neighbourhood with a bevel on either side.
    fn exposed(&self, elements: &[Element], bridges: &[Bridge]) -> Vec<bool> {
        let (count, mut exposed) = (elements.len(), vec![false; elements.len()]);
        let is_bevel = |k: usize| {
            bridges[k] == Bridge::Bevel
                || bridges[k] == Bridge::Inside && self.corner(elements, k).opposite_bridge() == Bridge::Bevel
        };
        let reach = (NEIGHBOURHOOD * self.radius).powi(2);
        for bevel in (0..count).filter(|k| is_bevel(*k)) {
            let is_near = |k: usize| elements[k].ends[0].distance_squared(elements[bevel].ends[0]) <= reach;
            exposed[bevel] = true;
            for step in [1, count - 1] {
                let mut k = bevel;
                loop {
                    k = (k + step) % count;
                    exposed[k] = true;
                    if is_bevel(k) || !is_near(k) {
                        break;
                    }
                }
            }
        }
        exposed
    }

    /// The corner before an element of a closed walk.
    fn corner<'a>(&'a self, elements: &'a [Element], k: usize) -> Corner<'a> {
        Corner { nib: self, elements: [&elements[k.checked_sub(1).unwrap_or(elements.len() - 1)], &elements[k]] }
    }

    fn is_small_loop(&self, elements: &[Element]) -> bool {
        let start = Rect::from_points(elements[0].ends[0], elements[0].ends[0]);
        let bounds = elements.iter().fold(start, |bounds, element| bounds.union_pt(element.ends[0]));
        !matches!(elements[0].link, Link::Cap(_)) && bounds.size().max_side() <= NEIGHBOURHOOD * self.radius
    }

    /// A disc that holds every point from which the pen reaches the whole walk, and only points that it paints.
    ///
    /// For two points of the walk, the circle through the tips of the lens that their discs share is in their union.
    fn patch(&self, elements: &[Element]) -> Option<Vec<RawPiece>> {
        let farthest = |from: Point| {
            let points = elements.iter().map(|element| element.ends[0]);
            points.max_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from)))
        };
        let first = farthest(elements[0].ends[0])?;
        let second = farthest(first)?;
        let squared = self.radius * self.radius - first.distance_squared(second) / 4.0;
        let (centre, radius) = (first.midpoint(second), (squared > 0.0).then(|| squared.sqrt())?);
        let quarter = |ray: Vec2| RawPiece {
            ends: [centre + ray * radius, centre + ray.turn_90() * radius],
            shape: RawShape::Arc(radius),
            curve: elements[0].curve,
        };
        let rays = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)];
        Some(close_gaps(&rays.map(Vec2::from).map(quarter), &self.precision))
    }
}
