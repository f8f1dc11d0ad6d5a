//! Which curve of which operand a piece of a result comes from.

use std::sync::Arc;

/// The curve that a piece of a result lies on. Where several do, it is one of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Source {
    /// The position of the operand in the operation.
    pub operand: usize,
    /// The number of the curve in its file or its region; see [`Region::numbered`](super::Region::numbered).
    pub curve: usize,
}

/// What the pieces of one boundary are called in a result.
#[derive(Clone, Debug)]
pub(crate) enum Label {
    Curve(usize),
    /// One for each piece.
    Curves(Arc<[usize]>),
    /// One for each piece, or one for all. They name their operands too, for a boundary that stands in for others.
    Sources(Arc<[Source]>),
}

impl Label {
    /// The source of a piece of the boundary, which is in this operand.
    #[inline]
    pub(crate) fn source(&self, operand: usize, piece: usize) -> Source {
        match self {
            Self::Curve(curve) => Source { operand, curve: *curve },
            Self::Curves(curves) => Source { operand, curve: curves[piece] },
            Self::Sources(sources) => sources[piece.min(sources.len() - 1)],
        }
    }
}
