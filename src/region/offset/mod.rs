//! Offsets and strokes.
//!
//! The input is rounded to *elements*. Along them goes a *raw offset* in `f64`: closed loops that may cross themselves,
//! and whose winding number is positive just where the pen paints. An exact Boolean operation then removes every loop,
//! so the tolerance moves borders and never decides which ones are kept.

mod bend;
mod corner;
mod dash;
mod element;
mod fit;
mod form;
mod grow;
mod guide;
mod motion;
mod nib;
mod parallel;
mod pen;
mod precision;
mod raw;
mod side;

pub use grow::offset;
pub use kurbo::Cap;
pub use nib::Join;
pub use pen::{Pen, stroke};
