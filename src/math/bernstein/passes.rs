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

/// What the coefficients before, at and after this power weigh in the derivative, and what their magnitudes do.
#[inline(always)]
fn weights(power: usize, degree: usize) -> [[f64; 2]; 3] {
    let [power, degree] = [power as i32, degree as i32].map(f64::from);
    [[-power, power], [2.0 * power - degree, degree], [degree - power; 2]]
}

impl WithSimd for Slope<'_> {
    type Output = Vec<[f64; 2]>;

    /// A neighbour beyond the border has the weight zero, so any coefficient can stand in for it.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Self { form, degrees: [m, n], axis } = self;
        let (width, mut slopes) = (m + 1, vec![[0.0; 2]; form.len()]);
        if axis == 1 {
            for (j, slopes) in slopes.chunks_exact_mut(width).enumerate() {
                let row = |j: usize| &form[j * width..][..width];
                let ([a, b, c], [before, here, after]) =
                    (weights(j, n), [row(j.max(1) - 1), row(j), row(n.min(j + 1))]);
                for i in 0..width {
                    slopes[i][0] = a[0] * before[i][0] + b[0] * here[i][0] + c[0] * after[i][0];
                    slopes[i][1] = a[1] * before[i][1] + b[1] * here[i][1] + c[1] * after[i][1];
                }
            }
        } else if m > 0 {
            let mut table = vec![[0.0; 2]; 3 * width];
            for i in 0..width {
                [table[i], table[width + i], table[2 * width + i]] = weights(i, m);
            }
            let column = |k: usize| &table.as_flattened()[2 * k * width..][..2 * width];
            let [a, b, c] = [column(0), column(1), column(2)];
            for (slopes, row) in slopes.chunks_exact_mut(width).zip(form.chunks_exact(width)) {
                let (slopes, row) = (&mut slopes.as_flattened_mut()[..2 * width], &row.as_flattened()[..2 * width]);
                for k in 2..2 * m {
                    slopes[k] = a[k] * row[k - 2] + b[k] * row[k] + c[k] * row[k + 2];
                }
                for (first, last) in [(0, 2 * m), (1, 2 * m + 1)] {
                    slopes[first] = b[first] * row[first] + c[first] * row[first + 2];
                    slopes[last] = a[last] * row[last - 2] + b[last] * row[last];
                }
            }
        }
        slopes
    }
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
