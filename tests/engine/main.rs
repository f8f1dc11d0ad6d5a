//! The engine through its public interface.
//!
//! The properties are seeded. For a long run, set `PROPTEST_CASES`, and `PROPTEST_RNG_SEED` for other scenes.

mod booleans;
mod intersections;
mod invariance;
mod known;
mod live;
mod measure;
mod queries;
mod regressions;
mod scene;
mod strategies;
mod topology;
