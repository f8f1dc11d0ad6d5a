//! The inherited properties: whether fills and strokes can be seen, and the shape of the pen.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use roxmltree::NodeId;
use svgtypes::{Color, Paint, PaintFallback};

use super::length::Measures;
use super::style::Properties;
use super::tree::{Element, Tree};
use super::xml::tag;
use crate::curve::rounded;
use crate::error::Result;
use crate::region::{Cap, FillRule, Join, Pen};

const RULES: [(&str, FillRule); 2] = [("nonzero", FillRule::NonZero), ("evenodd", FillRule::EvenOdd)];
const CAPS: [(&str, Cap); 3] = [("butt", Cap::Butt), ("round", Cap::Round), ("square", Cap::Square)];
/// A miter has no limit here, since that is a property of its own.
const JOINS: [(&str, Option<Join>); 5] =
    [("miter", None), ("miter-clip", None), ("arcs", None), ("round", Some(Join::Round)), ("bevel", Some(Join::Bevel))];
/// A gradient may take its stops from another, which is followed so often.
const TEMPLATES: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum Colour {
    Clear,
    Visible,
    /// That of the `color` property, where it is used.
    Current,
}

#[derive(Clone, Copy)]
struct Coat {
    colour: Colour,
    has_no_opacity: bool,
}

#[derive(Clone)]
pub(super) struct Ink {
    pub(super) is_hidden: bool,
    pub(super) fill_rule: FillRule,
    pub(super) clip_rule: FillRule,
    /// The fill and the stroke.
    coats: [Coat; 2],
    /// Their colours at the nearest `use`.
    context: [Colour; 2],
    is_current_clear: bool,
    width: f64,
    cap: Cap,
    join: Option<Join>,
    miter_limit: f64,
    dashes: Arc<[f64]>,
    dash_offset: f64,
}

impl Default for Ink {
    fn default() -> Self {
        Self {
            is_hidden: false,
            fill_rule: FillRule::NonZero,
            clip_rule: FillRule::NonZero,
            coats: [Colour::Visible, Colour::Clear].map(|colour| Coat { colour, has_no_opacity: false }),
            context: [Colour::Clear; 2],
            is_current_clear: false,
            width: 1.0,
            cap: Cap::Butt,
            join: None,
            miter_limit: 4.0,
            dashes: Arc::new([]),
            dash_offset: 0.0,
        }
    }
}

impl Ink {
    fn shows(&self, coat: usize) -> bool {
        let Coat { colour, has_no_opacity } = self.coats[coat];
        !has_no_opacity && (colour == Colour::Visible || (colour == Colour::Current && !self.is_current_clear))
    }

    pub(super) fn fills(&self) -> bool {
        self.shows(0)
    }

    pub(super) fn strokes(&self) -> bool {
        self.shows(1) && self.width > 0.0
    }

    pub(super) fn has_dashes(&self) -> bool {
        self.dashes.iter().any(|length| *length > 0.0)
    }

    pub(super) fn pen(&self) -> Pen {
        let solid =
            Pen::new(self.width).with_cap(self.cap).with_join(self.join.unwrap_or(Join::Miter(self.miter_limit)));
        if self.has_dashes() { solid.with_dashes(self.dash_offset, self.dashes.iter().copied()) } else { solid }
    }

    /// Makes these colours what `context-fill` and `context-stroke` mean further in.
    pub(super) fn lend_colours(&mut self) {
        self.context = self.coats.map(|coat| coat.colour);
    }

