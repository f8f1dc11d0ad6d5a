//! From the text of a picture to its scene.

use super::root::read_root;
use super::sheet::{Sheet, sheet_text};
use super::tree::{Element, Tree};
use super::values::Values;
use super::walk::walk;
use super::xml::{self, layer_names, mark, tag};
use crate::error::Result;
use crate::format::cursor::{Source, quoted};
use crate::format::decode::START;
use crate::format::layers::hidden_note;
use crate::format::scene::{Filling, Request, Scene};

pub(in crate::format) fn read_svg(source: Source, request: &Request) -> Result<Scene> {
    let document = xml::parse(source)?;
    let root = document.root_element();
    if tag(root) != "svg" {
        let name = quoted(root.tag_name().name());
        return Err(source.error(mark(root), format!("the root element is {name}, not SVG's `svg`; give an SVG file")));
    }
    let (css, values) = (sheet_text(&document), Values::new(source));
    let scene = Tree::new(root, Sheet::parse(&css, &values), &values).and_then(|tree| paint(root, &tree, request));
    Ok(Scene { warnings: values.warnings(), ..scene.map_err(|error| error.at(START))? })
}

fn paint<'a>(root: Element<'a>, tree: &Tree<'a>, request: &Request) -> Result<Scene> {
    let frame = read_root(root, tree.values)?;
    let found = walk(root, &frame, tree, request)?;
    warn_of_animation(root, tree.values);
    hidden_note(&found.hidden_layers).inspect(|note| tree.values.warn(note));
    let is_line_work = !found.fills_something && !request.strokes;
    if is_line_work && found.is_clipped {
        tree.values.warn("clip paths are skipped in line work, so its curves are read whole");
    }
    let filling = match is_line_work {
        true => Filling::LineWork { hatches: Vec::new(), may_be_empty: true },
        false => Filling::Painted(found.paints),
    };
    let layers = root.descendants().flat_map(layer_names).map(String::from).collect();
    Ok(Scene { page: frame.page, layers, ..Scene::new(found.curves, filling) })
}

fn warn_of_animation(root: Element, values: &Values) {
    if root.descendants().any(|node| tag(node).starts_with("animate") || matches!(tag(node), "set" | "script")) {
        values.warn("animations and scripts are skipped");
    }
    if root.document().root().children().any(|node| node.pi().is_some_and(|it| it.target == "xml-stylesheet")) {
        values.warn("imported style sheets are skipped; put their rules in the file");
    }
}
