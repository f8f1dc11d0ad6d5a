//! Which contours are holes, and of which others.

use std::cell::OnceCell;

use kurbo::{Point, Rect};

use super::RoundedShape;
use super::boxes::Boxes;
use crate::control::{checkpoint, par_map};
use crate::curve::RationalBezier;
use crate::region::controls::Controls;
use crate::region::draft::area_of;

/// Areas are integrated to 1e-12 of a box's; one that is this share of it has the right sign.
const SURE_AREA: f64 = 1e-9;
/// A point that is this many units in the last place from a piece is on the side that `f64` finds.
const SURE_GAP: f64 = 16.0 * f64::EPSILON;
/// Where pieces are probed, at parameters that no user picks.
const PROBES: [f64; 3] = [0.367_879_441_171_442_3, std::f64::consts::LN_2, 0.141_592_653_589_793];

struct Contour<'a> {
    pieces: &'a [RationalBezier],
    hull: Rect,
    area: f64,
    /// Built for the few contours that may be around others.
    boxes: OnceCell<Boxes>,
}

/// The shapes of valid contours with the result on their left.
pub(super) fn shapes(contours: &[Vec<RationalBezier>]) -> Vec<RoundedShape> {
    let areas = par_map(contours, 32, |pieces| area_of(pieces));
    let contours: Vec<Contour> = (contours.iter().zip(areas))
        .map(|(pieces, area)| {
            let hull = pieces.iter().fold(pieces[0].hull(), |hull, piece| hull.union(piece.hull()));
            Contour { pieces, hull, area, boxes: OnceCell::new() }
        })
        .collect();
    let size = |k: usize| contours[k].area.abs();
    // The areas of minute contours are zero in `f64`.
    let order = |a: usize, b: usize| {
        size(a).total_cmp(&size(b)).then_with(|| contours[a].hull.width().total_cmp(&contours[b].hull.width()))
    };
    let mut doubtful: Vec<usize> = (0..contours.len())
        .filter(|k| contours[*k].area <= SURE_AREA * contours[*k].hull.size().max_side().powi(2))
        .collect();
    doubtful.sort_by(|a, b| order(*b, *a));
    // A contour is a hole if the smallest one around it is not. That one is larger, and so is decided first.
    let (mut outers, hulls) = (vec![None; contours.len()], OnceCell::new());
    for inner in doubtful {
        checkpoint();
        let hulls = hulls.get_or_init(|| Boxes::new(contours.iter().map(|contour| contour.hull)));
        let start = contours[inner].pieces[0].start();
        let mut larger: Vec<usize> =
            hulls.meeting(Rect::from_points(start, start)).filter(|k| order(*k, inner).is_gt()).collect();
        larger.sort_by(|a, b| order(*a, *b));
        let around = larger.into_iter().find(|k| contours[*k].surrounds(&contours[inner]));
        outers[inner] = around.filter(|k| outers[*k].is_none());
    }
    let mut shapes: Vec<RoundedShape> =
        (0..contours.len()).map(|outer| RoundedShape { outer, holes: Vec::new(), area: size(outer) }).collect();
    for (hole, outer) in outers.iter().enumerate().filter_map(|(hole, outer)| Some((hole, (*outer)?))) {
        shapes[outer].holes.push(hole);
        shapes[outer].area -= size(hole);
    }
    shapes.retain(|shape| outers[shape.outer].is_none());
    shapes
}

impl Contour<'_> {
    /// The two do not cross, and no piece runs along another, so any point that is clear of this one tells.
    fn surrounds(&self, other: &Self) -> bool {
        let mut probes = PROBES.iter().flat_map(|t| other.pieces.iter().map(|piece| piece.eval(*t)));
        probes.find_map(|probe| self.holds(probe)).unwrap_or(other.area < 0.0)
    }

    fn holds(&self, point: Point) -> Option<bool> {
        let boxes = self.boxes.get_or_init(|| Boxes::new(self.pieces.iter().map(RationalBezier::hull)));
        let ray = Rect::new(point.x, point.y, self.hull.x1.max(point.x), point.y);
        boxes.meeting(ray).try_fold(false, |is_inside, k| {
            let piece = &self.pieces[k];
            Some(is_inside ^ crosses_ray(&piece.about(point), SURE_GAP * piece.magnitude())?)
        })
    }
}

/// Whether a piece crosses the positive x axis an odd number of times; `None` if it is within `gap` of the origin.
fn crosses_ray(piece: &RationalBezier, gap: f64) -> Option<bool> {
    let hull = piece.hull();
    if hull.x0 > gap || hull.x1 < -gap || hull.y0 > gap || hull.y1 < -gap {
        return Some(hull.x0 > gap && (piece.start().y > 0.0) != (piece.end().y > 0.0));
    }
    if hull.size().max_side() <= gap {
        return None;
    }
    let [first, second] = piece.halves();
    Some(crosses_ray(&first, gap)? ^ crosses_ray(&second, gap)?)
}
