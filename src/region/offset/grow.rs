//! Grows or shrinks a region.

use kurbo::Affine;

use super::element::{Element, way_back};
use super::nib::{Join, Nib};
use super::precision::{Precision, check_tolerance};
use super::raw::{RawPiece, to_curve};
use crate::control::{par_map, stoppable};
use crate::error::{Error, Result};
use crate::region::boolean::positive_part;
use crate::region::draft::DraftPiece;
use crate::region::{FillRule, Label, Operation, Outline, Part, Region, Source, boolean};

/// The region grown by a distance, or shrunk if that is negative.
///
/// With round joins, the border of the result is within `tolerance` of where the signed distance from the region is
/// `distance`. Lines and circular arcs stay lines and circular arcs, and other pieces become cubics. Without a
/// tolerance, it is about 1e-6 of the size of the result.
///
/// Fails if the distance is not finite, if the region is not bounded, or if the tolerance is below 1e-12 of the largest
/// coordinate.
///
/// ```
/// use sectrix::{Join, Region, offset};
///
/// let square: Region = "polygon (0, 0) (4, 0) (4, 4) (0, 4)".parse()?;
/// assert_eq!(offset(&square, 1.0, Join::Miter(4.0), None)?.area()?, 36.0);
/// assert_eq!(offset(&square, -1.0, Join::Round, None)?.area()?, 4.0);
/// assert_eq!(offset(&square, -2.0, Join::Round, None)?.bounding_box(), None);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn offset(region: &Region, distance: f64, join: Join, tolerance: Option<f64>) -> Result<Outline> {
    if !distance.is_finite() {
        return Err(Error::input(format!("the distance is {distance}; give a finite number")));
    }
    join.check()?;
    check_tolerance(tolerance)?;
    stoppable(region, move |region| {
        // Borders inside the region must not be offset.
        let outline = boolean(Operation::Union, std::slice::from_ref(region))?;
        let Some(bounds) = outline.bounding_box().filter(|_| distance != 0.0) else { return Ok(outline) };
        if -distance >= bounds.size().min_side() {
            return boolean(Operation::Union, &[]);
        }
        let precision = Precision::new(bounds, distance.max(0.0), tolerance)?;
        if distance.abs() < precision.finest {
            return Ok(outline);
        }
        let nib = Nib { radius: distance.abs(), join, precision };
        let contours = outline.draft(precision.tolerance).contours;
        let loops = par_map(&contours, 8, |pieces| raw_offset(pieces, &nib, distance < 0.0))
            .into_iter()
            .flatten()
            .collect::<Vec<_>>();
        positive_part(&filled(&loops, &precision)?)
    })
}

/// The loops beside a contour. Their winding number is the contour's own, plus the paint outside or less that inside.
fn raw_offset(pieces: &[DraftPiece], nib: &Nib, is_inward: bool) -> Vec<Vec<RawPiece>> {
    let (mut elements, mut loops) = (Vec::with_capacity(pieces.len()), Vec::new());
    pieces.iter().for_each(|piece| Element::extend(&mut elements, &piece.bezier, piece.source.curve, &nib.precision));
    nib.draw_side(if is_inward { way_back(&elements) } else { elements }, &mut loops);
    if is_inward {
        for pieces in &mut loops {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| *piece = piece.reversed());
        }
    }
    loops
}

fn filled(loops: &[Vec<RawPiece>], precision: &Precision) -> Result<Region> {
    let sources = loops.iter().flatten().map(|piece| Source { operand: 0, curve: piece.curve }).collect();
    let part = Part::Filled(to_curve(loops, Affine::IDENTITY, precision)?, FillRule::NonZero);
    Ok(Region { parts: vec![part.labelled(Label::Sources(sources))] })
}
