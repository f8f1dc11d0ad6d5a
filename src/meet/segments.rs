//! Two straight segments.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::{Points, shared_ends};
use crate::algebra::{X, Y};
use crate::number::{Approx, Enclosure};
use crate::real::{Point, Real};
use crate::trace::MonoArc;

fn exact(point: &Point) -> [RBig; 2] {
    point.to_rational().expect("a segment has rational ends, also when a box cuts it")
}

/// Twice the signed area of the triangle.
fn rough_area(corners: [&Point; 3]) -> Approx {
    let [a, b, c] = corners.map(|corner| corner.bounds().map(Approx::from));
    (b[X] - a[X]) * (c[Y] - a[Y]) - (b[Y] - a[Y]) * (c[X] - a[X])
}

fn exact_area(corners: [&Point; 3]) -> RBig {
    let [a, b, c] = corners.map(exact);
    (&b[X] - &a[X]) * (&c[Y] - &a[Y]) - (&b[Y] - &a[Y]) * (&c[X] - &a[X])
}

/// On which side of the segment's line the point is.
fn side(segment: &MonoArc, point: &Point) -> Ordering {
    let corners = [&segment.ends[0], &segment.ends[1], point];
    rough_area(corners).sign().unwrap_or_else(|| match segment.ends.iter().any(|end| end.equals(point)) {
        true => Ordering::Equal,
        false => exact_area(corners).cmp(&RBig::ZERO),
    })
}

pub(super) fn meet(a: &MonoArc, b: &MonoArc) -> Points {
    let mut touches = false;
    for (line, other) in [(a, b), (b, a)] {
        match other.ends.each_ref().map(|end| side(line, end)) {
            [Ordering::Equal, _] | [_, Ordering::Equal] => touches = true,
            [first, second] if first == second => return Points::new(),
            _ => {}
        }
    }
    if touches {
        return shared_ends(a, b, |segment, end| segment.box_holds(end) && side(segment, end).is_eq());
    }
    let [before, after] = a.ends.each_ref().map(|end| rough_area([&b.ends[0], &b.ends[1], end]));
    let t = before / (before - after);
    let bounds = [X, Y].map(|axis| {
        let [from, to] = a.ends.each_ref().map(|end| Approx::from(end.bounds()[axis]));
        let both = a.bounds()[axis].common(b.bounds()[axis]).unwrap_or(a.bounds()[axis]);
        both.common(from.lerp(to, t).bounds()).unwrap_or(both)
    });
    let (own, theirs) = (a.ends.clone(), b.ends.clone());
    let construct = move || {
        let [before, after] = own.each_ref().map(|end| exact_area([&theirs[0], &theirs[1], end]));
        let ([from, to], t) = (own.each_ref().map(exact), &before / (&before - after));
        [X, Y].map(|axis| Real::from(&from[axis] + (&to[axis] - &from[axis]) * &t))
    };
    smallvec::smallvec![Point::deferred(bounds, construct)]
}
