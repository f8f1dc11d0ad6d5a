//! Single passes over a tensor's coefficients, each followed by its magnitude, in the widest vectors at hand.
//!
//! No operation is fused, so every instruction set gives the same bits.

use pulp::{Arch, Simd, WithSimd};

use crate::math::number::TINY;

/// The derivative of a tensor along one axis, in the same degrees.
pub(super) fn slope(form: &[[f64; 2]], degrees: [usize; 2], axis: usize) -> Vec<[f64; 2]> {
    Arch::new().dispatch(Slope { form, degrees, axis })
}

struct Slope<'a> {
    form: &'a [[f64; 2]],
    degrees: [usize; 2],
    axis: usize,
}

/// A coefficient of the derivative from those before, at and after its power. Magnitudes are added where values are
/// subtracted.
#[inline(always)]
fn slope_at([power, degree]: [f64; 2], [before, here, after]: [[f64; 2]; 3]) -> [f64; 2] {
    let rest = degree - power;
    [
        power * (here[0] - before[0]) + rest * (after[0] - here[0]),
        power * (here[1] + before[1]) + rest * (after[1] + here[1]),
    ]
}

/// The slopes along a run of coefficients, whose powers start at `power` and rise by `step`. Rows are short, so they are
/// taken in whole vectors, of which the last may overlap the one before.
#[inline(always)]
fn run<S: Simd>(simd: S, slopes: &mut [[f64; 2]], around: [&[[f64; 2]]; 3], [power, step, degree]: [f64; 3]) {
    const SIGNS: [f64; 8] = [-1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0];
    const PLACES: [f64; 8] = [0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0];
    let (count, pairs) = (slopes.len(), S::F64_LANES / 2);
    let [before, here, after] = [&around[0][..count], &around[1][..count], &around[2][..count]];
    if !(1..=count.min(4)).contains(&pairs) {
        for i in 0..count {
            slopes[i] = slope_at([power + step * f64::from(i as i32), degree], [before[i], here[i], after[i]]);
        }
        return;
    }
    let (signs, places) =
        (S::as_simd_f64s(&SIGNS).0[0], simd.mul_f64s(S::as_simd_f64s(&PLACES).0[0], simd.splat_f64s(step)));
    for i in 0..count.div_ceil(pairs) {
        let i = (i * pairs).min(count - pairs);
        let load = |row: &[[f64; 2]]| S::as_simd_f64s(row[i..i + pairs].as_flattened()).0[0];
        let powers = simd.add_f64s(places, simd.splat_f64s(power + step * f64::from(i as i32)));
        let back = simd.add_f64s(load(here), simd.mul_f64s(signs, load(before)));
        let ahead = simd.add_f64s(load(after), simd.mul_f64s(signs, load(here)));
        let rests = simd.sub_f64s(simd.splat_f64s(degree), powers);
        S::as_mut_simd_f64s(slopes[i..i + pairs].as_flattened_mut()).0[0] =
            simd.add_f64s(simd.mul_f64s(powers, back), simd.mul_f64s(rests, ahead));
    }
}

impl WithSimd for Slope<'_> {
    type Output = Vec<[f64; 2]>;

    /// A neighbour beyond the border has the weight zero, so any coefficient can stand in for it.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self { form, degrees: degrees @ [m, n], axis } = self;
        let (width, degree, mut slopes) = (m + 1, degrees[axis] as f64, vec![[0.0; 2]; form.len()]);
        let row = |j: usize| &form[j * width..][..width];
        for j in 0..=n {
            let (slopes, here) = (&mut slopes[j * width..][..width], row(j));
            if axis == 1 {
                run(simd, slopes, [row(j.max(1) - 1), here, row(n.min(j + 1))], [f64::from(j as i32), 0.0, degree]);
            } else if m > 0 {
                slopes[0] = slope_at([0.0, degree], [here[0], here[0], here[1]]);
                run(simd, &mut slopes[1..m], [here, &here[1..], &here[2..]], [1.0, 1.0, degree]);
                slopes[m] = slope_at([degree; 2], [here[m - 1], here[m], here[m]]);
            }
        }
        slopes
    }
}

