//! The engine through its public interface.
//!
//! The properties are seeded. For a long run, set `PROPTEST_CASES`, and `PROPTEST_RNG_SEED` for other scenes.

mod analyze;
mod booleans;
mod edges;
mod intersections;
mod invariance;
mod kinds;
mod known;
mod live;
mod measure;
mod modeler;
mod offsets;
mod outline_of_faces;
mod patches;
mod queries;
mod regressions;
mod rounding;
mod scene;
mod serialization;
mod sort;
mod splines;
mod strategies;
mod topology;
