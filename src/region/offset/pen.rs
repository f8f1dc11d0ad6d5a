//! What a pen paints along curves.

use kurbo::{Affine, Cap, Vec2};

use super::dash::Dashes;
use super::element::{Contour, Link, way_back};
use super::guide::{Guide, bounds};
use super::nib::{Join, Nib};
use super::precision::{Precision, check_tolerance};
use super::raw::to_curve;
use crate::control::{checkpoint, par_map, stoppable};
use crate::curve::{Curve, Window};
use crate::error::{Error, Result};
use crate::region::draft::FIT;
use crate::region::{FillRule, Operation, Outline, Part, Region, boolean};

/// How curves are stroked. Joins, caps and dashes mean what they do in SVG.
///
/// ```
/// use sectrix::{Cap, Join, Pen};
///
/// let dashed = Pen::new(2.0).with_cap(Cap::Butt).with_join(Join::Miter(4.0)).with_dashes(0.0, [3.0, 1.0]);
/// let dashes = sectrix::stroke(&["segment (0, 0) (8, 0)".parse()?], None, &dashed, None)?;
/// assert_eq!(dashes.area()?, 12.0);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    width: f64,
    cap: Cap,
    join: Join,
    dash_offset: f64,
    dash_pattern: Vec<f64>,
    /// Linear.
    transform: Affine,
    joins_loops: bool,
}

impl Pen {
    /// A solid pen with round caps and joins. Its numbers are checked when it is used.
    pub fn new(width: f64) -> Self {
        let (cap, join, transform) = (Cap::Round, Join::Round, Affine::IDENTITY);
        Self { width, cap, join, dash_offset: 0.0, dash_pattern: Vec::new(), transform, joins_loops: true }
    }

    /// Sets the shape of the ends of open curves and of dashes.
    #[must_use]
    pub fn with_cap(self, cap: Cap) -> Self {
        Self { cap, ..self }
    }

    /// Sets the shape of corners.
    #[must_use]
    pub fn with_join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Sets the lengths that are drawn and skipped in turn, and how far into them each contour starts.
    #[must_use]
    pub fn with_dashes(self, offset: f64, lengths: impl IntoIterator<Item = f64>) -> Self {
        Self { dash_offset: offset, dash_pattern: lengths.into_iter().collect(), ..self }
    }

    /// Sets the map that stretches the pen and its dashes, as an SVG `transform` does. It does not move the curves.
    #[must_use]
    pub fn with_transform(self, transform: Affine) -> Self {
        Self { transform: transform.with_translation(Vec2::ZERO), ..self }
    }

    /// Sets whether a contour that ends where it starts gets a join there, which is the default. Otherwise it gets two
    /// caps, as in SVG path data without `Z`.
    #[must_use]
    pub fn with_joined_loops(self, joins_loops: bool) -> Self {
        Self { joins_loops, ..self }
    }

    /// What the pen paints along a curve, as an operand. Unlike [`stroke`], this leaves the overlaps for the Boolean
    /// operation that takes it.
    pub fn paint(&self, curve: &Curve, tolerance: Option<f64>) -> Result<Region> {
        let pen = self.clone();
        stoppable(curve, move |curve| pen.paint_all(std::slice::from_ref(curve), None, tolerance))
    }

    fn check(&self) -> Result<()> {
        if !(self.width > 0.0 && self.width.is_finite()) {
            return Err(Error::input(format!("the width is {}; give a positive number", self.width)));
        }
        if !self.transform.is_finite() {
            return Err(Error::input("the transform of the pen is not finite; give finite numbers"));
        }
        self.join.check()
    }

