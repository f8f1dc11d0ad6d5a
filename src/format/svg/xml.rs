//! The XML under a picture, within the limits.

use std::collections::HashMap;

use roxmltree::{Document, Node, ParsingOptions};

use crate::curve::limits::check_nesting;
use crate::error::{Error, Result};
use crate::format::cursor::{Mark, Source, is_space};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
const INKSCAPE_NAMESPACE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// The text that entities may add to a file, beyond its own length.
const ENTITY_BYTES: usize = 4 << 20;
/// The parser looks an entity up by going through all of them.
const ENTITIES: usize = 4096;

pub(super) fn parse(source: Source<'_>) -> Result<Document<'_>> {
    check_depth(source)?;
    check_entities(source)?;
    // XML allows nothing before its declaration, but people paste it after a blank line.
    let text = source.text.trim_matches(is_space);
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let place = error.pos();
        let cause = error.to_string().replace(&format!(" at {place}"), "");
        let line = text.split('\n').nth(place.row as usize - 1).unwrap_or(text);
        let column = line.char_indices().nth(place.col as usize - 1).map_or(line.len(), |(offset, _)| offset);
        match error {
            roxmltree::Error::EntityReferenceLoop(_) => source.locate(entities_multiply(), Mark::of(&line[column..])),
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                source.error(Mark::of(&text[text.len()..]), "the XML ends too early; the file may be cut off")
            }
            _ => source.error(
                Mark::of(&line[column..]),
                format!("this is not well-formed XML: {}", cause.escape_debug()).replace("\\'", "'"),
            ),
        }
    })
}

/// Counts open tags ahead of the parser, which would build the whole tree first. Other faults are left to it.
fn check_depth(source: Source) -> Result<()> {
    const UNPARSED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let (mut rest, mut depth) = (source.text, 0usize);
    while let Some(start) = rest.find('<') {
        let markup = &rest[start..];
        if let Some((opener, closer)) = UNPARSED.iter().find(|(opener, _)| markup.starts_with(opener)) {
            rest = markup[opener.len()..].split_once(closer).map_or("", |(_, after)| after);
            continue;
        }
        let Some(end) = end_of_tag(markup) else { break };
        if markup.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !markup.starts_with("<!") {
            source.at(Mark::of(markup), check_nesting(depth + 1, "elements"))?;
            depth += usize::from(!markup[..end].ends_with('/'));
        }
        rest = &markup[end..];
    }
    Ok(())
}

/// Where the first `>` outside quotes is, or the `[` that opens the declarations of a DOCTYPE.
fn end_of_tag(markup: &str) -> Option<usize> {
    let mut end = 0;
    loop {
        end += markup[end..].find(['>', '[', '"', '\''])?;
        match char::from(markup.as_bytes()[end]) {
            '>' | '[' => return Some(end),
            quote => end += markup[end + 1..].find(quote)? + 2,
        }
    }
}

fn entities_multiply() -> Error {
    Error::limit("entities expand to more than 4 MiB or nest too deeply, which is the limit; write them out")
}

/// The parser bounds what one reference expands to, but not the sum over many references to a long entity.
fn check_entities(source: Source) -> Result<()> {
    /// The parser follows references no deeper.
    const DEPTH: usize = 10;
    fn references(text: &str) -> impl Iterator<Item = &str> {
        text.split('&').skip(1).filter_map(|after| Some(after.split_once(';')?.0))
    }
    let mut values = Vec::new();
    for (start, keyword) in source.text.match_indices("<!ENTITY") {
        let after = &source.text[start + keyword.len()..];
        let Some((head, rest)) = after.find(['"', '\'']).map(|quote| after.split_at(quote)) else { break };
        let name = head.split_ascii_whitespace().find(|word| *word != "%").unwrap_or_default();
        let value = rest[1..].split(&rest[..1]).next().unwrap_or_default();
        values.push((name, value));
        if values.len() > ENTITIES || head.len() + value.len() > ENTITY_BYTES {
            return Err(source.locate(entities_multiply(), Mark::of(after)));
        }
        source.at(Mark::of(after), source.budget.spend(20.0 * (head.len() + value.len()) as f64))?;
    }
    if values.is_empty() {
        return Ok(());
    }
    let mut lengths: HashMap<&str, f64> = HashMap::new();
    for _ in 0..=DEPTH {
        for (name, value) in &values {
            let length = value.len() as f64 + references(value).filter_map(|inner| lengths.get(inner)).sum::<f64>();
            let known = lengths.entry(name).or_default();
            *known = known.max(length);
        }
    }
    let mut total = 0.0;
    for name in references(source.text) {
        total += lengths.get(name).unwrap_or(&0.0);
        if total > (ENTITY_BYTES + source.text.len()) as f64 {
            return Err(source.locate(entities_multiply(), Mark::of(name)));
        }
    }
    Ok(())
}

/// The name of an SVG element; empty for anything else, such as an editor's own elements.
pub(super) fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    let name = node.tag_name();
    if name.namespace().is_none_or(|namespace| namespace == SVG_NAMESPACE) { name.name() } else { "" }
}

pub(super) fn mark(node: Node) -> Mark {
    Mark::of(&node.document().input_text()[node.range().start..])
}

/// The value of an attribute that has no prefix. It is a slice of the file unless it holds a reference.
pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let attribute = node.attributes().find(|attribute| attribute.name() == name && attribute.namespace().is_none())?;
    let written = node.document().input_text().get(attribute.range_value());
    let same = |written: &&str| !written.contains(['&', '"', '\'']);
    Some(written.filter(same).unwrap_or(attribute.value()))
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    attribute(node, "href").or_else(|| node.attribute((XLINK_NAMESPACE, "href")))
}

/// The names by which a group can be chosen as a layer: its label in Inkscape, and its id.
pub(super) fn layer_names<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> + use<'a> {
    let names = (tag(node) == "g").then(|| [node.attribute((INKSCAPE_NAMESPACE, "label")), attribute(node, "id")]);
    names.into_iter().flatten().flatten()
}

/// Whether an editor shows the group as a layer.
pub(super) fn is_layer(node: Node) -> bool {
    let is_outermost =
        tag(node) == "g" && node.parent_element().is_some_and(|parent| parent.parent_element().is_none());
    is_outermost || node.attribute((INKSCAPE_NAMESPACE, "groupmode")) == Some("layer")
}
