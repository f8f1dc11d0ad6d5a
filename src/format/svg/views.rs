//! The picture of each kind of answer.

use kurbo::{BezPath, Line, Point, Rect, Shape};

use super::picture::Picture;
use crate::analysis::CurvePoint;
use crate::arrangement::Arrangement;
use crate::curve::{Curve, RationalBezier};
use crate::error::Result;
use crate::format::findings::Findings;
use crate::format::page::Page;
use crate::format::scene::Scene;
use crate::spline::Approximation;
use crate::trace::fit::Conic;

/// The faces, edges and vertices of an arrangement.
pub fn faces(map: &Arrangement, page: &Page) -> Result<String> {
    drawn(map, page, false)?.finish()
}

/// As [`faces`], with the cells of the subdivision if they are asked for.
///
/// A green ring marks each repair. In a drawing, or in a scene that was repaired, a red one marks each loose end.
pub fn arrangement(scene: &Scene, map: &Arrangement, with_cells: bool) -> Result<String> {
    let mut picture = drawn(map, scene.page(), with_cells)?;
    let ring = |id: &str, colour: &str| format!("id=\"{id}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"");
    if !scene.repairs().is_empty() {
        picture.dots(&ring("repairs", "#2b8a3e"), 7.0, scene.repairs().iter().map(|repair| repair.position));
    }
    if !scene.repairs().is_empty() || !scene.page().is_plain() {
        let loose = map.vertices().filter(|vertex| vertex.half_edges().take(2).count() == 1);
        picture.dots(&ring("loose-ends", "#e03131"), 10.0, loose.map(|vertex| vertex.position()));
    }
    picture.finish()
}

fn drawn(map: &Arrangement, page: &Page, with_cells: bool) -> Result<Picture> {
    let mut picture = Picture::new(map.view(), page.is_y_down());
    picture.faces(map)?;
    if with_cells {
        picture.cells(&map.cells()?);
    }
    picture.edges(map)?;
    picture.vertices(map);
    Ok(picture)
}

/// The curves of a scene, with the points that were found on each of them.
pub fn findings(scene: &Scene, findings: &[Findings]) -> Result<String> {
    let singular = || findings.iter().flat_map(|found| &found.analysis.singular);
    let flexes = findings.iter().flat_map(|found| &found.analysis.flexes).map(CurvePoint::position);
    let extremes = findings.iter().flat_map(|found| &found.analysis.extremes).map(|extreme| extreme.point.position());
    let asked = findings.iter().flat_map(|found| found.silhouette.iter().chain(&found.with_tangent).flatten());
    let asked = asked.map(CurvePoint::position);
    // The view of an arrangement holds its nodes, so the marks that are not nodes yet are added as points.
    let mut map = scene.arrange()?;
    map.insert_all(flexes.clone().chain(asked.clone()).filter_map(|point| Curve::point(point).ok()))?;
    let mut picture = Picture::new(map.view(), scene.is_y_down());
    picture.edges(&map)?;
    let length = map.view().size().max_side() / 20.0;
    let tangents = singular().flat_map(|singular| {
        singular.branches.iter().map(|branch| -> (BezPath, String) {
            let (centre, arm) = (singular.point.position(), branch.tangent * length);
            let line = Line::new(if branch.is_cusp { centre } else { centre - arm }, centre + arm);
            (line.to_path(0.0), String::new())
        })
    });
    picture.paths("id=\"tangents\" stroke=\"#d6336c\" stroke-width=\"1\"", tangents);
    picture.dots("id=\"extremes\" fill=\"white\" stroke=\"#14202e\" stroke-width=\"1.2\"", 3.0, extremes);
    picture.dots("id=\"flexes\" fill=\"#2b8a3e\"", 4.0, flexes);
    picture.dots("id=\"silhouette\" fill=\"#f08c00\"", 4.0, asked);
    picture.dots("id=\"singular\" fill=\"#d6336c\"", 5.0, singular().map(|singular| singular.point.position()));
    picture.finish()
}

/// The pieces in two colours by turns, with their joints and the isolated points.
pub fn splines<const N: usize>(result: &Approximation<N>, page: &Page) -> Result<String> {
    // A space curve is seen from above and from the side, with z pointing up.
    let seen = |point: [f64; N]| match point[..] {
        [x, y, z] => Point::new(0.8 * y - 0.6 * x, 0.9 * z - 0.35 * x - 0.26 * y),
        _ => Point::new(point[0], point[1]),
    };
    let pieces = || result.splines.iter().flat_map(|spline| spline.pieces.iter().enumerate());
    let samples = pieces().flat_map(|(_, piece)| (0..=8).map(|k| piece.eval(f64::from(k) / 8.0)));
    let all = samples.chain(result.points.iter().copied()).map(|point| Rect::from_origin_size(seen(point), (0.0, 0.0)));
    let view = all.reduce(|a, b| a.union(b)).unwrap_or_default();
    let margin = Some(view.size().max_side() / 16.0).filter(|margin| margin.is_normal()).unwrap_or(1.0);
    let mut picture = Picture::new(view.inflate(margin, margin), page.is_y_down());
    let tolerance = picture.tolerance;
    let path = |(k, piece): (usize, &Conic<N>)| {
        let (mut path, points) = (BezPath::new(), piece.points.map(seen));
        path.move_to(points[0]);
        RationalBezier::from(Conic::new(points.map(|point| [point.x, point.y]), piece.weight))
            .append_to(&mut path, tolerance);
        (path, format!("stroke=\"{}\"", ["#1f3552", "#d9622b"][k % 2]))
    };
    let weight = (40.0 / (pieces().count() as f64).sqrt()).clamp(0.4, 3.0);
    picture.paths(&format!("id=\"pieces\" fill=\"none\" stroke-width=\"{weight:.2}\""), pieces().map(path));
    let joints = pieces().flat_map(|(_, piece)| [piece.points[0], piece.points[2]]).map(seen);
    picture.dots("id=\"joints\" fill=\"#14202e\"", 1.6 * weight, joints);
    picture.dots("id=\"points\" fill=\"#a8322d\"", 5.0, result.points.iter().map(|point| seen(*point)));
    picture.finish()
}
