//! Rounding a result to `f64` or to a grid, so that it is still valid.

mod boxes;
mod close;
mod grid;
mod lower;
mod mend;
mod nearest;
mod nesting;
mod options;
mod rejoin;
mod rounded;
mod snapping;
mod unite;
mod weld;

use kurbo::BezPath;
pub use options::{Pieces, Rounding};
pub use rounded::{Rounded, RoundedShape};

use super::controls::{Controls, InlineBezier};
use super::draft::{Draft, DraftPiece, map_pieces};
use super::{Outline, Source};
use crate::control::stoppable;
use crate::curve::{RationalBezier, append_contour};
use crate::error::{Error, Result};

/// One entry for each piece of each contour.
type Table<T> = Vec<Vec<T>>;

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
            let tolerance = rounding.tolerance().unwrap_or_else(|| outline.default_tolerance());
            let (mut contours, mut sources) = outline.valid_contours(&rounding, tolerance, |source| source)?;
            let mut shapes = nesting::shapes(&contours);
            let may_be_fitted = outline.as_draft().is_none() || rounding.pieces != Pieces::Any;
            let is_exact = may_be_fitted && rounding.grid.is_none() && !shapes.is_empty();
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
        stoppable(self, move |outline| Ok(outline.valid_contours(&Rounding::new(), tolerance.max(0.0), |_| ())?.0))
    }

    /// The contours as one valid path. What is not a line, a quadratic or a cubic is followed to within the tolerance.
    pub fn to_path(&self, tolerance: f64) -> Result<BezPath> {
        stoppable(self, move |outline| {
            let mut path = BezPath::new();
            let rounding = Rounding::new().with_pieces(Pieces::Cubics);
            for pieces in outline.valid_contours(&rounding, tolerance.max(0.0), |_| ())?.0 {
                append_contour(&mut path, &pieces, true, tolerance);
            }
            Ok(path)
        })
    }

    /// The contours, and what `note` makes of the source of each piece.
    fn valid_contours<T: Send>(
        &self,
        rounding: &Rounding,
        tolerance: f64,
        note: impl Fn(Source) -> T + Sync,
    ) -> Result<(Table<RationalBezier>, Table<T>)> {
        rounding.check()?;
        let is_final = |piece: &DraftPiece<InlineBezier>| piece.is_clear() && rounding.pieces.allow(&piece.bezier);
        if let Some(draft) =
            self.as_draft().filter(|draft| rounding.grid.is_none() && draft.iter().flatten().all(is_final))
        {
            return Ok((
                map_pieces(draft, |piece| piece.bezier.to_bezier()),
                map_pieces(draft, |piece| note(piece.source)),
            ));
        }
        let draft = self.mended(rounding, tolerance)?;
        let notes = map_pieces(&draft, |piece| note(piece.source));
        Ok((draft.into_iter().map(|pieces| pieces.into_iter().map(|piece| piece.bezier).collect()).collect(), notes))
    }

    fn mended(&self, rounding: &Rounding, tolerance: f64) -> Result<Draft> {
        let share = if rounding.pieces == Pieces::Any { 1.0 } else { 0.5 };
        let mut draft = self.draft(share * tolerance);
        if !draft.iter().flatten().flat_map(|piece| &piece.bezier.points).all(|point| point.is_finite()) {
            return Err(Error::Invariant("the pieces of a bounded result are finite".into()));
        }
        lower::lower(&mut draft, rounding.pieces, share * tolerance);
        match rounding.grid {
            Some(step) => grid::Grid::new(step).round(draft),
            None => mend::mend(draft),
        }
    }
}
