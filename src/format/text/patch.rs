//! Curves and regions in Bernstein form.

use dashu_ratio::RBig;

use super::token::{Token, peek_token};
use super::tuple::{another_tuple, read_listed, read_point};
use crate::curve::limits::{IMPLICIT_DEGREE, check_degree};
use crate::curve::{Domain, Patch};
use crate::error::Result;
use crate::format::cursor::Cursor;
use crate::format::number::is_minus;

/// Reads what follows the word `bernstein`: the patch, and the outline of its region if it is an inequality.
pub(super) fn read_patch(cursor: &mut Cursor) -> Result<(Patch, Option<Patch>)> {
    let mut domains = [("box", Domain::Box), ("triangle", Domain::Triangle)].into_iter();
    let (_, domain) =
        domains.find(|(word, _)| cursor.eat_word(word)).ok_or_else(|| cursor.expected("`box` or `triangle`"))?;
    let (first, second) = (read_point(cursor)?, read_point(cursor)?);
    let third = (domain == Domain::Triangle || another_tuple(cursor)).then(|| read_point(cursor)).transpose()?;
    let (rows, budget) = (read_rows(cursor)?, cursor.source.budget);
    let patch = match third {
        Some(third) => Patch::new(domain, [first, second, third], rows, budget)?,
        None => Patch::on_box([first, second], rows, budget)?,
    };
    let (relation @ (Token::Less | Token::Greater | Token::Equal), length) = peek_token(cursor) else {
        return Ok((patch, None));
    };
    cursor.advance(length);
    cursor.peek();
    let mark = cursor.mark();
    if !read_listed(cursor)?.is_zero() {
        return Err(cursor.source.error(mark, "a form is compared with 0; subtract this from every coefficient"));
    }
    let outline = (relation != Token::Equal).then(|| patch.outline(relation == Token::Greater));
    Ok((patch, outline))
}

fn read_rows(cursor: &mut Cursor) -> Result<Vec<Vec<RBig>>> {
    if !cursor.eat('[') {
        return Err(cursor.expected("the coefficients, such as `[1, -1; -1, 2]`"));
    }
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    loop {
        cursor.source.at(cursor.mark(), check_degree(rows.len().max(row.len()), IMPLICIT_DEGREE))?;
        row.push(read_listed(cursor)?);
        if cursor.eat(',')
            || cursor.peek().is_some_and(|next| next.is_ascii_digit() || matches!(next, '.' | '+') || is_minus(next))
        {
            continue;
        }
        rows.push(std::mem::take(&mut row));
        let has_more = cursor.eat(';');
        if cursor.eat(']') {
            return Ok(rows);
        } else if !has_more {
            return Err(cursor.expected("`,` between coefficients, `;` between rows, or `]`"));
        }
    }
}
