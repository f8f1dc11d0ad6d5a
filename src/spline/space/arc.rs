//! A monotone arc in space, known by an arc in each of two shadows.

use std::sync::Arc;

use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Interval, precisions, refine_until};
use crate::math::real::Real;
use crate::solve::{Equation, Rung};
use crate::trace::fit::{
    Barrier, Care, Monotone, Recentred, Station, rough_crossing, rough_direction, sharp_direction,
};
use crate::trace::{MonotoneArc, exact_crossing};

pub(super) struct SpaceArc {
    /// y and z as functions of x.
    pub(super) graphs: [MonotoneArc; 2],
    pub(super) shadows: [Arc<Equation>; 3],
    pub(super) care: Care,
}

/// The height of an arc at a finite x in its range, to within 2^-`bits`.
pub(super) fn height_over(arc: &MonotoneArc, x: &Real, bits: isize) -> Ball {
    if let Some(x) = x.rational() {
        return arc.height(&x).enclose(bits);
    }
    refine_until(bits + 16, |working| {
        let x = x.enclose(working);
        let [low, high] = [x.low(), x.high()].map(|x| arc.height(&x.to_rational()).enclose(bits + 4));
        Some(low.hull(&high)).filter(|height| height.precision() >= bits)
    })
}

impl SpaceArc {
    /// A vector along the tangent up to the signs of its coordinates, unless both shadows are vertical or one is singular.
    pub(super) fn tangent<T: Rung>(&self, [x, y, z]: &[T; 3]) -> [T; 3] {
        let [[fx, fy], [gx, gz]] = [(0, y), (1, z)].map(|(k, c)| self.shadows[k].jet(&[x.clone(), c.clone()]).gradient);
        [fy.times(&gz), fx.times(&gz), gx.times(&fy)]
    }

    /// The station at an x strictly inside the arc, with the coordinate that is known.
    pub(super) fn exact_station(&self, x: &Real, known: Option<(usize, &Real)>, angle: f64) -> Option<Station<3>> {
        precisions(self.care.bits()).find_map(|bits| {
            let place = [0, 1, 2].map(|axis| match known {
                _ if axis == X => x.enclose(bits),
                Some((given, value)) if given == axis => value.enclose(bits),
                _ => height_over(&self.graphs[axis - 1], x, bits),
            });
            let tangent = sharp_direction(self.tangent(&place), angle)?;
            Some(Station::new(place.map(|c| c.approx()), tangent))
        })
    }

    fn rough_station(&self, axis: usize, value: f64, ranges: [Interval; 3], angle: f64) -> Option<Station<3>> {
        let mut place = [Approx::exact(value); 3];
        let crossing = |shadow: usize, axis: usize, here: Approx, range: Interval| {
            rough_crossing(&self.graphs[shadow], &Recentred::plain(&self.shadows[shadow]), axis, here, range)
        };
        if axis != X {
            place[X] = crossing(axis - 1, Y, place[axis], ranges[X])?.into();
        }
        for other in (1..3).filter(|other| *other != axis) {
            let [left, right] = self.graphs[other - 1].ends.each_ref().map(|end| end.bounds()[X]);
            (left.high() < place[X].low() && place[X].high() < right.low()).then_some(())?;
            place[other] = crossing(other - 1, X, place[X], ranges[other])?.into();
        }
        place.iter().all(|c| c.error <= self.care.accuracy).then_some(())?;
        Some(Station::new(place, rough_direction(self.tangent(&place), angle)?))
    }
}

impl Monotone<3> for SpaceArc {
    fn between(&self, ends: [&Station<3>; 2], share: f64) -> Option<Station<3>> {
        let (axis, value, length) = Station::level_between(ends, share)?;
        let ranges = [0, 1, 2].map(|k| ends[0].place[k].bounds().hull(ends[1].place[k].bounds()));
        let angle = self.care.angle(length);
        self.rough_station(axis, value, ranges, angle).or_else(|| {
            let (level, exact) = (Real::float(value), Dyadic::from_f64(value)?.to_rational());
            let x =
                if axis == X { level.clone() } else { exact_crossing(&self.graphs[axis - 1], Y, &exact, ranges[X])? };
            self.exact_station(&x, Some((axis, &level)), angle)
        })
    }

    /// The arc misses what its shadow misses.
    fn avoids(&self, _: [&Station<3>; 2], barrier: &Barrier<3>) -> bool {
        let shadow = &self.shadows[barrier.axes[0] + barrier.axes[1] - 1];
        barrier.is_clear_of(shadow, || Recentred::plain(shadow))
    }
}
