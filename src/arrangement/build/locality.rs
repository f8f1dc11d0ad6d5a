//! Ways to wait less for memory. Only speed depends on them.

use crate::control::{par_map, par_sort};
use crate::curve::Curve;
use crate::math::number::Interval;

/// With fewer curves everything fits in the cache, and the order of the input is kept.
const MANY: usize = 1000;

/// Reads some values ahead of their use. A loop with nothing else in it has many loads under way at once, where the
/// branches of the real work would wait for each in turn.
#[inline]
pub(super) fn fetch<T>(values: impl Iterator<Item = T>) {
    values.for_each(|value| _ = std::hint::black_box(value));
}

/// The bits of `value`, with a zero after each.
fn spread(value: u16) -> u32 {
    let masks = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    masks.into_iter().fold(value.into(), |bits: u32, (shift, mask)| (bits | bits << shift) & mask)
}

/// The curves along a Z-order curve through their start points.
pub(super) fn in_spatial_order<T: Copy + Sync>(curves: Vec<(T, &Curve)>) -> Vec<(T, &Curve)> {
    if curves.len() < MANY {
        return curves;
    }
    let starts =
        par_map(&curves, 4096, |(_, curve)| curve.pieces().first().map_or([0.0; 2], |piece| piece.points.nearest(0)));
    let range = |axis: usize| starts.iter().map(|start| Interval::point(start[axis])).reduce(Interval::hull);
    let [xs, ys] = [0, 1].map(|axis| range(axis).unwrap_or(Interval::entire()));
    let scale = f64::from(u16::MAX) / xs.width().max(ys.width());
    let key =
        |[x, y]: &[f64; 2]| spread(((x - xs.low()) * scale) as u16) << 1 | spread(((y - ys.low()) * scale) as u16);
    let mut keys: Vec<u64> = starts.iter().zip(0..).map(|(start, place)| u64::from(key(start)) << 32 | place).collect();
    par_sort(&mut keys);
    keys.into_iter().map(|key| curves[key as u32 as usize]).collect()
}
