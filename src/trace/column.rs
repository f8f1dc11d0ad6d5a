//! The points of an implicit curve on a vertical line.

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::Frame;
use crate::control::{Event, count};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::{roots_beyond, rough_roots};
use crate::math::number::{Approx, Dyadic, Interval};
use crate::math::real::{Real, real_roots};
use crate::solve::Equation;

/// Bounds for the heights strictly inside the frame, which hold for every x in the enclosure.
pub(super) fn rough_column(curve: &Equation, frame: &Frame, x: Approx) -> Option<SmallVec<[Interval; 4]>> {
    let (fibre, zoom) = curve.zoomed_fibre(x);
    let mut heights = rough_roots(&fibre)?;
    if zoom != 1.0 {
        heights.iter_mut().for_each(|y| *y = *y * Interval::point(zoom));
    }
    let [bottom, top] = frame.limits[Y].each_ref().map(Real::bounds);
    let is_clear = heights.iter().all(|y| !y.meets(bottom) && !y.meets(top));
    heights.retain(|y| bottom.high() < y.low() && y.high() < top.low());
    is_clear.then_some(heights)
}

/// The distinct heights in the closed frame, from the bottom up.
pub(super) fn exact_column(curve: &Equation, frame: &Frame, x: &RBig) -> Vec<Real> {
    real_roots(&curve.polynomial().restrict(X, x), &frame.domain[Y])
}

/// How many points above `x` are below each level, and then how many there are in all. None is at a level or on
/// the frame.
pub(super) fn count_below(curve: &Equation, frame: &Frame, x: &Dyadic, levels: &[Real]) -> SmallVec<[usize; 4]> {
    let rough = || -> Option<SmallVec<[usize; 4]>> {
        let heights = rough_column(curve, frame, x.approx())?;
        let below = |level: &Real| heights.iter().map(|y| Some(usize::from(y.compare(level.bounds())?.is_lt()))).sum();
        levels.iter().map(below).chain([Some(heights.len())]).collect()
    };
    rough().unwrap_or_else(|| {
        count(Event::Refined, 1);
        let heights = exact_column(curve, frame, &x.to_rational());
        let below = |level: &Real| heights.partition_point(|y| y.compare(level).is_lt());
        levels.iter().map(below).chain([heights.len()]).collect()
    })
}

/// How many points above `x` are below a negative height, and how many above a positive one, if `f64` can tell.
pub(super) fn count_beyond(curve: &Equation, x: Approx, heights: [Approx; 2]) -> Option<[usize; 2]> {
    let (fibre, zoom) = curve.zoomed_fibre(x);
    let [below, above] = heights.map(|height| roots_beyond(&fibre, height / Approx::exact(zoom)));
    Some([below?, above?])
}
