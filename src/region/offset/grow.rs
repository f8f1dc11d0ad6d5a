//! Grows or shrinks a region.

use super::element::{Element, way_back};
use super::nib::{Join, Nib};
use super::precision::{Precision, check_tolerance};
use super::raw::RawPiece;
use crate::control::{par_map, stoppable};
use crate::error::{Error, Result};
use crate::region::boolean::positive_part;
use crate::region::controls::Controls;
use crate::region::draft::{Draft, DraftPiece};
use crate::region::{Operation, Outline, Region, Source, boolean};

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
        let Some(bounds) = outline.hull().filter(|_| distance != 0.0) else { return Ok(outline) };
        if -distance >= bounds.size().min_side() {
            return boolean(Operation::Union, &[]);
        }
        let precision = Precision::new(bounds, distance.max(0.0), tolerance)?;
        if distance.abs() < precision.finest {
            return Ok(outline);
        }
        let nib = Nib { radius: distance.abs(), join, precision };
        let loops = match outline.as_draft() {
            Some(draft) => raw_offset(draft, &nib, distance < 0.0),
            None => raw_offset(&outline.draft(precision.tolerance), &nib, distance < 0.0),
        };
        drop(outline);
        positive_part(
            loops,
            move |piece| piece.to_bezier(&precision),
            |piece| Source { operand: 0, curve: piece.curve },
        )
    })
}

fn raw_offset(draft: &Draft<impl Controls + Sync>, nib: &Nib, is_inward: bool) -> Vec<Vec<RawPiece>> {
    par_map(draft, 8, |pieces| beside(pieces, nib, is_inward)).into_iter().flatten().collect()
}

/// The loops beside a contour. Their winding number is the contour's own, plus the paint outside or less that inside.
fn beside(pieces: &[DraftPiece<impl Controls>], nib: &Nib, is_inward: bool) -> Vec<Vec<RawPiece>> {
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
