//! The exact result of an operation.

use std::fmt;
use std::sync::Arc;

use kurbo::Rect;

use super::controls::{Controls, InlineBezier, widened};
use super::draft::{Draft, area_of, editable};
use super::loops::Loops;
use super::{FillRule, Label, Part, Region};
use crate::control::stoppable;
use crate::curve::Curve;
use crate::error::Result;

/// The exact result of an operation, or the border of some faces. Cloning is cheap.
///
/// It is [rounded](Self::round) only when its contours are asked for, and is an [operand](Self::to_region) as it is.
#[derive(Clone)]
pub struct Outline(Arc<Border>);

/// The exact border as one curve, and the number of the curve under each of its parts.
type Exact = dyn Fn() -> Result<(Curve, Vec<usize>)> + Send + Sync;

enum Border {
    Loops(Loops),
    /// Found in `f64`, with the exact points left until they are asked for.
    Drafted(Draft<InlineBezier>, Box<Exact>),
}

impl From<Loops> for Outline {
    fn from(loops: Loops) -> Self {
        Self(Arc::new(Border::Loops(loops)))
    }
}

impl Outline {
    /// A result with no implicit boundary, whose pieces are rounded already.
    pub(crate) fn drafted(
        draft: Draft<InlineBezier>,
        exact: impl Fn() -> Result<(Curve, Vec<usize>)> + Send + Sync + 'static,
    ) -> Self {
        Self(Arc::new(Border::Drafted(draft, Box::new(exact))))
    }

    pub(super) fn draft(&self, tolerance: f64) -> Draft {
        match &*self.0 {
            Border::Loops(loops) => loops.draft(tolerance),
            Border::Drafted(draft, _) => editable(draft),
        }
    }

    /// The pieces, if they need no tolerance.
    pub(super) fn as_draft(&self) -> Option<&Draft<InlineBezier>> {
        match &*self.0 {
            Border::Loops(_) => None,
            Border::Drafted(draft, _) => Some(draft),
        }
    }

    fn exact(&self) -> Result<(Curve, Vec<usize>)> {
        stoppable(self, |outline| match &*outline.0 {
            Border::Loops(loops) => Ok(loops.exact()),
            Border::Drafted(_, exact) => exact(),
        })
    }

    /// The result as an operand, with nothing rounded. It holds only the parts of curves that bound the result, each of
    /// which keeps its `curve` number.
    ///
    /// ```
    /// use sectrix::{Operation, Region, boolean};
    ///
    /// let [a, b]: [Region; 2] = ["x^4 + y^4 < 1".parse()?, "(x - 1)^2 + y^2 < 1".parse()?];
    /// let cut = boolean(Operation::Difference, &[a, b.clone()])?.to_region()?;
    /// assert_eq!(boolean(Operation::Intersection, &[cut, b])?.bounding_box(), None);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn to_region(&self) -> Result<Region> {
        let (curve, numbers) = self.exact()?;
        if numbers.is_empty() {
            return Ok(Region::default());
        }
        Ok(Region { parts: vec![Part::Filled(curve, FillRule::NonZero).labelled(Label::Curves(numbers.into()))] })
    }

    /// The border as one closed curve, with nothing rounded. Its text, parsed as a [`Region`], is exactly the result.
    pub fn to_curve(&self) -> Result<Curve> {
        Ok(self.exact()?.0)
    }

    /// The area of the result.
    pub fn area(&self) -> Result<f64> {
        stoppable(self, |outline| match &*outline.0 {
            Border::Loops(loops) => Ok(loops.area()),
            Border::Drafted(draft, _) => {
                Ok(draft.iter().fold(0.0, |sum, pieces| sum + area_of(pieces.iter().map(|p| p.bezier.to_bezier()))))
            }
        })
    }

    /// The tight bounding box of the result; `None` if it is empty.
    pub fn bounding_box(&self) -> Option<Rect> {
        match &*self.0 {
            Border::Loops(loops) => loops.bounding_box(),
            Border::Drafted(draft, _) => {
                let pieces = || draft.iter().flatten().map(|piece| &piece.bezier);
                let first = Rect::from_origin_size(pieces().next()?.points[0], (0.0, 0.0));
                // Few pieces reach out of the box of all the joints.
                let joints = pieces().fold(first, |found, piece| widened(found, piece.points[0]));
                Some(pieces().fold(joints, |found, piece| {
                    if found.contains_rect(piece.hull()) {
                        found
                    } else {
                        found.union(piece.to_bezier().bounding_box())
                    }
                }))
            }
        }
    }

    /// A box around the result that is quick to find, and not much too large.
    pub(super) fn hull(&self) -> Option<Rect> {
        let Some(draft) = self.as_draft() else { return self.bounding_box() };
        let first = Rect::from_origin_size(draft.first()?.first()?.bezier.points[0], (0.0, 0.0));
        // The last point of each piece is the first of another.
        let corners = draft.iter().flatten().map(|piece| &piece.bezier.points);
        Some(corners.fold(first, |all, [a, b, c, _]| widened(widened(widened(all, *a), *b), *c)))
    }

    /// The tolerance that is used when none is given: 1e-6 of the result's size.
    pub fn default_tolerance(&self) -> f64 {
        1e-6 * self.bounding_box().map_or(1.0, |bounds| bounds.size().max_side())
    }
}

impl fmt::Debug for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outline").field("bounding_box", &self.bounding_box()).finish_non_exhaustive()
    }
}
