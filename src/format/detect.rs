//! Telling the format of a file from its contents, and calling its reader.

use super::cursor::{Source, is_space, lines};
use super::decode::decode;
use super::dxf::{binary, is_dxf, read_dxf};
use super::scene::{Request, Scene};
use super::svg::read_svg;
use super::text::read_text;
use crate::curve::limits::Budget;
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    Svg,
    Dxf,
    #[cfg(feature = "json")]
    Json,
}

impl Format {
    fn of(text: &str) -> Self {
        let text = text.trim_start_matches(is_space);
        match text.chars().next() {
            Some('<') => Self::Svg,
            // An equation may start with a brace too, but has no quotes.
            #[cfg(feature = "json")]
            Some('{') if text[1..].trim_start().starts_with(['"', '}']) => Self::Json,
            _ if is_dxf(text) => Self::Dxf,
            _ => Self::Text,
        }
    }
}

/// The file as it is written, in the requested frame.
pub(super) fn read_file(bytes: &[u8], format: Option<Format>, request: &Request) -> Result<(Scene, Format)> {
    if let Some(text) = binary::to_text(bytes)? {
        return read_file(&text, Some(Format::Dxf), request).map_err(binary::relocate);
    }
    let decoded = decode(bytes)?;
    let (text, budget) = (decoded.text.trim_start_matches('\u{feff}'), &Budget::full());
    let (source, format) = (Source { text, budget }, format.unwrap_or_else(|| Format::of(text)));
    let mut scene = match format {
        Format::Text => read_text(source),
        Format::Svg => read_svg(source, request),
        Format::Dxf => read_dxf(source, request),
        #[cfg(feature = "json")]
        Format::Json => super::json::read_region(source, request),
    }?;
    let is_ascii = |line: &str| line.chars().take_while(|&c| c != '#').all(|c| c.is_ascii());
    if format == Format::Text && decoded.guessed && !lines(text).all(is_ascii) {
        scene.warnings.push("the file is not UTF-8 and was read as Windows-1252; save it as UTF-8".into());
    }
    Ok((scene, format))
}

/// `None` if it is not a scene file.
pub(super) fn typed_lines(bytes: &[u8]) -> Result<Option<Vec<String>>> {
    if binary::is_binary(bytes) {
        return Ok(None);
    }
    let text = decode(bytes)?.text;
    Ok((Format::of(&text) == Format::Text).then(|| lines(&text).map(String::from).collect()))
}
