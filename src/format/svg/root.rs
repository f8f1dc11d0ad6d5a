//! The page that the root element makes.

use std::sync::Arc;

use dashu_ratio::RBig;
use roxmltree::Node;

use super::length::{Lengths, Measures};
use super::values::Values;
use super::xml::attribute;
use crate::curve::{Affine, Coordinates};
use crate::error::Result;
use crate::format::page::{Medium, Page, Paper, flip};

/// Marks a file that Sectrix wrote from a scene or a CAD drawing, so that it reads back in their coordinates.
pub(super) const FRAME_ATTRIBUTE: &str = "data-sectrix-frame";

pub(super) struct Root {
    pub(super) page: Page,
    /// From the root's user space to the coordinates of the scene.
    pub(super) map: Affine,
    /// From that space to the pixels of a screen.
    pub(super) to_pixels: Affine,
    /// What percentages refer to.
    pub(super) viewport: Coordinates,
}

pub(super) fn read_root<'a>(node: Node<'a, 'a>, values: &Values<'a>) -> Result<Root> {
    // What CSS gives a picture that states no size.
    let fallback: Coordinates = [300u16.into(), 150u16.into()];
    let lengths = Lengths { node, values, measures: &Measures::new(fallback.clone()) };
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
    let (medium, map) = match attribute(node, FRAME_ATTRIBUTE).and_then(Page::named).map(|page| page.0) {
        Some(plain @ Medium::Plain { is_y_down }) => (plain, if is_y_down { Affine::IDENTITY } else { flip() }),
        // The scale is 1, unless the page has been resized since.
        Some(Medium::Cad(units)) => {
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
    Ok(Root { page: Page(medium), map, to_pixels, viewport })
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
