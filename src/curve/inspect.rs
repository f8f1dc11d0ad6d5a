//! What a curve is made of.

use dashu_ratio::RBig;

use super::{Carrier, Curve, ExactPoint, Joint, Kind, Piece, Rational, RationalBezier};
use crate::control::shielded;

/// How a [`Curve`] is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CurveKind {
    /// The zeros of a polynomial.
    Implicit,
    /// Whole rational Bézier pieces.
    Path,
    /// Parts of pieces and of implicit curves between exact points, as an [edge](Curve::edge) is.
    Trimmed,
    /// The zeros of a Bernstein form in a box or a triangle.
    Patch,
}

/// The exact data of one piece of a path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ControlPolygon {
    /// The control points, which are rational. A piece with one is that point.
    pub points: Vec<ExactPoint>,
    /// One positive weight a point. All are 1 on a polynomial piece.
    pub weights: Vec<Rational>,
    /// Whether it is the first of a contour.
    pub starts_contour: bool,
}

impl Curve {
    /// How it is given.
    pub fn kind(&self) -> CurveKind {
        match self.kind {
            Kind::Implicit(_) => CurveKind::Implicit,
            Kind::Path(_) => CurveKind::Path,
            Kind::Trimmed(_) => CurveKind::Trimmed,
            Kind::Patch(_) => CurveKind::Patch,
        }
    }

    /// The terms c·xⁱ·yʲ of the polynomial of an equation, an edge or a patch, each as `([i, j], c)`, which is what
    /// [`implicit`](Self::implicit) takes. The polynomial is scaled by a positive number that makes them whole.
    ///
    /// ```
    /// let terms = "y = x^2/2".parse::<sectrix::Curve>()?.coefficients().unwrap();
    /// assert_eq!(terms, [([2, 0], (-1).into()), ([0, 1], 2.into())]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn coefficients(&self) -> Option<Vec<([usize; 2], Rational)>> {
        let polynomial = shielded(|| self.polynomial())?;
        Some(polynomial.terms().map(|(powers, c)| (powers, Rational(c.clone().into()))).collect())
    }

    /// The rows of coefficients of a patch.
    pub fn bernstein_coefficients(&self) -> Option<Vec<Vec<Rational>>> {
        Some(self.patch()?.rows.iter().map(|row| row.iter().cloned().map(Rational).collect()).collect())
    }

    /// The corners of a patch in their order around it, from that of the first coefficient along its row.
    pub fn patch_corners(&self) -> Option<Vec<ExactPoint>> {
        Some(self.patch()?.corners().into_iter().map(ExactPoint::rational).collect())
    }

    /// The control points and weights of each piece of a path; for a trimmed curve, of the pieces that it is cut from.
    ///
    /// ```
    /// let [piece] = &"bezier (1, 0, 1) (1, 1, 1) (0, 1, 2)".parse::<sectrix::Curve>()?.control_points()[..] else { panic!() };
    /// assert_eq!((piece.points[2].to_point(), piece.weights[2].to_f64()), ((0.0, 1.0).into(), 2.0));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn control_points(&self) -> Vec<ControlPolygon> {
        let polygon = |piece: &Piece, joint: Joint| ControlPolygon {
            points: piece.points.iter().cloned().map(ExactPoint::rational).collect(),
            weights: (0..piece.points.len())
                .map(|k| piece.weights.as_ref().map_or(RBig::ONE, |all| all[k].clone()))
                .map(Rational)
                .collect(),
            starts_contour: joint == Joint::Start,
        };
        let Kind::Trimmed(parts) = &self.kind else {
            return self.pieces().iter().map(|piece| polygon(piece, piece.joint)).collect();
        };
        let cut_from = parts.iter().filter_map(|part| match &part.carrier {
            Carrier::Piece { path, .. } => Some(polygon(&path[0], part.joint)),
            Carrier::Zeros { .. } => None,
        });
        cut_from.collect()
    }

    /// The pieces of a path that are not single points, rounded to `f64`; none for other kinds.
    pub fn to_beziers(&self) -> Vec<RationalBezier> {
        self.pieces().iter().filter(|piece| piece.points.len() > 1).map(RationalBezier::from_piece).collect()
    }
}
