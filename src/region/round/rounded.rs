//! A result in `f64`.

use kurbo::BezPath;

use crate::curve::{RationalBezier, append_contour};
use crate::region::Source;

/// A result in `f64`. Read as exact numbers, the contours are a valid region: each is closed and simple, two meet at
/// most in points, and the winding number is 0 or 1 everywhere.
///
/// Collecting results lists their contours and shapes one after another, as for the faces of a drawing.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Rounded {
    /// With the result on their left, taking the y axis to point up, unless they were asked for clockwise.
    pub contours: Vec<Vec<RationalBezier>>,
    /// One for each piece of each contour.
    pub sources: Vec<Vec<Source>>,
    /// The connected parts, in the order of their outer contours.
    pub shapes: Vec<RoundedShape>,
    /// The area of the exact result; on a grid, that of the contours.
    pub area: f64,
    /// The tolerance that was used.
    pub tolerance: f64,
}

/// An outer contour and its holes, as indices into [`Rounded::contours`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RoundedShape {
    /// The contour around it.
    pub outer: usize,
    /// Those directly inside that.
    pub holes: Vec<usize>,
    /// Less that of the holes.
    pub area: f64,
}

impl Rounded {
    /// The contours as one path. It has the same pieces if they were rounded to [cubics](crate::Pieces::Cubics) or
    /// less; others are followed to within the tolerance, with no proof.
    pub fn to_path(&self) -> BezPath {
        let mut path = BezPath::new();
        self.contours.iter().for_each(|pieces| append_contour(&mut path, pieces, true, self.tolerance));
        path
    }
}

impl FromIterator<Rounded> for Rounded {
    fn from_iter<I: IntoIterator<Item = Rounded>>(results: I) -> Self {
        let mut all = Self::default();
        for Self { contours, sources, shapes, area, tolerance } in results {
            let first = all.contours.len();
            all.shapes.extend(shapes.into_iter().map(|RoundedShape { outer, holes, area }| RoundedShape {
                outer: first + outer,
                holes: holes.into_iter().map(|hole| first + hole).collect(),
                area,
            }));
            all.contours.extend(contours);
            all.sources.extend(sources);
            (all.area, all.tolerance) = (all.area + area, all.tolerance.max(tolerance));
        }
        all
    }
}