/// Adds a line, times each weight in turn, to the lines of `sums` that start so far apart.
pub(super) fn add_multiples(sums: &mut [[f64; 2]], apart: usize, weights: &[f64], line: &[[f64; 2]]) {
    Arch::new().dispatch(
        #[inline(always)]
        || {
            for (sums, weight) in sums.chunks_mut(apart).zip(weights).filter(|(_, weight)| **weight != 0.0) {
                for (sum, term) in sums.as_flattened_mut().iter_mut().zip(line.as_flattened()) {
                    *sum += weight * term;
                }
            }
        },
    );
}

/// The ranges of the quotients of two lists of coefficients, where the second is negative and where it is not. `None` as
/// soon as they overlap.
pub(super) fn quotient_ranges(own: &[[f64; 2]], other: &[[f64; 2]]) -> Option<[[f64; 2]; 2]> {
    Arch::new().dispatch(Quotients([own.as_flattened(), other.as_flattened()]))
}

struct Quotients<'a>([&'a [f64]; 2]);

/// The least and the greatest quotient so far in each lane, for each sign. One that is not a number is passed over.
#[inline(always)]
fn widen<S: Simd>(simd: S, ranges: &mut [[S::f64s; 2]; 2], own: S::f64s, other: S::f64s) {
    let (quotient, is_negative) = (simd.div_f64s(own, other), simd.less_than_f64s(other, simd.splat_f64s(0.0)));
    let none = simd.splat_f64s(f64::NAN);
    let parts = [simd.select_f64s(is_negative, quotient, none), simd.select_f64s(is_negative, none, quotient)];
    for ([low, high], part) in ranges.iter_mut().zip(parts) {
        *low = simd.select_f64s(simd.less_than_f64s(part, *low), part, *low);
        *high = simd.select_f64s(simd.less_than_f64s(*high, part), part, *high);
    }
}

impl WithSimd for Quotients<'_> {
    type Output = Option<[[f64; 2]; 2]>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];
        let (mut ranges, mut lanes) = ([EMPTY; 2], [[simd.splat_f64s(EMPTY[0]), simd.splat_f64s(EMPTY[1])]; 2]);
        for (own, other) in self.0[0].chunks(256).zip(self.0[1].chunks(256)) {
            let whole = own.len() - own.len() % (2 * S::F64_LANES);
            let [vectors, others] = [S::as_simd_f64s(&own[..whole]).0, S::as_simd_f64s(&other[..whole]).0];
            for (own, other) in vectors.as_chunks::<2>().0.iter().zip(others.as_chunks::<2>().0) {
                widen(simd, &mut lanes, simd.deinterleave_shfl_f64s(*own)[0], simd.deinterleave_shfl_f64s(*other)[0]);
            }
            for k in (whole..own.len()).step_by(2) {
                widen(simd, &mut lanes, simd.splat_f64s(own[k]), simd.splat_f64s(other[k]));
            }
            for (range, [low, high]) in ranges.iter_mut().zip(lanes) {
                *range = [simd.reduce_min_f64s(low), simd.reduce_max_f64s(high)];
            }
            if ranges[0][1] >= ranges[1][0] && ranges[1][1] >= ranges[0][0] {
                return None;
            }
        }
        Some(ranges)
    }
}

/// Whether every a·f + b·g exceeds `error` times its magnitude, for the coefficients f and g of two lists.
pub(super) fn is_positive(forms: [&[[f64; 2]]; 2], factors: [f64; 2], error: f64) -> bool {
    Arch::new().dispatch(Positive { forms, factors, error })
}

struct Positive<'a> {
    forms: [&'a [[f64; 2]]; 2],
    factors: [f64; 2],
    error: f64,
}

impl WithSimd for Positive<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { forms: [f, g], factors: [a, b], error } = self;
        for (f, g) in f.chunks(64).zip(g.chunks(64)) {
            // Counting has no branch, so it takes several coefficients at once.
            let mut count = 0;
            for (f, g) in f.iter().zip(g) {
                count += usize::from(a * f[0] + b * g[0] > (a.abs() * f[1] + b.abs() * g[1]) * error + TINY);
            }
            if count < f.len() {
                return false;
            }
        }
        true
    }
}
