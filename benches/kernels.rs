//! The de Casteljau kernel in SIMD, beside the same source built for the baseline instruction set, plain scalar code,
//! and the peak rate of the core.

#[allow(dead_code)]
#[path = "../src/math/bernstein/kernel.rs"]
mod kernel;

use std::hint::black_box;
use std::time::Instant;

use kernel::{TriangleCut, position};
use pulp::{Arch, Scalar, Simd, WithSimd};

/// The best rate of several tries, in 10⁹ operations a second.
fn rate(operations: usize, mut work: impl FnMut()) -> f64 {
    let repeats = 20_000_000 / operations + 1;
    let mut seconds = || {
        let start = Instant::now();
        (0..repeats).for_each(|_| work());
        start.elapsed().as_secs_f64()
    };
    (operations * repeats) as f64 / (0..9).map(|_| seconds()).fold(f64::INFINITY, f64::min) / 1e9
}

/// Independent chains of products and of sums, two of the one to each of the other as in the kernel.
struct Peak;

impl WithSimd for Peak {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        const STEPS: usize = 1_000_000;
        let one = simd.splat_f64s(black_box(1.0));
        let mut best = 0.0f64;
        for _ in 0..20 {
            let (mut products, mut sums, start) = (black_box([one; 8]), black_box([one; 4]), Instant::now());
            for _ in 0..STEPS {
                for chain in &mut products {
                    *chain = simd.mul_f64s(*chain, one);
                }
                for chain in &mut sums {
                    *chain = simd.add_f64s(*chain, one);
                }
            }
            black_box((products, sums));
            best = best.max((12 * STEPS * S::F64_LANES) as f64 / start.elapsed().as_secs_f64() / 1e9);
        }
        best
    }
}

/// The textbook algorithm, one number at a time.
fn scalar_cut(degree: usize, coefficients: &mut [[f64; 4]], weights: [f64; 2]) {
    for (lane, k) in (0..4).flat_map(|lane| (0..degree).map(move |k| (lane, k))) {
        let row = &mut coefficients[position(degree, [0, 0, k])..][..=degree - k];
        for live in (1..row.len()).rev() {
            for i in 0..live {
                row[i][lane] = weights[0] * row[i][lane] + weights[1] * row[i + 1][lane];
            }
        }
    }
}

fn main() {
    let peak = Arch::new().dispatch(Peak);
    println!(
        "| degree | scalar | baseline vectors | widest vectors | over scalar | of the peak, {peak:.1} |\n|--:|--:|--:|--:|--:|--:|"
    );
    for degree in [10, 40, 100, 200] {
        let (mut coefficients, weights) = (vec![[1.0; 4]; (degree + 1) * (degree + 2) / 2], black_box([0.25, 0.75]));
        let operations = 3 * 4 * degree * (degree + 1) * (degree + 2) / 6;
        let mut vectors = |run: fn(TriangleCut)| {
            rate(operations, || {
                run(TriangleCut {
                    degree,
                    side: [0, 1],
                    weights,
                    coefficients: black_box(&mut coefficients),
                    other: &mut [],
                })
            })
        };
        let (baseline, widest) = (vectors(|cut| cut.with_simd(Scalar::new())), vectors(|cut| cut.run()));
        let scalar = rate(operations, || scalar_cut(degree, black_box(&mut coefficients), weights));
        println!(
            "| {degree} | {scalar:.1} | {baseline:.1} | {widest:.1} | {:.1}x | {:.0}% |",
            widest / scalar,
            100.0 * widest / peak
        );
    }
}
