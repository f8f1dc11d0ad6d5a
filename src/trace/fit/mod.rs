//! Follows one stretch of a curve with conics, to within a proven distance. It works in the plane and in space.
//!
//! A [`Track`] lines up monotone arcs. The fitter takes the longest steps along it that one conic can make, and keeps
//! a step only if the certificate proves its distance. Nothing here knows of other curves, or of topology.

mod barrier;
mod bezier;
mod care;
mod certify;
mod compose;
mod conic;
mod crossing;
mod implicit;
mod march;
mod recentred;
mod shape;
mod track;
pub(crate) mod vector;

pub(crate) use barrier::Barrier;
pub(crate) use bezier::controls_between;
pub(crate) use care::{Care, RESOLUTION, rough_direction, sharp_direction, tight_place};
pub use conic::Conic;
pub(crate) use crossing::rough_crossing;
pub(crate) use recentred::Recentred;
pub(crate) use shape::Fitted;
pub(crate) use track::{Monotone, Station, Track};
