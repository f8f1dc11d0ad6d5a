//! Points and keywords within a line.

use dashu_ratio::RBig;

use super::formula::read_constant;
use crate::curve::Coordinates;
use crate::error::Result;
use crate::format::cursor::Cursor;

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
pub(super) fn read_entry(cursor: &mut Cursor) -> Result<RBig> {
    // Nearly every entry is a plain decimal, which needs no grammar.
    let mut ahead = *cursor;
    match ahead.try_number()? {
        Some(number) if matches!(ahead.peek(), Some(',' | ')' | ';' | ']')) => {
            *cursor = ahead;
            Ok(number)
        }
        _ => read_constant(cursor),
    }
}
