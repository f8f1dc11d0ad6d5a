//! Booleans of paths take a way of their own, which must agree with the general arrangement.

mod agreement;
mod scenes;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// A source of numbers below its argument.
fn choices(seed: u32) -> impl FnMut(usize) -> usize {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, seed.to_le_bytes().repeat(8).as_slice());
    move |count| random.next_u32() as usize % count
}

#[test]
fn degenerate_scenes_agree_with_the_arrangement() {
    for seed in 0..400 {
        println!("seed {seed}");
        agreement::check(&scenes::Maker::new(choices(seed)).job()).unwrap();
    }
}
