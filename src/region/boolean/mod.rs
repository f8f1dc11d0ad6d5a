//! Boolean operations on regions.
//!
//! Operands that are bounded by paths go to the [`overlay`]. For all others, and where that declines, the boundaries are
//! arranged whole, each face is decided, and the border of the result is followed.

mod clip;
mod cover;
mod operands;
mod operation;
mod overlay;
mod tally;

pub use clip::clip;
use cover::Cover;
use kurbo::BezPath;
use operands::{Condition, Operands};
pub use operation::Operation;
use overlay::Overlay;
use smallvec::SmallVec;

use super::controls::InlineBezier;
use super::draft::{Draft, DraftPiece, editable};
use super::loops::Loops;
use super::{FillRule, Label, Outline, Part, Region, Source};
use crate::control::{stoppable, stoppable_each};
use crate::curve::{Curve, PathBuilder};
use crate::error::{Error, Result};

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
    stoppable(regions, move |regions| outline_of(Operands::new(operation, regions)))
}

/// What closed loops in `f64` wind around counter-clockwise.
pub(super) fn positive_part<P: Send + Sync + 'static>(
    loops: Vec<Vec<P>>,
    shape: impl Fn(&P) -> InlineBezier + Send + Sync + 'static,
    source: impl Fn(&P) -> Source,
) -> Result<Outline> {
    let sources: Vec<Source> = loops.iter().flatten().map(source).collect();
    let contours = loops.iter().map(|pieces| pieces.iter().map(&shape));
    let found = drafted(Overlay::of_contours(contours, sources.len() + loops.len()), |_, k| sources[k])?;
    let operands = move || {
        let path = Curve::from_contours(loops.iter().map(|pieces| pieces.iter().map(&shape)));
        positive(path, Label::Sources(sources[..].into()))
    };
    Ok(match found {
        Some(draft) => Outline::drafted(draft, move || exact_border(&operands())),
        None => arranged(&operands())?.into(),
    })
}

/// What a draft winds around counter-clockwise. The source of each piece is the number of the draft's own.
pub(super) fn unite_positive(draft: &[Vec<DraftPiece>]) -> Result<Draft> {
    let contours = || draft.iter().map(|pieces| pieces.iter().map(|piece| &piece.bezier));
    let count: usize = draft.iter().map(Vec::len).sum();
    let overlay = Overlay::of_contours(contours(), count + draft.len());
    if let Some(united) = drafted(overlay, |_, curve| Source { operand: 0, curve })? {
        return Ok(editable(&united));
    }
    // The tolerance is for implicit curves.
    Ok(arranged(&positive(Curve::from_contours(contours()), Label::Curves((0..count).collect())))?.draft(0.0))
}

fn positive(path: Curve, label: Label) -> Operands {
    let region = Region { parts: vec![Part::Filled(path, FillRule::NonZero).labelled(label)] };
    let mut operands = Operands::new(Operation::Union, &[region]);
    operands.formula.least_winding = 0;
    operands
}

fn outline_of(operands: Operands) -> Result<Outline> {
    Ok(match overlaid(&operands)? {
        Some(draft) => Outline::drafted(draft, move || exact_border(&operands)),
        None => arranged(&operands)?.into(),
    })
}

fn overlaid(operands: &Operands) -> Result<Option<Draft<InlineBezier>>> {
    let source = |boundary: usize, piece: usize| {
        let condition = &operands.conditions[boundary];
        condition.label.source(condition.operand, piece)
    };
    drafted(Overlay::of_operands(operands), source)
}

fn drafted(
    overlay: Option<Overlay>,
    source: impl Fn(usize, usize) -> Source + Sync,
) -> Result<Option<Draft<InlineBezier>>> {
    overlay.map_or(Ok(None), |overlay| overlay.draft(source))
}

fn arranged(operands: &Operands) -> Result<Loops> {
    Cover::new(operands, None)?.into_loops(operands)
}

/// The border of a result of the overlay, with nothing rounded. Where it has algebraic points, the boundaries that are
/// not buried are arranged.
fn exact_border(operands: &Operands) -> Result<(Curve, Vec<usize>)> {
    let count = operands.conditions.len();
    let found = Overlay::of_operands(operands).map_or(Ok(None), |overlay| {
        overlay.read(|contours| contours.rational_border(operands).ok_or_else(|| contours.live_boundaries(count)))
    })?;
    let are_live = match found {
        Some(Ok(border)) => return Ok(border),
        Some(Err(are_live)) => are_live,
        None => vec![true; count],
    };
    let nothing = PathBuilder::default().finish();
    let kept = |(condition, is_live): (&Condition, bool)| {
        let curve = if is_live { &condition.curve } else { &nothing };
        Condition { curve: curve.clone(), positive: None, operand: condition.operand, label: condition.label.clone() }
    };
    let conditions = operands.conditions.iter().zip(are_live).map(kept).collect();
    Ok(arranged(&Operands { conditions, formula: operands.formula.clone() })?.exact())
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
    let paths: SmallVec<[&BezPath; 2]> = paths.into_iter().collect();
    stoppable_each(&paths, move |paths| combine_paths(operation, paths, rule))
}

fn combine_paths(operation: Operation, paths: &[&BezPath], rule: FillRule) -> Result<BezPath> {
    let found = Overlay::of_paths(operation, paths, rule).map_or(Ok(None), |overlay| {
        overlay.read(|contours| contours.to_path().ok_or_else(|| contours.draft(|_, _| Source::default())))
    })?;
    let outline = match found {
        Some(Ok(path)) => return Ok(path),
        Some(Err(draft)) => Outline::drafted(draft, || Err(Error::Invariant("a path needs no exact border".into()))),
        None => {
            let regions = paths.iter().map(|path| Region::filled(Curve::try_from(*path)?, rule));
            arranged(&Operands::new(operation, &regions.collect::<Result<Vec<_>>>()?))?.into()
        }
    };
    // Every piece is a line, a quadratic or a cubic, so the tolerance is never used.
    outline.to_path(0.0)
}
