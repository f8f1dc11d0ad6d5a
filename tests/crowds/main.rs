//! The arrangement's fast paths, each against the general one on seeded degenerate scenes.
//!
//! `SCENES=5000 cargo test --test crowds` tries more of them.

mod changes;
mod conics;
mod index;
#[path = "../../benches/scenes/mod.rs"]
pub mod random;
mod scenes;
mod sweep;
#[path = "../engine/topology.rs"]
pub mod topology;
