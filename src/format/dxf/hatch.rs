//! The boundary of a hatch.

use dashu_ratio::RBig;

use super::entity::polyline;
use super::record::Record;
use super::round::{arc, circular, degrees};
use super::spline::{Codes, spline};
use crate::curve::{Affine, Curve, Joint, PathBuilder, rounded, times, turned};
use crate::error::{Error, Result};

const POLYLINE_LOOP: usize = 2;
/// A loop that only keeps the pattern clear of a text.
const TEXT_BOX: usize = 8;

/// All its loops as one path. Edges are in separate contours where they miss each other, for repair to join.
pub(super) fn hatch(entity: &Record) -> Result<Curve> {
    // The style, the pattern and the seed points come after the loops, and use the same codes.
    let start = entity.groups.iter().position(|(code, _)| *code == 92).unwrap_or(entity.groups.len());
    let length = entity.groups[start..].iter().take_while(|(code, _)| !matches!(code, 75 | 76 | 98)).count();
    let mut path = PathBuilder::default();
    for boundary in (Record { groups: &entity.groups[start..start + length], ..*entity }).list(92) {
        let edges = match boundary.whole(92)? {
            flags if flags & TEXT_BOX != 0 => continue,
            flags if flags & POLYLINE_LOOP != 0 => vec![polyline(boundary.list(10).collect(), true)?],
            _ => boundary.list(72).map(|record| edge(&record)).collect::<Result<_>>()?,
        };
        let pieces = edges.iter().flat_map(Curve::pieces).filter(|piece| !piece.is_point());
        for (index, piece) in pieces.enumerate() {
            if index == 0 || path.position() != piece.start() {
                path.move_to(piece.start().clone());
            }
            path.append(piece.clone());
        }
    }
    Ok(path.finish())
}

fn edge(record: &Record) -> Result<Curve> {
    let kind = record.whole(72)?;
    let is_clockwise = matches!(kind, 2 | 3) && record.number_or(73, RBig::ONE)?.is_zero();
    // A clockwise edge has its angles measured clockwise too.
    let (from, to) = (record.number(50)?, record.number(51)?);
    let angles = if is_clockwise { [-to, -from] } else { [from, to] };
    let curve = match kind {
        1 => Curve::exact_polyline(vec![record.point(10)?, record.point(11)?]),
        2 => circular(record, angles),
        3 => elliptic(record, angles),
        4 => spline(record, Codes { degree: 94, weight: 42 }, false),
        _ => Err(Error::input(format!("a hatch has edges of the kinds 1 to 4, not {kind}"))),
    }?;
    Ok(if is_clockwise { reversed(&curve) } else { curve })
}

/// Unlike those of an ELLIPSE, the angles are true ones, as seen from the centre.
fn elliptic(record: &Record, angles: [RBig; 2]) -> Result<Curve> {
    let (major, ratio) = (record.point(11)?, record.number_or(40, RBig::ONE)?);
    let [from, to] = angles.map(|angle| {
        let angle = rounded(&angle).to_radians();
        let parameter = angle.sin().atan2(angle.cos() * rounded(&ratio).abs());
        degrees(parameter + ((angle - parameter) / std::f64::consts::TAU).round() * std::f64::consts::TAU)
    });
    let minor = times(&turned(&major), &ratio);
    arc(record, &Affine([major, minor, record.point(10)?]), [from?, to?])
}

/// An arc, the other way round.
fn reversed(arc: &Curve) -> Curve {
    let mut path = PathBuilder::default();
    for (index, mut piece) in arc.pieces().iter().rev().map(|piece| piece.clone().reversed()).enumerate() {
        if index == 0 {
            path.move_to(piece.start().clone());
        }
        piece.joint = Joint::Seam;
        path.append(piece);
    }
    path.finish()
}
