//! Points and keywords within a line.

use dashu_ratio::RBig;

use super::formula::read_constant;
use crate::curve::Coordinates;
use crate::error::Result;
use crate::format::cursor::{Cursor, is_space};
use crate::format::number::is_minus;

/// Reads what follows a keyword.
pub(super) fn after<T>(cursor: &mut Cursor, keyword: &str, read: fn(&mut Cursor) -> Result<T>) -> Result<T> {
    if cursor.eat_word(keyword) { read(cursor) } else { Err(cursor.expected(&format!("`{keyword}`"))) }
}

pub(super) fn another_tuple(cursor: &mut Cursor) -> bool {
    matches!(cursor.peek(), Some('(' | ','))
}

pub(super) fn read_point(cursor: &mut Cursor) -> Result<Coordinates> {
    read_tuple(cursor, false).map(|(point, _)| point)
}

#[inline(always)]
pub(super) fn read_tuple(cursor: &mut Cursor, third_allowed: bool) -> Result<(Coordinates, Option<RBig>)> {
    cursor.eat(',');
    if !cursor.eat('(') {
        return Err(cursor.expected("a point such as `(1, 2)`"));
    }
    let x = read_entry(cursor)?;
    cursor.expect(',')?;
    let y = read_entry(cursor)?;
    let third = if third_allowed && cursor.eat(',') { Some(read_entry(cursor)?) } else { None };
    cursor.expect(')')?;
    Ok(([x, y], third))
}

#[inline(always)]
fn read_entry(cursor: &mut Cursor) -> Result<RBig> {
    // Nearly every entry is a plain decimal, which needs no grammar.
    let mut ahead = *cursor;
    match ahead.try_number()? {
        Some(number) if matches!(ahead.peek(), Some(',' | ')')) => {
            *cursor = ahead;
            Ok(number)
        }
        _ => read_constant(cursor),
    }
}

/// A constant in a list. After a number or a fraction, a space is enough to start the next: `1 -2` is two, `1 - 2` one.
pub(super) fn read_listed(cursor: &mut Cursor) -> Result<RBig> {
    let mut ahead = *cursor;
    let Some(mut number) = ahead.try_number()? else { return read_constant(cursor) };
    let mut divided = ahead;
    if divided.eat('/')
        && let Some(divisor) = divided.try_number()?
    {
        (number, ahead) = (divided.quotient(number, &divisor)?, divided);
    }
    let is_spaced = ahead.rest.starts_with(is_space);
    let is_last = ahead.peek().is_none_or(|next| matches!(next, ',' | ';' | ']'));
    let unsigned = ahead.rest.strip_prefix(|c| c == '+' || is_minus(c)).unwrap_or(ahead.rest);
    if !(is_last || is_spaced && ahead.source.cursor(unsigned).at_digits()) {
        return read_constant(cursor);
    }
    *cursor = ahead;
    Ok(number)
}
