//! The direction of an arc at one of its points.

use kurbo::Vec2;

use super::{Bezier, MonotoneArc, Slope};
use crate::math::algebra::{X, Y, without_common_factor};
use crate::math::number::{Approx, Ball, Enclosure, refine_until};
use crate::math::real::{Point, Real};
use crate::solve::Equation;

/// The vector, if its error is a small part of its length.
fn accurate(vector: [Approx; 2]) -> Option<Vec2> {
    let size = vector[X].value.abs().max(vector[Y].value.abs());
    let is_accurate = size.is_normal() && vector.iter().all(|c| c.error <= 1e-14 * size);
    is_accurate.then(|| Vec2::new(vector[X].value / size, vector[Y].value / size))
}

/// A multiple of the vector that `enclose` closes in on, which is not zero.
fn refined(enclose: impl Fn(isize) -> [Ball; 2]) -> Vec2 {
    refine_until(96, |bits| {
        let vector = enclose(bits);
        let magnitude = vector.iter().filter_map(Ball::lower_magnitude).max()?;
        accurate(vector.map(|c| c.scaled(-magnitude).approx()))
    })
}

/// A vector along the tangent at a finite, smooth point of the curve.
pub(crate) fn implicit_tangent(curve: &Equation, point: &Point) -> Vec2 {
    let rough = accurate(curve.jet(&point.bounds().map(Approx::from)).gradient);
    rough.unwrap_or_else(|| refined(|bits| curve.jet(&point.enclose(bits)).gradient)).turn_90()
}

impl Bezier {
    /// A vector along the tangent, also where the curve stands still.
    pub(crate) fn tangent(&self, t: &Real) -> Vec2 {
        accurate(self.jet(t.bounds().into()).map(|[_, slope]| slope)).unwrap_or_else(|| {
            let velocity = [X, Y].map(|axis| self.exact_velocity(axis));
            let direction = without_common_factor(velocity.each_ref()).1;
            refined(|bits| direction.each_ref().map(|v| v.enclose(&t.enclose(bits))))
        })
    }
}

impl MonotoneArc {
    /// The signs of the changes in x and y on the way along the arc.
    pub(crate) fn heading(&self, is_reversed: bool) -> Vec2 {
        let forward = match self.slope {
            Slope::Falling => Vec2::new(1.0, -1.0),
            Slope::Flat => Vec2::new(1.0, 0.0),
            Slope::Rising => Vec2::new(1.0, 1.0),
            Slope::Vertical => Vec2::new(0.0, 1.0),
        };
        if is_reversed { -forward } else { forward }
    }

    /// The unit vector along a tangent, in the sense of the way. A tangent is in the closed quadrant of the heading.
    pub(crate) fn oriented(&self, tangent: Vec2, is_reversed: bool) -> Vec2 {
        let heading = self.heading(is_reversed);
        Vec2::new(tangent.x.abs() * heading.x + 0.0, tangent.y.abs() * heading.y + 0.0).normalize()
    }
}
