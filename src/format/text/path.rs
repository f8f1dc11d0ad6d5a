//! The paths that have a keyword of their own.

use std::ops::RangeInclusive;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::atom::Variables;
use super::circle::{read_arc, read_circle, read_ellipse};
use super::formula::{read_constant, read_formula};
use super::tuple::{after, another_tuple, read_point, read_tuple};
use crate::curve::limits::{PARAMETRIC_DEGREE, check_degree};
use crate::curve::{Curve, Polygon, check_weights};
use crate::error::Result;
use crate::format::cursor::Cursor;

/// Reads a path that has a keyword of its own, if one is next.
pub(super) fn read_keyword_path(cursor: &mut Cursor) -> Result<Option<Curve>> {
    const KEYWORDS: [&str; 9] =
        ["segment", "bezier", "point", "polyline", "polygon", "parametric", "circle", "arc", "ellipse"];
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
        "circle" => read_circle(cursor),
        "arc" => read_arc(cursor),
        "ellipse" => read_ellipse(cursor),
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
        read_formula(cursor, Variables::Parameter)?.rational_function(PARAMETRIC_DEGREE, cursor.source)
    };
    let functions = [function(cursor, '(')?, function(cursor, ',')?];
    cursor.expect(')')?;
    let range = [after(cursor, "from", read_constant)?, after(cursor, "to", read_constant)?];
    Curve::parametric(&functions, &range, cursor.source.budget)
}
