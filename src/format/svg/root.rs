//! The page that the root element makes.

use std::sync::Arc;

use dashu_ratio::RBig;
use roxmltree::Node;

use super::length::Lengths;
use super::xml::attribute;
use crate::curve::{Affine, Coordinates};
use crate::error::Result;
use crate::format::cursor::Source;
use crate::format::page::{Medium, Page, Paper, flip};
use crate::format::units::Units;

/// Marks a file that Sectrix wrote from a scene or a CAD drawing, so that it reads back in their coordinates.
pub(super) const FRAME_ATTRIBUTE: &str = "data-sectrix-frame";

pub(super) fn frame_name(page: &Page) -> String {
    match page.0 {
        Medium::Cad(units) => format!("dxf-{}", units.code()),
        _ => if page.is_y_down() { "y-down" } else { "y-up" }.into(),
    }
}

pub(super) struct Root {
    pub(super) page: Page,
    /// From the root's user space to the coordinates of the scene.
    pub(super) map: Affine,
    /// What percentages refer to.
    pub(super) viewport: Coordinates,
}

pub(super) fn read_root<'a>(node: Node<'a, 'a>, source: Source<'a>) -> Result<Root> {
    // What CSS gives a picture that states no size.
    let fallback = [300u16.into(), 150u16.into()];
    let lengths = Lengths { node, source, viewport: &fallback };
    let view = lengths.view_box()?;
    // A percentage is of a window that the file does not know.
    let is_absolute = |name| attribute(node, name).is_some_and(|value| !value.contains('%'));
    let side = |name| lengths.get(name).ok().flatten().filter(|side| is_absolute(name) && !side.is_zero());
    let (width, height) = (side("width"), side("height"));
    let (to_pixels, height, viewport) = match view {
        Some(view) => {
            let size = complete_size(width, height, &view[1]);
            (lengths.fit(&view, &size), size[1].clone(), view[1].clone())
        }
        None => {
            let [default_width, default_height] = fallback.clone();
            let viewport = [width.unwrap_or(default_width), height.clone().unwrap_or(default_height)];
            (Affine::IDENTITY, height.unwrap_or_default(), viewport)
        }
    };
    let pixel = RBig::from_parts(254.into(), 960u16.into());
    let to_corner = Affine::scale([pixel.clone(), pixel.clone()]).after(&to_pixels);
    let frame = attribute(node, FRAME_ATTRIBUTE).unwrap_or_default();
    let units = frame.strip_prefix("dxf-").and_then(|code| Units::from_code(code.parse().ok()?));
    let (medium, map) = match (frame, units) {
        ("y-up", _) => (Medium::Plain { is_y_down: false }, flip()),
        ("y-down", _) => (Medium::Plain { is_y_down: true }, Affine::IDENTITY),
        // The scale is 1, unless the page has been resized since.
        (_, Some(units)) => {
            let scale = [0, 1].map(|axis| &to_corner.0[axis][axis] / units.millimetres());
            (Medium::Cad(units), flip().after(&Affine::scale(scale)))
        }
        _ => {
            let written = |name| Some((name, attribute(node, name)?.into()));
            let attributes = ["width", "height", "viewBox", "preserveAspectRatio"].into_iter().filter_map(written);
            let paper = Paper { attributes: attributes.collect(), to_corner, height: height * pixel };
            (Medium::Paper(Arc::new(paper)), Affine::IDENTITY)
        }
    };
    Ok(Root { page: Page(medium), map, viewport })
}

/// A side that is not given follows from the other and the shape of the `viewBox`.
fn complete_size(width: Option<RBig>, height: Option<RBig>, [across, down]: &Coordinates) -> Coordinates {
    match (width, height) {
        (Some(width), Some(height)) => [width, height],
        (Some(width), None) => [width.clone(), width * down / across],
        (None, Some(height)) => [&height * across / down, height],
        (None, None) => [across.clone(), down.clone()],
    }
}
