//! The CSS properties that decide what is painted, as one element states them.

use roxmltree::Node;
use simplecss::DeclarationTokenizer;

use super::xml::attribute;

const PROPERTIES: [&str; 33] = [
    "clip-path",
    "clip-rule",
    "color",
    "display",
    "fill",
    "fill-opacity",
    "fill-rule",
    "filter",
    "font-size",
    "marker",
    "marker-end",
    "marker-mid",
    "marker-start",
    "mask",
    "mask-image",
    "opacity",
    "overflow",
    "stop-color",
    "stop-opacity",
    "stroke",
    "stroke-dasharray",
    "stroke-dashoffset",
    "stroke-linecap",
    "stroke-linejoin",
    "stroke-miterlimit",
    "stroke-opacity",
    "stroke-width",
    "transform",
    "transform-box",
    "transform-origin",
    "vector-effect",
    "visibility",
    "d",
];

fn property_index(name: &str) -> Option<usize> {
    PROPERTIES.iter().position(|known| known.eq_ignore_ascii_case(name))
}

pub(super) struct Declaration<'a> {
    property: usize,
    value: &'a str,
    important: bool,
}

/// The stretches of a text between its comments.
pub(super) fn without_comments(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let (code, comment) = text.split_once("/*").unwrap_or((text, ""));
        rest = comment.split_once("*/").map(|(_, after)| after);
        Some(code)
    })
}

/// The tokenizer gives up at the first declaration that it does not know, so it gets them one by one.
pub(super) fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    let mut in_comment = false;
    let ends = move |(offset, byte): &(usize, u8)| {
        let ahead = &block.as_bytes()[*offset..];
        in_comment = if in_comment { !ahead.starts_with(b"*/") } else { ahead.starts_with(b"/*") };
        *byte == b';' && !in_comment
    };
    let mut start = 0;
    block.bytes().enumerate().filter(ends).map(|(end, _)| end).chain([block.len()]).filter_map(move |end| {
        let text = &block[std::mem::replace(&mut start, end + 1)..end];
        let simplecss::Declaration { name, value, important } = DeclarationTokenizer::from(text).next()?;
        Some(Declaration { property: property_index(name)?, value, important })
    })
}

pub(super) struct Properties<'a>([Option<&'a str>; PROPERTIES.len()]);

impl<'a> Properties<'a> {
    /// `rules` are the declarations of the style sheets that select the element, the weakest first.
    pub(super) fn new<'r>(node: Node<'a, '_>, rules: impl Iterator<Item = &'r Declaration<'a>> + Clone) -> Self
    where
        'a: 'r,
    {
        let mut values = [None; PROPERTIES.len()];
        for name in node.attributes().map(|attribute| attribute.name()).filter(|name| *name != "d") {
            if let Some(index) = PROPERTIES.iter().position(|known| *known == name) {
                values[index] = attribute(node, name).map(str::trim);
            }
        }
        let inline: Vec<_> = declarations(attribute(node, "style").unwrap_or_default()).collect();
        for important in [false, true] {
            let mut apply = |it: &Declaration<'a>| {
                if it.important == important {
                    values[it.property] = Some(it.value);
                }
            };
            rules.clone().for_each(&mut apply);
            inline.iter().for_each(apply);
        }
        Self(values)
    }

    /// `None` also where the value only asks for that of the parent.
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        let index = PROPERTIES.iter().position(|known| *known == name)?;
        self.0[index].filter(|value| !["", "inherit", "unset"].iter().any(|word| word.eq_ignore_ascii_case(value)))
    }

    pub(super) fn inherits(&self, name: &str) -> bool {
        property_index(name).is_some_and(|index| self.0[index] == Some("inherit"))
    }

    /// Whether the property is one of these words, if it is set.
    pub(super) fn is(&self, name: &str, words: &[&str]) -> Option<bool> {
        self.get(name).map(|value| words.iter().any(|word| word.eq_ignore_ascii_case(value)))
    }

    /// What goes with the word that the property is.
    pub(super) fn choose<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Option<T> {
        let value = self.get(name)?;
        choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(value)).map(|(_, choice)| *choice)
    }

    /// Whether an opacity lets nothing through, if it is set.
    pub(super) fn is_clear(&self, name: &str) -> Option<bool> {
        self.get(name)?.parse::<svgtypes::Length>().ok().map(|opacity| opacity.number <= 0.0)
    }
}
