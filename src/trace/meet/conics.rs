//! A line or a conic, and a Bézier that is put into its equation, settled in `f64`.
//!
//! Unlike subdivision, this does not take longer as the two run closer together.

use std::sync::Arc;

use super::Points;
use super::surd::Surd;
use crate::math::algebra::{Poly, X, Y};
use crate::math::number::Interval;
use crate::math::real::{Point, Real};
use crate::solve::Equation;
use crate::trace::bezier::{RoughSupport, form_roots, root_within};
use crate::trace::{Bezier, BezierArc, MonotoneArc};

/// Wider bounds for a parameter would make every later filter fail.
const SHARP: f64 = 1e-11;

/// Whether the arc has the parameter in its interior; `None` if it may be at an end.
fn spans(arc: &BezierArc, t: Interval) -> Option<bool> {
    if arc.outer_range().meets(t) { arc.inner_range()?.surrounds(t).then_some(true) } else { Some(false) }
}

/// `None` unless the second arc is a segment or both are quadratics, and they cross cleanly wherever they meet.
pub(super) fn meet(arcs: [&MonotoneArc; 2], [own, theirs]: [&BezierArc; 2]) -> Option<Points> {
    let support = RoughSupport::of(&theirs.bezier)?;
    let mut points = Points::new();
    // The form of a straight quadratic is a square, so it gives no simple root.
    for t in form_roots(&support.along(&own.bezier)?)?.into_iter().filter(|t| own.outer_range().meets(*t)) {
        let near = [X, Y].map(|axis| own.bezier.coordinate(axis, t.into()));
        let within = |axis: usize| near[axis].bounds().common(arcs[1].bounds()[axis]);
        let (Some(x), Some(y)) = (within(X), within(Y)) else { continue };
        let Some(s) = support.parameter(near)? else { continue };
        if spans(theirs, s)? && spans(own, t).filter(|_| t.width() < SHARP)? {
            let beziers = [own, theirs].map(|part| part.bezier.clone());
            points.push(Point::deferred([x, y], move || exact_crossing(&beziers, t)));
        }
    }
    Some(points)
}

/// A polynomial with the roots that an equation has along a piece. For two circles it is a quadratic, since the
/// denominator divides out.
pub(super) fn along(equation: &Equation, bezier: &Bezier) -> Poly {
    let (whole, denominator) = (equation.polynomial().compose(bezier.path()), &bezier.path()[2]);
    (denominator.degree() > 0).then(|| whole.divide_exact(&denominator.primitive())).flatten().unwrap_or(whole)
}

/// The point of the first piece that is on the support of the second, at the one such parameter within the bounds.
fn exact_crossing([own, theirs]: &[Arc<Bezier>; 2], bounds: Interval) -> [Real; 2] {
    let along = along(theirs.support(), own);
    let is_within = |t: &Surd| {
        let t = Real::from(t.clone());
        t.compare(&Real::float(bounds.low())).is_gt() && t.compare(&Real::float(bounds.high())).is_lt()
    };
    match Surd::roots(&along).and_then(|roots| roots.into_iter().find(is_within)) {
        Some(t) => t.point_of(own.path()),
        None => own.exact_point(&root_within(along, bounds).expect("the root is simple")),
    }
}
