//! The rules of a picture's style sheets, and which of them select an element.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, Element, PseudoClass, Selector};

use super::style::{Declaration, Properties, declarations, without_comments};
use super::values::Values;
use super::xml::{attribute, tag};
use crate::curve::limits::Budget;
use crate::error::Result;

/// The matcher recurses once for each part of a selector.
const LONGEST_SELECTOR: usize = 1024;

/// The text of all style elements, without comments.
pub(super) fn sheet_text(document: &Document) -> String {
    let is_css = |node: &Node| attribute(*node, "type").is_none_or(|kind| matches!(kind.trim(), "" | "text/css"));
    let sheets = document.descendants().filter(|node| tag(*node) == "style" && is_css(node));
    let texts = sheets.flat_map(|sheet| sheet.children()).filter(Node::is_text).filter_map(|text| text.text());
    without_comments(&texts.collect::<String>()).collect()
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    blocks: Vec<Vec<Declaration<'a>>>,
    /// Each selector and the index of its block, under a name that the element must have.
    selectors: HashMap<String, Vec<(Selector<'a>, usize)>>,
}

impl<'a> Sheet<'a> {
    /// `simplecss` gets one rule at a time: it takes quadratic time on a whole sheet, and drops rules in silence.
    pub(super) fn parse(mut text: &'a str, values: &Values) -> Self {
        let mut sheet = Self::default();
        if text.contains("@import") {
            values.warn("imported style sheets are skipped; put their rules in the file");
        }
        while let Some((head, rest)) = text.split_once('{') {
            // A statement such as `@import` ends with a semicolon, and a group of rules with a brace.
            let head = head.rsplit([';', '}']).next().unwrap_or(head).trim();
            if head.strip_prefix("@media").is_some_and(|media| matches!(media.trim(), "all" | "screen")) {
                text = rest;
                continue;
            }
            let mut depth = 1;
            let closes = |c: char| {
                depth += i32::from(c == '{') - i32::from(c == '}');
                depth == 0
            };
            let body;
            (body, text) = rest.split_once(closes).unwrap_or((rest, ""));
            if !head.starts_with('@') {
                sheet.add_rule(head, body, values);
            } else if head.starts_with("@media") && !head.ends_with("print") {
                values.warn("style rules under a media query are skipped");
            }
        }
        sheet
    }

    fn add_rule(&mut self, head: &'a str, body: &'a str, values: &Values) {
        let block: Vec<_> = declarations(body).collect();
        for text in head.split(',').map(str::trim).filter(|_| !block.is_empty()) {
            let text = if text == ":root" { "svg" } else { text };
            match Some(text).filter(|text| text.len() <= LONGEST_SELECTOR).and_then(Selector::parse) {
                Some(selector) => self.selectors.entry(key(&selector)).or_default().push((selector, self.blocks.len())),
                None => values.warn("style rules with selectors beyond CSS 2 are skipped"),
            }
        }
        self.blocks.push(block);
    }

    /// What the cascade gives an element, before inheritance.
    pub(super) fn properties(&self, node: Node<'a, '_>, budget: &Budget) -> Result<Properties<'a>> {
        let mut matching = Vec::new();
        if !self.selectors.is_empty() {
            budget.earn(32);
            let classes = attribute(node, "class").unwrap_or_default().split_whitespace();
            let keys = ["", node.tag_name().name()].into_iter().chain(attribute(node, "id")).chain(classes);
            for (selector, block) in keys.filter_map(|key| self.selectors.get(key)).flatten() {
                let outcome = Cell::new(Ok(()));
                if selector.matches(&Candidate { node, budget, outcome: &outcome }) {
                    budget.spend(10.0 * self.blocks[*block].len() as f64)?;
                    matching.push((selector.specificity(), *block));
                }
                outcome.into_inner()?;
            }
            matching.sort_unstable();
        }
        Ok(Properties::new(node, matching.iter().flat_map(|&(_, block)| &self.blocks[block])))
    }
}

/// An element that pays for each step of the matcher, which backtracks and could take exponential time.
#[derive(Clone, Copy)]
struct Candidate<'a, 'input> {
    node: Node<'a, 'input>,
    budget: &'a Budget,
    outcome: &'a Cell<Result<()>>,
}

impl Candidate<'_, '_> {
    fn pays(&self, steps: usize) -> bool {
        self.budget.spend(steps as f64).map_err(|error| self.outcome.set(Err(error))).is_ok()
    }
}

impl Element for Candidate<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.pays(50)).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().filter(|_| self.pays(50)).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.pays(10) && self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        let value = self.node.attribute(name);
        self.pays(50 + value.map_or(0, str::len)) && value.is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        self.pays(10) && class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

/// A type, class or id that every selected element has; empty if there is none.
fn key(selector: &Selector) -> String {
    /// Passes every test, and notes the last.
    struct Probe(Cell<String>);

    impl Element for Probe {
        fn parent_element(&self) -> Option<Self> {
            None
        }

        fn prev_sibling_element(&self) -> Option<Self> {
            None
        }

        fn has_local_name(&self, name: &str) -> bool {
            self.0.set(name.into());
            true
        }

        fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
            if let ("class", AttributeOperator::Contains(value)) | ("id", AttributeOperator::Matches(value)) =
                (name, operator)
            {
                self.0.set(value.into());
            }
            true
        }

        fn pseudo_class_matches(&self, _: PseudoClass) -> bool {
            true
        }
    }

    let probe = Probe(Cell::default());
    selector.matches(&probe);
    probe.0.take()
}
