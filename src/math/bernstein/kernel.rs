//! De Casteljau's algorithm on several forms at once, one in each SIMD lane.
//!
//! No operation is fused, so every instruction set gives the same bits. The file stands alone, so that the kernel
//! benchmark can include it.

use pulp::{Arch, Scalar, Simd, WithSimd};

/// The roundings that one level adds: one in the weight, one product and one sum.
pub(super) const ROUNDINGS_PER_LEVEL: usize = 3;
/// The levels done in one pass over a row. With fewer, loads and stores are the limit rather than arithmetic.
const LEVELS: usize = 4;

/// A loop of at most four turns, written out. A build for size, such as WebAssembly's, unrolls none by itself.
macro_rules! unrolled {
    (for $k:ident in ..$count:ident $body:block) => {
        const { assert!($count <= 4) };
        unrolled!($k, $count, $body, 0 1 2 3)
    };
    ($k:ident, $count:ident, $body:block, $($turn:literal)*) => {{$(
        let $k = $turn;
        if $k < $count $body
    )*}};
}

/// The position of a coefficient of a triangle, which are in rows by the power of corner 2, then by that of corner 1.
#[inline(always)]
pub(super) fn position(degree: usize, powers: [usize; 3]) -> usize {
    powers[2] * (2 * degree + 3 - powers[2]) / 2 + powers[1]
}

#[inline(always)]
fn lanewise<const LANES: usize>(a: [f64; LANES], b: [f64; LANES], combine: impl Fn(f64, f64) -> f64) -> [f64; LANES] {
    let mut result = a;
    unrolled!(for lane in ..LANES {
        result[lane] = combine(a[lane], b[lane]);
    });
    result
}

/// The step of one level: a weighted sum, or with `IS_PLAIN` one with no weights.
#[derive(Clone, Copy)]
struct Mix<S, const IS_PLAIN: bool>(S, [f64; 2]);

impl<S: Simd, const IS_PLAIN: bool> Mix<S, IS_PLAIN> {
    /// The vectors are explicit. Left to itself, the compiler takes them along the row, and then mostly shuffles.
    #[inline(always)]
    fn of<const LANES: usize>(self, mut a: [f64; LANES], b: [f64; LANES]) -> [f64; LANES] {
        let Self(simd, [s, t]) = self;
        if const { S::F64_LANES == 1 || !LANES.is_multiple_of(S::F64_LANES) } {
            return lanewise(a, b, |a, b| if IS_PLAIN { a + b } else { a * s + b * t });
        }
        for (a, b) in S::as_mut_simd_f64s(&mut a).0.iter_mut().zip(S::as_simd_f64s(&b).0) {
            *a = match IS_PLAIN {
                true => simd.add_f64s(*a, *b),
                false => simd.add_f64s(simd.mul_f64s(*a, simd.splat_f64s(s)), simd.mul_f64s(*b, simd.splat_f64s(t))),
            };
        }
        a
    }
}

#[inline(always)]
fn levels<S: Simd, const IS_PLAIN: bool, const LANES: usize>(
    row: &mut [[f64; LANES]],
    first: &mut [[f64; LANES]],
    mix: Mix<S, IS_PLAIN>,
) {
    let mut live = row.len();
    while live > 2 * LEVELS {
        let (done, part) = (row.len() - live, &mut row[..live]);
        // The newest value of each level stays in a register.
        let mut newest = [part[0]; LEVELS];
        unrolled!(for i in ..LEVELS {
            let mut value = part[i];
            unrolled!(for level in ..LEVELS {
                if level < i {
                    value = mix.of(std::mem::replace(&mut newest[level], value), value);
                }
            });
            (newest[i], first[done + i]) = (value, value);
        });
        for i in LEVELS..live {
            let mut value = part[i];
            unrolled!(for level in ..LEVELS {
                value = mix.of(std::mem::replace(&mut newest[level], value), value);
            });
            part[i - LEVELS] = value;
        }
        unrolled!(for level in ..LEVELS {
            part[live - 1 - level] = newest[level];
        });
        live -= LEVELS;
    }
    for live in (1..=live).rev() {
        first[row.len() - live] = row[0];
        for i in 1..live {
            row[i - 1] = mix.of(row[i - 1], row[i]);
        }
    }
}

/// Splits at the point with the barycentric `weights`. The first part goes to `first`, the second stays in `row`.
#[inline(always)]
pub(super) fn split<const LANES: usize>(row: &mut [[f64; LANES]], first: &mut [[f64; LANES]], weights: [f64; 2]) {
    split_with(Scalar::new(), row, first, weights);
}

