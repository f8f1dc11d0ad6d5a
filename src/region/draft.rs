//! A result whose pieces were each rounded by themselves, so that together they may not be valid.

use std::borrow::Borrow;

use kurbo::Point;

use super::Source;
use super::controls::{Controls, InlineBezier};
use crate::control::par_map;
use crate::curve::{Piece, RationalBezier};

/// R, as a share of the largest coordinate of a piece.
pub(crate) const REACH: f64 = 1e-13;

/// The share of the tolerance by which a conic may miss its implicit curve. The rest is its reach, which is larger so
/// that what one operation's conics leave beside their curve closes in the next.
pub(super) const FIT: f64 = 0.25;

/// Closed contours with the result on their left.
pub(crate) type Draft<B = RationalBezier> = Vec<Vec<DraftPiece<B>>>;

/// What is known of a piece as it is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Proof {
    None,
    /// It crosses neither itself nor another piece of which as much is known.
    Valid,
    /// Besides, no part or gap along it is within reach of closing.
    Clear,
}

#[derive(Clone, Debug)]
pub(crate) struct DraftPiece<B = RationalBezier> {
    pub(crate) bezier: B,
    pub(crate) source: Source,
    /// R for this piece: how far it may be moved.
    pub(crate) reach: f64,
    /// Whether it is all of one piece of an operand.
    pub(crate) is_whole: bool,
    pub(crate) proof: Proof,
}

impl<B> DraftPiece<B> {
    #[inline]
    pub(super) fn is_clear(&self) -> bool {
        self.proof == Proof::Clear
    }
}

/// The same draft with pieces that can be changed.
pub(super) fn editable(draft: &Draft<InlineBezier>) -> Draft {
    map_pieces(draft, |&DraftPiece { ref bezier, source, reach, is_whole, proof }| DraftPiece {
        bezier: bezier.to_bezier(),
        source,
        reach,
        is_whole,
        proof,
    })
}

/// Maps the pieces of all contours, in parallel.
#[inline]
pub(super) fn map_pieces<T: Sync, R: Send>(contours: &[Vec<T>], map: impl Fn(&T) -> R + Sync) -> Vec<Vec<R>> {
    par_map(contours, 256, |pieces| par_map(pieces, 2048, &map))
}

impl DraftPiece {
    #[inline]
    pub(super) fn ends(&self) -> [Point; 2] {
        self.bezier.ends()
    }

    /// A piece that takes the place of this one, or of a part of it.
    pub(super) fn replaced_by(&self, bezier: RationalBezier) -> Self {
        Self { bezier, source: self.source, reach: self.reach, is_whole: false, proof: Proof::None }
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
pub(super) fn area_of(contour: impl IntoIterator<Item = impl Borrow<RationalBezier>>) -> f64 {
    let mut origin = None;
    contour
        .into_iter()
        .fold(0.0, |sum, piece| sum + piece.borrow().area_about(*origin.get_or_insert(piece.borrow().start())))
}
