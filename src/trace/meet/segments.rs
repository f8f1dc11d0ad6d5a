//! Two straight segments.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::{Points, shared_ends};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Enclosure, Interval};
use crate::math::predicates::turn;
use crate::math::real::{Point, Real};
use crate::trace::{BezierArc, MonotoneArc};

fn exact(point: &Point) -> [RBig; 2] {
    point.to_rational().expect("a segment has rational ends, also when a box cuts it")
}

#[inline]
fn near(point: &Point) -> [Approx; 2] {
    [point.bounds()[X].into(), point.bounds()[Y].into()]
}

#[inline]
fn near_ends(segment: &MonotoneArc) -> [[Approx; 2]; 2] {
    [near(&segment.ends[0]), near(&segment.ends[1])]
}

/// Twice the signed area of the triangle.
#[inline(always)]
fn area([start, end]: &[[Approx; 2]; 2], point: [Approx; 2]) -> Approx {
    (end[X] - start[X]) * (point[Y] - start[Y]) - (end[Y] - start[Y]) * (point[X] - start[X])
}

fn exact_area([a, b, c]: [&[RBig; 2]; 3]) -> RBig {
    (&b[X] - &a[X]) * (&c[Y] - &a[Y]) - (&b[Y] - &a[Y]) * (&c[X] - &a[X])
}

/// On which side of the segment's line the point is, given the area in `f64`.
#[inline(always)]
fn side(segment: &MonotoneArc, point: &Point, area: Approx) -> Ordering {
    area.sign().unwrap_or_else(|| exact_side(segment, point))
}

fn exact_side(segment: &MonotoneArc, point: &Point) -> Ordering {
    let corners = [&segment.ends[0], &segment.ends[1], point];
    let float =
        |point: &Point| point.bounds().iter().all(|c| c.width() == 0.0).then(|| point.bounds().map(Interval::low));
    match corners.map(float) {
        [Some(start), Some(end), Some(point)] => turn([start, end], [start, point]),
        _ if segment.ends.iter().any(|end| end.equals(point)) => Ordering::Equal,
        _ => exact_area(corners.map(exact).each_ref()).cmp(&RBig::ZERO),
    }
}

pub(super) fn meet([a, b]: [&MonotoneArc; 2], parts: [&BezierArc; 2]) -> Points {
    let (mut touches, mut areas) = (false, [Approx::ZERO; 2]);
    let (own, theirs) = (near_ends(a), near_ends(b));
    for (line, other, rough, ends) in [(a, b, &own, &theirs), (b, a, &theirs, &own)] {
        let [start, end] = &other.ends;
        areas = [area(rough, ends[0]), area(rough, ends[1])];
        match (side(line, start, areas[0]), side(line, end, areas[1])) {
            (Ordering::Equal, _) | (_, Ordering::Equal) => touches = true,
            (first, second) if first == second => return Points::new(),
            _ => {}
        }
    }
    if touches {
        return shared_ends(a, b, |line, end| {
            line.box_holds(end) && side(line, end, area(&near_ends(line), near(end))).is_eq()
        });
    }
    let (t, [from, to]) = (areas[0] / (areas[0] - areas[1]), own);
    let boxes = [a.bounds(), b.bounds()];
    let bounds = |axis: usize| {
        let both = boxes[0][axis].common(boxes[1][axis]).unwrap_or(boxes[0][axis]);
        both.common(from[axis].lerp(to[axis], t).bounds()).unwrap_or(both)
    };
    let (own, theirs) = (parts[0].bezier.clone(), parts[1].bezier.clone());
    let construct = move || {
        let [[from, to], [start, end]] = [&own, &theirs].map(|line| [line.piece().start(), line.piece().end()]);
        let [before, after] = [from, to].map(|point| exact_area([start, end, point]));
        let t = &before / (&before - after);
        [X, Y].map(|axis| Real::from(&from[axis] + (&to[axis] - &from[axis]) * &t))
    };
    smallvec::smallvec![Point::deferred([bounds(X), bounds(Y)], construct)]
}
