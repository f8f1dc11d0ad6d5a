//! The point of an implicit arc at which one coordinate has a given value.

use dashu_ratio::RBig;

use super::{MonotoneArc, Slope};
use crate::control::{Event, count};
use crate::math::algebra::{X, Y};
use crate::math::number::{Dyadic, Interval};
use crate::math::real::{Point, Real, real_roots};

/// Whether the arc crosses the line on which one coordinate is `value` at a place where the other is less than `mark`.
/// The point with these coordinates is not on the arc.
pub(crate) fn crosses_before(arc: &MonotoneArc, axis: usize, value: &RBig, mark: RBig) -> bool {
    let point = if axis == X { [value.clone(), mark] } else { [mark, value.clone()] };
    arc.side(&Point::rational(point)).is_gt() == (axis == X || arc.slope == Slope::Falling)
}

/// The other coordinate where one is `value`, which is strictly between those of the ends. It is in `range`.
pub(crate) fn exact_crossing(arc: &MonotoneArc, axis: usize, value: &RBig, range: Interval) -> Option<Real> {
    count(Event::Refined, 1);
    let range = [range.low(), range.high()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()));
    let mut roots = real_roots(&arc.graph()?.support().polynomial().restrict(axis, value), &range);
    if roots.len() > 1 && axis == X {
        return Some(arc.height(value));
    }
    let mark = |k: usize| Real::between(&[&roots[k - 1]], &[&roots[k]]).to_rational();
    let passed = (1..roots.len()).take_while(|k| !crosses_before(arc, axis, value, mark(*k))).count();
    (!roots.is_empty()).then(|| roots.swap_remove(passed))
}

impl MonotoneArc {
    /// A point with one short coordinate, strictly between two of the arc that are in its order.
    pub(crate) fn point_between(&self, points: [&Point; 2]) -> Point {
        let axis = if self.slope == Slope::Vertical { Y } else { X };
        let [low, high] = points.map(|point| point.coordinate(axis));
        self.at_level(axis, &Real::between(&[&low], &[&high]).to_rational()).expect("the level is between the ends")
    }

    /// The point where a coordinate has the value, if that is strictly between its values at the ends.
    pub(crate) fn at_level(&self, axis: usize, value: &RBig) -> Option<Point> {
        let (level, [low, high]) = (Real::from(value.clone()), self.extremes(axis).map(|end| end.coordinate(axis)));
        if low.compare(&level).is_ge() || high.compare(&level).is_le() {
            return None;
        }
        if axis == X {
            return Some(Point::new([level, self.height(value)]));
        }
        if self.flat_axis().is_some() {
            return Some(Point::new([self.ends[0].coordinate(X), level]));
        }
        exact_crossing(self, Y, value, self.bounds()[X]).map(|x| Point::new([x, level]))
    }
}
