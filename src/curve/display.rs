//! Curves and boxes as the lines of a scene that read back equal to them.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter, Write};

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Coordinates, Curve, Joint, Kind, Piece, Trimmed, Window};
use crate::math::algebra::Poly2;

impl Display for Curve {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name().filter(|name| !name.is_empty()) {
            write_name(f, name)?;
        }
        match &self.kind {
            Kind::Implicit(polynomial) => write_equation(f, polynomial),
            Kind::Path(pieces) => write_path(f, pieces),
            Kind::Trimmed(trimmed) => {
                let Trimmed { polynomial, from, toward, to } = &**trimmed;
                f.write_str("edge ")?;
                write_equation(f, polynomial)?;
                write!(f, " from {} toward {} to {}", Tuple(from, None), Tuple(toward, None), Tuple(to, None))
            }
        }
    }
}

impl Display for Window {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "box {} {}", Tuple(&self.low, None), Tuple(&self.high, None))
    }
}

fn write_name(f: &mut Formatter<'_>, name: &str) -> fmt::Result {
    for (start, c) in name.char_indices() {
        // The reader trims spaces, some of which have no width, and takes a file that starts with `<` for SVG.
        let is_outermost = start == 0 || start + c.len_utf8() == name.len();
        let is_lost = is_outermost && (c == '<' || !(c.is_alphanumeric() || c.is_ascii_graphic()));
        if is_lost || c == ':' || c == '#' || c.is_control() || name[start..].starts_with(r"\u{") {
            c.escape_unicode().fmt(f)?;
        } else {
            f.write_char(c)?;
        }
    }
    f.write_str(": ")
}

fn write_equation(f: &mut Formatter<'_>, polynomial: &Poly2) -> fmt::Result {
    let mut terms: Vec<_> = polynomial.terms().collect();
    terms.sort_unstable_by_key(|&([i, j], _)| Reverse((i + j, i)));
    for (index, (powers, coefficient)) in terms.into_iter().enumerate() {
        let signs = if index == 0 { ["", "-"] } else { [" + ", " - "] };
        f.write_str(signs[usize::from(*coefficient < IBig::ZERO)])?;
        let size = coefficient.unsigned_abs();
        let number = (!size.is_one() || powers == [0, 0]).then(|| size.to_string());
        let variables = ["x", "y"].into_iter().zip(powers).filter(|&(_, power)| power > 0);
        let variables = variables.map(|(name, power)| if power == 1 { name.into() } else { format!("{name}^{power}") });
        f.write_str(&number.into_iter().chain(variables).collect::<Vec<_>>().join("*"))?;
    }
    f.write_str(" = 0")
}

fn write_path(f: &mut Formatter<'_>, pieces: &[Piece]) -> fmt::Result {
    if pieces.is_empty() {
        return f.write_str("path M 0 0");
    }
    let is_straight = |piece: &Piece| piece.points.len() == 2 && piece.weights.is_none();
    let has_usual_range = |k: usize| pieces[k].range == [k as f64, k as f64 + 1.0];
    let is_side = |k: usize| is_straight(&pieces[k]) && has_usual_range(k);
    let indices: Vec<usize> = (0..pieces.len()).collect();
    for run in indices.chunk_by(|&a, &b| is_side(a) && is_side(b) && pieces[b].joint == Joint::Corner) {
        let first = &pieces[run[0]];
        f.write_str(match first.joint {
            _ if run[0] == 0 => "",
            Joint::Start => " and ",
            Joint::Corner => " then ",
            Joint::Seam => " onward ",
        })?;
        f.write_str(match run.len() {
            2.. => "polyline",
            _ if is_straight(first) => "segment",
            _ if first.points.len() == 1 => "point",
            _ => "bezier",
        })?;
        for (k, point) in first.points.iter().chain(run[1..].iter().map(|&k| pieces[k].end())).enumerate() {
            write!(f, " {}", Tuple(point, first.weights.as_ref().map(|weights| &weights[k])))?;
        }
        if !has_usual_range(run[0]) {
            let [from, to] = first.range.map(spell_parameter);
            write!(f, " over {from} to {to}")?;
        }
    }
    Ok(())
}

/// The shortest decimal that rounds to this number, which may be infinite.
fn spell_parameter(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").replace("inf", "1e999")
}

/// A point and its weight.
struct Tuple<'a>(&'a Coordinates, Option<&'a RBig>);

impl Display for Tuple<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.0.iter().chain(self.1).map(spell).collect();
        write!(f, "({})", numbers.join(", "))
    }
}

/// A decimal if a short one is exact, and otherwise a fraction.
fn spell(number: &RBig) -> String {
    const PLACES: usize = 18;
    let scaled = number * UBig::from(10u64.pow(PLACES as u32));
    if number.is_int() || !scaled.is_int() {
        return number.to_string();
    }
    let digits = format!("{:0>1$}", scaled.numerator().unsigned_abs().to_string(), PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES);
    format!("{}{whole}.{}", if *number < RBig::ZERO { "-" } else { "" }, fraction.trim_end_matches('0'))
}
