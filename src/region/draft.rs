//! A result whose pieces were each rounded by themselves, so that together they may not be valid.

use kurbo::Point;

use super::Source;
use crate::curve::{Piece, RationalBezier};

/// R, as a share of the largest coordinate of a piece.
pub(crate) const REACH: f64 = 1e-13;

/// The share of the tolerance by which a conic may miss its implicit curve. The rest is its reach, which is larger so
/// that what one operation's conics leave beside their curve closes in the next.
pub(super) const FIT: f64 = 0.25;

pub(crate) type Contours = Vec<Vec<DraftPiece>>;

/// Closed contours with the result on their left.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub(crate) contours: Contours,
    /// One for each contour.
    pub(crate) proofs: Vec<Proof>,
}

/// What is known of a contour as it is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Proof {
    None,
    /// It is simple, and crosses no other contour of which as much is known.
    Valid,
    /// Besides, no part or gap along it is within reach of closing.
    Clear,
}

#[derive(Clone, Debug)]
pub(crate) struct DraftPiece {
    pub(crate) bezier: RationalBezier,
    pub(crate) source: Source,
    /// R for this piece: how far it may be moved.
    pub(crate) reach: f64,
    /// Whether it is all of one piece of an operand.
    pub(crate) is_whole: bool,
}

impl DraftPiece {
    #[inline]
    pub(super) fn ends(&self) -> [Point; 2] {
        [self.bezier.start(), self.bezier.end()]
    }

    /// A piece that takes the place of this one, or of a part of it.
    pub(super) fn replaced_by(&self, bezier: RationalBezier) -> Self {
        Self { bezier, source: self.source, reach: self.reach, is_whole: false }
    }

    /// The parts between some parameters, which increase, with their ends moved to the points beside those.
    pub(super) fn through(&self, stops: &[(f64, Point)]) -> impl Iterator<Item = Self> {
        let [start, end] = self.ends();
        let (starts, ends) = ([(0.0, start)].into_iter().chain(stops.iter().copied()), stops.iter().copied());
        let part = |((from, start), (to, end))| self.replaced_by(self.bezier.part(from, to).with_ends([start, end]));
        starts.zip(ends.chain([(1.0, end)])).map(part)
    }
}

/// The reach of any part of an operand's piece.
pub(crate) fn reach_of(piece: &Piece) -> f64 {
    let coordinates = (0..piece.points.len()).flat_map(|k| piece.points.nearest(k));
    REACH * coordinates.fold(0.0, |largest: f64, coordinate| largest.max(coordinate.abs()))
}

/// The signed area inside a closed contour.
pub(super) fn area_of<'a>(contour: impl IntoIterator<Item = &'a RationalBezier>) -> f64 {
    let mut origin = None;
    contour.into_iter().fold(0.0, |sum, piece| sum + piece.area_about(*origin.get_or_insert(piece.start())))
}
