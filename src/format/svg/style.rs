//! The few CSS properties that decide what is drawn, from attributes and style sheets.

use std::collections::HashMap;

use roxmltree::{Document, Node};

use super::selector::Selector;
use super::xml::{attribute, tag};
use crate::curve::limits::Budget;
use crate::error::Result;
use crate::format::warnings::Warnings;
use crate::region::FillRule;

const PROPERTIES: [&str; 14] = [
    "display",
    "visibility",
    "fill",
    "fill-rule",
    "transform",
    "transform-origin",
    "transform-box",
    "stroke",
    "clip-path",
    "mask",
    "filter",
    "marker-start",
    "marker-mid",
    "marker-end",
];

fn property_index(name: &str) -> Option<usize> {
    PROPERTIES.iter().position(|known| known.eq_ignore_ascii_case(name))
}

struct Declaration<'a> {
    property: usize,
    value: &'a str,
    important: bool,
}

fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    // Splitting at comments as well as at semicolons is right unless a comment stands inside a declaration.
    let code = block.split("/*").enumerate().map(|(i, part)| if i == 0 { part } else { after_comment(part) });
    code.flat_map(|part| part.split(';')).filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let (value, important) = value.split_once('!').map_or((value, false), |(value, _)| (value, true));
        Some(Declaration { property: property_index(name.trim())?, value: value.trim(), important })
    })
}

fn after_comment(text: &str) -> &str {
    text.split_once("*/").map_or("", |(_, after)| after)
}

/// The text of all style elements, without comments.
pub(super) fn sheet_text(document: &Document) -> String {
    let sheets = document.descendants().filter(|node| tag(*node) == "style");
    let all: String =
        sheets.flat_map(|sheet| sheet.children()).filter(Node::is_text).filter_map(|text| text.text()).collect();
    let (mut code, mut rest) = (String::new(), all.as_str());
    while let Some((before, comment)) = rest.split_once("/*") {
        code += before;
        rest = after_comment(comment);
    }
    code + rest
}

/// The rules of a picture's style sheets.
#[derive(Default)]
pub(super) struct Sheet<'a> {
    blocks: Vec<Vec<Declaration<'a>>>,
    /// Each selector and the index of its block, under a name that the element must have.
    selectors: HashMap<&'a str, Vec<(Selector<'a>, usize)>>,
}

impl<'a> Sheet<'a> {
    pub(super) fn parse(mut text: &'a str, warnings: &mut Warnings) -> Self {
        let mut sheet = Self::default();
        while let Some((head, rest)) = text.split_once('{') {
            let mut depth = 1;
            let closes = |c: char| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            };
            let (body, rest) = rest.split_once(closes).unwrap_or((rest, ""));
            text = rest;
            let block: Vec<_> = declarations(body).collect();
            // A statement such as `@import` ends with a semicolon.
            let head = head.rsplit(';').next().unwrap_or(head).trim();
            if block.is_empty() || head.starts_with('@') {
                continue;
            }
            for selector in head.split(',') {
                match Selector::parse(selector) {
                    Some(selector) => {
                        sheet.selectors.entry(selector.key()).or_default().push((selector, sheet.blocks.len()))
                    }
                    None => warnings.add("style rules with attribute, sibling or pseudo-class selectors are skipped"),
                }
            }
            sheet.blocks.push(block);
        }
        sheet
    }

    /// What the cascade gives an element, before inheritance.
    pub(super) fn properties(&self, node: Node<'a, '_>, budget: &Budget) -> Result<Properties<'a>> {
        let mut values = [None; PROPERTIES.len()];
        for name in node.attributes().map(|attribute| attribute.name()) {
            if let Some(index) = property_index(name) {
                values[index] = attribute(node, name).map(str::trim);
            }
        }
        let mut matching = Vec::new();
        if !self.selectors.is_empty() {
            budget.earn(32);
            for (selector, block) in Selector::keys(node).filter_map(|key| self.selectors.get(key)).flatten() {
                if selector.matches(node, budget)? {
                    budget.spend(10.0 * self.blocks[*block].len() as f64)?;
                    matching.push((selector.specificity(), *block));
                }
            }
            matching.sort_unstable();
        }
        let inline: Vec<_> = declarations(attribute(node, "style").unwrap_or_default()).collect();
        for important in [false, true] {
            let all = matching.iter().flat_map(|&(_, block)| &self.blocks[block]).chain(&inline);
            all.filter(|it| it.important == important).for_each(|it| values[it.property] = Some(it.value));
        }
        Ok(Properties(values))
    }
}

pub(super) struct Properties<'a>([Option<&'a str>; PROPERTIES.len()]);

impl<'a> Properties<'a> {
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        let inherits = |value: &str| ["", "inherit", "unset"].iter().any(|word| word.eq_ignore_ascii_case(value));
        self.0[property_index(name)?].filter(|value| !inherits(value))
    }

    /// Whether the property is one of these words, if it is set.
    pub(super) fn is(&self, name: &str, words: &[&str]) -> Option<bool> {
        self.get(name).map(|value| words.iter().any(|word| word.eq_ignore_ascii_case(value)))
    }
}

/// The inherited properties.
#[derive(Clone, Copy, Default)]
pub(super) struct Paint {
    pub(super) hidden: bool,
    pub(super) unfilled: bool,
    pub(super) stroked: bool,
    pub(super) rule: FillRule,
}

impl Paint {
    pub(super) fn with(self, own: &Properties) -> Self {
        let rule = |even_odd| if even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        Self {
            hidden: own.is("visibility", &["hidden", "collapse"]).unwrap_or(self.hidden),
            unfilled: own.is("fill", &["none", "transparent"]).unwrap_or(self.unfilled),
            stroked: own.is("stroke", &["none", "transparent"]).map_or(self.stroked, |none| !none),
            rule: own.is("fill-rule", &["evenodd"]).map_or(self.rule, rule),
        }
    }
}
