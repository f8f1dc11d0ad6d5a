//! Where a point is with respect to an arc, and one arc with respect to another.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{MonotoneArc, Shape, Slope};
use crate::control::{Event, count};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Enclosure, Interval, precisions, refine_until};
use crate::math::real::{Point, Real};
use crate::solve::{Equation, Rung, SignTest};

impl MonotoneArc {
    /// Whether the point is in the closed box of the ends.
    pub(crate) fn box_holds(&self, point: &Point) -> bool {
        let bounds = self.bounds();
        [X, Y].iter().all(|axis| bounds[*axis].meets(point.bounds()[*axis]))
            && [X, Y].into_iter().all(|axis| {
                let [low, high] = self.extremes(axis);
                low.compare(point, axis).is_le() && point.compare(high, axis).is_le()
            })
    }

    /// An enclosure of the point, and one of the arc's heights over it, unless those reach infinity.
    fn heights_near(&self, point: &Point, bits: isize) -> Option<([Ball; 2], Ball)> {
        let here = point.enclose(bits);
        let [low, high] = [here[X].low(), here[X].high()].map(|x| self.height(&x.to_rational()));
        let is_finite = low.infinity().is_none() && high.infinity().is_none();
        is_finite.then(|| (here, low.enclose(bits).hull(&high.enclose(bits))))
    }

    /// Whether the point, whose x is in the arc's range, is above or below the arc, which is not vertical.
    /// A point that is on the arc must be rational.
    pub(crate) fn side(&self, point: &Point) -> Ordering {
        let [x, y] = point.bounds();
        if let Some(side) = y.compare(self.bounds()[Y]).or_else(|| y.compare(self.rough_height(x))) {
            return side;
        }
        count(Event::Refined, 1);
        match point.exact()[X].rational() {
            Some(x) => point.exact()[Y].compare(&self.height(&x)),
            None => refine_until(point.exact()[X].first_precision(), |bits| {
                self.heights_near(point, bits).and_then(|(here, heights)| here[Y].minus(&heights).sign())
            }),
        }
    }

    /// The answer to "is the point on the arc?" that needs only the box.
    fn box_verdict(&self, point: &Point) -> Option<bool> {
        if self.ends.iter().any(|end| end.equals(point)) {
            return Some(true);
        }
        let is_in_box = self.box_holds(point);
        if !is_in_box || self.flat_axis().is_some() {
            return Some(is_in_box);
        }
        // An arc that is strictly monotone meets the border of its box only at its ends.
        let is_on_border = [X, Y].into_iter().any(|axis| self.ends.iter().any(|end| end.compare(point, axis).is_eq()));
        is_on_border.then_some(false)
    }

    /// Whether the point is on the arc. It is rational, or else on the square-free curve `witness`.
    pub(crate) fn holds(&self, point: &Point, witness: Option<&Arc<Equation>>) -> bool {
        self.box_verdict(point).unwrap_or_else(|| match (self.graph(), witness) {
            (Some(graph), Some(witness)) => {
                SignTest::new(graph.support().clone(), witness.clone()).sign(point).is_eq() && self.claims(point)
            }
            _ => self.side(point).is_eq(),
        })
    }

    /// Whether a point of the arc's support is on the arc itself.
    pub(crate) fn claims(&self, point: &Point) -> bool {
        /// The support has only one point above each x in a box where it is monotone in y.
        fn verdict<T: Rung>(support: &Equation, x: T, y: T, heights: T, both: T) -> Option<bool> {
            if y.minus(&heights).sign().is_some() {
                Some(false)
            } else {
                support.jet(&[x, both]).gradient[Y].sign().map(|_| true)
            }
        }
        if let Some(answer) = self.box_verdict(point) {
            return answer;
        }
        let Some(graph) = self.graph().filter(|graph| !graph.is_alone_at(point)) else { return true };
        let rough = || {
            let [x, y] = point.bounds();
            let heights = self.rough_height(x);
            verdict::<Approx>(graph.support(), x.into(), y.into(), heights.into(), y.hull(heights).into())
        };
        let fine = |bits| {
            let ([x, y], heights) = self.heights_near(point, bits)?;
            let both = y.hull(&heights);
            verdict(graph.support(), x, y, heights, both)
        };
        rough().unwrap_or_else(|| {
            count(Event::Refined, 1);
            let first = point.exact()[X].first_precision();
            precisions(first).take(1).find_map(fine).unwrap_or_else(|| {
                graph.singular_points().iter().any(|singular| singular.equals(point)) || refine_until(2 * first, fine)
            })
        })
    }

    /// Of two arcs that both rise or both fall, which has the greater slope at a common point, if `f64` shows it.
    pub(crate) fn order_by_tangents(&self, other: &Self, point: &Point) -> Option<Ordering> {
        let (own, theirs) = (self.graph()?.rough_tangent(point)?, other.graph()?.rough_tangent(point)?);
        let steeper = ((own[Y] * theirs[X]).abs() - (theirs[Y] * own[X]).abs()).sign()?;
        Some(if self.slope == Slope::Rising { steeper } else { steeper.reverse() })
    }

    /// Which arc is higher, where both are strictly between the two pairs of points. There they must coincide or not
    /// meet at all, and neither is vertical.
    pub(crate) fn vertical_order(&self, other: &Self, [left, right]: [[&Point; 2]; 2]) -> Ordering {
        let low = left[0].bounds()[X].high().max(left[1].bounds()[X].high());
        let high = right[0].bounds()[X].low().min(right[1].bounds()[X].low());
        let x = Interval::point(match (low > f64::MIN, high < f64::MAX) {
            (true, true) => low + (high - low) * 0.4871,
            (true, false) => low + 1.0 + low.abs(),
            (false, true) => high - 1.0 - high.abs(),
            (false, false) => 0.4871,
        });
        let rough = || self.rough_height(x).compare(other.rough_height(x));
        if let Some(order) = (low < x.low() && x.high() < high).then(rough).flatten() {
            return order;
        }
        if let (Shape::Bezier(a), Shape::Bezier(b)) = (&self.shape, &other.shape)
            && a.is_copy_of(b)
        {
            return Ordering::Equal;
        }
        count(Event::Refined, 1);
        let [left, right] = [left, right].map(|points| points.map(|point| point.coordinate(X)));
        let x = Real::between(&left.each_ref(), &right.each_ref()).to_rational();
        self.height(&x).compare(&other.height(&x))
    }
}
