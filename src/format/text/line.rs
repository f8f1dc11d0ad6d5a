//! One line of a scene.

use dashu_ratio::RBig;

use super::equation::Equation;
use super::joined::{Joined, read_joined};
use super::patch::read_patch;
use super::trimmed::Part;
use super::tuple::read_tuple;
use crate::curve::{Curve, ordered_corners};
use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, Mark, Source, is_space};
use crate::format::path_data::read_path;

pub(super) struct Line<'a> {
    pub(super) name: Option<&'a str>,
    pub(super) mark: Mark,
    pub(super) statement: Statement,
}

pub(super) enum Statement {
    Path(Curve),
    Implicit(Box<Equation>),
    Trimmed(Vec<Part>),
    /// With the outline of its region, if it is an inequality.
    Patch(Curve, Option<Box<Curve>>),
    /// The lowest and the highest corner. A box in the plane reaches from 0 to 1 in z.
    Box {
        corners: Box<[[RBig; 3]; 2]>,
        in_space: bool,
    },
}

impl Statement {
    /// What is still to be multiplied out.
    pub(super) fn equations(&self) -> impl Iterator<Item = &Equation> {
        let (own, parts) = match self {
            Self::Implicit(equation) => (Some(&**equation), &[][..]),
            Self::Trimmed(parts) => (None, &parts[..]),
            _ => (None, &[][..]),
        };
        own.into_iter().chain(parts.iter().filter_map(Part::equation))
    }
}

/// `None` for a line with nothing but spaces and a comment.
pub(super) fn read_line<'a>(text: &'a str, source: Source) -> Result<Option<Line<'a>>> {
    // One pass without branches is much quicker than two searches, and most lines have neither mark.
    let is_plain = !text.bytes().fold(false, |found, byte| found | (byte == b'#') | (byte == b':'));
    let split = |text: &'a str, mark: char| if is_plain { None } else { text.split_once(mark) };
    let code = split(text, '#').map_or(text, |(code, _)| code);
    let (name, code) = split(code, ':').map_or((None, code), |(name, code)| (Some(name), code));
    let mut cursor = source.cursor(code.trim_end_matches(|c| is_space(c) || c == ';'));
    if cursor.peek().is_none() && name.is_none() {
        return Ok(None);
    }
    let mark = cursor.mark();
    let statement = source.at(mark, read_statement(&mut cursor))?;
    let name = name.map(|name| name.trim_matches(is_space)).filter(|name| !name.is_empty());
    Ok(Some(Line { name, mark, statement }))
}

fn read_statement(cursor: &mut Cursor) -> Result<Statement> {
    let statement = if let Some(joined) = read_joined(cursor)? {
        match joined {
            Joined::Path(path) => Statement::Path(path),
            Joined::Trimmed(parts) => Statement::Trimmed(parts),
        }
    } else if cursor.eat_word("path") {
        Statement::Path(read_path(cursor)?)
    } else if cursor.eat_word("bernstein") {
        let (patch, outline) = read_patch(cursor)?;
        Statement::Patch(patch.into(), outline.map(|outline| Box::new(outline.into())))
    } else if cursor.eat_word("box") {
        read_box(cursor)?
    } else {
        Statement::Implicit(Box::new(Equation::read(cursor)?))
    };
    let cure = match cursor.peek() {
        None => return Ok(statement),
        Some(',') => " (a decimal has a point, and a line holds one curve)",
        Some('=' | 'a' | 'o' | '|') => " (put each equation, and each part of a union, on a line of its own)",
        _ => "",
    };
    Err(cursor.expected(&format!("the end of the line{cure}")))
}

fn read_box(cursor: &mut Cursor) -> Result<Statement> {
    let (([x0, y0], z0), ([x1, y1], z1)) = (read_tuple(cursor, true)?, read_tuple(cursor, true)?);
    let in_space = z0.is_some();
    if z1.is_some() != in_space {
        return Err(Error::input("the corners of a box must both have two numbers, or both three"));
    }
    let corners = ordered_corners([[x0, y0, z0.unwrap_or(RBig::ZERO)], [x1, y1, z1.unwrap_or(RBig::ONE)]])?;
    Ok(Statement::Box { corners: Box::new(corners), in_space })
}
