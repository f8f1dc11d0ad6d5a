//! Transform lists, of the attribute and of CSS.

use dashu_ratio::RBig;

use super::length::Measures;
use crate::curve::{Affine, Coordinates, cos_sin, exact};
use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, quoted};

pub(super) fn read_transform(cursor: &mut Cursor, measures: &Measures) -> Result<Affine> {
    let mut map = Affine::IDENTITY;
    while cursor.peek().is_some() {
        let (source, mark) = (cursor.source, cursor.mark());
        map = map.after(&source.at(mark, read_function(cursor, measures))?);
        source.at(mark, source.budget.admit_all(map.numbers()))?;
        cursor.eat(',');
    }
    Ok(map)
}

fn read_function(cursor: &mut Cursor, measures: &Measures) -> Result<Affine> {
    let written = cursor.word();
    let name = written.to_ascii_lowercase();
    cursor.advance(name.len());
    cursor.expect('(')?;
    let mut arguments = Vec::new();
    while !cursor.eat(')') {
        let axis = usize::from(name == "translatey" || arguments.len() == 1);
        arguments.push(match name.as_str() {
            "rotate" | "skewx" | "skewy" => read_degrees(cursor)?,
            "scale" | "scalex" | "scaley" => measures.share_of(cursor, || Ok(RBig::ONE))?,
            _ => measures.length(cursor, Some(axis))?,
        });
        cursor.eat(',');
    }
    let pair = |x: &RBig, y: &RBig| [x.clone(), y.clone()];
    let (zero, one) = (&RBig::ZERO, &RBig::ONE);
    Ok(match (name.as_str(), &arguments[..]) {
        ("matrix", [a, b, c, d, e, f]) => Affine([pair(a, b), pair(c, d), pair(e, f)]),
        ("translate", [x, y]) => Affine::translation(pair(x, y)),
        ("translate" | "translatex", [x]) => Affine::translation(pair(x, zero)),
        ("translatey", [y]) => Affine::translation(pair(zero, y)),
        ("scale", [x, y]) => Affine::scale(pair(x, y)),
        ("scale", [both]) => Affine::scale(pair(both, both)),
        ("scalex", [x]) => Affine::scale(pair(x, one)),
        ("scaley", [y]) => Affine::scale(pair(one, y)),
        ("rotate", [angle]) => Affine::rotation(cos_sin(angle)?),
        ("rotate", [angle, x, y]) => about(&Affine::rotation(cos_sin(angle)?), pair(x, y)),
        ("skewx", [angle]) => Affine([pair(one, zero), pair(&tangent(angle)?, one), pair(zero, zero)]),
        ("skewy", [angle]) => Affine([pair(one, &tangent(angle)?), pair(zero, one), pair(zero, zero)]),
        _ => {
            let cure = "use matrix, translate, scale, rotate, skewX or skewY";
            return Err(Error::input(format!(
                "no transform {} takes {} numbers; {cure}",
                quoted(written),
                arguments.len()
            )));
        }
    })
}

/// The same map with another point as its origin.
pub(super) fn about(map: &Affine, origin: Coordinates) -> Affine {
    let back = Affine::translation(origin.clone().map(|value| -value));
    Affine::translation(origin).after(map).after(&back)
}

/// Reads a `transform-origin`.
pub(super) fn read_origin(cursor: &mut Cursor, measures: &Measures) -> Result<Coordinates> {
    let mut words: Vec<&str> = std::mem::take(&mut cursor.rest).split_whitespace().take(2).collect();
    words.resize(2, "center");
    if matches!(words[0], "top" | "bottom") || matches!(words[1], "left" | "right") {
        words.swap(0, 1);
    }
    let coordinate = |axis: usize| {
        let length = match words[axis] {
            "left" | "top" => "0",
            "center" => "50%",
            "right" | "bottom" => "100%",
            length => length,
        };
        measures.length(&mut cursor.source.cursor(length), Some(axis))
    };
    Ok([coordinate(0)?, coordinate(1)?])
}

fn read_degrees(cursor: &mut Cursor) -> Result<RBig> {
    let number = cursor.number()?;
    let units = [("deg", 1.0), ("turn", 360.0), ("grad", 0.9), ("rad", 1f64.to_degrees())];
    Ok(number * exact(units.iter().find(|(name, _)| cursor.eat_word(name)).map_or(1.0, |&(_, degrees)| degrees))?)
}

fn tangent(degrees: &RBig) -> Result<RBig> {
    let [cos, sin] = cos_sin(degrees)?;
    if cos.is_zero() { Err(Error::input("a skew by a right angle is infinite")) } else { Ok(sin / cos) }
}
