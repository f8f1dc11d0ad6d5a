//! Parts that are joined into one path.

use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;

use super::formula::read_constant;
use crate::control::checkpoint;
use crate::curve::limits::Budget;
use crate::curve::{Curve, Joint, Kind, Piece, rounded};
use crate::error::{Error, Result};
use crate::format::cursor::Cursor;

const JOINTS: [(&str, Joint); 3] = [("then", Joint::Corner), ("onward", Joint::Seam), ("and", Joint::Start)];

/// Reads what follows the first part of a path.
pub(super) fn read_further_parts(
    cursor: &mut Cursor,
    first: Curve,
    read_part: fn(&mut Cursor) -> Result<Option<Curve>>,
) -> Result<Curve> {
    if cursor.peek().is_none() {
        return Ok(first);
    }
    let (source, mut pieces) = (cursor.source, Vec::new());
    let (mut part, mut joint) = (first, Joint::Start);
    loop {
        let start = pieces.len();
        let numbered = |(piece, k): (&Piece, usize)| Piece { range: [k as f64, k as f64 + 1.0], ..piece.clone() };
        pieces.extend(part.pieces().iter().zip(start..).map(numbered));
        pieces[start].joint = joint;
        cursor.peek();
        source.at(cursor.mark(), read_range(cursor, &mut pieces[start..]))?;

        let Some(&(_, next)) = JOINTS.iter().find(|(word, _)| cursor.eat_word(word)) else {
            return Ok(Curve::new(Kind::Path(pieces.into())));
        };
        cursor.peek();
        let mark = cursor.mark();
        let expected = "point, segment, polyline, polygon, bezier or parametric";
        (part, joint) = (read_part(cursor)?.ok_or_else(|| cursor.expected(expected))?, next);
        source.at(mark, check_joint(&pieces[pieces.len() - 1], joint, &part.pieces()[0], source.budget))?;
    }
}

/// Reads `over A to B`, if that is next.
fn read_range(cursor: &mut Cursor, part: &mut [Piece]) -> Result<()> {
    if !cursor.eat_word("over") {
        return Ok(());
    }
    let [piece] = part else {
        return Err(Error::input("`over` takes a part of one piece; write each piece by itself"));
    };
    let from = read_constant(cursor)?;
    if !cursor.eat_word("to") {
        return Err(cursor.expected("`to`"));
    }
    let to = read_constant(cursor)?;
    if from > to {
        return Err(Error::input("the range runs backwards; the number after `over` must be the smaller one"));
    }
    piece.range = [rounded(&from), rounded(&to)];
    Ok(())
}

fn check_joint(before: &Piece, joint: Joint, after: &Piece, budget: &Budget) -> Result<()> {
    if joint != Joint::Start && before.end() != after.start() {
        Err(Error::input("this does not start where the last part ends; join it with `and`"))
    } else if joint == Joint::Seam && !is_extension(before, after, budget)? {
        Err(Error::input("this does not go on along the curve of the last part; join it with `then`"))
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
