//! From bytes to text, in the encodings that editors save.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::curve::limits::check_file_size;
use crate::error::{Error, Place, Result};

/// The place of an error about the whole file.
pub(super) const START: Place = Place { line: 1, column: 1 };

const BINARY_FORMATS: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "compressed; unpack it with gunzip"),
    (b"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (b"AC10", "a DWG drawing; save it as DXF"),
    (b"%PDF", "a PDF; convert it to SVG"),
    (b"\x89PNG", "a bitmap; give the drawing as SVG or DXF"),
];

pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    /// The bytes are not UTF-8 and name no encoding, so they were taken for Windows-1252.
    pub(super) guessed: bool,
}

pub(super) fn check_size(bytes: &[u8]) -> Result<()> {
    check_file_size(bytes.len()).map_err(|error| error.at(START))
}

pub(super) fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    check_size(bytes)?;
    let binary = BINARY_FORMATS.iter().find(|(magic, _)| bytes.starts_with(magic));
    if let Some((_, what)) = binary.filter(|_| bytes.iter().take(4096).any(|&byte| byte == 0 || !byte.is_ascii())) {
        return Err(Error::input(format!("the file is {what}")).at(START));
    }
    let known = |text| Ok(Decoded { text, guessed: false });
    let (encoding, body) = match (bytes, Encoding::for_bom(bytes)) {
        ([0xff, 0xfe, 0, 0, body @ ..], _) => return known(utf32(body, u32::from_le_bytes)),
        ([0, 0, 0xfe, 0xff, body @ ..], _) => return known(utf32(body, u32::from_be_bytes)),
        (_, Some((encoding, mark))) => (Some(encoding), &bytes[mark..]),
        ([1..=255, 0, ..], _) => (Some(UTF_16LE), bytes),
        ([0, 1..=255, ..], _) => (Some(UTF_16BE), bytes),
        _ => (None, bytes),
    };
    // Text that is valid UTF-8 is almost never meant as anything else, whatever it declares.
    if let Some(text) = encoding.is_none().then(|| str::from_utf8(body).ok()).flatten() {
        return known(text.into());
    }
    let encoding = encoding.or_else(|| declared_encoding(body)).or_else(|| code_page(body));
    let text = transcode(encoding.unwrap_or(WINDOWS_1252), body)?;
    Ok(Decoded { text, guessed: encoding.is_none() })
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
fn transcode<'a>(encoding: &'static Encoding, body: &'a [u8]) -> Result<Cow<'a, str>> {
    Ok(encoding.decode_without_bom_handling(body).0)
}

/// JavaScript has the same decoders, whose tables would be a sixth of the module.
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
fn transcode<'a>(encoding: &'static Encoding, body: &'a [u8]) -> Result<Cow<'a, str>> {
    use wasm_bindgen::prelude::*;
    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;
        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str) -> Result<TextDecoder, JsValue>;
        #[wasm_bindgen(method, catch)]
        fn decode(decoder: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
    }
    let text = TextDecoder::new(encoding.name()).and_then(|decoder| decoder.decode(body));
    text.map(Cow::Owned)
        .map_err(|_| Error::input(format!("{} cannot be read here; save it as UTF-8", encoding.name())).at(START))
}

fn utf32(body: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    body.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The legacy encoding that an XML declaration names.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.utf8_chunks().next()?.valid();
    let label = head.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// The Windows code page that the header of a DXF file names.
fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let name = head.split_once("$DWGCODEPAGE")?.1.split_whitespace().nth(1)?;
    let label = match name.trim_start_matches(|c: char| !c.is_ascii_digit()) {
        "866" => "ibm866".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        number => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes())
}
