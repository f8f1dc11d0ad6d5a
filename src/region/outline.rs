//! The border of a result, as closed contours.

use std::collections::{HashMap, HashSet};

use kurbo::{BezPath, Rect};

use super::boolean::Cover;
use crate::arrangement::{Arrangement, Half, Mesh, Slot};
use crate::control::{guarded, par_map};
use crate::curve::{RationalBezier, append_contour};
use crate::error::{Error, Result};

/// The exact result of a Boolean operation, or the border of some faces. It is rounded only when its contours are asked
/// for.
#[derive(Clone, Debug)]
pub struct Outline {
    map: Arrangement,
    loops: Vec<Vec<Half>>,
}

/// Cuts a closed walk where it comes to a node again, as it does where a hole touches the border around it.
fn simple_loops(mesh: &Mesh, walk: impl Iterator<Item = Half>) -> Vec<Vec<Half>> {
    let (mut loops, mut open, mut visits) = (Vec::new(), Vec::new(), HashMap::new());
    for half in walk {
        if mesh.nodes[mesh.tail(half)].star.len() >= 4 {
            // The loops nest, so a node of one that is cut off does not come again.
            let first = *visits.entry(mesh.tail(half)).or_insert(open.len());
            loops.extend((first < open.len()).then(|| open.split_off(first)));
        }
        open.push(half);
    }
    loops.push(open);
    loops
}

impl Outline {
    /// Contours are found by following the input, so an untouched one keeps its place and its start point.
    pub(super) fn new(cover: Cover) -> Result<Self> {
        if !cover.is_bounded() {
            return Err(Error::input("the result is not bounded; intersect it with a bounded region, or give a box"));
        }
        let route = cover.curves.iter().flat_map(|curve| cover.map.route_of(*curve)).map(|(_, half)| half);
        let loops = Self::loops(&cover.map.mesh, route, |half| cover.is_left_of(half));
        let outline = Self { map: cover.map, loops };
        outline.check_range()?;
        Ok(outline)
    }

    /// Contours and areas are in `f64`, so what it cannot hold is refused.
    fn check_range(&self) -> Result<()> {
        let is_moderate = |size: f64| size < 1e150;
        let pieces = self.map.curves().flat_map(|(_, curve)| curve.pieces()).filter(|piece| piece.weights.is_some());
        let mut weights = pieces.flat_map(|piece| RationalBezier::from_piece(piece).weights);
        let mut nodes = self.loops.iter().flatten().map(|half| self.map.mesh.point(self.map.mesh.tail(*half)));
        if nodes.all(|point| point.bounds().iter().all(|range| is_moderate(range.size())))
            && weights.all(f64::is_normal)
        {
            return Ok(());
        }
        Err(Error::limit(
            "a coordinate is beyond 1e150, or a weight beyond f64, so it cannot be rounded; scale the input",
        ))
    }

    /// The outline of a bounded set of faces, from all the halves that have one of them on their left.
    pub(super) fn around(map: &Arrangement, halves: &[Half]) -> Self {
        let inner: HashSet<Half> = halves.iter().copied().collect();
        let is_left_of = |half: Half| inner.contains(&half);
        Self { loops: Self::loops(&map.mesh, halves.iter().copied(), is_left_of), map: map.clone() }
    }

    /// The loops of the border, in the order in which `route` comes to them.
    fn loops(mesh: &Mesh, route: impl Iterator<Item = Half>, is_left_of: impl Fn(Half) -> bool) -> Vec<Vec<Half>> {
        let is_border = |half: &Half| is_left_of(*half) && !is_left_of(half.twin());
        // Turning as far left as possible keeps parts that only touch in separate contours.
        let next = |half: Half| {
            std::iter::successors(Some(mesh.next(half)), |half| Some(mesh.next(half.twin())))
                .find(is_border)
                .unwrap_or(half)
        };
        // Every loop that was traced, until the route comes to it, and which one each subedge is in.
        let (mut traced, mut places) = (Vec::new(), vec![u32::MAX; mesh.subedges.extent()]);
        let mut loops = Vec::new();
        for along in route {
            let Some(half) = [along, along.twin()].into_iter().find(is_border) else { continue };
            if places[half.subedge().position()] == u32::MAX {
                let border = std::iter::successors(Some(half), |last| Some(next(*last)).filter(|next| *next != half));
                for halves in simple_loops(mesh, border) {
                    halves.iter().for_each(|half| places[half.subedge().position()] = traced.len() as u32);
                    traced.push(halves);
                }
            }
            let mut halves = std::mem::take(&mut traced[places[half.subedge().position()] as usize]);
            let Some(place) = halves.iter().position(|other| *other == half) else { continue };
            halves.rotate_left(place + usize::from(half != along));
            // The curve that led here may be hidden, and begin inside a piece of the result.
            let steps =
                || (0..halves.len()).map(|k| (k, halves[k.checked_sub(1).unwrap_or(halves.len() - 1)], halves[k]));
            let corners = || steps().filter(|(_, last, next)| !mesh.is_needless_joint(*last, *next));
            let start =
                corners().find(|(_, last, next)| !mesh.is_inside_piece(*last, *next)).or_else(|| corners().next());
            let start = start.map_or(0, |(place, ..)| place);
            halves.rotate_left(start);
            loops.push(halves);
        }
        loops
    }

    /// The closed contours, with the result on their left, taking the y axis to point up.
    ///
    /// A parametric boundary comes as parts of its own pieces, at their own degree. The tolerance is for implicit
    /// boundaries alone.
    pub fn contours(&self, tolerance: f64) -> Result<Vec<Vec<RationalBezier>>> {
        let mut contours = guarded(|| Ok(par_map(&self.loops, 32, |halves| self.map.pieces_along(halves, tolerance))))?;
        // Rounding can shrink a piece to a point.
        contours
            .iter_mut()
            .for_each(|pieces| pieces.retain(|piece| piece.points.iter().any(|point| *point != piece.start())));
        contours.retain(|pieces| !pieces.is_empty());
        Ok(contours)
    }

    /// The contours as one path. What is not a line, a quadratic or a cubic is followed to within the tolerance.
    pub fn to_path(&self, tolerance: f64) -> Result<BezPath> {
        let mut path = BezPath::new();
        self.contours(tolerance / 2.0)?
            .iter()
            .for_each(|pieces| append_contour(&mut path, pieces, true, tolerance / 2.0));
        Ok(path)
    }

    /// The area of the result.
    pub fn area(&self) -> Result<f64> {
        guarded(|| Ok(self.loops.iter().fold(0.0, |sum, halves| sum + self.map.mesh.area(halves))))
    }

    /// The tight bounding box of the result; `None` if it is empty.
    pub fn bounding_box(&self) -> Option<Rect> {
        self.map.mesh.bounding_box(self.loops.iter().flatten().copied())
    }
}
