//! The curve of each kind of entity, in the entity's own plane.

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::record::Record;
use super::round::{arc, circular, ellipse_range};
use crate::curve::{Affine, Coordinates, Curve, PathBuilder, exact, plus, rounded, times};
use crate::error::{Error, Result};

/// The map from an entity's own coordinates to those of its block, as seen from above.
pub(super) fn own_coordinates(entity: &Record, elevation: impl FnOnce() -> Result<RBig>) -> Result<Affine> {
    if entity.texts(230).chain(entity.texts(210)).next().is_none() {
        return Ok(Affine::IDENTITY);
    }
    let [x, y, z] = normal(entity)?;
    // CAD programs leave rounding noise in the normal of a flat entity.
    if (x.clone().abs() + y.clone().abs()) * RBig::from(1_000_000_000_000u64) < z.clone().abs() {
        return Ok(Affine::scale([z.signum(), RBig::ONE]));
    }
    // This is DXF's "arbitrary axis algorithm".
    let up = unit([x, y, z].map(|part| rounded(&part)));
    let across =
        unit(cross(if up[0].abs().max(up[1].abs()) < 1.0 / 64.0 { [0.0, 1.0, 0.0] } else { [0.0, 0.0, 1.0] }, up));
    let height = rounded(&elevation()?);
    let shadow = |[x, y, _]: [f64; 3]| Ok::<_, Error>([exact(x)?, exact(y)?]);
    Ok(Affine([shadow(across)?, shadow(cross(up, across))?, shadow(up.map(|part| part * height))?]))
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| a[i] * b[j] - a[j] * b[i])
}

fn length([x, y, z]: [f64; 3]) -> f64 {
    x.hypot(y).hypot(z)
}

fn unit(vector: [f64; 3]) -> [f64; 3] {
    vector.map(|part| part / length(vector))
}

/// Some programs write a zero vector for the usual direction.
fn normal(entity: &Record) -> Result<[RBig; 3]> {
    let [x, y, z] = [entity.number(210)?, entity.number(220)?, entity.number_or(230, RBig::ONE)?];
    Ok(if [&x, &y, &z].iter().all(|part| part.is_zero()) { [x, y, RBig::ONE] } else { [x, y, z] })
}

pub(super) fn circular_arc(entity: &Record) -> Result<Curve> {
    circular(entity, [entity.number(50)?, entity.number_or(51, 360u16.into())?])
}

pub(super) fn ellipse(entity: &Record) -> Result<Curve> {
    let ([x, y], z, normal) = (entity.point(11)?, entity.number(31)?, normal(entity)?);
    // The minor axis is the unit normal times the major one; this is its shadow on the plane.
    let size = exact(length(normal.each_ref().map(rounded)).max(f64::MIN_POSITIVE))?;
    let ([nx, ny, nz], ratio) = (normal, entity.number_or(40, RBig::ONE)? / size);
    let minor = [(ny * &z - &nz * &y) * &ratio, (nz * &x - nx * z) * ratio];
    arc(entity, &Affine([[x, y], minor, entity.point(10)?]), ellipse_range(entity)?)
}

/// The outline of a filled triangle or quadrilateral. `codes` are those of the corners after the first, in their order.
pub(super) fn solid(entity: &Record, codes: [i16; 3]) -> Result<Curve> {
    let mut path = PathBuilder::starting_at(entity.point(10)?);
    for code in codes.into_iter().filter(|code| entity.texts(*code).next().is_some()) {
        path.reach(entity.point(code)?);
    }
    path.close();
    Ok(path.finish())
}

/// The parallel lines of an MLINE. At a vertex, the first number of each says how far along the miter it passes.
pub(super) fn multiline(entity: &Record) -> Result<Curve> {
    const CLOSED: usize = 2;
    let mut lines: Vec<Vec<Coordinates>> = Vec::new();
    for vertex in entity.list(11) {
        let (point, miter) = (vertex.point(11)?, vertex.point(13)?);
        for (index, line) in vertex.list(74).enumerate() {
            lines.resize(lines.len().max(index + 1), Vec::new());
            let passage = plus(&point, &times(&miter, &line.number(41)?));
            entity.source.budget.admit_all(&passage)?;
            lines[index].push(passage);
        }
    }
    let mut path = PathBuilder::default();
    for line in lines {
        path.move_to(line[0].clone());
        line.into_iter().for_each(|point| path.reach(point));
        if entity.whole(71)? & CLOSED != 0 {
            path.close();
        }
    }
    Ok(path.finish())
}

/// Each record has a point, and the bulge of the side that starts there.
pub(super) fn polyline(vertices: Vec<Record>, is_closed: bool) -> Result<Curve> {
    let mut path = PathBuilder::default();
    if let Some(first) = vertices.first() {
        path.move_to(first.point(10)?);
    }
    let sides = if is_closed { vertices.len() } else { vertices.len().saturating_sub(1) };
    for (vertex, next) in vertices.iter().zip(vertices.iter().cycle().skip(1)).take(sides) {
        let (end, bulge) = (next.point(10)?, vertex.number(42)?);
        vertex.source.budget.admit_arc(end.iter().chain(path.position()).chain([&bulge]))?;
        path.bulge_to(end, &bulge);
    }
    Ok(path.finish())
}
