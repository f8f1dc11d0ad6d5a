//! Cuts each curve into arcs that are monotone in both x and y.
//!
//! Such an arc lies in the box of its ends, and is the graph of a function unless it is vertical. Everything later
//! knows a curve only through its [`MonotoneArc`]s and the small [`Graph`] trait behind them.

mod arc;
mod bezier;
mod bezier_arc;
mod branch;
mod clip;
mod column;
mod cyclic;
mod departure;
mod events;
pub(crate) mod fit;
mod frame;
mod graph;
mod image;
mod implicit;
mod incidence;
mod level;
mod lines;
pub(crate) mod meet;
mod nearest;
mod parameter;
mod patch;
mod patch_border;
mod path;
pub(crate) mod quadtree;
mod side;
mod slab;
mod split;
mod sweep;
mod tangent;
mod traced;
mod trimmed;
mod walk;

pub(crate) use arc::{MonotoneArc, Shape, Slope};
pub(crate) use bezier::Bezier;
pub(crate) use bezier_arc::BezierArc;
pub(crate) use branch::{Branch, Branches, Step, branches};
pub(crate) use cyclic::first_gap;
pub(crate) use departure::{Departure, are_parallel, closest};
pub(crate) use frame::Frame;
pub(crate) use graph::Graph;
pub(crate) use implicit::Implicit;
pub(crate) use level::{crosses_before, exact_crossing};
pub(crate) use nearest::{compare_distances, distance_bounds, feet, nearest_of};
pub(crate) use patch::{patch_branches, patch_frame};
pub(crate) use tangent::implicit_tangent;
pub(crate) use traced::Traced;
pub(crate) use trimmed::{lone_edge, trimmed_steps};

use crate::curve::{Curve, Kind};
use crate::error::Result;

impl Traced {
    pub(crate) fn add_curve(&mut self, curve: &Curve, frame: &Frame) -> Result<()> {
        match &curve.kind {
            Kind::Implicit(polynomial) => implicit::trace(self, polynomial, frame),
            Kind::Path(pieces) => path::trace(self, pieces, frame),
            Kind::Patch(patch) => patch::trace(self, patch, frame)?,
            Kind::Trimmed(parts) => trimmed::trace(self, parts, frame)?,
        }
        Ok(())
    }
}

pub(crate) fn trace(curve: &Curve, frame: &Frame) -> Result<Traced> {
    let mut traced = Traced::default();
    traced.add_curve(curve, frame).map(|()| traced)
}
