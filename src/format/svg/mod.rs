//! SVG files. [`Scene`] reads them, and the functions here write regions and pictures.

mod length;
mod picture;
mod root;
mod selector;
mod shape;
mod style;
mod transform;
mod views;
mod write;
mod xml;

use std::collections::HashMap;

use roxmltree::Node;

use self::length::Lengths;
pub use self::picture::colour_faces;
use self::root::{Root, read_root};
use self::shape::{SHAPES, read_shape};
use self::style::{Paint, Properties, Sheet, sheet_text};
use self::transform::{about, read_origin, read_transform};
pub use self::views::{arrangement, findings, splines};
pub use self::write::{contour_data, path_data, region, shapes};
use self::xml::{attribute, href, mark, read_value, tag};
use super::copies::{ARC_NUMBERS, Item, check_copies};
use super::cursor::{Source, quoted};
use super::scene::{Fill, Filling, Scene};
use super::warnings::Warnings;
use crate::control::checkpoint;
use crate::curve::{Affine, Coordinates, Curve};
use crate::error::Result;

pub(super) fn read_svg(source: Source) -> Result<Scene> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    if tag(root) != "svg" {
        let name = quoted(root.tag_name().name());
        return Err(source.error(mark(root), format!("the root element is {name}, not SVG's `svg`; give an SVG file")));
    }
    let mut ids = HashMap::new();
    for (id, node) in root.descendants().filter_map(|node| Some((attribute(node, "id")?, node))) {
        ids.entry(id).or_insert(node);
    }
    let mut warnings = Warnings::default();
    let css = sheet_text(&document);
    let sheet = Sheet::parse(&css, &mut warnings);
    let mut walk = Walk { source, ids, sheet, warnings, curves: Vec::new(), fills: Vec::new() };
    check_copies([root], source, |node| {
        Ok(Item { mark: mark(node), numbers: count_numbers(node), children: walk.children(node), copies: 1.0 })
    })?;
    let Root { page, map, viewport } = read_root(root, source)?;
    walk.visit(root, &Context { map, paint: Paint::default(), viewport, name: None }, None)?;
    Ok(Scene { warnings: walk.warnings.0, page, ..Scene::new(walk.curves, Filling::Each(walk.fills)) })
}

/// Roughly, and with something for the text that has to be read again for each copy.
fn count_numbers(node: Node) -> usize {
    let runs = |value: &str| value.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).count();
    let written = node.attributes().map(|attribute| runs(attribute.value()).max(attribute.value().len() / 8));
    let written = written.sum::<usize>();
    let data = attribute(node, "d").unwrap_or_default();
    let drawn = match tag(node) {
        "circle" | "ellipse" | "rect" => written + ARC_NUMBERS,
        // An arc is written in five numbers or more.
        _ if data.contains(['a', 'A']) => written * ARC_NUMBERS / 5,
        // Each piece repeats the end of the last.
        _ => 2 * written,
    };
    4 + node.children().count() / 8 + drawn + 4 * data.matches(['z', 'Z']).count()
}

struct Walk<'a> {
    source: Source<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    sheet: Sheet<'a>,
    warnings: Warnings,
    curves: Vec<Curve>,
    fills: Vec<Fill>,
}

/// What an element takes from those around it.
#[derive(Clone)]
struct Context<'a> {
    map: Affine,
    paint: Paint,
    viewport: Coordinates,
    /// The id of the outermost `use` that has one, which tells copies apart.
    name: Option<&'a str>,
}

