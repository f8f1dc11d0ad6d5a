//! Binary DXF, which has the same groups as the text form and is turned into that.

use std::io::Write;

use crate::control::checkpoint;
use crate::error::{Error, Result};
use crate::format::decode::{START, check_size};

const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// Up to release 12 a code is one byte, and this one says that a code of two follows.
const LONG_CODE: u8 = 255;

pub(in crate::format) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(SENTINEL)
}

/// `None` if the file is not binary DXF. A number gets the shortest digits that give it back, as CAD programs show it.
pub(in crate::format) fn to_text(bytes: &[u8]) -> Result<Option<Vec<u8>>> {
    let Some(body) = bytes.strip_prefix(SENTINEL) else { return Ok(None) };
    check_size(bytes)?;
    let (mut stream, mut text) = (Stream { rest: body, has_long_codes: body.get(1) == Some(&0) }, Vec::new());
    while !stream.rest.is_empty() && !text.ends_with(b"\n0\nEOF\n") {
        checkpoint();
        let offset = bytes.len() - stream.rest.len();
        let cause = || format!("the binary DXF ends inside the group at byte {offset}; the file may be cut off");
        stream.copy_group(&mut text).ok_or_else(|| Error::input(cause()).at(START))?;
        check_size(&text)?;
    }
    Ok(Some(text))
}

/// A binary file has no lines, so an error in its text form names the group.
pub(in crate::format) fn relocate(error: Error) -> Error {
    let group = |cause: String| format!("in group {}: {cause}", error.place().map_or(0, |at| at.line.div_ceil(2)));
    match error.clone() {
        Error::Input { cause, place: Some(_) } => Error::input(group(cause)).at(START),
        Error::Limit { cause, place: Some(_) } => Error::limit(group(cause)).at(START),
        other => other,
    }
}

struct Stream<'a> {
    rest: &'a [u8],
    has_long_codes: bool,
}

impl Stream<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (head, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*head)
    }

    fn code(&mut self) -> Option<i16> {
        match if self.has_long_codes { [LONG_CODE] } else { self.take()? } {
            [LONG_CODE] => self.take().map(i16::from_le_bytes),
            [short] => Some(short.into()),
        }
    }

    fn copy_group(&mut self, text: &mut Vec<u8>) -> Option<()> {
        let code = self.code()?;
        writeln!(text, "{code}").ok()?;
        match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                write!(text, "{:?}", f64::from_le_bytes(self.take()?))
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                write!(text, "{}", i16::from_le_bytes(self.take()?))
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => write!(text, "{}", i32::from_le_bytes(self.take()?)),
            160..=169 => write!(text, "{}", i64::from_le_bytes(self.take()?)),
            290..=299 => write!(text, "{}", u8::from_le_bytes(self.take()?)),
            310..=319 | 1004 => {
                let [length] = self.take()?;
                self.rest = self.rest.get(usize::from(length)..)?;
                Ok(())
            }
            _ => {
                let (string, rest) = self.rest.split_at(self.rest.iter().position(|byte| *byte == 0)?);
                text.extend(string.iter().map(|byte| if matches!(byte, b'\r' | b'\n') { b' ' } else { *byte }));
                self.rest = &rest[1..];
                Ok(())
            }
        }
        .ok()?;
        text.push(b'\n');
        Some(())
    }
}