#[inline(always)]
fn split_with<S: Simd, const LANES: usize>(
    simd: S,
    row: &mut [[f64; LANES]],
    first: &mut [[f64; LANES]],
    weights: [f64; 2],
) {
    if weights != [0.5; 2] || row.len() > 256 {
        return levels(row, first, Mix::<S, false>(simd, weights));
    }
    // In the middle the halvings are exact, and can wait until the end.
    levels(row, first, Mix::<S, true>(simd, weights));
    let mut scale = 1.0;
    for (before, after) in first.iter_mut().zip(row.iter_mut().rev()) {
        *before = lanewise(*before, *before, |c, _| c * scale);
        *after = lanewise(*after, *after, |c, _| c * scale);
        scale *= 0.5;
    }
}

/// The cut of a triangle through one corner and a point of the opposite side.
pub(super) struct TriangleCut<'a> {
    pub(super) degree: usize,
    /// The ends of the side. The point takes the place of the first in `coefficients`, and of the second in `other`.
    pub(super) side: [usize; 2],
    pub(super) weights: [f64; 2],
    pub(super) coefficients: &'a mut [[f64; 4]],
    /// A copy of the coefficients, or empty if that part is not wanted.
    pub(super) other: &'a mut [[f64; 4]],
}

impl TriangleCut<'_> {
    /// Runs with the widest vectors that this processor has.
    pub(super) fn run(self) {
        Arch::new().dispatch(self);
    }

    /// `place` gives the position of a coefficient from its powers of the two ends of the side.
    #[inline(always)]
    fn rows(self, simd: impl Simd, place: impl Fn(usize, usize) -> usize) {
        let (mut small, mut large) = ([[0.0; 4]; 16], Vec::new());
        let scratch = small.get_mut(..2 * self.degree + 2).unwrap_or_else(|| {
            large.resize(2 * self.degree + 2, [0.0; 4]);
            &mut large
        });
        let (row, first) = scratch.split_at_mut(self.degree + 1);
        for length in 1..=self.degree {
            let (row, first) = (&mut row[..=length], &mut first[..=length]);
            for (i, slot) in row.iter_mut().enumerate() {
                *slot = self.coefficients[place(length - i, i)];
            }
            split_with(simd, row, first, self.weights);
            for (i, (after, before)) in row.iter().zip(first).enumerate() {
                self.coefficients[place(length - i, i)] = *after;
                if let Some(slot) = self.other.get_mut(place(length - i, i)) {
                    *slot = *before;
                }
            }
        }
    }
}

impl WithSimd for TriangleCut<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (n, [a, b]) = (self.degree, self.side);
        // Selecting by masks keeps the indices in registers.
        let masks = |corner: usize| [a, b, 3 - a - b].map(|end| if end == corner { usize::MAX } else { 0 });
        let ([a1, b1, c1], [a2, b2, c2]) = (masks(1), masks(2));
        self.rows(
            simd,
            #[inline(always)]
            move |i, j| position(n, [0, i & a1 | j & b1 | (n - i - j) & c1, i & a2 | j & b2 | (n - i - j) & c2]),
        );
    }
}

/// The cut of a tensor along one axis.
pub(super) struct TensorCut<'a> {
    pub(super) degrees: [usize; 2],
    pub(super) axis: usize,
    pub(super) weights: [f64; 2],
    /// Two copies of the coefficients with their magnitudes, row by row, which become the first and the second part.
    pub(super) parts: [&'a mut [[f64; 2]]; 2],
}

impl TensorCut<'_> {
    /// Runs with the widest vectors that this processor has.
    pub(super) fn run(self) {
        Arch::new().dispatch(self);
    }
}

impl WithSimd for TensorCut<'_> {
    type Output = ();

    /// The lanes hold neighbouring lines of the tensor, so that no lane waits for another.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        const LINES: usize = 2;
        let (length, lines) = (self.degrees[self.axis] + 1, self.degrees[1 - self.axis] + 1);
        let (along, across) = if self.axis == 0 { (1, length) } else { (lines, 1) };
        let (mut small, mut large) = ([[0.0; 2 * LINES]; 24], Vec::new());
        let scratch = small.get_mut(..2 * length).unwrap_or_else(|| {
            large.resize(2 * length, [0.0; 2 * LINES]);
            &mut large
        });
        let (row, first) = scratch.split_at_mut(length);
        let [before, after] = self.parts;
        for line in (0..lines).step_by(LINES) {
            // Past the last line, a lane repeats it.
            let starts: [usize; LINES] = std::array::from_fn(|k| (line + k).min(lines - 1) * across);
            for (i, slot) in row.iter_mut().enumerate() {
                unrolled!(for k in ..LINES {
                    [slot[2 * k], slot[2 * k + 1]] = after[starts[k] + i * along];
                });
            }
            split_with(simd, row, first, self.weights);
            for (i, (second, first)) in row.iter().zip(&*first).enumerate() {
                unrolled!(for k in ..LINES {
                    before[starts[k] + i * along] = [first[2 * k], first[2 * k + 1]];
                    after[starts[k] + i * along] = [second[2 * k], second[2 * k + 1]];
                });
            }
        }
    }
}
