//! The common points of arcs.
//!
//! Where arcs overlap, what is reported are the points at which the overlap can begin, end or be cut.

mod branches;
mod conics;
mod segments;
mod span;
mod surd;
mod transversal;

pub(crate) use branches::meet_branches;
use smallvec::SmallVec;
use surd::Surd;

use crate::control::{Event, count};
use crate::math::algebra::{X, Y};
use crate::math::real::{Point, Real};
use crate::solve::Equation;
use crate::trace::{BezierArc, MonotoneArc, Shape};

/// Points, of which some may be the same.
pub(crate) type Points = SmallVec<[Point; 2]>;

#[inline]
pub(crate) fn boxes_meet(a: &MonotoneArc, b: &MonotoneArc) -> bool {
    let (own, theirs) = (a.bounds(), b.bounds());
    own[X].meets(theirs[X]) & own[Y].meets(theirs[Y])
}

/// The common points of two arcs that are not both implicit branches; those go to [`meet_branches`] a curve at a time.
pub(crate) fn meet(a: &MonotoneArc, b: &MonotoneArc) -> Points {
    let (points, event) = match (&a.shape, &b.shape) {
        (Shape::Dot(witness), _) => {
            (a.ends[..1].iter().filter(|dot| b.holds(dot, witness.as_ref())).cloned().collect(), Event::Filtered)
        }
        (_, Shape::Dot(_)) | (Shape::Implicit(_), Shape::Bezier(_)) => return meet(b, a),
        (Shape::Bezier(arc), Shape::Implicit(branch)) => {
            (by_substitution(a, arc, b, &branch.curve.equation), Event::Exact)
        }
        (Shape::Bezier(p), Shape::Bezier(q)) => match quickly(a, p, b, q) {
            Some(points) => (points, Event::Filtered),
            None if p.bezier.degree() < q.bezier.degree() => {
                (by_substitution(b, q, a, p.bezier.support()), Event::Exact)
            }
            None => (by_substitution(a, p, b, q.bezier.support()), Event::Exact),
        },
        _ => unreachable!("branches meet a curve at a time, and the frame is met while tracing"),
    };
    count(event, 1);
    points
}

/// Settles a pair of Bézier arcs from their control points, if that can be done.
fn quickly(a: &MonotoneArc, p: &BezierArc, b: &MonotoneArc, q: &BezierArc) -> Option<Points> {
    let is_trimmed = a.is_trimmed() || b.is_trimmed();
    let are_segments = a.is_segment() && b.is_segment() && !is_trimmed;
    let are_slanted = a.flat_axis().or(b.flat_axis()).is_none();
    if let Some(points) = (!(are_segments && are_slanted)).then(|| touching_boxes(a, b, false)).flatten() {
        Some(points)
    } else if are_segments {
        Some(segments::meet([a, b], [p, q]))
    } else if p.is_copy_of(q) {
        Some(if is_trimmed { shared_ends(a, b, MonotoneArc::box_holds) } else { a.ends.iter().cloned().collect() })
    } else {
        let is_sorted = p.bezier.degree() >= q.bezier.degree();
        let (arcs, parts) = if is_sorted { ([a, b], [p, q]) } else { ([b, a], [q, p]) };
        let is_joined = a.ends.iter().any(|end| b.ends.iter().any(|other| end.is(other)));
        (!is_joined).then(|| conics::meet(arcs, parts)).flatten().or_else(|| transversal::meet([a, b], [p, q]))
    }
}

/// The ends of each arc that the other is shown to hold by `holds`.
fn shared_ends(a: &MonotoneArc, b: &MonotoneArc, holds: impl Fn(&MonotoneArc, &Point) -> bool) -> Points {
    let theirs = b.ends.iter().filter(|end| !a.ends.iter().any(|own| own.equals(end)) && holds(a, end));
    a.ends.iter().filter(|end| holds(b, end)).chain(theirs).cloned().collect()
}

/// The common points of two implicit branches that were cut, if their boxes only touch. Neighbouring patches join so,
/// often with a contact that would take resultants.
pub(crate) fn meet_at_cuts(a: &MonotoneArc, b: &MonotoneArc) -> Option<Points> {
    (a.is_trimmed() && b.is_trimmed()).then(|| touching_boxes(a, b, true)).flatten()
}

/// Arcs whose boxes only touch can meet only at an end. This settles the joints of a path, however smooth.
fn touching_boxes(a: &MonotoneArc, b: &MonotoneArc, is_thorough: bool) -> Option<Points> {
    let is_level = |p: &Point, q: &Point, axis: usize| {
        p.is(q)
            || p.bounds()[axis].meets(q.bounds()[axis])
                && match p.given().zip(q.given()) {
                    Some((p, q)) => p[axis] == q[axis],
                    None => is_thorough && p.compare(q, axis).is_eq(),
                }
    };
    let touches = [X, Y].into_iter().any(|axis| {
        let ([a_low, a_high], [b_low, b_high]) = (a.extremes(axis), b.extremes(axis));
        is_level(a_high, b_low, axis) || is_level(b_high, a_low, axis)
    });
    let holds = |arc: &MonotoneArc, point: &Point| match arc.flat_axis() {
        Some(_) => arc.box_holds(point),
        None => arc.ends.iter().any(|end| end.equals(point)),
    };
    touches.then(|| shared_ends(a, b, holds))
}

/// Puts the Bézier into the other arc's implicit equation, and keeps the roots that are on both arcs.
fn by_substitution(a: &MonotoneArc, arc: &BezierArc, b: &MonotoneArc, support: &Equation) -> Points {
    let along = conics::along(support, &arc.bezier);
    if along.is_zero() {
        return on_one_support(a, arc, b, support);
    }
    let end = |cut: usize| a.ends[cut ^ usize::from(arc.is_reversed)].clone();
    let at_surd = |t: Surd| {
        let cut = arc.place(&Real::from(t.clone()))?;
        Some(cut.map_or_else(|| Point::new(t.point_of(arc.bezier.path())), end))
    };
    let at_root = |(t, cut): (Real, Option<usize>)| cut.map_or_else(|| arc.bezier.point_at(&t), end);
    let mut points: Points = match Surd::roots(&along) {
        Some(roots) => roots.into_iter().filter_map(at_surd).collect(),
        None => arc.roots(&along).into_iter().map(at_root).collect(),
    };
    points.retain(|point| b.claims(point));
    points
}

/// Where the Bézier lies in the other arc's support, the arcs can part only at an end or at a singular point.
fn on_one_support(a: &MonotoneArc, arc: &BezierArc, b: &MonotoneArc, support: &Equation) -> Points {
    let mut points: Points = arc.singular_points_of(support).into_iter().filter(|point| b.claims(point)).collect();
    // The ends of an implicit branch that can be inside the Bézier arc are singular, and so already there.
    if matches!(b.shape, Shape::Bezier(_)) {
        points.retain(|point| !b.ends.iter().any(|end| end.equals(point)));
        // Two analytic arcs that agree beyond the last singular point agree throughout, and then it is no crossing.
        let last = points.iter().max_by(|p, q| a.order(p, q));
        if last.is_some_and(|last| a.vertical_order(b, [[last; 2], [&a.ends[1], &b.ends[1]]]).is_eq()) {
            points.clear();
        }
        points.extend(b.ends.iter().filter(|end| a.claims(end)).cloned());
    }
    points.extend(a.ends.iter().filter(|end| b.claims(end)).cloned());
    points
}
