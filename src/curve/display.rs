//! A curve as a line of a scene.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Coordinates, Curve, Joint, Kind, Piece, Stretch};
use crate::algebra::Poly2;

impl Display for Curve {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(name) = self.name().filter(|name| !name.trim().is_empty()) {
            // These would end the name or the line.
            write!(f, "{}: ", name.replace(|c: char| c == ':' || c == '#' || c.is_control(), "_"))?;
        }
        match &self.kind {
            Kind::Implicit(polynomial) => write_equation(f, polynomial),
            Kind::Path(pieces) => write_path(f, pieces),
            Kind::Stretch(stretch) => {
                let Stretch { polynomial, from, toward, to } = &**stretch;
                f.write_str("edge ")?;
                write_equation(f, polynomial)?;
                write!(f, " from {} toward {} to {}", Tuple(from, None), Tuple(toward, None), Tuple(to, None))
            }
        }
    }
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
    let straight = |piece: &Piece| piece.points.len() == 2 && piece.weights.is_none();
    for (index, run) in pieces.chunk_by(|a, b| straight(a) && straight(b) && b.joint != Joint::Start).enumerate() {
        let first = &run[0];
        if index > 0 {
            f.write_str(if first.joint == Joint::Start { " and " } else { " then " })?;
        }
        f.write_str(match run.len() {
            2.. => "polyline",
            _ if straight(first) => "segment",
            _ if first.points.len() == 1 => "point",
            _ => "bezier",
        })?;
        for (k, point) in first.points.iter().chain(run[1..].iter().map(Piece::end)).enumerate() {
            write!(f, " {}", Tuple(point, first.weights.as_ref().map(|weights| &weights[k])))?;
        }
    }
    Ok(())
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
