//! One insertion, removal or location among 1,000 and among 100,000 curves at the same density.
//!
//! The two sizes take turns, so that both meet the same machine, and the ratio of their times is printed.

mod scenes;

use std::hint::black_box;
use std::time::{Duration, Instant};

use scenes::Random;
use sectrix::{Arrangement, Result};

const SIZES: [usize; 2] = [1_000, 100_000];
const ROUNDS: u32 = 10;
const STEPS: u32 = 500;

/// Adds the times of `STEPS` insertions, removals and locations at random places.
fn round(map: &mut Arrangement, room: f64, random: &mut Random, times: &mut [Duration; 3]) -> Result<()> {
    let count = map.curves().count();
    for _ in 0..STEPS {
        let (start, probe) = (random.place(count, room), random.place(count, room));
        let curve = random.cubic(start);
        let mut clock = Instant::now();
        let mut lap = |k: usize| times[k] += std::mem::replace(&mut clock, Instant::now()).elapsed();
        let id = map.insert(curve)?;
        lap(0);
        map.remove(id)?;
        lap(1);
        black_box(map.locate(probe)?);
        lap(2);
    }
    Ok(())
}

fn main() -> Result<()> {
    println!("| scene | call | among 1,000 | among 100,000 | ratio |\n|---|---|--:|--:|--:|");
    for (name, room) in [("sparse", 1500.0), ("crowded", 100.0)] {
        let mut random = Random(1);
        let mut maps = [Arrangement::new(), Arrangement::new()];
        for (map, count) in maps.iter_mut().zip(SIZES) {
            map.insert_all(random.cubics(count, room))?;
        }
        let holes = maps[1].faces().map(|face| face.holes().count()).max().unwrap_or(0);
        let mut times = [[Duration::ZERO; 3]; 2];
        for _ in 0..ROUNDS {
            maps.iter_mut().zip(&mut times).try_for_each(|(map, times)| round(map, room, &mut random, times))?;
        }
        for (k, call) in ["insert", "remove", "locate"].into_iter().enumerate() {
            let [few, many] = times.map(|times| (times[k] / (ROUNDS * STEPS)).as_secs_f64() * 1e6);
            println!(
                "| {name}, up to {holes} holes in a face | `{call}` | {few:.1} µs | {many:.1} µs | {:.2} |",
                many / few
            );
        }
    }
    Ok(())
}
