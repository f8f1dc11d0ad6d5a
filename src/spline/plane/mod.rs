//! Splines for a scene: walk each curve through the arrangement, fit between knots, and mend until the exact
//! arrangement of the rounded conics is the same.

mod compare;
mod knot_span;
mod mend;
mod walk;

use std::collections::HashMap;

use kurbo::Rect;

use self::knot_span::KnotSpan;
use self::mend::cross;
use self::walk::{Walk, Ways, position};
use super::{Approximation, Spline, check_range, check_resolution, check_tolerance, rounded_outward, thinned};
use crate::arrangement::{Arrangement, Half, Mesh, NodeId, Role};
use crate::control::{par_map, stoppable};
use crate::curve::{Curve, Window};
use crate::error::Result;
use crate::trace::first_gap;
use crate::trace::fit::vector::{length, magnitude, unit};
use crate::trace::fit::{Care, Conic};

/// Conic splines for the parts of some curves that are in a window. Without one, it is chosen to hold all the topology.
///
/// Each point of a spline is proven to be within `tolerance` of its curve, and each point of a curve within
/// `tolerance` of its splines. The splines, as rounded, are proven to cut the window into the same vertices, edges and
/// faces as the curves, unless the result lists [`unresolved`](Approximation::unresolved) places. A spline follows its
/// branch through singular points, and a conic comes out as itself.
///
/// Fails with [`Error::Limit`](crate::Error::Limit) if the tolerance is below 1e-12 of the largest coordinate.
///
/// ```
/// let trifolium = "(x^2 + y^2)^2 + 3x^2y - y^3".parse()?;
/// let result = sectrix::approximate(&[trifolium], None, 0.005)?;
///
/// let [spline] = &result.splines[..] else { panic!("one branch makes all three petals") };
/// assert!(spline.closed && spline.pieces.len() <= 9);
/// assert!(result.unresolved.is_empty());
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn approximate(curves: &[Curve], window: Option<&Window>, tolerance: f64) -> Result<Approximation> {
    check_tolerance(tolerance)?;
    window.into_iter().try_for_each(|window| check_range(window.low.iter().chain(&window.high)))?;
    let window = window.cloned();
    stoppable(curves, move |curves| {
        let (map, view) = bounded_arrangement(curves, window.as_ref(), tolerance)?;
        let mesh = &map.mesh;
        let on_curves =
            mesh.nodes.keys().filter(|node| mesh.arcs_at(*node).any(|arc| map.curve(mesh.arcs[arc].curve).is_some()));
        let size = on_curves.map(|node| magnitude(position(mesh, node))).fold(0.0, f64::max);
        check_resolution(tolerance, size)?;
        let care = Care::thrifty(tolerance.min(size.max(1e-150)), size);

        let ways = Ways::new(&map);
        let routes = ways.spans(mesh);
        let spans = par_map(&Vec::from_iter(&routes), 1, |halves| KnotSpan::new(mesh, &ways, halves, care));
        let spans: Vec<KnotSpan> = spans.into_iter().collect::<Result<_>>()?;
        let (conics, unresolved) = mend::mend(&map, &ways, spans)?;

        let mut starts: HashMap<Half, (usize, bool)> = HashMap::new();
        for (k, halves) in routes.iter().enumerate() {
            starts.extend([(halves[halves.len() - 1].twin(), (k, true)), (halves[0], (k, false))]);
        }
        let splines = ways.walks.iter().flat_map(|walk| {
            let pieces = walk.halves.iter().filter_map(|half| starts.get(half)).flat_map(|(k, is_back)| {
                let back = conics[*k].iter().rev().map(|conic| conic.reversed());
                if *is_back { back.collect() } else { conics[*k].clone() }
            });
            smooth_parts(walk, pieces.collect(), curves[walk.curve].polynomial().is_none())
        });
        Ok(Approximation {
            splines: splines.collect(),
            points: lone_points(mesh).map(|node| position(mesh, node)).collect(),
            window: [[view.x0, view.y0], [view.x1, view.y1]],
            unresolved: thinned(unresolved, tolerance),
        })
    })
}

/// An arrangement in which no curve reaches infinity, and its window.
fn bounded_arrangement(curves: &[Curve], window: Option<&Window>, tolerance: f64) -> Result<(Arrangement, Rect)> {
    let arranged = |window: Option<Window>| {
        let mut map = Arrangement::over(window);
        map.insert_all(curves.iter().cloned()).map(|_| map)
    };
    let map = arranged(window.cloned())?;
    let view = map.view();
    if window.is_some() {
        return Ok((map, view));
    }
    // A node that is too far for the view would be cut off in silence.
    for (node, _) in map.mesh.nodes.iter().filter(|(_, node)| node.role != Role::Frame) {
        check_resolution(tolerance, magnitude(position(&map.mesh, node)))?;
    }
    let [[x0, y0], [x1, y1]] = rounded_outward([[view.x0, view.y0], [view.x1, view.y1]]);
    let view = Rect::new(x0, y0, x1, y1);
    let is_bounded = map.edges().all(|edge| edge.ends().iter().all(Option::is_some));
    Ok((if is_bounded { map } else { arranged(Some(Window::new(view)?))? }, view))
}

/// The nodes at which a curve is a point that it does not pass.
fn lone_points(mesh: &Mesh) -> impl Iterator<Item = NodeId> {
    mesh.nodes.keys().filter(|node| {
        let curves = |are_dots: bool| {
            let arcs = mesh.arcs_at(*node).map(|arc| &mesh.arcs[arc]);
            arcs.filter(move |record| record.arc.is_dot() == are_dots).map(|record| record.curve)
        };
        curves(true).any(|curve| curves(false).all(|other| other != curve))
    })
}

/// The splines of a walk: one, unless it is a path with corners.
fn smooth_parts(walk: &Walk, mut pieces: Vec<Conic>, has_corners: bool) -> Vec<Spline> {
    let is_smooth = |before: &Conic, after: &Conic| {
        let legs = [before.leg(1), after.leg(0)];
        let noise = 16.0 * f64::EPSILON * magnitude(after.points[0]) / length(legs[0]).min(length(legs[1]));
        !has_corners || cross(unit(legs[0]), unit(legs[1])).abs() <= noise.clamp(1e-9, 1e-6)
    };
    let corner = first_gap(&pieces, is_smooth);
    if walk.is_closed {
        pieces.rotate_left(corner.unwrap_or(0));
    }
    let closed = walk.is_closed && corner.is_none();
    pieces.chunk_by(is_smooth).map(|part| Spline { curve: walk.curve, closed, pieces: part.to_vec() }).collect()
}
