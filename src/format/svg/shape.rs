//! Paths and the basic shapes.

use dashu_ratio::RBig;

use super::length::Lengths;
use super::xml::{attribute, mark, tag};
use crate::curve::{Affine, Coordinates, Curve, Joint, PathBuilder};
use crate::error::Result;
use crate::format::path_data::PathReader;

pub(super) const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// `None` for a shape that SVG does not draw, such as a circle with no radius.
pub(super) fn read_shape(lengths: Lengths) -> Result<Option<Curve>> {
    let curve = match tag(lengths.node) {
        "path" => Some(path(lengths, false)?.0),
        "rect" => rectangle(lengths)?,
        "circle" => ellipse(lengths, lengths.get("r")?.map(|radius| [radius.clone(), radius]))?,
        "ellipse" => ellipse(lengths, radii(lengths)?)?,
        "line" => Some(Curve::exact_polyline(vec![lengths.pair(["x1", "y1"])?, lengths.pair(["x2", "y2"])?])?),
        name => {
            let points = Some(points(lengths)?).filter(|points| points.len() > 1);
            let line = points.map(Curve::exact_polyline).transpose()?;
            line.map(|line| if name == "polygon" { line.closed() } else { line })
        }
    };
    Ok(curve.filter(|curve| !curve.pieces().is_empty()))
}

/// What a pen follows: each path, and whether it is closed rather than only ending where it starts.
pub(super) fn read_subpaths(lengths: Lengths) -> Result<Vec<(Curve, bool)>> {
    Ok(match tag(lengths.node) {
        "path" => path(lengths, true)?.1,
        name => read_shape(lengths)?.map(|curve| (curve, !matches!(name, "line" | "polyline"))).into_iter().collect(),
    })
}

/// The path as a whole, or else in its subpaths.
fn path(Lengths { node, values, .. }: Lengths, in_subpaths: bool) -> Result<(Curve, Vec<(Curve, bool)>)> {
    let data = attribute(node, "d").filter(|data| data.trim() != "none").unwrap_or_default();
    let mut cursor = values.source().cursor(data);
    let mut reader = PathReader::new(&mut cursor, in_subpaths);
    values.forgive(values.source().at(mark(node), reader.read()), "the path is drawn up to there")?;
    Ok(reader.finish())
}

fn points(Lengths { node, values, .. }: Lengths) -> Result<Vec<Coordinates>> {
    let (mut cursor, mut points) = (values.source().cursor(attribute(node, "points").unwrap_or_default()), Vec::new());
    let mut read = || {
        while cursor.peek().is_some() {
            points.push([cursor.listed_number()?, cursor.listed_number()?]);
        }
        Ok(())
    };
    values.forgive(values.source().at(mark(node), read()), "the points before it are drawn")?;
    Ok(points)
}

/// One radius stands for both.
fn radii(lengths: Lengths) -> Result<Option<Coordinates>> {
    let (x, y) = (lengths.get("rx")?, lengths.get("ry")?);
    Ok(x.clone().or(y.clone()).zip(y.or(x)).map(Into::into))
}

fn has_area(size: &Coordinates) -> bool {
    !size.iter().any(RBig::is_zero)
}

fn ellipse(lengths: Lengths, radii: Option<Coordinates>) -> Result<Option<Curve>> {
    let centre = Affine::translation(lengths.pair(["cx", "cy"])?);
    Ok(radii.filter(has_area).map(|radii| Curve::ellipse(&centre.after(&Affine::scale(radii)))))
}

fn rectangle(lengths: Lengths) -> Result<Option<Curve>> {
    let (low, size) = (lengths.pair(["x", "y"])?, lengths.pair(["width", "height"])?);
    if !has_area(&size) {
        return Ok(None);
    }
    let radii = radii(lengths)?.filter(has_area).unwrap_or_default();
    // Along each axis: one side, the two ends of the straight part, and the other side.
    let stops = [0, 1].map(|axis| {
        let (low, high) = (&low[axis], &low[axis] + &size[axis]);
        let radius = (&size[axis] / RBig::from(2u8)).min(radii[axis].clone());
        [low.clone(), low + &radius, &high - radius, high]
    });
    let point = |[i, j]: [usize; 2]| [stops[0][i].clone(), stops[1][j].clone()];
    let mut path = PathBuilder::starting_at(point([1, 0]));
    for [start, corner, end] in
        [[[2, 0], [3, 0], [3, 1]], [[3, 2], [3, 3], [2, 3]], [[1, 3], [0, 3], [0, 2]], [[0, 1], [0, 0], [1, 0]]]
    {
        path.reach(point(start));
        if has_area(&radii) {
            path.conic_to(point(corner), point(end), RBig::from(2u8), Joint::Corner);
        }
    }
    Ok(Some(path.finish()))
}
