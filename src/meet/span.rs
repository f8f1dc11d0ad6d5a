//! A stretch of a Bézier, with control points that bound it and its directions.

use crate::algebra::{X, Y};
use crate::number::{Approx, Enclosure, Interval};
use crate::trace::{BezierArc, Controls, without_end_zeros};

#[derive(Clone)]
pub(super) struct Span {
    pub(super) range: Interval,
    /// Whether the span still reaches each cut of its arc.
    pub(super) reaches: [bool; 2],
    is_rational: bool,
    points: Controls<3>,
    /// Inside the span, the velocity is a positive combination of these.
    directions: Controls<2>,
}

/// Keeps the part after `t` in `form`, and returns the part before it.
fn split<const N: usize>(form: &mut Controls<N>, t: Approx) -> Controls<N> {
    let mut first = form.clone();
    let (form, before) = (form.as_mut_slice(), first.as_mut_slice());
    for level in 1..form.len() {
        for i in 0..form.len() - level {
            form[i] = std::array::from_fn(|k| form[i][k].lerp(form[i + 1][k], t));
        }
        before[level] = form[0];
    }
    first
}

impl Span {
    /// A span that holds the whole arc.
    pub(super) fn new(arc: &BezierArc) -> Self {
        let mut span = Self {
            range: Interval::new(0.0, 1.0),
            reaches: [true; 2],
            is_rational: arc.bezier.is_rational(),
            points: arc.bezier.controls(),
            directions: without_end_zeros(&arc.bezier.velocity()),
        };
        let range = arc.outer_range();
        if range.high() < 1.0 {
            span = span.split_off(range.high());
        }
        if range.low() > 0.0 {
            span.split_off(range.low());
        }
        Self { reaches: [true; 2], ..span }
    }

    /// Keeps the part after the parameter `at`, and returns the part before it.
    pub(super) fn split_off(&mut self, at: f64) -> Self {
        let [low, high] = [self.range.low(), self.range.high()].map(Approx::exact);
        let t = (Approx::exact(at) - low) / (high - low);
        let first = Self {
            range: Interval::new(low.value, at),
            reaches: [self.reaches[0], false],
            is_rational: self.is_rational,
            points: split(&mut self.points, t),
            directions: split(&mut self.directions, t),
        };
        (self.range, self.reaches[0]) = (Interval::new(at, high.value), false);
        first
    }

    /// The control points in the plane.
    pub(super) fn hull(&self) -> Controls<2> {
        self.points.iter().map(|[x, y, w]| if self.is_rational { [*x / *w, *y / *w] } else { [*x, *y] }).collect()
    }

    /// Whether no direction of one span is parallel to one of the other. Then they meet at most once, since the chord
    /// between two common points would be a direction of both.
    pub(super) fn is_transversal_to(&self, other: &Self) -> bool {
        let pairs = self.directions.iter().flat_map(|u| other.directions.iter().map(move |v| (u, v)));
        let mut signs = pairs.map(|(u, v)| (u[X] * v[Y] - u[Y] * v[X]).sign());
        signs.next().flatten().is_some_and(|first| signs.all(|sign| sign == Some(first)))
    }
}

/// The range of a hull along a direction.
pub(super) fn extent(hull: &Controls<2>, direction: [f64; 2]) -> Interval {
    let along = |point: &[Approx; 2]| {
        (point[X] * Approx::exact(direction[X]) + point[Y] * Approx::exact(direction[Y])).bounds()
    };
    hull.iter().map(along).reduce(Interval::hull).unwrap_or(Interval::entire())
}

/// The vector from the first control point to the last.
pub(super) fn chord(hull: &Controls<2>) -> [f64; 2] {
    [X, Y].map(|axis| hull[hull.len() - 1][axis].value - hull[0][axis].value)
}

/// Whether a line across or along one of the chords has the hulls on its two sides.
pub(super) fn are_apart(hulls: &[Controls<2>; 2]) -> bool {
    let [[ax, ay], [bx, by]] = hulls.each_ref().map(chord);
    [[-ay, ax], [-by, bx], [ax, ay], [bx, by]].into_iter().any(|d| !extent(&hulls[0], d).meets(extent(&hulls[1], d)))
}
