//! One rational Bézier of a path.

use dashu_ratio::RBig;

use super::{Coordinates, Polygon};

/// A rational Bézier curve over the parameters 0 to 1. With one control point, it is that point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) points: Polygon,
    /// One positive weight a point, or `None` if they are all equal.
    pub(crate) weights: Option<Box<[RBig]>>,
    /// The user's parameter at the two ends: k to k + 1 on piece k of a path, a knot span on a NURBS.
    pub(crate) range: [f64; 2],
    pub(crate) joint: Joint,
}

/// How a piece follows the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// It starts a contour. A contour is closed if it ends exactly where it starts.
    Start,
    /// It starts where the last one ends, at a point that the user wrote.
    Corner,
    /// It goes on along the same rational curve, which was cut only to make the weights positive.
    Seam,
}

impl Piece {
    /// The piece over the range 0 to 1. The weights are positive, one a point.
    pub(crate) fn new(points: impl Into<Polygon>, weights: Option<Vec<RBig>>) -> Self {
        let weights = weights.filter(|weights| weights.iter().any(|weight| *weight != weights[0]));
        Self { points: points.into(), weights: weights.map(Into::into), range: [0.0, 1.0], joint: Joint::Corner }
    }

    /// The piece whose control points are given as (x·w, y·w, w), with every w of one sign.
    pub(super) fn from_homogeneous(points: impl Iterator<Item = [RBig; 3]>) -> Self {
        let (points, weights): (Vec<_>, Vec<_>) = points.map(|[x, y, w]| ([x / &w, y / &w], w)).unzip();
        let relative = weights.iter().map(|weight| weight / &weights[0]).collect();
        Self::new(points, Some(relative))
    }

    /// Whether all the control points are one.
    pub(crate) fn is_point(&self) -> bool {
        (1..self.points.len()).all(|k| self.points.shares(k, &self.points, 0))
    }

    pub(crate) fn start(&self) -> &Coordinates {
        &self.points[0]
    }

    pub(crate) fn end(&self) -> &Coordinates {
        &self.points[self.points.len() - 1]
    }

    /// Exactly its part between two parameters that increase within 0 to 1.
    pub(crate) fn part(&self, [from, to]: [&RBig; 2]) -> Self {
        let lift = |(k, [x, y]): (usize, &Coordinates)| {
            let weight = self.weights.as_ref().map_or(RBig::ONE, |weights| weights[k].clone());
            [x * &weight, y * &weight, weight]
        };
        let mut net: Vec<[RBig; 3]> = self.points.iter().enumerate().map(lift).collect();
        // De Casteljau's scheme leaves the part after a parameter. The second cut is made from the other end.
        for t in [from.clone(), (RBig::ONE - to) / (RBig::ONE - from)] {
            for k in (1..net.len()).rev().flat_map(|live| 0..live) {
                net[k] = [0, 1, 2].map(|axis| &net[k][axis] + (&net[k + 1][axis] - &net[k][axis]) * &t);
            }
            net.reverse();
        }
        Self::from_homogeneous(net.into_iter())
    }

    /// The same points, passed the other way. The joint is left for the caller to set.
    pub(crate) fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.iter_mut().for_each(|weights| weights.reverse());
        self.range.reverse();
        self
    }
}

/// The contours of a path; each has at least one piece.
pub(crate) fn contours(pieces: &[Piece]) -> impl Iterator<Item = &[Piece]> {
    pieces.chunk_by(|_, next| next.joint != Joint::Start)
}

/// Whether a contour ends exactly where it starts.
pub(crate) fn is_closed(contour: &[Piece]) -> bool {
    let ends = contour.first().zip(contour.last());
    ends.is_none_or(|(first, last)| first.points.shares(0, &last.points, last.points.len() - 1))
}
