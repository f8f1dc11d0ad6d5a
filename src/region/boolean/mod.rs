//! Boolean operations on regions.
//!
//! Operands that are bounded by paths go to the [`overlay`]. For all others, and where that declines, the boundaries are
//! arranged whole, each face is decided, and the border of the result is followed.

mod clip;
mod cover;
mod operands;
mod overlay;
mod tally;

pub use clip::clip;
use cover::Cover;
use kurbo::BezPath;
use operands::Operands;

use super::Outline;
use crate::control::guarded;
use crate::curve::Curve;
use crate::error::Result;
use crate::region::{FillRule, Region};

/// How to combine regions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Operation {
    /// What is in any of them. Of one region, this removes its overlaps.
    Union,
    /// What is in all of them.
    Intersection,
    /// What is in the first and in no other.
    Difference,
    /// What is in an odd number of them.
    Xor,
}

/// Combines any number of regions exactly. Fails if the result is not bounded.
///
/// ```
/// use sectrix::{Operation, Region, boolean};
///
/// let disc: Region = "x^2 + y^2 < 1".parse()?;
/// let square: Region = "polygon (0, 0) (2, 0) (2, 2) (0, 2)".parse()?;
/// let quarter = boolean(Operation::Intersection, &[disc, square])?;
/// assert!((quarter.area()? - std::f64::consts::FRAC_PI_4).abs() < 1e-12);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn boolean(operation: Operation, regions: &[Region]) -> Result<Outline> {
    guarded(|| {
        let operands = Operands::new(operation, regions);
        Ok(Cover::new(&operands, None)?.into_loops(&operands)?.into())
    })
}

/// Combines kurbo paths, each filled by `rule`. The result has its inside on its left, taking the y axis to point up,
/// so it fills the same by either rule.
///
/// ```
/// use sectrix::kurbo::{Rect, Shape};
/// use sectrix::{FillRule, Operation, boolean_paths};
///
/// let squares = [Rect::new(0.0, 0.0, 2.0, 2.0).to_path(0.0), Rect::new(1.0, 1.0, 3.0, 3.0).to_path(0.0)];
/// assert_eq!(boolean_paths(Operation::Union, &squares, FillRule::NonZero)?.area(), 7.0);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn boolean_paths<'a>(
    operation: Operation,
    paths: impl IntoIterator<Item = &'a BezPath>,
    rule: FillRule,
) -> Result<BezPath> {
    let paths: smallvec::SmallVec<[&BezPath; 2]> = paths.into_iter().collect();
    if let Some(Some(path)) = guarded(|| overlay::of_paths(operation, &paths, rule, |contours| contours.to_path()))? {
        return Ok(path);
    }
    let regions = paths.into_iter().map(|path| Region::filled(Curve::try_from(path)?, rule));
    // Every piece is a line, a quadratic or a cubic, so the tolerance is never used.
    boolean(operation, &regions.collect::<Result<Vec<_>>>()?)?.to_path(0.0)
}
