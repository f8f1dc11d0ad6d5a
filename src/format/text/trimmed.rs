//! Edges, and the curves whose parts end at exact points.

use super::equation::Equation;
use super::root::read_exact_point;
use super::tuple::{after, read_point};
use crate::control::checkpoint;
use crate::curve::{Curve, Joint, Piece, Trimmed, Way};
use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, Mark, Source};
use crate::math::real::{Point, Real};
use crate::solve::Equation as Zeros;

/// A part as it is written.
pub(super) struct Part {
    pub(super) shape: Shape,
    pub(super) joint: Joint,
    pub(super) mark: Mark,
}

pub(super) enum Shape {
    /// With the parameters between which it counts, unless all of it does.
    Piece(Piece, Option<[Real; 2]>),
    Edge(Box<Edge>),
}

pub(super) struct Edge {
    equation: Equation,
    ends: [Point; 2],
    way: Way,
}

impl Edge {
    /// Reads what follows the word `edge`.
    pub(super) fn read(cursor: &mut Cursor) -> Result<Self> {
        let mark = cursor.mark();
        let equation = Equation::read(cursor)?;
        if equation.has_z || equation.is_inequality() {
            return Err(cursor.source.error(mark, "an edge needs an equation in x and y"));
        }
        let from = after(cursor, "from", read_exact_point)?;
        let way = if cursor.eat_word("via") {
            Way::Via(read_exact_point(cursor)?)
        } else {
            Way::Toward(after(cursor, "toward", read_point)?)
        };
        Ok(Self { equation, ends: [from, after(cursor, "to", read_exact_point)?], way })
    }

    /// Only an edge that stands alone, and sets out `toward` somewhere, may have its ends moved onto the curve.
    fn expand(&self, is_alone: bool) -> Result<Trimmed> {
        let edge = Trimmed::edge(&self.equation.expand()?.0, self.ends.clone(), self.way.clone())?;
        let via = match &self.way {
            Way::Toward(_) if is_alone => return Ok(edge),
            Way::Toward(_) => None,
            Way::Via(via) => Some(via),
        };
        let curve = Zeros::new(edge.polynomial().expect("an edge has one").square_free());
        match self.ends.iter().chain(via).zip(["from", "to", "via"]).find(|(point, _)| !curve.passes(point)) {
            Some((_, name)) => Err(Error::input(format!(
                "`{name}` of this edge is not exactly on its curve; write an irrational coordinate with `root`"
            ))),
            None => Ok(edge),
        }
    }
}

impl Part {
    pub(super) fn equation(&self) -> Option<&Equation> {
        if let Shape::Edge(edge) = &self.shape { Some(&edge.equation) } else { None }
    }
}

pub(super) fn gap() -> Error {
    Error::input("this does not start where the last part ends; join it with `and`")
}

pub(super) fn false_seam() -> Error {
    Error::input("this does not go on along the curve of the last part; join it with `then`")
}

/// Proves that the parts follow each other. Where they do, they get one object for the point, so that nothing has to
/// prove it again.
pub(super) fn trimmed_curve(written: &[Part], source: Source) -> Result<Curve> {
    let mut parts: Vec<Trimmed> = Vec::with_capacity(written.len());
    for Part { shape, joint, mark } in written {
        checkpoint();
        let mut part = match shape {
            Shape::Piece(piece, None) => Trimmed::whole(piece.clone()),
            Shape::Piece(piece, Some(range)) => Trimmed::of_piece(piece.clone(), range.clone()),
            Shape::Edge(edge) => source.at(*mark, edge.expand(written.len() == 1))?,
        };
        part.joint = *joint;
        if let Some(before) = parts.last().filter(|_| *joint != Joint::Start) {
            if !before.ends[1].equals(&part.ends[0]) {
                return Err(source.locate(gap(), *mark));
            } else if *joint == Joint::Seam && before.polynomial() != part.polynomial() {
                return Err(source.locate(false_seam(), *mark));
            }
            part.ends[0] = before.ends[1].clone();
        }
        parts.push(part);
    }
    for contour in parts.chunk_by_mut(|_, next| next.joint != Joint::Start) {
        let (start, last) = (contour[0].ends[0].clone(), contour.len() - 1);
        if start.equals(&contour[last].ends[1]) {
            contour[last].ends[1] = start;
        }
    }
    Ok(Curve::from_parts(parts))
}
