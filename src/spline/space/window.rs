//! Rounded places for the nodes, and a box around them.

use std::array::from_fn;
use std::collections::HashMap;

use dashu_ratio::RBig;

use super::lift::{Lift, Node};
use crate::curve::exact;
use crate::error::{Error, Result};
use crate::math::number::{Approx, Ball, Dyadic};
use crate::spline::{check_resolution, rounded_outward};
use crate::trace::fit::vector::{magnitude, minus};

/// A box that holds the node. It does not depend on how far other threads have refined the node's coordinates.
pub(super) fn place(lift: &Lift, node: Node, tolerance: f64) -> [Approx; 3] {
    let size = |balls: &[Ball; 3]| magnitude(balls.each_ref().map(|c| c.approx().value));
    let least = Dyadic::from_f64(tolerance).unwrap_or_default().magnitude().min(0);
    let balls = lift.enclose(node, 128 - least);
    let noise = f64::EPSILON * size(&balls).max(1e-3 * tolerance.min(1.0));
    balls.map(|c| c.approx()).map(|c| match c.value.abs() < noise / 4.0 {
        true => Approx { value: 0.0, error: noise },
        false => Approx { error: noise, ..c },
    })
}

/// A box around all the nodes, and a point of each link. Links are monotone, so it holds those that are bounded.
/// `None` if the view is too special.
pub(super) fn automatic_window(lift: &Lift, tolerance: f64) -> Option<Result<[[RBig; 3]; 2]>> {
    let nodes = lift.degrees.keys().copied().chain(lift.isolated()?);
    let links = lift.links.iter().flat_map(HashMap::values);
    let points = nodes.map(|node| place(lift, node, tolerance).map(|c| c.value)).chain(links.map(|link| link.sample));
    let turned = span(points).unwrap_or([[0.0; 3]; 2]);
    let corners = (0..8).map(|bits: usize| lift.view.rotation.back(from_fn(|k| turned[bits >> k & 1][k])));
    let [low, high] = span(corners)?;
    let (size, far) = (magnitude(minus(high, low)), magnitude(low).max(magnitude(high)));
    let margin = if size > 1e-9 * far { size / 8.0 } else { (1e-6 * far).max(4.0) };
    let corner = |[x, y, z]: [f64; 3]| Ok::<_, Error>([exact(x)?, exact(y)?, exact(z)?]);
    let [low, high] = rounded_outward([low.map(|c| c - margin), high.map(|c| c + margin)]);
    Some(check_resolution(f64::MAX, magnitude(turned.map(magnitude))).and_then(|()| Ok([corner(low)?, corner(high)?])))
}

fn span(points: impl Iterator<Item = [f64; 3]>) -> Option<[[f64; 3]; 2]> {
    points.map(|point| [point; 2]).reduce(|a, b| [from_fn(|k| a[0][k].min(b[0][k])), from_fn(|k| a[1][k].max(b[1][k]))])
}
