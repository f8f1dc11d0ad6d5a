//! Walking the elements of a picture, as a browser paints them.

use std::collections::HashMap;

use roxmltree::NodeId;

use super::clip::{bounding_box, holds, parallelogram};
use super::context::{Context, Purpose, is_supported, open_viewport};
use super::ink::Palette;
use super::length::{Lengths, Measures};
use super::root::Root;
use super::shape::{SHAPES, read_shape, read_subpaths};
use super::style::Properties;
use super::transform::{about, read_origin, read_transform};
use super::tree::{Element, Tree};
use super::xml::{attribute, is_layer, layer_names, mark, tag};
use crate::control::checkpoint;
use crate::curve::{Affine, Coordinates, Curve, contours, plus, rounded};
use crate::error::Result;
use crate::format::paint::Paint;
use crate::format::scene::Request;
use crate::region::FillRule;

#[derive(Default)]
pub(super) struct Found {
    pub(super) paints: Vec<Paint>,
    pub(super) curves: Vec<Curve>,
    pub(super) hidden_layers: Vec<String>,
    pub(super) fills_something: bool,
    pub(super) is_clipped: bool,
}

pub(super) fn walk<'a>(root: Element<'a>, frame: &Root, tree: &Tree<'a>, request: &Request) -> Result<Found> {
    let map = frame.page.affine_to(&request.frame).after(&frame.map);
    let mut walk = Walk {
        tree,
        palette: Palette::new(tree),
        request,
        pixel: linear(&map) * linear(&frame.to_pixels).inverse(),
        boxes: HashMap::new(),
        found: Found::default(),
    };
    let mut context = Context::new(map, Measures::new(frame.viewport.clone()), Purpose::Paint);
    context.is_chosen = !request.layers.is_selective() || request.layers.has_all();
    let mut paints = Vec::new();
    walk.visit(root, &context, None, &mut paints)?;
    Ok(Found { paints, ..walk.found })
}

fn linear(map: &Affine) -> kurbo::Affine {
    kurbo::Affine::new(std::array::from_fn(|k| if k < 4 { rounded(&map.numbers()[k]) } else { 0.0 }))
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
    found: Found,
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
        let (first_paint, first_curve) = (paints.len(), self.found.curves.len());
        source.at(mark(node), self.contents(node, &entered, paints))?;
        if outer.purpose == Purpose::Measure || paints.len() == first_paint {
            return Ok(());
        }
        let border = entered.border.map(|border| vec![Paint::Area(border, FillRule::NonZero)]);
        let path = self.tree.clip(node).map(|clip| self.clip_path(clip, node, &entered.context)).transpose();
        for clip in border.into_iter().chain(source.at(mark(node), path)?) {
            let is_idle = outer.purpose == Purpose::Paint && !self.request.strokes;
            if !(is_idle && holds(&clip, &self.found.curves[first_curve..])) {
                self.found.is_clipped |= outer.purpose == Purpose::Paint;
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
        context.inherit(&own, &self.palette)?;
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
            self.found.hidden_layers.extend(layer_names(node).next().filter(|_| is_layer(node)).map(String::from));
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
                    self.found.curves.len(),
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
            self.found.fills_something = true;
            paints.push(Paint::Fill(self.found.curves.len(), ink.fill_rule));
        }
        if ink.strokes() && !self.request.strokes {
            paints.push(Paint::Skipped("strokes are left out of the region; --strokes adds what they paint"));
        }
        self.found.curves.push(if let Some(name) = name.or(attribute(node, "id")) { curve.named(name) } else { curve });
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
            context.inherit(&self.tree.properties(ancestor)?, &self.palette)?;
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
        Ok(vec![Paint::Clipped(
            self.found.curves.len().saturating_sub(1),
            areas,
            self.clip_path(further, node, outer)?,
        )])
    }
}
