//! The cells of the subdivision, as polygons to draw.

use std::collections::HashSet;
use std::sync::Arc;

use kurbo::{BezPath, Rect, Shape as _};

use crate::arrangement::Mesh;
use crate::trace::Shape;

impl Mesh {
    pub(crate) fn cells(&self, view: Rect) -> Vec<(BezPath, bool)> {
        let mut seen = HashSet::new();
        let curves = self.arcs.values().filter_map(|record| match &record.arc.shape {
            Shape::Implicit(branch) if seen.insert(Arc::as_ptr(&branch.curve)) => Some(&branch.curve),
            _ => None,
        });
        let leaves = curves.flat_map(|curve| curve.leaves());
        let cut = leaves
            .map(|([x, y], is_special)| (Rect::new(x.low(), y.low(), x.high(), y.high()).intersect(view), is_special));
        cut.filter(|(cell, _)| cell.area() > 0.0).map(|(cell, is_special)| (cell.to_path(0.0), is_special)).collect()
    }
}
