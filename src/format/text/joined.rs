//! Parts that are joined into one curve.

use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;

use super::formula::read_constant;
use super::path::read_keyword_path;
use super::root::read_real;
use super::trimmed::{Edge, Part, Shape, false_seam, gap};
use super::tuple::after;
use crate::control::checkpoint;
use crate::curve::limits::Budget;
use crate::curve::{Curve, Joint, Kind, Piece, rounded};
use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, Mark};
use crate::math::real::Real;

const JOINTS: [(&str, Joint); 3] = [("then", Joint::Corner), ("onward", Joint::Seam), ("and", Joint::Start)];

pub(super) enum Joined {
    Path(Curve),
    Trimmed(Vec<Part>),
}

/// Reads a path or a trimmed curve of one or more parts, if one is next.
pub(super) fn read_joined(cursor: &mut Cursor) -> Result<Option<Joined>> {
    let (source, mut parts) = (cursor.source, Vec::<Part>::new());
    let mut joint = Joint::Start;
    loop {
        cursor.peek();
        let (mark, start) = (cursor.mark(), parts.len());
        match read_keyword_path(cursor)? {
            Some(path) if start == 0 && cursor.peek().is_none() => return Ok(Some(Joined::Path(path))),
            Some(path) => {
                add_pieces(&mut parts, path.pieces(), mark);
                source.at(cursor.mark(), read_ranges(cursor, &mut parts[start..]))?;
            }
            None if cursor.eat_word("edge") => {
                parts.push(Part { shape: Shape::Edge(Box::new(Edge::read(cursor)?)), joint, mark });
            }
            None if start == 0 => return Ok(None),
            None => {
                return Err(cursor
                    .expected("point, segment, polyline, polygon, bezier, parametric, circle, arc, ellipse or edge"));
            }
        }
        parts[start].joint = joint;
        if let [.., before, after] = &parts[..=start] {
            source.at(mark, check_joint(&before.shape, joint, &after.shape, source.budget))?;
        }
        let Some(&(_, next)) = JOINTS.iter().find(|(word, _)| cursor.eat_word(word)) else { break };
        joint = next;
    }
    let whole = |part: &Part| match &part.shape {
        Shape::Piece(piece, None) => Some(Piece { joint: part.joint, ..piece.clone() }),
        _ => None,
    };
    Ok(Some(match parts.iter().map(whole).collect() {
        Some(pieces) => Joined::Path(Curve::new(Kind::Path(pieces))),
        None => Joined::Trimmed(parts),
    }))
}

/// Piece k of the whole gets the parameters k to k + 1.
fn add_pieces(parts: &mut Vec<Part>, pieces: &[Piece], mark: Mark) {
    for piece in pieces {
        let range = [parts.len() as f64, parts.len() as f64 + 1.0];
        parts.push(Part { shape: Shape::Piece(Piece { range, ..piece.clone() }, None), joint: piece.joint, mark });
    }
}

/// Reads `from A to B` and `over A to B`, as far as they are next.
fn read_ranges(cursor: &mut Cursor, parts: &mut [Part]) -> Result<()> {
    let word = cursor.word();
    let Some(word) = ["from", "over"].into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) else {
        return Ok(());
    };
    let [Part { shape: Shape::Piece(piece, trimmed), .. }] = parts else {
        return Err(Error::input(format!("`{word}` takes a part of one piece; write each piece by itself")));
    };
    if cursor.eat_word("from") {
        let range = [read_real(cursor)?, after(cursor, "to", read_real)?];
        let [from, to] = &range;
        if from.compare(&Real::float(0.0)).is_lt() || from.compare(to).is_ge() || to.compare(&Real::float(1.0)).is_gt()
        {
            return Err(Error::input("a piece has the parameters 0 to 1; give two of them, the smaller one first"));
        }
        *trimmed = Some(range);
    }
    if cursor.eat_word("over") {
        let [from, to] = [read_constant(cursor)?, after(cursor, "to", read_constant)?];
        if from > to {
            return Err(Error::input("the range runs backwards; the number after `over` must be the smaller one"));
        }
        piece.range = [rounded(&from), rounded(&to)];
    }
    Ok(())
}

/// What can be checked before equations are multiplied out.
fn check_joint(before: &Shape, joint: Joint, after: &Shape, budget: &Budget) -> Result<()> {
    let (Shape::Piece(old, cut), Shape::Piece(new, next_cut)) = (before, after) else { return Ok(()) };
    let is_touching = old.end() == new.start();
    if joint != Joint::Start && cut.is_none() && next_cut.is_none() && !is_touching {
        Err(gap())
    } else if joint == Joint::Seam && !(is_touching && is_extension(old, new, budget)?) {
        Err(false_seam())
    } else {
        Ok(())
    }
}

/// Proves that `after` is the curved piece `before` beyond its end, up to a Möbius map of the parameter. It assumes
/// that one starts where the other ends.
///
/// Then de Casteljau's scheme, with some shares α < 0 and β, takes the control points of one to those of the other.
fn is_extension(before: &Piece, after: &Piece, budget: &Budget) -> Result<bool> {
    let (mut row, wanted) = (from_start(&before.clone().reversed(), budget)?, from_start(after, budget)?);
    if row.len() != wanted.len() || row.len() < 3 {
        return Ok(false);
    }
    // The scheme multiplies the first control point that is off the joint, the k-th, by αᵏ.
    let mut coordinates = (1..row.len()).flat_map(|k| [(k, 0), (k, 1)]);
    let Some((k, axis)) = coordinates.find(|&(k, axis)| !row[k][axis].is_zero()) else { return Ok(after.is_point()) };
    let power = &wanted[k][axis] / &row[k][axis];
    budget.admit(&power)?;
    let alpha = -RBig::from_parts(power.numerator().unsigned_abs().nth_root(k).into(), power.denominator().nth_root(k));
    let beta = &wanted[1][2] - &alpha * &row[1][2];
    for point in &wanted[1..] {
        checkpoint();
        let blend = |pair: &[[RBig; 3]]| {
            let point = [0, 1, 2].map(|axis| &beta * &pair[0][axis] + &alpha * &pair[1][axis]);
            budget.admit_all(&point).map(|()| point)
        };
        row = row.windows(2).map(blend).collect::<Result<_>>()?;
        if row[0] != *point {
            return Ok(false);
        }
    }
    Ok(!alpha.is_zero())
}

/// The control points as (x·w, y·w, w), moved and scaled so that the first is (0, 0, 1).
fn from_start(piece: &Piece, budget: &Budget) -> Result<Vec<[RBig; 3]>> {
    let lift = |k: usize| {
        let weight = piece.weights.as_ref().map_or(RBig::ONE, |weights| &weights[k] / &weights[0]);
        let [x, y] = [0, 1].map(|axis| (&piece.points[k][axis] - &piece.start()[axis]) * &weight);
        let point = [x, y, weight];
        budget.admit_all(&point).map(|()| point)
    };
    (0..piece.points.len()).map(lift).collect()
}
