//! Booleans of paths take a way of their own, which must agree with the general arrangement.

mod agreement;
mod crowds;
mod scenes;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use sectrix::kurbo::{BezPath, PathEl, Point};
use sectrix::{Error, FillRule, Operation, boolean_paths};

/// A source of numbers below its argument.
fn choices(seed: u32) -> impl FnMut(usize) -> usize {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, seed.to_le_bytes().repeat(8).as_slice());
    move |count| random.next_u32() as usize % count
}

#[test]
fn degenerate_scenes_agree_with_the_arrangement() {
    for seed in 0..150 {
        println!("seed {seed}");
        agreement::check(&scenes::Maker::new(choices(seed)).job()).unwrap();
    }
}

#[test]
fn paths_that_are_no_regions_are_refused() {
    let far = |x: f64| {
        BezPath::from_vec(vec![
            PathEl::MoveTo(Point::ZERO),
            PathEl::LineTo((x, 0.0).into()),
            PathEl::LineTo((0.0, 1.0).into()),
        ])
    };
    for x in [f64::NAN, f64::INFINITY] {
        assert!(matches!(boolean_paths(Operation::Union, [&far(x)], FillRule::NonZero), Err(Error::Input { .. })));
    }
    assert_eq!(boolean_paths(Operation::Union, [&far(0.0), &BezPath::new()], FillRule::NonZero), Ok(BezPath::new()));
    assert_eq!(boolean_paths(Operation::Intersection, [], FillRule::NonZero), Ok(BezPath::new()));
}