    /// Takes over what an element states.
    pub(super) fn update<'a>(
        &mut self,
        own: &Properties<'a>,
        palette: &Palette<'_, 'a>,
        measures: &Measures,
    ) -> Result<()> {
        let values = palette.tree.values;
        let visibilities = [("visible", false), ("hidden", true), ("collapse", true)];
        self.is_hidden = own.choose("visibility", &visibilities).unwrap_or(self.is_hidden);
        self.fill_rule = own.choose("fill-rule", &RULES).unwrap_or(self.fill_rule);
        self.clip_rule = own.choose("clip-rule", &RULES).unwrap_or(self.clip_rule);
        self.is_current_clear = own.get("color").and_then(is_clear).unwrap_or(self.is_current_clear);
        for (coat, [paint, opacity]) in
            self.coats.iter_mut().zip([["fill", "fill-opacity"], ["stroke", "stroke-opacity"]])
        {
            if let Some(paint) = values.parse(own.get(paint), read_paint) {
                coat.colour = palette.colour(paint, self.context)?;
            }
            coat.has_no_opacity = own.is_clear(opacity).unwrap_or(coat.has_no_opacity);
        }
        self.cap = own.choose("stroke-linecap", &CAPS).unwrap_or(self.cap);
        self.join = own.choose("stroke-linejoin", &JOINS).unwrap_or(self.join);
        let length = |name| values.read(own.get(name), |it| measures.length(it, None).map(|length| rounded(&length)));
        self.width = length("stroke-width")?.filter(|width| *width >= 0.0).unwrap_or(self.width);
        self.miter_limit = length("stroke-miterlimit")?.filter(|limit| *limit >= 1.0).unwrap_or(self.miter_limit);
        self.dash_offset = length("stroke-dashoffset")?.unwrap_or(self.dash_offset);
        if let Some(list) = own.get("stroke-dasharray") {
            let lengths = values.read(Some(list), |cursor| measures.lengths(cursor))?.unwrap_or_default();
            self.dashes = lengths.iter().map(rounded).collect();
            if self.dashes.iter().any(|length| *length < 0.0) {
                self.dashes = Arc::new([]);
            }
        }
        Ok(())
    }
}

fn is_clear(colour: &str) -> Option<bool> {
    colour.parse::<Color>().ok().map(|colour| colour.alpha == 0)
}

/// Keywords may have any case, and a colour may be followed by its form for a printer.
fn read_paint(text: &str) -> Option<Paint<'_>> {
    let text = text.split(" icc-color").next()?;
    let keyword = ["none", "currentColor"].into_iter().find(|word| word.eq_ignore_ascii_case(text));
    Paint::from_str(keyword.unwrap_or(text)).ok()
}

/// Tells which paints can be seen.
pub(super) struct Palette<'t, 'a> {
    pub(super) tree: &'t Tree<'a>,
    gradients: RefCell<HashMap<NodeId, Colour>>,
}

impl<'t, 'a> Palette<'t, 'a> {
    pub(super) fn new(tree: &'t Tree<'a>) -> Self {
        Self { tree, gradients: RefCell::default() }
    }

    fn colour(&self, paint: Paint, context: [Colour; 2]) -> Result<Colour> {
        let plain = |colour: Color| if colour.alpha == 0 { Colour::Clear } else { Colour::Visible };
        Ok(match paint {
            Paint::None | Paint::Inherit => Colour::Clear,
            Paint::CurrentColor => Colour::Current,
            Paint::Color(colour) => plain(colour),
            Paint::ContextFill => context[0],
            Paint::ContextStroke => context[1],
            Paint::FuncIRI(id, fallback) => match (self.tree.with_id(id).map(|node| (tag(node), node)), fallback) {
                (Some(("linearGradient" | "radialGradient", node)), _) => self.gradient(node)?,
                (Some(("pattern", _)), _) => {
                    self.tree.values.warn("patterns are skipped, so what they paint counts whole");
                    Colour::Visible
                }
                (_, Some(PaintFallback::Color(colour))) => plain(colour),
                (_, Some(PaintFallback::CurrentColor)) => Colour::Current,
                (_, Some(PaintFallback::None) | None) => Colour::Clear,
            },
        })
    }

    /// It can be seen if one of its stops can.
    fn gradient(&self, node: Element<'a>) -> Result<Colour> {
        if let Some(colour) = self.gradients.borrow().get(&node.id()) {
            return Ok(*colour);
        }
        let stops = |gradient: Element<'a>| gradient.children().filter(|child| tag(*child) == "stop");
        let templates = std::iter::successors(Some(node), |node| self.tree.target(*node)).take(TEMPLATES);
        let mut gradients = templates.take_while(|node| tag(*node).ends_with("Gradient"));
        let mut colour = Colour::Clear;
        for stop in gradients.find(|it| stops(*it).next().is_some()).into_iter().flat_map(stops) {
            self.tree.values.source().budget.spend(100.0)?;
            let own = self.tree.properties(stop)?;
            if own.is_clear("stop-opacity") != Some(true) && own.get("stop-color").and_then(is_clear) != Some(true) {
                colour = Colour::Visible;
                break;
            }
        }
        self.gradients.borrow_mut().insert(node.id(), colour);
        Ok(colour)
    }
}
