//! Whether a point of which nothing is known is on a curve.

use std::cmp::Ordering;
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

    /// The sign at a finite point, if its bounds show it.
    pub(super) fn rough_sign(&self, point: &Point) -> Option<Ordering> {
        self.value(&point.bounds().map(Approx::from)).sign()
    }

    /// The sign at a finite point of which nothing is known.
    pub(super) fn sign_at(self: &Arc<Self>, point: &Point) -> Ordering {
        self.rough_sign(point).unwrap_or_else(|| match point.given() {
            Some(given) => self.polynomial().sign_at(given),
            None => {
                let refined = self.value(&point.enclose(point.coordinate(X).first_precision() + 64)).sign();
                refined.unwrap_or_else(|| SignTest::new(self.clone(), Self::through(point)).sign(point))
            }
        })
    }

    /// Whether the polynomial is zero at a finite point of which nothing is known.
    pub(crate) fn passes(self: &Arc<Self>, point: &Point) -> bool {
        self.sign_at(point).is_eq()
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
