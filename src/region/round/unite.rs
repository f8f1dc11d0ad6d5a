//! The proof that rounded contours are valid.
//!
//! They are read as exact numbers and united. If every piece of the union is a whole piece of theirs, then nothing in it
//! was rounded, and it is valid because it is exact. Otherwise it shows where they cross.

use crate::control::checkpoint;
use crate::curve::RationalBezier;
use crate::error::Result;
use crate::region::boolean::unite_positive;
use crate::region::draft::{Draft, DraftPiece, Proof};

/// The exact region where closed contours wind positively.
pub(super) struct Union {
    /// The pieces have the sources and the reaches of their origins, and are clear only where those are.
    pub(super) contours: Draft,
    /// For each piece, the index of the one that it is a part of. Both are counted through all contours.
    pub(super) origins: Vec<usize>,
    /// Whether all the pieces are whole.
    pub(super) is_exact: bool,
    /// Whether the contours are proven valid, as they may be with cut pieces too.
    pub(super) is_valid: bool,
}

impl Union {
    pub(super) fn of(given: &[Vec<DraftPiece>]) -> Result<Self> {
        checkpoint();
        let mut contours = unite_positive(given)?;
        let is_proven = contours.iter().flatten().all(|piece| piece.proof >= Proof::Valid);
        let origins: Vec<usize> = contours.iter().flatten().map(|piece| piece.source.curve).collect();
        let is_exact = contours.iter().flatten().all(|piece| piece.is_whole);
        let given: Vec<&DraftPiece> = given.iter().flatten().collect();
        for (piece, origin) in contours.iter_mut().flatten().zip(origins.iter().map(|origin| given[*origin])) {
            (piece.source, piece.reach) = (origin.source, origin.reach.max(piece.reach));
            piece.proof = piece.proof.min(origin.proof);
            if is_exact {
                piece.bezier = original(&origin.bezier, &piece.bezier);
            }
        }
        Ok(Self { contours, origins, is_exact, is_valid: is_exact || is_proven })
    }

    /// The pieces that are not whole, with their origins.
    pub(super) fn cut_pieces(&self) -> impl Iterator<Item = (&DraftPiece, usize)> {
        self.contours.iter().flatten().zip(self.origins.iter().copied()).filter(|(piece, _)| !piece.is_whole)
    }
}

/// The very numbers that the proof is about, in the direction of a copy whose weights may have been scaled.
fn original(piece: &RationalBezier, copy: &RationalBezier) -> RationalBezier {
    let gap = |own: &RationalBezier| own.points.iter().zip(&copy.points).map(|(a, b)| a.distance(*b)).sum::<f64>();
    if piece.points == copy.points {
        return piece.clone();
    }
    std::cmp::min_by(piece.clone(), piece.clone().reversed(), |a, b| gap(a).total_cmp(&gap(b)))
}
