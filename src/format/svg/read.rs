//! Walking the elements of a picture, as a browser paints them.

use std::collections::HashMap;

use roxmltree::NodeId;

use super::clip::{bounding_box, holds, parallelogram};
use super::ink::{Ink, Palette};
use super::length::{Lengths, Measures};
use super::root::read_root;
use super::shape::{SHAPES, read_shape, read_subpaths};
use super::sheet::{Sheet, sheet_text};
use super::style::Properties;
use super::transform::{about, read_origin, read_transform};
use super::tree::{Element, Tree};
use super::values::Values;
use super::xml::{self, attribute, is_layer, layer_names, mark, tag};
use crate::control::checkpoint;
use crate::curve::{Affine, Coordinates, Curve, contours, plus, rounded};
use crate::error::Result;
use crate::format::cursor::{Source, quoted};
use crate::format::decode::START;
use crate::format::layers::hidden_note;
use crate::format::paint::Paint;
use crate::format::scene::{Filling, Request, Scene};
use crate::region::FillRule;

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
    let map = frame.page.affine_to(&request.frame).after(&frame.map);
    let mut walk = Walk {
        tree,
        palette: Palette::new(tree),
        request,
        pixel: linear(&map) * linear(&frame.to_pixels).inverse(),
        boxes: HashMap::new(),
        curves: Vec::new(),
        hidden_layers: Vec::new(),
        fills_something: false,
        is_clipped: false,
    };
    let mut context = Context::new(map, Measures::new(frame.viewport), Purpose::Paint);
    context.is_chosen = !request.layers.is_selective() || request.layers.has_all();
    let mut paints = Vec::new();
    walk.visit(root, &context, None, &mut paints)?;
    warn_of_animation(root, tree.values);
    hidden_note(&walk.hidden_layers).inspect(|note| tree.values.warn(note));
    let is_line_work = !walk.fills_something && !request.strokes;
    if is_line_work && walk.is_clipped {
        tree.values.warn("clip paths are skipped in line work, so its curves are read whole");
    }
    let filling = match is_line_work {
        true => Filling::LineWork { hatches: Vec::new(), may_be_empty: true },
        false => Filling::Painted(paints),
    };
    let layers = root.descendants().flat_map(layer_names).map(String::from).collect();
    Ok(Scene { page: frame.page, layers, ..Scene::new(walk.curves, filling) })
}

fn warn_of_animation(root: Element, values: &Values) {
    if root.descendants().any(|node| tag(node).starts_with("animate") || matches!(tag(node), "set" | "script")) {
        values.warn("animations and scripts are skipped");
    }
    if root.document().root().children().any(|node| node.pi().is_some_and(|it| it.target == "xml-stylesheet")) {
        values.warn("imported style sheets are skipped; put their rules in the file");
    }
}

fn linear(map: &Affine) -> kurbo::Affine {
    kurbo::Affine::new(std::array::from_fn(|k| if k < 4 { rounded(&map.numbers()[k]) } else { 0.0 }))
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Paint,
    /// The areas of a clip path.
    Clip,
    /// The areas that count for a bounding box, be they seen or not.
    Measure,
}

/// What an element takes from those around it.
#[derive(Clone)]
struct Context<'a> {
    map: Affine,
    ink: Ink,
    measures: Measures,
    purpose: Purpose,
    /// The id of the outermost `use` that has one, which tells copies apart.
    name: Option<&'a str>,
    /// Whether it is in a layer that is read.
    is_chosen: bool,
    is_copy: bool,
}

impl Context<'_> {
    fn new(map: Affine, measures: Measures, purpose: Purpose) -> Box<Self> {
        Box::new(Self { map, ink: Ink::default(), measures, purpose, name: None, is_chosen: true, is_copy: false })
    }
}

/// An element that is drawn.
struct Entered<'a> {
    context: Box<Context<'a>>,
    /// The border of its viewport, if that clips.
    border: Option<Curve>,
    has_fixed_pen: bool,
}

struct Walk<'t, 'a> {
    tree: &'t Tree<'a>,
    palette: Palette<'t, 'a>,
    request: &'t Request,
    /// From the pixels of a screen to the scene, for strokes that are not scaled.
    pixel: kurbo::Affine,
    /// The bounding boxes that have been asked for.
    boxes: HashMap<NodeId, Option<Affine>>,
    curves: Vec<Curve>,
    hidden_layers: Vec<String>,
    fills_something: bool,
    is_clipped: bool,
}

