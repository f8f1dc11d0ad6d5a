//! Two implicit curves, solved once for all their arcs.

use std::sync::Arc;

use crate::math::algebra::without_common_factor;
use crate::math::number::{Dyadic, Interval};
use crate::math::real::Point;
use crate::solve::{Domain, Equation, System};
use crate::trace::{Frame, Implicit};

/// The common points of the two curves that are strictly inside the frame, and in `bounds` at least.
pub(crate) fn meet_branches(a: &Implicit, b: &Implicit, bounds: [Interval; 2], frame: &Frame) -> Vec<Point> {
    let domain: Domain = std::array::from_fn(|axis| {
        let end = |value: f64| Some(value).filter(|value| value.abs() < f64::MAX).and_then(Dyadic::from_f64);
        let (low, high) = (bounds[axis].low(), bounds[axis].high());
        // A little room keeps the box from being flat, and its ends from being near a zero.
        let room = (bounds[axis].width() / 64.0).max(bounds[axis].size() * 1e-9).max(1e-300);
        let padded = [end(low - room), end(high + room)];
        [0, 1].map(|k| padded[k].as_ref().map(Dyadic::to_rational).or_else(|| frame.domain[axis][k].clone()))
    });
    let inside = |mut points: Vec<Point>| {
        points.retain(|point| frame.locate(point).is_lt());
        points
    };
    let system = System::new([a.equation.clone(), b.equation.clone()]);
    if let Some(points) = system.solve_quickly(&domain) {
        return inside(points);
    }
    let (common, rests) = without_common_factor([a, b].map(|curve| curve.equation.polynomial()));
    let points = if common.degree() == 0 {
        system.solve_surely(&domain)
    } else {
        let solve = |f: &Arc<Equation>, g: &Arc<Equation>| System::new([f.clone(), g.clone()]).solve(&domain);
        let [own, theirs] = rests.map(Equation::new);
        // The arcs along the common factor end at its own special points, which both curves have, and where it meets
        // the rest of either curve.
        let shared = a.points().filter(|point| b.points().any(|other| other.equals(point))).cloned();
        solve(&own, &b.equation).into_iter().chain(solve(&Equation::new(common), &theirs)).chain(shared).collect()
    };
    inside(points)
}
