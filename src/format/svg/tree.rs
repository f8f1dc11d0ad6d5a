//! Which elements an element draws or is clipped by, without the references that would go round in circles.

use std::collections::{HashMap, HashSet};

use roxmltree::{Node, NodeId};
use svgtypes::FuncIRI;

use super::sheet::Sheet;
use super::style::Properties;
use super::values::Values;
use super::xml::{attribute, href, mark, tag};
use crate::control::checkpoint;
use crate::curve::limits::check_nesting;
use crate::error::Result;
use crate::format::copies::{ARC_NUMBERS, Item, check_copies};

pub(super) type Element<'a> = Node<'a, 'a>;

pub(super) struct Tree<'a> {
    pub(super) values: &'a Values<'a>,
    sheet: Sheet<'a>,
    ids: HashMap<&'a str, Element<'a>>,
    /// The `clipPath` of each element that has one.
    clips: HashMap<NodeId, Element<'a>>,
    /// The references that lead back to themselves.
    circular: HashSet<[NodeId; 2]>,
}

impl<'a> Tree<'a> {
    /// Fails if the references nest or multiply beyond the limits.
    pub(super) fn new(root: Element<'a>, sheet: Sheet<'a>, values: &'a Values<'a>) -> Result<Self> {
        let mut tree = Self { values, sheet, ids: HashMap::new(), clips: HashMap::new(), circular: HashSet::new() };
        for (id, node) in root.descendants().filter_map(|node| Some((attribute(node, "id")?, node))) {
            tree.ids.entry(id).or_insert(node);
        }
        let has = |name| root.descendants().any(|node| tag(node) == name);
        for node in has("clipPath").then(|| root.descendants().filter(Node::is_element)).into_iter().flatten() {
            let own = values.source().at(mark(node), tree.properties(node))?;
            let inherited = node.parent().filter(|_| own.inherits("clip-path")).and_then(|parent| tree.clip(parent));
            let named = own.get("clip-path").and_then(|link| tree.with_id(FuncIRI::from_str(link).ok()?.0));
            tree.clips
                .extend(named.filter(|clip| tag(*clip) == "clipPath").or(inherited).map(|clip| (node.id(), clip)));
        }
        if has("use") || has("clipPath") {
            let mut search = Circles { tree: &tree, states: HashMap::new(), open: Vec::new(), found: HashSet::new() };
            search.visit(root, 1)?;
            tree.circular = search.found;
            check_copies([root], values.source(), |node| {
                let children = tree.children(node).into_iter().chain(tree.clip(node)).collect();
                Ok(Item { mark: mark(node), numbers: count_numbers(node), children, copies: 1.0 })
            })?;
        }
        if !tree.circular.is_empty() {
            values.warn("a `use` or a clip path that refers to itself is skipped");
        }
        Ok(tree)
    }

    pub(super) fn properties(&self, node: Element<'a>) -> Result<Properties<'a>> {
        self.sheet.properties(node, self.values.source().budget)
    }

    pub(super) fn with_id(&self, id: &str) -> Option<Element<'a>> {
        self.ids.get(id).copied()
    }

    /// What the `href` of an element names, if that is in this file.
    pub(super) fn target(&self, node: Element<'a>) -> Option<Element<'a>> {
        self.with_id(href(node)?.trim().strip_prefix('#')?)
    }

    fn is_followed(&self, from: Element, to: Element) -> bool {
        !self.circular.contains(&[from.id(), to.id()])
    }

    pub(super) fn clip(&self, node: Element<'a>) -> Option<Element<'a>> {
        self.clips.get(&node.id()).copied().filter(|clip| self.is_followed(node, *clip))
    }

    /// The elements that an element draws.
    pub(super) fn children(&self, node: Element<'a>) -> Vec<Element<'a>> {
        let is_drawn =
            |child: &Node| !matches!(tag(*child), "" | "symbol" | "clipPath" | "title" | "desc" | "metadata");
        let mut elements = node.children().filter(is_drawn).filter(|child| applies(*child));
        match tag(node) {
            "svg" | "g" | "a" | "symbol" | "clipPath" => elements.collect(),
            "use" => self.target(node).filter(|it| self.is_followed(node, *it) && applies(*it)).into_iter().collect(),
            "switch" => elements.next().into_iter().collect(),
            _ => Vec::new(),
        }
    }
}

/// Whether its conditions hold in an English browser with no extensions.
fn applies(node: Node) -> bool {
    let has_english = |languages: &str| languages.split(',').any(|it| it.trim().split('-').next() == Some("en"));
    !node.has_attribute("requiredExtensions") && attribute(node, "systemLanguage").is_none_or(has_english)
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

/// Tarjan's search for the elements that can reach each other.
struct Circles<'t, 'a> {
    tree: &'t Tree<'a>,
    /// An element's place among the open ones, or `usize::MAX` once all that can reach it back is known.
    states: HashMap<NodeId, usize>,
    open: Vec<NodeId>,
    found: HashSet<[NodeId; 2]>,
}

impl<'a> Circles<'_, 'a> {
    /// The lowest place of an open element that this one reaches.
    fn visit(&mut self, node: Element<'a>, depth: usize) -> Result<usize> {
        if let Some(place) = self.states.get(&node.id()) {
            return Ok(*place);
        }
        checkpoint();
        self.tree.values.source().at(mark(node), check_nesting(depth, "elements or references"))?;
        let (place, mut lowest) = (self.open.len(), usize::MAX);
        self.states.insert(node.id(), place);
        self.open.push(node.id());
        for next in self.tree.children(node).into_iter().chain(self.tree.clip(node)) {
            let reached = self.visit(next, depth + 1)?;
            if reached != usize::MAX && (tag(node) == "use" || tag(next) == "clipPath") {
                self.found.insert([node.id(), next.id()]);
            }
            lowest = lowest.min(reached);
        }
        if lowest < place {
            return Ok(lowest);
        }
        self.states.extend(self.open.drain(place..).map(|id| (id, usize::MAX)));
        Ok(usize::MAX)
    }
}
