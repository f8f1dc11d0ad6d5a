//! Circles, arcs and ellipses.

use dashu_ratio::RBig;

use super::formula::read_constant;
use super::tuple::{after, read_listed, read_point};
use crate::curve::{Coordinates, Curve};
use crate::error::Result;
use crate::format::cursor::Cursor;

pub(super) fn read_circle(cursor: &mut Cursor) -> Result<Curve> {
    let (centre, radius) = (read_point(cursor)?, read_radius(cursor)?);
    admit(cursor, &[&centre], &[&radius])?;
    Curve::upright_ellipse(centre, [radius.clone(), radius])
}

pub(super) fn read_ellipse(cursor: &mut Cursor) -> Result<Curve> {
    let centre = read_point(cursor)?;
    let mut ahead = *cursor;
    let radii = match read_point(&mut ahead) {
        Ok(radii) => {
            *cursor = ahead;
            radii
        }
        Err(_) => [read_radius(cursor)?, read_radius(cursor)?],
    };
    admit(cursor, &[&centre, &radii], &[])?;
    if cursor.eat_word("turned") {
        Curve::turned_ellipse(centre, radii, &read_constant(cursor)?)
    } else {
        Curve::upright_ellipse(centre, radii)
    }
}

pub(super) fn read_arc(cursor: &mut Cursor) -> Result<Curve> {
    let first = read_point(cursor)?;
    cursor.eat(',');
    if cursor.peek() == Some('(') {
        let points = [first, read_point(cursor)?, read_point(cursor)?];
        admit(cursor, &points.each_ref(), &[])?;
        return Curve::arc_through(points);
    }
    let radius = read_radius(cursor)?;
    admit(cursor, &[&first], &[&radius])?;
    Curve::arc_around(&first, &radius, [after(cursor, "from", read_constant)?, after(cursor, "to", read_constant)?])
}

fn admit(cursor: &Cursor, points: &[&Coordinates], lengths: &[&RBig]) -> Result<()> {
    cursor.source.budget.admit_arc(points.iter().copied().flatten().chain(lengths.iter().copied()))
}

fn read_radius(cursor: &mut Cursor) -> Result<RBig> {
    cursor.eat(',');
    if cursor.eat_word("radius") || cursor.eat_word("r") {
        cursor.eat('=');
    }
    if cursor.peek().is_none() { Err(cursor.expected("a radius")) } else { read_listed(cursor) }
}
