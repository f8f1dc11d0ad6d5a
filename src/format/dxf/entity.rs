//! The curve of each kind of entity, in the entity's own plane.

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::record::Record;
use crate::curve::{Affine, Coordinates, Curve, PathBuilder, cos_sin, exact, rounded};
use crate::error::{Error, Result};
use crate::format::cursor::quoted;

const CLOSED: usize = 1;
const POLYLINE_IN_SPACE: usize = 8;
const POLYLINE_MESH: usize = 16 | 64;
/// A vertex that is a control point of a smoothed polyline, and does not lie on it.
const VERTEX_OF_FRAME: usize = 16;

/// What an entity draws.
pub(super) enum Drawing {
    /// In the coordinates of the drawing or the block.
    World(Curve),
    /// In the entity's own coordinates, which are mirrored if it is seen from below.
    Own(Curve),
    /// The warning for it.
    Skipped(String),
}

/// The records are the entity and its vertices.
pub(super) fn read_entity(records: &[Record]) -> Result<Drawing> {
    use Drawing::{Own, Skipped, World};
    let entity = &records[0];
    Ok(match entity.kind().to_ascii_uppercase().as_str() {
        "POINT" => World(Curve::exact_polyline(vec![entity.point(10)?])?),
        "LINE" => World(Curve::exact_polyline(vec![entity.point(10)?, entity.point(11)?])?),
        "CIRCLE" => Own(circular(entity, [RBig::ZERO, RBig::from(360u16)])?),
        "ARC" => Own(circular(entity, [entity.number(50)?, entity.number(51)?])?),
        "ELLIPSE" => World(ellipse(entity)?),
        "LWPOLYLINE" => Own(polyline(entity, entity.listed_points().collect())?),
        "POLYLINE" if entity.whole(70)? & POLYLINE_MESH != 0 => Skipped("meshes are skipped".into()),
        "POLYLINE" => {
            let on_line =
                |record: &&Record| record.is("VERTEX") && record.whole(70).unwrap_or(0) & VERTEX_OF_FRAME == 0;
            let curve = polyline(entity, records.iter().filter(on_line).copied().collect())?;
            if entity.whole(70)? & POLYLINE_IN_SPACE == 0 { Own(curve) } else { World(curve) }
        }
        "SPLINE" if entity.texts(10).next().is_none() => {
            Skipped("splines that have only fit points are skipped; save them with control points".into())
        }
        "SPLINE" => World(spline(entity)?),
        kind => Skipped(format!("{} entities are skipped", quoted(kind))),
    })
}

/// The map from an entity's own coordinates; `None` if its plane is tilted.
pub(super) fn own_coordinates(entity: &Record) -> Result<Option<Affine>> {
    let [x, y, z] = normal(entity)?;
    // CAD programs leave rounding noise in the normal of a flat entity.
    let flat = (x.abs() + y.abs()) * RBig::from(1_000_000_000_000u64) < z.clone().abs();
    Ok(flat.then(|| Affine::scale([z.signum(), RBig::ONE])))
}

fn normal(entity: &Record) -> Result<[RBig; 3]> {
    Ok([entity.number(210)?, entity.number(220)?, entity.number_or(230, RBig::ONE)?])
}

fn circular(entity: &Record, degrees: [RBig; 2]) -> Result<Curve> {
    let radius = entity.number(40)?;
    if radius < RBig::ZERO {
        return Err(Error::input("a radius cannot be negative"));
    }
    let map = Affine::translation(entity.point(10)?).after(&Affine::scale([radius.clone(), radius]));
    arc(entity, &map, degrees)
}

fn ellipse(entity: &Record) -> Result<Curve> {
    let [x, y] = entity.point(11)?;
    let normal = normal(entity)?;
    // The minor axis is the unit normal times the major one; this is its shadow on the plane.
    let length = exact(normal.iter().map(|part| rounded(part).powi(2)).sum::<f64>().sqrt())?;
    if length.is_zero() {
        return Err(Error::input("the extrusion direction cannot be zero"));
    }
    let ([nx, ny, nz], z, ratio) = (normal, entity.number(31)?, entity.number_or(40, RBig::ONE)? / length);
    let minor = [(ny * &z - &nz * &y) * &ratio, (nz * &x - nx * z) * ratio];
    let degrees = [degrees(&entity.number(41)?)?, degrees(&entity.number_or(42, exact(std::f64::consts::TAU)?)?)?];
    arc(entity, &Affine([[x, y], minor, entity.point(10)?]), degrees)
}

/// No decimal is a multiple of π/2, so one that agrees with such a multiple to nine places stands for it.
fn degrees(radians: &RBig) -> Result<RBig> {
    let degrees = rounded(radians).to_degrees();
    let right = (degrees / 90.0).round() * 90.0;
    exact(if (degrees - right).abs() < 1e-9f64.to_degrees() { right } else { degrees })
}

/// The image of an anticlockwise arc of the unit circle.
fn arc(entity: &Record, map: &Affine, [from, to]: [RBig; 2]) -> Result<Curve> {
    let (start, end) = (on_unit_circle(&from)?, on_unit_circle(&to)?);
    let whole_turn = start == end && (to - from).abs() > RBig::from(180u8);
    if map.0[0].iter().all(RBig::is_zero) || (start == end && !whole_turn) {
        return Curve::exact_polyline(vec![map.apply(&start)]);
    }
    let mut path = PathBuilder::starting_at(start);
    path.circular_arc_to(&Coordinates::default(), &end, true);
    map.apply_to_path(path.finish(), entity.source.budget)
}

/// A point exactly on the circle, at an angle that is exact for right angles and otherwise rounded.
fn on_unit_circle(degrees: &RBig) -> Result<Coordinates> {
    let [cos, sin] = cos_sin(degrees)?;
    // Working in the first octant keeps mirror images and quarter turns of an arc exact.
    let (along, across) = (rounded(&cos).abs(), rounded(&sin).abs());
    let half_tangent = exact(along.min(across) / (1.0 + along.max(across)))?;
    let scale = RBig::ONE + half_tangent.sqr();
    let (long, short) = ((RBig::ONE - half_tangent.sqr()) / &scale, (&half_tangent + &half_tangent) / scale);
    let (x, y) = if across > along { (short, long) } else { (long, short) };
    Ok([x * cos.sign(), y * sin.sign()])
}

fn polyline(entity: &Record, vertices: Vec<Record>) -> Result<Curve> {
    let mut path = PathBuilder::default();
    if let Some(first) = vertices.first() {
        path.move_to(first.point(10)?);
    }
    let sides = if entity.whole(70)? & CLOSED == 0 { vertices.len().saturating_sub(1) } else { vertices.len() };
    for (vertex, next) in vertices.iter().zip(vertices.iter().cycle().skip(1)).take(sides) {
        let (end, bulge) = (next.point(10)?, vertex.number(42)?);
        entity.source.budget.admit_arc(end.iter().chain(path.position()).chain([&bulge]))?;
        path.bulge_to(end, &bulge);
    }
    Ok(path.finish())
}

fn spline(entity: &Record) -> Result<Curve> {
    let points: Vec<_> = entity.listed_points().map(|point| point.point(10)).collect::<Result<_>>()?;
    let weights = Some(entity.numbers(41)?).filter(|weights| !weights.is_empty());
    Curve::exact_nurbs(entity.whole(71)?, &entity.numbers(40)?, &points, weights.as_deref(), entity.source.budget)
}
