//! De Casteljau's algorithm on several forms at once, one in each SIMD lane.
//!
//! No operation is fused, so every instruction set gives the same bits.

/// The roundings that one level adds: one in the weight, one product and one sum.
pub(super) const ROUNDINGS_PER_LEVEL: usize = 3;

/// Runs `work` compiled for the widest vectors that this processor has.
#[inline(always)]
pub(super) fn vectorised<T>(work: impl pulp::NullaryFnOnce<Output = T>) -> T {
    pulp::Arch::new().dispatch(work)
}

#[inline(always)]
fn mix<const LANES: usize>(a: [f64; LANES], b: [f64; LANES], weights: [f64; 2]) -> [f64; LANES] {
    let mut mixed = a;
    for lane in 0..LANES {
        mixed[lane] = a[lane] * weights[0] + b[lane] * weights[1];
    }
    mixed
}

/// Splits at the point with the barycentric `weights`. The first part goes to `first`, the second stays in `row`.
#[inline(always)]
pub(super) fn split<const LANES: usize>(row: &mut [[f64; LANES]], first: &mut [[f64; LANES]], weights: [f64; 2]) {
    let mut live = row.len();
    first[0] = row[0];
    // Two levels a pass halve the loads and stores, which are what limits one level.
    while live > 2 {
        let level = row.len() - live;
        let part = &mut row[..live];
        let mut last = part[1];
        let mut carried = mix(part[0], last, weights);
        first[level + 1] = carried;
        for i in 2..live {
            let next = mix(last, part[i], weights);
            last = part[i];
            part[i - 2] = mix(carried, next, weights);
            carried = next;
        }
        part[live - 2] = carried;
        first[level + 2] = part[0];
        live -= 2;
    }
    if live == 2 {
        row[0] = mix(row[0], row[1], weights);
        first[row.len() - 1] = row[0];
    }
}
