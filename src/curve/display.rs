//! Curves and boxes as the lines of a scene that read back equal to them.

use std::fmt::{self, Display, Formatter, Write};

use dashu_ratio::RBig;

use super::{Carrier, Coordinates, Curve, Domain, Joint, Kind, Patch, Piece, Trimmed, Way, Window, spell};
use crate::control::shielded;
use crate::math::algebra::Poly2;

impl Display for Curve {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name().filter(|name| !name.is_empty()) {
            write_name(f, name)?;
        }
        match &self.kind {
            Kind::Implicit(polynomial) => write_equation(f, polynomial),
            Kind::Path(pieces) => write_path(f, pieces),
            Kind::Patch(patch) => write_patch(f, patch),
            Kind::Trimmed(parts) => shielded(|| write_parts(f, parts)),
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
    write!(f, "{} = 0", spell::polynomial(polynomial, ["x", "y"]))
}

fn write_patch(f: &mut Formatter<'_>, patch: &Patch) -> fmt::Result {
    let is_upright = patch.placement.0[0][1].is_zero() && patch.placement.0[1][0].is_zero();
    let (word, shown): (_, &[usize]) = match patch.domain {
        Domain::Box if is_upright => ("box", &[0, 2]),
        Domain::Box => ("box", &[0, 1, 3]),
        Domain::Triangle => ("triangle", &[0, 1, 2]),
    };
    write!(f, "bernstein {word}")?;
    let corners = patch.corners();
    shown.iter().try_for_each(|k| write!(f, " {}", Tuple(&corners[*k], None)))?;
    let rows = patch.rows.iter().map(|row| row.iter().map(spell::rational).collect::<Vec<_>>().join(", "));
    write!(f, " [{}]{}", rows.collect::<Vec<_>>().join("; "), if patch.is_outline { " > 0" } else { "" })
}

fn write_parts(f: &mut Formatter<'_>, parts: &[Trimmed]) -> fmt::Result {
    for (number, part) in parts.iter().enumerate() {
        write_joint(f, part.joint, number)?;
        match &part.carrier {
            Carrier::Piece { path, range } => {
                write_piece(f, &path[0])?;
                if part.as_piece().is_none() {
                    write!(f, " from {} to {}", spell::real(&range[0]), spell::real(&range[1]))?;
                }
                write_range(f, &path[0], number)?;
            }
            Carrier::Zeros { polynomial, way } => {
                f.write_str("edge ")?;
                write_equation(f, polynomial)?;
                let way = match way {
                    Way::Toward(toward) => format!("toward {}", Tuple(toward, None)),
                    Way::Via(via) => format!("via ({})", spell::coordinates(via)),
                };
                let [from, to] = part.ends.each_ref().map(spell::coordinates);
                write!(f, " from ({from}) {way} to ({to})")?;
            }
        }
    }
    Ok(())
}

fn write_path(f: &mut Formatter<'_>, pieces: &[Piece]) -> fmt::Result {
    if pieces.is_empty() {
        return f.write_str("path M 0 0");
    }
    let is_side = |k: usize| is_straight(&pieces[k]) && has_usual_range(&pieces[k], k);
    let indices: Vec<usize> = (0..pieces.len()).collect();
    for run in indices.chunk_by(|&a, &b| is_side(a) && is_side(b) && pieces[b].joint == Joint::Corner) {
        let first = &pieces[run[0]];
        write_joint(f, first.joint, run[0])?;
        if run.len() == 1 {
            write_piece(f, first)?;
            write_range(f, first, run[0])?;
        } else {
            write!(f, "polyline {}", Tuple(first.start(), None))?;
            run.iter().try_for_each(|&k| write!(f, " {}", Tuple(pieces[k].end(), None)))?;
        }
    }
    Ok(())
}

fn is_straight(piece: &Piece) -> bool {
    piece.points.len() == 2 && piece.weights.is_none()
}

fn has_usual_range(piece: &Piece, number: usize) -> bool {
    piece.range == [number as f64, number as f64 + 1.0]
}

fn write_joint(f: &mut Formatter<'_>, joint: Joint, number: usize) -> fmt::Result {
    f.write_str(match joint {
        _ if number == 0 => "",
        Joint::Start => " and ",
        Joint::Corner => " then ",
        Joint::Seam => " onward ",
    })
}

fn write_piece(f: &mut Formatter<'_>, piece: &Piece) -> fmt::Result {
    f.write_str(match piece.points.len() {
        1 => "point",
        _ if is_straight(piece) => "segment",
        _ => "bezier",
    })?;
    let weight = |k: usize| piece.weights.as_ref().map(|weights| &weights[k]);
    piece.points.iter().enumerate().try_for_each(|(k, point)| write!(f, " {}", Tuple(point, weight(k))))
}

fn write_range(f: &mut Formatter<'_>, piece: &Piece, number: usize) -> fmt::Result {
    let [from, to] = piece.range.map(spell_parameter);
    if has_usual_range(piece, number) { Ok(()) } else { write!(f, " over {from} to {to}") }
}

/// The shortest decimal that rounds to this number, which may be infinite.
fn spell_parameter(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").replace("inf", "1e999")
}

/// A point and its weight.
struct Tuple<'a>(&'a Coordinates, Option<&'a RBig>);

impl Display for Tuple<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.0.iter().chain(self.1).map(spell::rational).collect();
        write!(f, "({})", numbers.join(", "))
    }
}
