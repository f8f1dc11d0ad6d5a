//! Combines polygons with Sectrix and with i_overlay, which rounds to a grid of 32 bits, in one process.
//!
//! Prints a table of the best times of several, from `f64` points to `f64` points, and fails if the areas differ.

use std::error::Error;
use std::f64::consts::TAU;
use std::time::Instant;

use fastrand::Rng;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;
use i_overlay::i_shape::flat::float::FloatFlatContoursBuffer;
use sectrix::kurbo::{BezPath, PathEl, Point, Shape};
use sectrix::{Operation, boolean_paths};

type Ring = Vec<[f64; 2]>;
/// The rings of the two operands of one call.
type Call = [Vec<Ring>; 2];

fn polar([x, y]: [f64; 2], radius: f64, turns: f64) -> [f64; 2] {
    [x + radius * (TAU * turns).cos(), y + radius * (TAU * turns).sin()]
}

/// A polygon that goes once around a random centre in a square.
fn blot(random: &mut Rng, side: f64, radius: f64, corners: u32) -> Ring {
    let centre = [side * random.f64(), side * random.f64()];
    (0..corners).map(|k| polar(centre, radius * (0.6 + 0.4 * random.f64()), f64::from(k) / f64::from(corners))).collect()
}

fn workloads(random: &mut Rng) -> Vec<(&'static str, Vec<Call>)> {
    let mut both = |count: u32, ring: &dyn Fn(&mut Rng, u32) -> Ring| [0, 1].map(|side| (0..count).map(|k| ring(random, 2 * k + side)).collect());
    let coast = |_: &mut Rng, side: u32| {
        let radius = |turns: f64| 1000.0 + 9.0 * (TAU * turns * f64::from(401 + 90 * side)).sin() + (TAU * turns * 3001.0).sin();
        (0..100_000).map(|k| f64::from(k) / 1e5).map(|turns| polar([0.0; 2], radius(turns), turns)).collect()
    };
    let square = |random: &mut Rng, _| {
        let [x, y, side] = [0..600, 0..600, 2..12].map(|range| f64::from(random.u32(range)));
        vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
    };
    let blade = |random: &mut Rng, k: u32| {
        let mut corner = |shift: f64| polar([0.0; 2], 1.0 + random.f64(), (f64::from(k) + shift) / 4000.0);
        vec![[0.0; 2], corner(0.0), corner(0.5)]
    };
    let stripe = |random: &mut Rng, k: u32| {
        let (x, low, high) = (f64::from(10 * k), f64::from(random.u32(..2000)), 40_000.0);
        vec![[x + low, low], [x + low + 4.0, low], [x + high + 4.0, high], [x + high, high]]
    };
    vec![
        ("10,000 pairs of octagons", (0..10_000).map(|_| both(1, &|random, _| blot(random, 1.0, 1.0, 8))).collect()),
        ("40,000 scattered hexagons", vec![both(20_000, &|random, _| blot(random, 2000.0, 8.0, 6))]),
        ("two coasts", vec![both(1, &coast)]),
        ("10,000 squares on a grid", vec![both(5000, &square)]),
        ("a pile of 4,000 octagons", vec![both(2000, &|random, _| blot(random, 80.0, 10.0, 8))]),
        ("4,000 triangles with a common corner", vec![both(2000, &blade)]),
        ("2,000 diagonal stripes", vec![both(1000, &stripe)]),
    ]
}

fn path<'a>(rings: impl Iterator<Item = &'a [[f64; 2]]>) -> BezPath {
    let element = |(k, &[x, y]): (usize, &[f64; 2])| if k == 0 { PathEl::MoveTo(Point { x, y }) } else { PathEl::LineTo(Point { x, y }) };
    rings.flat_map(|ring| ring.iter().enumerate().map(element).chain([PathEl::ClosePath])).collect()
}

/// The best time of several in milliseconds, and the result.
fn best<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let mut run = || {
        let (start, result) = (Instant::now(), work());
        (start.elapsed().as_secs_f64() * 1e3, result)
    };
    (0..4).fold(run(), |best, _| Some(run()).filter(|next| next.0 < best.0).unwrap_or(best))
}

fn main() -> Result<(), Box<dyn Error>> {
    let [one, two] = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build());
    let (pools, mut peer) = ([one?, two?], FloatOverlay::<[f64; 2]>::new_empty(Default::default(), Default::default(), 0));
    println!("| union of | pieces | Sectrix | i_overlay | ratio | gain from two threads |\n|---|--:|--:|--:|--:|--:|");
    for (name, calls) in workloads(&mut Rng::with_seed(1)) {
        let paths: Vec<_> = calls.iter().map(|call| call.each_ref().map(|rings| path(rings.iter().map(Vec::as_slice)))).collect();
        let ours = || paths.iter().map(|pair| boolean_paths(Operation::Union, pair, sectrix::FillRule::NonZero)).collect::<Result<Vec<_>, _>>();
        let [(alone, results), (shared, _)] = pools.each_ref().map(|pool| pool.install(|| best(ours)));
        let mut unite = |[subject, clip]: &Call| {
            let mut output = FloatFlatContoursBuffer::default();
            peer.reinit_with_subj_and_clip(subject, clip);
            peer.overlay_into(OverlayRule::Union, FillRule::NonZero, &mut output);
            output
        };
        let (theirs, outputs) = best(|| calls.iter().map(&mut unite).collect::<Vec<_>>());
        let area: f64 = results?.iter().map(Shape::area).sum();
        let expected: f64 = outputs.iter().map(|all| path(all.ranges.iter().map(|range| &all.points[range.clone()])).area()).sum();
        if (area / expected - 1.0).abs() > 1e-4 {
            return Err(format!("{name}: the areas are {area} and {expected}").into());
        }
        let pieces: usize = calls.iter().flatten().flatten().map(Vec::len).sum();
        println!("| {name} | {pieces} | {alone:.1} ms | {theirs:.1} ms | {:.2}x | {:.2}x |", theirs / alone, alone / shared);
    }
    Ok(())
}