    fn paint_all(&self, curves: &[Curve], window: Option<&Window>, tolerance: Option<f64>) -> Result<Region> {
        self.check()?;
        check_tolerance(tolerance)?;
        let dashes = Dashes::new(&self.dash_pattern, self.dash_offset)?;
        if self.transform.determinant() == 0.0 {
            return Ok(Region::default());
        }
        let stretch = self.transform.spectral_norm();
        let (mut guides, tolerance) = follow(curves, window, stretch * self.width / 2.0, tolerance)?;

        // The work is done in the frame in which the pen is round.
        if self.transform != Affine::IDENTITY {
            let inverse = self.transform.inverse();
            guides.iter_mut().flatten().for_each(|guide| guide.apply(inverse));
        }
        let Some(bounds) = bounds(guides.iter().flatten()) else { return Ok(Region::default()) };
        let radius = self.width / 2.0;
        let precision = Precision::new(bounds, radius, None)?.with_tolerance(tolerance / stretch);
        if radius < precision.finest {
            return Err(Error::limit(format!(
                "at these coordinates f64 cannot hold a stroke thinner than {:.1e}; widen it, or move the input nearer \
                 to the origin",
                2.0 * precision.finest
            )));
        }
        let nib = Nib { radius, join: self.join, precision };
        par_map(&guides, 4, |guides| self.paint_along(guides, &nib, dashes.as_ref())).into_iter().collect()
    }

    fn paint_along(&self, guides: &[Guide], nib: &Nib, dashes: Option<&Dashes>) -> Result<Region> {
        let mut contours: Vec<Contour> = guides.iter().map(|guide| guide.to_contour(&nib.precision)).collect();
        contours.iter_mut().for_each(|contour| contour.is_closed &= self.joins_loops);
        if let Some(dashes) = dashes {
            contours = dashes.cut(contours, &nib.precision)?;
        }
        let mut loops = Vec::new();
        for Contour { mut elements, is_closed } in contours {
            checkpoint();
            if is_closed {
                nib.draw_side(way_back(&elements), &mut loops);
            } else {
                elements[0].link = Link::Cap(self.cap);
                elements.extend(way_back(&elements));
            }
            nib.draw_side(elements, &mut loops);
        }
        Ok(Region { parts: vec![Part::Filled(to_curve(&loops, self.transform, &nib.precision), FillRule::NonZero)] })
    }
}

/// The guides of each curve, and the tolerance for a pen that reaches so far.
fn follow(
    curves: &[Curve],
    window: Option<&Window>,
    reach: f64,
    tolerance: Option<f64>,
) -> Result<(Vec<Vec<Guide>>, f64)> {
    let guides = |tolerance: f64| -> Result<Vec<Vec<Guide>>> {
        par_map(curves, 4, |curve| Guide::all_of(curve, window, tolerance * FIT)).into_iter().collect()
    };
    // The default tolerance comes from the size, which for an implicit curve takes a rough fit first.
    let first = guides(tolerance.unwrap_or(f64::MAX))?;
    let Some(bounds) = bounds(first.iter().flatten()) else { return Ok((first, reach)) };
    let chosen = Precision::new(bounds, reach, tolerance)?.tolerance;
    let is_rough = tolerance.is_none() && curves.iter().any(|curve| curve.pieces().is_empty());
    Ok((if is_rough { guides(chosen)? } else { first }, chosen))
}

/// What a pen paints along the parts of some curves that are in a window.
///
/// With round joins and caps, the border of the result is within `tolerance` of where the distance from the curves is
/// half of the width. Lines and circular arcs stay lines and circular arcs, and other pieces become cubics. Without a
/// tolerance, it is about 1e-6 of the size of the result.
///
/// Fails if the width is not positive, if a curve is not bounded and there is no window, or if the tolerance is below
/// 1e-12 of the largest coordinate.
///
/// ```
/// use sectrix::{Pen, stroke};
///
/// let ring = stroke(&["x^2 + y^2 = 9".parse()?], None, &Pen::new(2.0), None)?;
/// assert!((ring.area()? - 12.0 * std::f64::consts::PI).abs() < 1e-9);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn stroke(curves: &[Curve], window: Option<&Window>, pen: &Pen, tolerance: Option<f64>) -> Result<Outline> {
    let (pen, window) = (pen.clone(), window.cloned());
    stoppable(curves, move |curves| boolean(Operation::Union, &[pen.paint_all(curves, window.as_ref(), tolerance)?]))
}
