//! Rounded results are valid, and results chain.

mod chains;
mod known;
mod properties;
mod scenes;
mod valid;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use scenes::{Job, Maker};

/// The jobs of some seeds. `SECTRIX_SEEDS=from..to` chooses others.
fn jobs(count: u32) -> impl Iterator<Item = Job> {
    let chosen = std::env::var("SECTRIX_SEEDS").ok().and_then(|text| {
        let (from, to) = text.split_once("..")?;
        Some(from.parse().ok()?..to.parse().ok()?)
    });
    chosen.unwrap_or(0..count).map(|seed: u32| {
        let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, seed.to_le_bytes().repeat(8).as_slice());
        let job = Maker(|count| random.next_u32() as usize % count).job();
        println!("seed {seed}: {job}");
        job
    })
}

#[test]
fn results_are_valid_near_and_stable() {
    jobs(120).for_each(|job| properties::check(&job).unwrap());
}

#[test]
fn a_rounded_cut_leaves_nothing_of_its_tool() {
    jobs(30).for_each(|job| properties::check_cut(&job).unwrap());
}
