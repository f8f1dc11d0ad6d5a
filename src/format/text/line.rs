//! One line of a scene.

use std::ops::RangeInclusive;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::atom::Variables;
use super::equation::Equation;
use super::formula::{read_constant, read_formula};
use super::joined::read_further_parts;
use crate::curve::limits::{PARAMETRIC_DEGREE, check_degree};
use crate::curve::{Coordinates, Curve, Polygon, check_weights, ordered_corners};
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
    /// For an edge, also its start, direction and end.
    Implicit(Box<Equation>, Option<Box<[Coordinates; 3]>>),
    /// The lowest and the highest corner. A box in the plane reaches from 0 to 1 in z.
    Box {
        corners: Box<[[RBig; 3]; 2]>,
        in_space: bool,
    },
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
    let statement = if let Some(first) = read_part(cursor)? {
        Statement::Path(read_further_parts(cursor, first, read_part)?)
    } else if cursor.eat_word("path") {
        Statement::Path(read_path(cursor)?)
    } else if cursor.eat_word("box") {
        read_box(cursor)?
    } else if cursor.eat_word("edge") {
        read_edge(cursor)?
    } else {
        Statement::Implicit(Box::new(Equation::read(cursor)?), None)
    };
    let cure = match cursor.peek() {
        None => return Ok(statement),
        Some(',') => " (a decimal has a point, and a line holds one curve)",
        Some('=' | 'a' | 'o' | '|') => " (put each equation, and each part of a union, on a line of its own)",
        _ => "",
    };
    Err(cursor.expected(&format!("the end of the line{cure}")))
}

/// Reads a path that has a keyword of its own, if one is next.
fn read_part(cursor: &mut Cursor) -> Result<Option<Curve>> {
    const KEYWORDS: [&str; 6] = ["segment", "bezier", "point", "polyline", "polygon", "parametric"];
    let (word, mark, source) = (cursor.word(), cursor.mark(), cursor.source);
    let (keyword, length) = match KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) {
        Some(keyword) => (keyword, word.len()),
        None if word.len() == 1 && cursor.rest[1..].starts_with("ézier") && matches!(word, "b" | "B") => ("bezier", 7),
        None => return Ok(None),
    };
    cursor.advance(length);
    let sizes = match keyword {
        "segment" => 2..=2,
        "bezier" => 1..=PARAMETRIC_DEGREE + 1,
        _ => 0..=0,
    };
    if let Some(points) = read_decimal_points(cursor, sizes) {
        return Curve::exact_bezier(points, None).map(Some);
    }
    let curve = match keyword {
        "point" => Curve::exact_bezier(vec![read_point(cursor)?], None),
        "segment" => Curve::exact_bezier(vec![read_point(cursor)?, read_point(cursor)?], None),
        "bezier" => read_bezier(cursor),
        "parametric" => read_parametric(cursor),
        _ => {
            let mut points = vec![read_point(cursor)?];
            while another_tuple(cursor) {
                points.push(read_point(cursor)?);
            }
            Curve::exact_polyline(points).map(|line| if keyword == "polygon" { line.closed() } else { line })
        }
    };
    source.at(mark, curve).map(Some)
}

/// Reads the rest of a line if it is only points of short decimals, as most lines of a large scene are.
fn read_decimal_points(cursor: &mut Cursor, sizes: RangeInclusive<usize>) -> Option<Polygon> {
    let (mut ahead, mut points) = (*cursor, SmallVec::<[_; 4]>::new());
    while points.len() < *sizes.end() && ahead.eat('(') {
        let x = ahead.try_decimal().filter(|_| ahead.eat(','))?;
        points.push([x, ahead.try_decimal().filter(|_| ahead.eat(')'))?]);
    }
    (ahead.peek().is_none() && !points.is_empty() && sizes.contains(&points.len())).then(|| {
        *cursor = ahead;
        Polygon::from_decimals(points[..].into())
    })
}

fn read_bezier(cursor: &mut Cursor) -> Result<Curve> {
    let (mut points, mut weights) = (Vec::with_capacity(4), None);
    while points.is_empty() || another_tuple(cursor) {
        cursor.peek();
        let mark = cursor.mark();
        let (point, weight) = read_tuple(cursor, true)?;
        if let Some(weight) = &weight {
            cursor.source.at(mark, check_weights(Some(std::slice::from_ref(weight)), 1))?;
            weights.get_or_insert_with(|| vec![RBig::ONE; points.len()]);
        }
        if let Some(weights) = &mut weights {
            weights.push(weight.unwrap_or(RBig::ONE));
        }
        points.push(point);
        cursor.source.at(mark, check_degree(points.len() - 1, PARAMETRIC_DEGREE))?;
    }
    Curve::exact_bezier(points, weights)
}

fn read_parametric(cursor: &mut Cursor) -> Result<Curve> {
    let function = |cursor: &mut Cursor, opener: char| {
        cursor.expect(opener)?;
        read_formula(cursor, Variables::Parameter)?.rational_function(cursor.source)
    };
    let functions = [function(cursor, '(')?, function(cursor, ',')?];
    cursor.expect(')')?;
    let range = [after(cursor, "from", read_constant)?, after(cursor, "to", read_constant)?];
    Curve::parametric(&functions, &range, cursor.source.budget)
}

fn read_edge(cursor: &mut Cursor) -> Result<Statement> {
    let mark = cursor.mark();
    let equation = Equation::read(cursor)?;
    if equation.has_z || equation.is_inequality() {
        return Err(cursor.source.error(mark, "an edge needs an equation in x and y"));
    }
    let walk =
        [after(cursor, "from", read_point)?, after(cursor, "toward", read_point)?, after(cursor, "to", read_point)?];
    Ok(Statement::Implicit(Box::new(equation), Some(Box::new(walk))))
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

fn after<T>(cursor: &mut Cursor, keyword: &str, read: fn(&mut Cursor) -> Result<T>) -> Result<T> {
    if cursor.eat_word(keyword) { read(cursor) } else { Err(cursor.expected(&format!("`{keyword}`"))) }
}

fn another_tuple(cursor: &mut Cursor) -> bool {
    matches!(cursor.peek(), Some('(' | ','))
}

fn read_point(cursor: &mut Cursor) -> Result<Coordinates> {
    read_tuple(cursor, false).map(|(point, _)| point)
}

#[inline(always)]
fn read_tuple(cursor: &mut Cursor, third_allowed: bool) -> Result<(Coordinates, Option<RBig>)> {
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
