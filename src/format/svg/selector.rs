//! CSS selectors of types, classes and ids, with the descendant and child combinators.

use roxmltree::Node;

use super::xml::attribute;
use crate::curve::limits::Budget;
use crate::error::Result;

/// From the outermost element to the one that is selected; never empty.
pub(super) struct Selector<'a>(Vec<Step<'a>>);

struct Step<'a> {
    /// Each is `*`, a type, `.class` or `#id`; never empty.
    tests: Vec<&'a str>,
    /// Whether the step before must match the parent, rather than any ancestor.
    is_child: bool,
}

impl<'a> Selector<'a> {
    /// `None` if it has any other feature.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        if !text.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "*.#>-_".contains(c)) {
            return None;
        }
        let mut steps = Vec::new();
        for (level, descendants) in text.split('>').enumerate() {
            for (index, mut compound) in descendants.split_whitespace().enumerate() {
                let mut tests = Vec::new();
                while !compound.is_empty() {
                    let (rest, test) = compound.split_at(compound.rfind(['.', '#']).unwrap_or(0));
                    tests.push(test);
                    compound = rest;
                }
                steps.push(Step { tests, is_child: level > 0 && index == 0 });
            }
        }
        (!steps.is_empty()).then_some(Self(steps))
    }

    /// One of the [`keys`](Self::keys) of every element that matches.
    pub(super) fn key(&self) -> &'a str {
        self.0[self.0.len() - 1].tests[0].trim_start_matches(['.', '#'])
    }

    pub(super) fn keys<'n>(node: Node<'n, '_>) -> impl Iterator<Item = &'n str> {
        ["*", node.tag_name().name()].into_iter().chain(attribute(node, "id")).chain(classes(node))
    }

    pub(super) fn specificity(&self) -> [usize; 3] {
        let kinds: [fn(char) -> bool; 3] = [|c| c == '#', |c| c == '.', char::is_alphabetic];
        kinds.map(|kind| self.0.iter().flat_map(|step| &step.tests).filter(|test| test.starts_with(kind)).count())
    }

    pub(super) fn matches(&self, node: Node, budget: &Budget) -> Result<bool> {
        // All the elements at which the steps so far can end, nearest first. Backtracking would be exponential.
        let mut candidates = vec![node];
        for (index, step) in self.0.iter().enumerate().rev() {
            let length = |node: &Node| 100 + attribute(*node, "class").map_or(0, str::len);
            budget.spend((step.tests.len() * candidates.iter().map(length).sum::<usize>()) as f64)?;
            candidates.retain(|node| step.tests.iter().all(|test| passes(*node, test)));
            let Some(nearest) = candidates.first() else { return Ok(false) };
            candidates = match (index, step.is_child) {
                (0, _) => break,
                (_, true) => candidates.iter().filter_map(Node::parent_element).collect(),
                (_, false) => nearest.ancestors().skip(1).filter(Node::is_element).collect(),
            };
        }
        Ok(true)
    }
}

fn classes<'n>(node: Node<'n, '_>) -> impl Iterator<Item = &'n str> {
    attribute(node, "class").unwrap_or_default().split_whitespace()
}

fn passes(node: Node, test: &str) -> bool {
    match (test.strip_prefix('.'), test.strip_prefix('#')) {
        (Some(wanted), _) => classes(node).any(|class| class == wanted),
        (_, Some(id)) => attribute(node, "id") == Some(id),
        _ => test == "*" || node.tag_name().name() == test,
    }
}
