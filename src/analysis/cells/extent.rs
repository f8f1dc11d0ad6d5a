//! A box around the features of some curves, found without algebra.

use std::sync::Arc;

use kurbo::Rect;

use crate::curve::{Curve, Kind, Window};
use crate::error::Result;
use crate::math::algebra::{X, Y};
use crate::math::number::Interval;
use crate::math::real::Point;
use crate::solve::{Equation, System};
use crate::trace::{Frame, trace};

/// Around the bounded curves, and as far as clipping can bound them, the extremes and crossings of the others.
pub(super) fn around_features(curves: &[Curve]) -> Result<Window> {
    let (mut boxes, mut equations): (Vec<[Interval; 2]>, Vec<Arc<Equation>>) = Default::default();
    for curve in curves {
        match &curve.kind {
            Kind::Implicit(polynomial) => equations.push(Equation::new(polynomial.square_free())),
            Kind::Patch(patch) => {
                boxes.extend(patch.corners().into_iter().map(|corner| Point::rational(corner).bounds()))
            }
            _ => boxes.extend(trace(curve, &Frame::new(None))?.points.iter().map(|point| point.bounds())),
        }
    }
    for (k, curve) in equations.iter().enumerate() {
        let polars = [X, Y].map(|axis| curve.derivative(axis));
        let others = polars.iter().filter(|polar| !polar.polynomial().is_zero()).chain(&equations[..k]);
        boxes.extend(others.map(|other| System::new([curve.clone(), other.clone()]).rough_extent()));
    }
    let finite = boxes.into_iter().filter(|bounds| bounds.iter().all(|range| range.size() < 1e300));
    let rect = finite
        .map(|[x, y]| Rect::new(x.low(), y.low(), x.high(), y.high()))
        .reduce(|a, b| a.union(b))
        .unwrap_or_default();
    let size = rect.size().max_side().max(1e-9 * rect.center().to_vec2().hypot());
    let margin = if size.is_normal() { size / 8.0 } else { 1.0 };
    Window::new(rect.inflate(margin, margin))
}
