//! Rounding a result to `f64` or to a grid, so that it is still valid.

mod boxes;
mod lower;
mod nesting;
mod options;
mod rounded;

use kurbo::BezPath;
pub use options::{Pieces, Rounding};
pub use rounded::{Rounded, RoundedShape};

use super::Outline;
use super::draft::DraftPiece;
use crate::control::stoppable;
use crate::curve::{RationalBezier, append_contour};
use crate::error::Result;

/// The largest tolerance on a grid, in steps.
const GRID_TOLERANCE: f64 = 0.125;

impl Outline {
    /// The result as valid contours in `f64`, with their sources and their nesting.
    ///
    /// They are within R of the exact border, where R is 1e-13 of the largest coordinate of the pieces there, the
    /// tolerance where a curve is approximated, or two steps of a grid.
    ///
    /// ```
    /// use sectrix::{Operation, Rounding, boolean};
    ///
    /// let plate = "polygon (0, 0) (9, 0) (9, 9) (0, 9)".parse()?;
    /// let hole = "polygon (2.2, 2.1) (6.9, 2) (4, 7.3)".parse()?;
    /// let part = boolean(Operation::Difference, &[plate, hole])?.round(&Rounding::new().with_grid(Some(1.0)))?;
    /// assert_eq!((part.shapes[0].area, &part.shapes[0].holes), (68.5, &vec![1]));
    /// assert_eq!(part.sources[1][0].operand, 1);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn round(&self, rounding: &Rounding) -> Result<Rounded> {
        let rounding = *rounding;
        stoppable(self, move |outline| {
            let tolerance = outline.tolerance_for(&rounding);
            let pieces = outline.valid_pieces(&rounding, tolerance)?;
            let mut sources: Vec<Vec<_>> =
                pieces.iter().map(|contour| contour.iter().map(|piece| piece.source).collect()).collect();
            let mut contours = beziers(pieces);
            let mut shapes = nesting::shapes(&contours);
            let is_exact = rounding.grid.is_none() && !shapes.is_empty();
            let area = if is_exact { outline.area()? } else { shapes.iter().fold(0.0, |sum, shape| sum + shape.area) };
            if let [only] = &mut shapes[..] {
                only.area = area;
            }
            if rounding.is_clockwise {
                sources.iter_mut().for_each(|sources| sources.reverse());
                for contour in &mut contours {
                    *contour = contour.drain(..).rev().map(RationalBezier::reversed).collect();
                }
            }
            Ok(Rounded { contours, sources, shapes, area, tolerance })
        })
    }

    /// The contours of [`round`](Self::round) alone, with the result on their left, taking the y axis to point up.
    ///
    /// A parametric boundary comes as parts of its own pieces, at their own degree. The tolerance is for implicit
    /// boundaries alone.
    pub fn contours(&self, tolerance: f64) -> Result<Vec<Vec<RationalBezier>>> {
        stoppable(self, move |outline| Ok(beziers(outline.valid_pieces(&Rounding::new(), tolerance.max(0.0))?)))
    }

    /// The contours as one valid path. What is not a line, a quadratic or a cubic is followed to within the tolerance.
    pub fn to_path(&self, tolerance: f64) -> Result<BezPath> {
        stoppable(self, move |outline| {
            let mut path = BezPath::new();
            for pieces in
                beziers(outline.valid_pieces(&Rounding::new().with_pieces(Pieces::Cubics), tolerance.max(0.0))?)
            {
                append_contour(&mut path, &pieces, true, tolerance);
            }
            Ok(path)
        })
    }

    fn tolerance_for(&self, rounding: &Rounding) -> f64 {
        match rounding.grid {
            Some(step) => rounding.tolerance.unwrap_or(f64::INFINITY).min(GRID_TOLERANCE * step),
            None => rounding.tolerance.unwrap_or_else(|| self.default_tolerance()),
        }
    }

    fn valid_pieces(&self, rounding: &Rounding, tolerance: f64) -> Result<Vec<Vec<DraftPiece>>> {
        rounding.check()?;
        let share = if rounding.pieces == Pieces::Any { 1.0 } else { 0.5 };
        let mut draft = self.draft(share * tolerance);
        lower::lower(&mut draft, rounding.pieces, share * tolerance);
        draft.contours.iter_mut().for_each(|pieces| pieces.retain(|piece| !piece.bezier.is_point()));
        draft.contours.retain(|pieces| !pieces.is_empty());
        Ok(draft.contours)
    }
}

fn beziers(contours: Vec<Vec<DraftPiece>>) -> Vec<Vec<RationalBezier>> {
    contours.into_iter().map(|pieces| pieces.into_iter().map(|piece| piece.bezier).collect()).collect()
}