impl<'a> Walk<'_, 'a> {
    /// Adds what an element paints. `user` is the `use` element that refers to it. The depth has been checked.
    fn visit(
        &mut self,
        node: Element<'a>,
        outer: &Context<'a>,
        user: Option<Element<'a>>,
        paints: &mut Vec<Paint>,
    ) -> Result<()> {
        checkpoint();
        let source = self.tree.values.source();
        let Some(entered) = source.at(mark(node), self.enter(node, outer, user))? else { return Ok(()) };
        let (first_paint, first_curve) = (paints.len(), self.curves.len());
        source.at(mark(node), self.contents(node, &entered, paints))?;
        if outer.purpose == Purpose::Measure || paints.len() == first_paint {
            return Ok(());
        }
        let border = entered.border.map(|border| vec![Paint::Area(border, FillRule::NonZero)]);
        let path = self.tree.clip(node).map(|clip| self.clip_path(clip, node, &entered.context)).transpose();
        for clip in border.into_iter().chain(source.at(mark(node), path)?) {
            let is_idle = outer.purpose == Purpose::Paint && !self.request.strokes;
            if !(is_idle && holds(&clip, &self.curves[first_curve..])) {
                self.is_clipped |= outer.purpose == Purpose::Paint;
                let inner = paints.split_off(first_paint);
                paints.push(Paint::Clipped(first_curve, inner, clip));
            }
        }
        Ok(())
    }

    fn contents(&mut self, node: Element<'a>, entered: &Entered<'a>, paints: &mut Vec<Paint>) -> Result<()> {
        if SHAPES.contains(&tag(node)) {
            return self.draw(node, entered, paints);
        }
        let user = Some(node).filter(|node| tag(*node) == "use");
        if user.is_some() && self.tree.target(node).is_none() {
            self.tree.values.warn("a `use` of something that is not in this file is skipped");
        }
        self.tree.children(node).into_iter().try_for_each(|child| self.visit(child, &entered.context, user, paints))
    }

    /// `None` if nothing in the element is drawn.
    #[inline(never)]
    fn enter(
        &mut self,
        node: Element<'a>,
        outer: &Context<'a>,
        user: Option<Element<'a>>,
    ) -> Result<Option<Entered<'a>>> {
        let (name, own, values) = (tag(node), self.tree.properties(node)?, self.tree.values);
        let mut context = Box::new(outer.clone());
        self.inherit(&mut context, &own)?;
        if !self.is_shown(node, &own, &mut context) || !is_supported(name, &own, outer, values) {
            return Ok(None);
        }
        self.transform(node, &own, &mut context)?;
        let (lengths, mut border) = (Lengths { node, values, measures: &context.measures.clone() }, None);
        if name == "use" {
            context.map = context.map.after(&Affine::translation(lengths.pair(["x", "y"])?));
            (context.name, context.is_copy) = (outer.name.or(attribute(node, "id")), true);
            context.ink.lend_colours();
        } else if matches!(name, "svg" | "symbol") && node.parent_element().is_some() {
            let viewport = open_viewport(&mut context, lengths, user)?;
            if viewport.is_singular() {
                return Ok(None);
            } else if own.is("overflow", &["visible", "auto"]) != Some(true) {
                border = Some(parallelogram(&viewport)?);
            }
        }
        let Measures { viewport, font_size } = &context.measures;
        values.source().budget.admit_all(context.map.numbers().iter().chain(viewport).chain([font_size]))?;
        let has_fixed_pen = own.is("vector-effect", &["non-scaling-stroke"]) == Some(true);
        Ok((context.map == outer.map || !context.map.is_singular()).then_some(Entered {
            context,
            border,
            has_fixed_pen,
        }))
    }

    fn inherit(&self, context: &mut Context, own: &Properties<'a>) -> Result<()> {
        // The size of a font matters only to lengths in `em`, so one that is given by name is passed over.
        let size = own.get("font-size").filter(|size| !size.starts_with(char::is_alphabetic));
        let measures = &context.measures;
        if let Some(size) =
            self.tree.values.read(size, |it| measures.share_of(it, || Ok(measures.font_size.clone())))?
        {
            context.measures.font_size = size;
        }
        context.ink.update(own, &self.palette, &context.measures)
    }

    /// A layer that is asked for is shown even if it is hidden, or is inside one that is.
    fn is_shown(&mut self, node: Element<'a>, own: &Properties, context: &mut Context) -> bool {
        let is_displayed = own.is("display", &["none"]) != Some(true);
        if context.purpose != Purpose::Paint {
            return is_displayed;
        }
        let layers = &self.request.layers;
        let is_named = match layers.has_all() {
            true => is_layer(node),
            false => layers.is_selective() && layer_names(node).any(|name| layers.has(name)),
        };
        if is_named && !context.is_copy {
            (context.is_chosen, context.ink.is_hidden) = (true, false);
        } else if !context.is_chosen {
            return matches!(tag(node), "svg" | "g" | "a" | "switch");
        } else if !is_displayed || own.is("visibility", &["hidden"]) == Some(true) {
            self.hidden_layers.extend(layer_names(node).next().filter(|_| is_layer(node)).map(String::from));
        }
        (is_displayed || (is_named && !context.is_copy)) && own.is_clear("opacity") != Some(true)
    }

    fn transform(&mut self, node: Element<'a>, own: &Properties<'a>, context: &mut Context<'a>) -> Result<()> {
        let Some(transform) = own.get("transform") else { return Ok(()) };
        let is_own_box = own.is("transform-box", &["view-box"]) == Some(false);
        let own_box = if is_own_box { self.bounding_box(node, context)? } else { None };
        let (mut measures, mut origin) = (context.measures.clone(), Coordinates::default());
        if let Some(Affine([[width, _], [_, height], corner])) = own_box {
            (measures.viewport, origin) = ([width, height], corner);
        }
        let values = self.tree.values;
        if let Some(map) = values.read(Some(transform), |cursor| read_transform(cursor, &measures))? {
            if let Some(offset) = values.read(own.get("transform-origin"), |cursor| read_origin(cursor, &measures))? {
                origin = plus(&origin, &offset);
            }
            context.map =
                context.map.after(&if origin.iter().all(|it| it.is_zero()) { map } else { about(&map, origin) });
        }
        Ok(())
    }

    #[inline(never)]
    fn draw(&mut self, node: Element<'a>, entered: &Entered<'a>, paints: &mut Vec<Paint>) -> Result<()> {
        let Context { map, ink, measures, purpose, name, .. } = &*entered.context;
        let (values, is_painted) = (self.tree.values, ink.fills() || ink.strokes());
        if (ink.is_hidden && *purpose != Purpose::Measure) || (!is_painted && *purpose == Purpose::Paint) {
            return Ok(());
        }
        let (lengths, budget) = (Lengths { node, values, measures }, values.source().budget);
        if *purpose == Purpose::Paint && ink.strokes() && self.request.strokes {
            if ink.has_dashes() && node.has_attribute("pathLength") {
                values.warn("`pathLength` is skipped, so dashes are measured along the true length");
            }
            let pen = ink.pen().with_transform(if entered.has_fixed_pen { self.pixel } else { linear(map) });
            for (path, is_closed) in read_subpaths(lengths)? {
                paints.push(Paint::Stroke(
                    self.curves.len(),
                    map.apply_to_path(path, budget)?,
                    pen.clone().with_joined_loops(is_closed),
                ));
            }
        }
        let Some(shape) = read_shape(lengths)? else { return Ok(()) };
        let curve = map.apply_to_path(shape, budget)?;
        if *purpose != Purpose::Paint {
            paints.push(Paint::Area(curve, ink.clip_rule));
            return Ok(());
        }
        // The default paint is a black fill, which files of plain lines leave as it is.
        if ink.fills() && !contours(curve.pieces()).all(|contour| matches!(contour, [line] if line.points.len() <= 2)) {
            self.fills_something = true;
            paints.push(Paint::Fill(self.curves.len(), ink.fill_rule));
        }
        if ink.strokes() && !self.request.strokes {
            paints.push(Paint::Skipped("strokes are left out of the region; --strokes adds what they paint"));
        }
        self.curves.push(if let Some(name) = name.or(attribute(node, "id")) { curve.named(name) } else { curve });
        Ok(())
    }

    /// From the unit square to the box of an element, in its own user space.
    fn bounding_box(&mut self, node: Element<'a>, context: &Context<'a>) -> Result<Option<Affine>> {
        if let Some(known) = self.boxes.get(&node.id()) {
            return Ok(known.clone());
        }
        let (context, mut areas) =
            (Context::new(Affine::IDENTITY, context.measures.clone(), Purpose::Measure), Vec::new());
        self.contents(node, &Entered { context, border: None, has_fixed_pen: false }, &mut areas)?;
        let found = bounding_box(&areas)?;
        self.boxes.insert(node.id(), found.clone());
        Ok(found)
    }

    /// The areas of a `clipPath`, as it applies to an element.
    #[inline(never)]
    fn clip_path(&mut self, clip: Element<'a>, node: Element<'a>, outer: &Context<'a>) -> Result<Vec<Paint>> {
        // It inherits from where it stands in the file, and not from the element.
        let mut context = Context::new(outer.map.clone(), outer.measures.clone(), Purpose::Clip);
        for ancestor in clip.ancestors().filter(Element::is_element).collect::<Vec<_>>().into_iter().rev() {
            self.inherit(&mut context, &self.tree.properties(ancestor)?)?;
        }
        self.transform(clip, &self.tree.properties(clip)?, &mut context)?;
        if attribute(clip, "clipPathUnits") == Some("objectBoundingBox") {
            let Some(own_box) = self.bounding_box(node, outer)? else { return Ok(Vec::new()) };
            context.map = context.map.after(&own_box);
        }
        let mut areas = Vec::new();
        if !context.map.is_singular() {
            self.contents(clip, &Entered { context, border: None, has_fixed_pen: false }, &mut areas)?;
        }
        let Some(further) = self.tree.clip(clip) else { return Ok(areas) };
        Ok(vec![Paint::Clipped(self.curves.len().saturating_sub(1), areas, self.clip_path(further, node, outer)?)])
    }
}

/// Whether the element can draw shapes. What is beyond this reader is named in a warning.
fn is_supported(name: &str, own: &Properties, outer: &Context, values: &Values) -> bool {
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
fn open_viewport<'a>(context: &mut Context, lengths: Lengths<'_, 'a>, user: Option<Element<'a>>) -> Result<Affine> {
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
