//! Parts of curves between exact points, and the contours that they make.

use std::sync::Arc;

use super::{Coordinates, Joint, Piece};
use crate::control::shielded;
use crate::math::algebra::Poly2;
use crate::math::real::{Point, Real};

/// A part of a Bézier piece or of an implicit curve, with a direction.
#[derive(Clone, Debug)]
pub(crate) struct Trimmed {
    pub(crate) carrier: Carrier,
    /// Where it starts and ends. They are on the carrier, but for those of an edge that stands alone.
    pub(crate) ends: [Point; 2],
    pub(crate) joint: Joint,
}

/// What a part is cut from.
#[derive(Clone, Debug)]
pub(crate) enum Carrier {
    /// A path of one piece, between two parameters that increase within 0 to 1.
    Piece { path: Arc<[Piece]>, range: [Real; 2] },
    /// One analytic branch of the zeros of a polynomial.
    Zeros { polynomial: Arc<Poly2>, way: Way },
}

/// Which way an edge takes between its ends.
#[derive(Clone, Debug)]
pub(crate) enum Way {
    /// It sets out in the sense closest to this vector, which is not zero.
    Toward(Coordinates),
    /// It passes this smooth point of the curve.
    Via(Point),
}

impl Carrier {
    pub(crate) fn piece(piece: Piece, range: [Real; 2]) -> Self {
        Self::Piece { path: Arc::new([Piece { joint: Joint::Start, ..piece }]), range }
    }

    /// A part of a piece that is at this position in its curve.
    pub(crate) fn numbered(piece: Piece, range: [Real; 2], number: usize) -> Self {
        Self::piece(Piece { range: [number as f64, number as f64 + 1.0], ..piece }, range)
    }

    pub(super) fn degree(&self) -> usize {
        match self {
            Self::Piece { path, .. } => path[0].points.len() - 1,
            Self::Zeros { polynomial, .. } => polynomial.degree(),
        }
    }
}

impl Trimmed {
    /// All of a piece.
    pub(crate) fn whole(piece: Piece) -> Self {
        let (ends, joint) = ([piece.start(), piece.end()].map(|end| Point::rational(end.clone())), piece.joint);
        Self { carrier: Carrier::piece(piece, [0.0, 1.0].map(Real::float)), ends, joint }
    }

    /// The piece, if the part is all of one.
    pub(crate) fn as_piece(&self) -> Option<Piece> {
        let Carrier::Piece { path, range } = &self.carrier else { return None };
        let is_whole = range.iter().zip([0.0, 1.0]).all(|(end, whole)| end.compare(&Real::float(whole)).is_eq());
        is_whole.then(|| Piece { joint: self.joint, ..path[0].clone() })
    }

    /// Its polynomial, if it is part of an implicit curve.
    pub(crate) fn polynomial(&self) -> Option<&Arc<Poly2>> {
        if let Carrier::Zeros { polynomial, .. } = &self.carrier { Some(polynomial) } else { None }
    }
}

impl PartialEq for Trimmed {
    fn eq(&self, other: &Self) -> bool {
        let same_carrier = || match (&self.carrier, &other.carrier) {
            (Carrier::Piece { path: a, range: own }, Carrier::Piece { path: b, range: theirs }) => {
                a == b && own.iter().zip(theirs).all(|(own, theirs)| own.compare(theirs).is_eq())
            }
            (Carrier::Zeros { polynomial: f, way: own }, Carrier::Zeros { polynomial: g, way: theirs }) => {
                let same_way = || match (own, theirs) {
                    (Way::Toward(a), Way::Toward(b)) => a == b,
                    (Way::Via(a), Way::Via(b)) => a.equals(b),
                    _ => false,
                };
                f == g && same_way() && self.ends.iter().zip(&other.ends).all(|(own, theirs)| own.equals(theirs))
            }
            _ => false,
        };
        self.joint == other.joint && shielded(same_carrier)
    }
}

/// The contours of a trimmed curve; each has at least one part.
pub(crate) fn trimmed_contours(parts: &[Trimmed]) -> impl Iterator<Item = &[Trimmed]> {
    parts.chunk_by(|_, next| next.joint != Joint::Start)
}

/// Whether a contour ends exactly where it starts.
pub(super) fn is_closed(contour: &[Trimmed]) -> bool {
    contour[0].ends[0].equals(&contour[contour.len() - 1].ends[1])
}