impl<'a> Walk<'a> {
    /// The elements that an element draws.
    fn children(&self, node: Node<'a, 'a>) -> Vec<Node<'a, 'a>> {
        let mut elements = node.children().filter(|child| !matches!(tag(*child), "" | "symbol"));
        match tag(node) {
            "svg" | "g" | "a" | "symbol" => elements.collect(),
            "use" => {
                href(node).and_then(|link| self.ids.get(link.trim().strip_prefix('#')?)).into_iter().copied().collect()
            }
            "switch" => {
                let describes = |child: &Node| matches!(tag(*child), "title" | "desc" | "metadata");
                elements
                    .find(|child| !describes(child) && !child.has_attribute("requiredExtensions"))
                    .into_iter()
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// `user` is the `use` element that refers to this one. The depth has been checked.
    fn visit(&mut self, node: Node<'a, 'a>, outer: &Context<'a>, user: Option<Node<'a, 'a>>) -> Result<()> {
        checkpoint();
        let Some(context) = self.source.at(mark(node), self.enter(node, outer, user))? else { return Ok(()) };
        if SHAPES.contains(&tag(node)) {
            return self.source.at(mark(node), self.draw(node, &context));
        }
        let (children, user) = (self.children(node), Some(node).filter(|node| tag(*node) == "use"));
        if user.is_some() && children.is_empty() {
            self.warnings.add("a `use` of something that is not in this file is skipped");
        }
        children.into_iter().try_for_each(|child| self.visit(child, &context, user))
    }

    /// The context inside an element; `None` if nothing in it is drawn.
    fn enter(
        &mut self,
        node: Node<'a, 'a>,
        outer: &Context<'a>,
        user: Option<Node<'a, 'a>>,
    ) -> Result<Option<Box<Context<'a>>>> {
        let (source, name) = (self.source, tag(node));
        let own = self.sheet.properties(node, source.budget)?;
        if own.is("display", &["none"]) == Some(true) {
            return Ok(None);
        } else if !SHAPES.contains(&name) && !matches!(name, "svg" | "g" | "a" | "symbol" | "use" | "switch") {
            match name {
                "text" | "flowRoot" => self.warnings.add("text is skipped; convert it to paths"),
                "image" | "foreignObject" => self.warnings.add("images and foreign objects are skipped"),
                _ => {}
            }
            return Ok(None);
        }
        self.warn_of_effects(&own);
        let mut context = Box::new(Context { paint: outer.paint.with(&own), ..outer.clone() });
        let viewport = &outer.viewport;
        if let Some(map) = read_value(own.get("transform"), source, |cursor| read_transform(cursor, viewport))? {
            let origin = read_value(own.get("transform-origin"), source, |cursor| read_origin(cursor, viewport))?;
            context.map = context.map.after(&if let Some(origin) = origin { about(&map, origin) } else { map });
        }
        let lengths = Lengths { node, source, viewport };
        if name == "use" {
            context.map = context.map.after(&Affine::translation(lengths.pair(["x", "y"])?));
            context.name = outer.name.or(attribute(node, "id"));
        } else if matches!(name, "svg" | "symbol") {
            open_viewport(&mut context, lengths, user)?;
        }
        source.budget.admit_all(context.map.numbers().iter().chain(&context.viewport))?;
        Ok((context.map == outer.map || !context.map.is_singular()).then_some(context))
    }

    fn warn_of_effects(&mut self, own: &Properties) {
        for (properties, message) in [
            (&["clip-path", "mask"][..], "clips and masks are skipped, so shapes are read whole"),
            (&["filter"], "filters are skipped"),
            (&["marker-start", "marker-mid", "marker-end"], "markers are skipped"),
        ] {
            if properties.iter().any(|name| own.is(name, &["none"]) == Some(false)) {
                self.warnings.add(message);
            }
        }
        if own.is("transform-box", &["view-box"]) == Some(false) {
            self.warnings.add("`transform-box` is skipped, so transforms refer to the viewport");
        }
    }

    fn draw(&mut self, node: Node<'a, 'a>, context: &Context<'a>) -> Result<()> {
        let Context { map, paint, viewport, name } = context;
        if paint.hidden {
            return Ok(());
        }
        let Some(shape) = read_shape(Lengths { node, source: self.source, viewport })? else { return Ok(()) };
        if paint.stroked {
            self.warnings.add("the width of strokes is skipped; convert them to paths if it matters");
        }
        let curve = map.apply_to_path(shape, self.source.budget)?;
        self.curves.push(if let Some(name) = name.or(attribute(node, "id")) { curve.named(name) } else { curve });
        self.fills.push(if paint.unfilled || tag(node) == "line" { Fill::Nothing } else { Fill::Rule(paint.rule) });
        Ok(())
    }
}

/// Enters an `svg` or a `symbol`, whose size a `use` can override.
fn open_viewport<'a>(context: &mut Context, lengths: Lengths<'a>, user: Option<Node<'a, 'a>>) -> Result<()> {
    const SIZE: [&str; 2] = ["width", "height"];
    let view = lengths.view_box()?;
    if lengths.node.parent_element().is_none() {
        return Ok(());
    }
    let mut size = lengths.pair_or(SIZE, lengths.viewport)?;
    if let Some(node) = user {
        size = Lengths { node, ..lengths }.pair_or(SIZE, &size)?;
    }
    context.map = context.map.after(&Affine::translation(lengths.pair(["x", "y"])?));
    if let Some(view) = &view {
        context.map = context.map.after(&lengths.fit(view, &size));
    }
    context.viewport = view.map_or(size, |[_, size]| size);
    Ok(())
}
