//! The answers of `sort`.

use serde::Serialize;

use super::Writer;
use crate::error::Result;
use crate::order::{PreparedCurve, Sorted, Walked};

#[derive(Serialize)]
struct Walk<'a> {
    order: &'a [usize],
    arrived: bool,
    far: &'a [usize],
    reach: f64,
}

#[derive(Serialize)]
struct Whole<'a> {
    components: Vec<Component<'a>>,
    far: &'a [usize],
    reach: f64,
}

#[derive(Serialize)]
struct Component<'a> {
    closed: bool,
    order: &'a [usize],
}

impl Writer {
    /// The `order` in which a walk passed some points.
    pub fn walked(&self, walked: &Walked) -> Result<String> {
        self.document(&Walk { order: &walked.order, arrived: walked.arrived, far: &walked.far, reach: walked.reach })
    }

    /// The order of some points on each of a curve's `components`.
    pub fn sorted(&self, curve: &PreparedCurve, sorted: &Sorted) -> Result<String> {
        let components = curve.components().into_iter().zip(&sorted.components);
        let components = components.map(|(component, order)| Component { closed: component.is_closed, order });
        self.document(&Whole { components: components.collect(), far: &sorted.far, reach: sorted.reach })
    }
}
