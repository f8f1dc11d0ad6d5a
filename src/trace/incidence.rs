//! Whether a point of which nothing is known is on a curve.

use std::sync::Arc;

use super::MonotoneArc;
use crate::math::algebra::{Poly2, X};
use crate::math::number::{Approx, Enclosure};
use crate::math::real::Point;
use crate::solve::{Equation, SignTest};

impl Equation {
    /// A square-free curve through a finite point. It is what makes a zero at an irrational point provable.
    fn through(point: &Point) -> Arc<Self> {
        Self::new(Poly2::univariate(&point.exact()[X].polynomial().square_free(), X))
    }

    /// Whether the polynomial is zero at a finite point of which nothing is known.
    pub(crate) fn passes(self: &Arc<Self>, point: &Point) -> bool {
        if let Some(given) = point.given() {
            return self.polynomial().sign_at(given).is_eq();
        }
        self.value(&point.bounds().map(Approx::from)).sign().is_none()
            && SignTest::new(self.clone(), Self::through(point)).sign(point).is_eq()
    }
}

impl MonotoneArc {
    /// Whether a finite point is on the arc, when nothing is known of the point.
    pub(crate) fn has(&self, point: &Point) -> bool {
        if point.given().is_some() {
            return self.holds(point, None);
        }
        let [x, y] = point.bounds();
        self.ends.iter().any(|end| end.equals(point))
            || self.box_holds(point)
                && (self.flat_axis().is_some()
                    || y.meets(self.rough_height(x)) && self.holds(point, Some(&Equation::through(point))))
    }
}
