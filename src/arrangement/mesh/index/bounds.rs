//! Boxes, and tests on many of them at once.

use rstar::AABB;

use crate::arrangement::mesh::arena::ArcId;
use crate::math::number::Interval;

/// Boxes are clamped to this, so that the tree's areas do not overflow. Clamping keeps every overlap.
const FAR: f64 = 1e150;

pub(crate) type Bounds = AABB<[f64; 2]>;

pub(crate) struct Entry {
    pub(super) bounds: Bounds,
    pub(super) arc: ArcId,
}

pub(crate) fn clamp(value: f64) -> f64 {
    value.clamp(-FAR, FAR)
}

pub(crate) fn envelope(bounds: [Interval; 2]) -> Bounds {
    AABB::from_corners(bounds.map(|range| clamp(range.low())), bounds.map(|range| clamp(range.high())))
}

impl Entry {
    pub(crate) fn new(arc: ArcId, bounds: [Interval; 2]) -> Self {
        Self { bounds: envelope(bounds), arc }
    }
}

/// Without branches, since the outcome cannot be predicted.
#[inline(always)]
pub(super) fn meet(a: &Bounds, b: &Bounds) -> bool {
    let ([a_low, a_high], [b_low, b_high]) = ([a.lower(), a.upper()], [b.lower(), b.upper()]);
    (a_low[0] <= b_high[0]) & (b_low[0] <= a_high[0]) & (a_low[1] <= b_high[1]) & (b_low[1] <= a_high[1])
}

/// A bit for each item that passes the test. There are at most 32.
#[inline(always)]
pub(super) fn select<T>(items: &[T], test: impl Fn(&T) -> bool) -> u32 {
    items.iter().enumerate().fold(0, |bits, (place, item)| bits | u32::from(test(item)) << place)
}

#[inline(always)]
pub(super) fn members(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}
