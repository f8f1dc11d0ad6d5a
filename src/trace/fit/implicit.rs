//! A monotone arc of an implicit curve, as something to follow.

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

use kurbo::Vec2;

use super::vector::{length, main_axis, minus};
use super::{Barrier, Care, Monotone, Recentred, Station, Track};
use super::{rough_crossing, rough_direction, sharp_direction, tight_place};
use crate::math::algebra::X;
use crate::math::number::{Approx, Dyadic, Interval, precisions};
use crate::math::real::{Point, Real, cached};
use crate::trace::{MonotoneArc, exact_crossing, implicit_tangent};

/// A rising or falling arc, with the polynomial that vanishes on it.
struct ImplicitLeg {
    arc: MonotoneArc,
    plain: Recentred,
    /// The ends of the part, each with the chart about it, for when the plain one is too blunt.
    ends: [([f64; 2], OnceLock<Recentred>); 2],
    care: Care,
}

impl ImplicitLeg {
    fn rough_tangent(chart: &Recentred, place: &[Approx; 2], angle: f64) -> Option<[f64; 2]> {
        let [dx, dy] = chart.curve.jet(&from_fn(|k| chart.local(k, place[k]))).gradient;
        rough_direction([dy, dx], angle)
    }

    /// The chart about the end that is nearer in one coordinate.
    fn chart_near(&self, axis: usize, value: f64) -> &Recentred {
        let [first, last] = self.ends.each_ref().map(|(end, _)| (end[axis] - value).abs());
        let (end, chart) = &self.ends[usize::from(last < first)];
        cached(chart, || Recentred::centred(&self.plain.curve, *end, self.care))
    }

    fn rough_station(&self, axis: usize, value: f64, range: Interval, angle: f64) -> Option<Station<2>> {
        let station = |chart: &Recentred| {
            let other = rough_crossing(&self.arc, chart, axis, Approx::exact(value), range)?;
            let place = from_fn(|k| if k == axis { Approx::exact(value) } else { other.into() });
            (other.width() <= self.care.accuracy).then_some(())?;
            Some(Station::new(place, Self::rough_tangent(chart, &place, angle)?))
        };
        station(&self.plain).or_else(|| station(self.chart_near(axis, value)))
    }

    fn exact_station(&self, axis: usize, value: &Dyadic, range: Interval, angle: f64) -> Option<Station<2>> {
        let (given, other) = (Real::from(value), exact_crossing(&self.arc, axis, &value.to_rational(), range)?);
        let point = if axis == X { [&given, &other] } else { [&other, &given] };
        // The gradient is not zero inside the arc, so some precision shows it.
        precisions(self.care.bits()).find_map(|bits| {
            let place = point.map(|c| c.enclose(bits));
            let [dx, dy] = self.plain.curve.jet(&place).gradient;
            Some(Station::new(place.map(|c| c.approx()), sharp_direction([dy, dx], angle)?))
        })
    }

    /// The station at one of two points of the arc, with the direction of the part between them.
    fn end(&self, [point, toward]: [&Point; 2], known: Option<Vec2>) -> Station<2> {
        let place = tight_place(point, self.care.accuracy);
        let chord = minus(toward.bounds().map(Interval::middle), place.map(|c| c.value));
        let (axis, angle) = (main_axis(chord), self.care.angle(length(chord)));
        let limit = || {
            let value = self.care.just_after(&point.coordinate(axis), &toward.coordinate(axis), length(chord))?;
            let range = point.bounds()[1 - axis].hull(toward.bounds()[1 - axis]);
            let rough = || self.rough_station(axis, value.approx().value, range, angle);
            let station = (value.approx().error == 0.0).then(rough).flatten();
            Some(station.or_else(|| self.exact_station(axis, &value, range, angle))?.direction)
        };
        let slow = || match (0..2).any(|k| self.arc.corners[k] && self.arc.ends[k].equals(point)) {
            true => limit().unwrap_or(chord),
            false => <(f64, f64)>::from(implicit_tangent(&self.plain.curve, point)).into(),
        };
        let tangent =
            known.map(|tangent| [tangent.x, tangent.y]).or_else(|| Self::rough_tangent(&self.plain, &place, angle));
        Station::new(place, tangent.unwrap_or_else(slow))
    }
}

impl Monotone<2> for ImplicitLeg {
    fn between(&self, ends: [&Station<2>; 2], share: f64) -> Option<Station<2>> {
        let (axis, value, length) = Station::level_between(ends, share)?;
        let range = ends[0].place[1 - axis].bounds().hull(ends[1].place[1 - axis].bounds());
        let angle = self.care.angle(length);
        let exact = || self.exact_station(axis, &Dyadic::from_f64(value)?, range, angle);
        self.rough_station(axis, value, range, angle).or_else(exact)
    }

    fn avoids(&self, [from, to]: [&Station<2>; 2], barrier: &Barrier<2>) -> bool {
        let axis = main_axis(minus(to.point(), from.point()));
        let middle = from.point()[axis].midpoint(to.point()[axis]);
        barrier.is_clear_of(&self.plain.curve, || self.chart_near(axis, middle).clone())
    }
}

impl Track<2> {
    /// Appends the part of a rising or falling arc between two finite points, with the tangents that are known.
    pub(crate) fn push_branch(
        &mut self,
        arc: &MonotoneArc,
        ends: [&Point; 2],
        tangents: [Option<Vec2>; 2],
        is_back: bool,
    ) {
        let Some(graph) = arc.graph() else { return };
        let centres = ends.map(|end| (<(f64, f64)>::from(end.position()).into(), OnceLock::new()));
        let branch =
            ImplicitLeg { plain: Recentred::plain(graph.support()), ends: centres, arc: arc.clone(), care: self.care };
        let (ends, heading) = ([0, 1].map(|k| branch.end([ends[k], ends[1 - k]], tangents[k])), arc.heading(is_back));
        self.push(Arc::new(branch), ends, [heading.x, heading.y]);
    }
}
