//! What an SVG file paints, kept apart from its curves until a region is asked for.

use super::warnings::Warnings;
use crate::curve::Curve;
use crate::error::Result;
use crate::region::{FillRule, Label, Part, Pen, Region};

/// An index is that of one of the scene's curves, which the result names as its source.
#[derive(Clone, Debug)]
pub(super) enum Paint {
    /// The inside of the curve, as repair has left it.
    Fill(usize, FillRule),
    /// What a pen paints along one subpath of the curve.
    Stroke(usize, Curve, Pen),
    /// The inside of a path that only clips.
    Area(Curve, FillRule),
    /// What the first list paints within what the second paints. The index is that of the first curve in it.
    Clipped(usize, Vec<Paint>, Vec<Paint>),
    /// Something that is left out of the region, and the warning for it.
    Skipped(&'static str),
}

/// The union of the paints. The tolerance is for strokes.
pub(super) fn painted(
    paints: &[Paint],
    curves: &[Curve],
    tolerance: Option<f64>,
    warnings: &mut Warnings,
) -> Result<Region> {
    let mut parts = Vec::new();
    for paint in paints {
        match paint {
            Paint::Fill(index, rule) => {
                parts.push(Part::Filled(curves[*index].closed(), *rule).labelled(Label::Curve(*index)))
            }
            Paint::Stroke(index, path, pen) => parts.extend(pen.paint(path, tolerance)?.numbered(*index).parts),
            Paint::Area(path, rule) => parts.push(Part::Filled(path.closed(), *rule)),
            Paint::Clipped(index, inner, clip) => {
                let both = [painted(inner, curves, tolerance, warnings)?, painted(clip, curves, tolerance, warnings)?];
                if both.iter().all(|region| !region.parts.is_empty()) {
                    parts.push(
                        Part::Common(both.map(|region| Part::Any(region.parts)).into()).labelled(Label::Curve(*index)),
                    );
                }
            }
            Paint::Skipped(warning) => warnings.add(warning),
        }
    }
    Ok(Region { parts })
}
