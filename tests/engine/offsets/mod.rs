//! Offsets and strokes.

mod gauge;
mod known;
mod properties;
