//! What an element takes from those around it.

use super::ink::{Ink, Palette};
use super::length::{Lengths, Measures};
use super::shape::SHAPES;
use super::style::Properties;
use super::tree::Element;
use super::values::Values;
use crate::curve::Affine;
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Paint,
    /// The areas of a clip path.
    Clip,
    /// The areas that count for a bounding box, be they seen or not.
    Measure,
}

#[derive(Clone)]
pub(super) struct Context<'a> {
    pub(super) map: Affine,
    pub(super) ink: Ink,
    pub(super) measures: Measures,
    pub(super) purpose: Purpose,
    /// The id of the outermost `use` that has one, which tells copies apart.
    pub(super) name: Option<&'a str>,
    /// Whether it is in a layer that is read.
    pub(super) is_chosen: bool,
    pub(super) is_copy: bool,
}

impl Context<'_> {
    pub(super) fn new(map: Affine, measures: Measures, purpose: Purpose) -> Box<Self> {
        Box::new(Self { map, ink: Ink::default(), measures, purpose, name: None, is_chosen: true, is_copy: false })
    }

    pub(super) fn inherit<'a>(&mut self, own: &Properties<'a>, palette: &Palette<'_, 'a>) -> Result<()> {
        // The size of a font matters only to lengths in `em`, so one that is given by name is passed over.
        let size = own.get("font-size").filter(|size| !size.starts_with(char::is_alphabetic));
        let measures = &self.measures;
        if let Some(size) =
            palette.tree.values.read(size, |it| measures.share_of(it, || Ok(measures.font_size.clone())))?
        {
            self.measures.font_size = size;
        }
        self.ink.update(own, palette, &self.measures)
    }
}

/// Whether the element can draw shapes. What is beyond this reader is named in a warning.
pub(super) fn is_supported(name: &str, own: &Properties, outer: &Context, values: &Values) -> bool {
    let is_set = |names: &[&str]| names.iter().any(|name| own.is(name, &["none"]) == Some(false));
    for (is_used, warning) in [
        (matches!(name, "text" | "flowRoot"), "text is skipped; convert it to paths"),
        (matches!(name, "image" | "foreignObject"), "images and foreign objects are skipped"),
        (is_set(&["mask", "mask-image"]), "masks are skipped, so shapes are read whole; use a clip path"),
        (is_set(&["filter"]), "filters are skipped"),
        (is_set(&["marker", "marker-start", "marker-mid", "marker-end"]), "markers are skipped; convert them to paths"),
        (is_set(&["d"]), "path data in a style is skipped; put it in the `d` attribute"),
        (
            is_set(&["clip-path"]) && own.get("clip-path").is_some_and(|clip| !clip.starts_with("url(")),
            "CSS shapes as clip paths are skipped, so shapes are read whole; use a `clipPath`",
        ),
    ] {
        if is_used {
            values.warn(warning);
        }
    }
    match outer.purpose {
        Purpose::Clip => SHAPES.contains(&name) || (name == "use" && !outer.is_copy),
        _ => SHAPES.contains(&name) || matches!(name, "svg" | "g" | "a" | "symbol" | "use" | "switch"),
    }
}

/// Enters an inner `svg` or a `symbol`, whose size a `use` can override. Gives the map from the unit square to it.
pub(super) fn open_viewport<'a>(
    context: &mut Context,
    lengths: Lengths<'_, 'a>,
    user: Option<Element<'a>>,
) -> Result<Affine> {
    const SIZE: [&str; 2] = ["width", "height"];
    let mut size = lengths.pair_or(SIZE, &lengths.measures.viewport)?;
    if let Some(node) = user {
        size = Lengths { node, ..lengths }.pair_or(SIZE, &size)?;
    }
    context.map = context.map.after(&Affine::translation(lengths.pair(["x", "y"])?));
    let (viewport, view) = (context.map.after(&Affine::scale(size.clone())), lengths.view_box()?);
    if let Some(view) = &view {
        context.map = context.map.after(&lengths.fit(view, &size));
    }
    context.measures.viewport = view.map_or(size, |[_, size]| size);
    Ok(viewport)
}
