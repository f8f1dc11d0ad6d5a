//! Two straight segments.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::{Points, shared_ends};
use crate::algebra::{X, Y};
use crate::number::{Approx, Enclosure};
use crate::real::{Point, Real};
use crate::trace::{BezierArc, MonoArc};

fn exact(point: &Point) -> [RBig; 2] {
    point.to_rational().expect("a segment has rational ends, also when a box cuts it")
}

/// A segment in `f64`.
struct Rough {
    start: [Approx; 2],
    step: [Approx; 2],
}

#[inline]
fn near(point: &Point) -> [Approx; 2] {
    [point.bounds()[X].into(), point.bounds()[Y].into()]
}

impl Rough {
    #[inline]
    fn new(segment: &MonoArc) -> Self {
        let (start, end) = (near(&segment.ends[0]), near(&segment.ends[1]));
        Self { start, step: [end[X] - start[X], end[Y] - start[Y]] }
    }

    /// Twice the signed area of the triangle with the point.
    #[inline]
    fn area(&self, point: &Point) -> Approx {
        let point = near(point);
        self.step[X] * (point[Y] - self.start[Y]) - self.step[Y] * (point[X] - self.start[X])
    }
}

fn exact_area([a, b, c]: [&[RBig; 2]; 3]) -> RBig {
    (&b[X] - &a[X]) * (&c[Y] - &a[Y]) - (&b[Y] - &a[Y]) * (&c[X] - &a[X])
}

/// On which side of the segment's line the point is, given the area in `f64`.
#[inline]
fn side(segment: &MonoArc, point: &Point, area: Approx) -> Ordering {
    area.sign().unwrap_or_else(|| match segment.ends.iter().any(|end| end.equals(point)) {
        true => Ordering::Equal,
        false => exact_area([&segment.ends[0], &segment.ends[1], point].map(exact).each_ref()).cmp(&RBig::ZERO),
    })
}

pub(super) fn meet([a, b]: [&MonoArc; 2], parts: [&BezierArc; 2]) -> Points {
    let (mut touches, mut areas) = (false, [Approx::ZERO; 2]);
    for (line, other) in [(a, b), (b, a)] {
        let (rough, [start, end]) = (Rough::new(line), &other.ends);
        areas = [rough.area(start), rough.area(end)];
        match (side(line, start, areas[0]), side(line, end, areas[1])) {
            (Ordering::Equal, _) | (_, Ordering::Equal) => touches = true,
            (first, second) if first == second => return Points::new(),
            _ => {}
        }
    }
    if touches {
        return shared_ends(a, b, |line, end| {
            line.box_holds(end) && side(line, end, Rough::new(line).area(end)).is_eq()
        });
    }
    let (t, from, to) = (areas[0] / (areas[0] - areas[1]), near(&a.ends[0]), near(&a.ends[1]));
    let bounds = |axis: usize| {
        let both = a.bounds()[axis].common(b.bounds()[axis]).unwrap_or(a.bounds()[axis]);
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
