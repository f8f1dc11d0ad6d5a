//! The cells of the subdivision, as polygons to draw.

use std::collections::HashSet;
use std::sync::Arc;

use kurbo::{BezPath, PathEl, Point, Rect};

use crate::arrangement::Mesh;
use crate::trace::Shape;

type Homogeneous = [f64; 3];

/// The part of a convex polygon on which a linear form is not negative.
fn cut(polygon: Vec<Homogeneous>, form: Homogeneous) -> Vec<Homogeneous> {
    let value = |corner: &Homogeneous| (0..3).map(|k| corner[k] * form[k]).sum::<f64>();
    let mut kept = Vec::new();
    for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        kept.extend((value(a) >= 0.0).then_some(*a));
        if (value(a) >= 0.0) != (value(b) >= 0.0) {
            kept.push(std::array::from_fn(|k| a[k] + (b[k] - a[k]) * value(a) / (value(a) - value(b))));
        }
    }
    kept
}

impl Mesh {
    pub(crate) fn cells(&self, view: Rect) -> Vec<(BezPath, bool)> {
        let mut seen = HashSet::new();
        let curves = self.arcs.values().filter_map(|record| match &record.arc.shape {
            Shape::Implicit(branch) if seen.insert(Arc::as_ptr(&branch.curve)) => Some(&branch.curve),
            _ => None,
        });
        let sides = [[1.0, 0.0, -view.x0], [-1.0, 0.0, view.x1], [0.0, 1.0, -view.y0], [0.0, -1.0, view.y1]];
        let mut cells = Vec::new();
        for leaf in curves.flat_map(|curve| curve.cells()) {
            let corners = sides.into_iter().fold(leaf.corners.to_vec(), cut);
            let mut points =
                corners.into_iter().map(|[x, y, w]| Point::new(x / w, y / w)).filter(|point| point.is_finite());
            if let Some(first) = points.next() {
                let outline =
                    [PathEl::MoveTo(first)].into_iter().chain(points.map(PathEl::LineTo)).chain([PathEl::ClosePath]);
                cells.push((outline.collect(), leaf.is_special));
            }
        }
        cells
    }
}
