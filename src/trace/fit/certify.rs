//! The proof that a conic and a part of a track are within the tolerance of each other, both ways.
//!
//! The two are cut into matching cells. A cell passes if the arc is caught between shifted copies of the conic, or if
//! it is so small that the arc's box will do. The second serves where another branch crosses those copies.

use std::array::from_fn;

use super::track::Leg;
use super::vector::{dot, length, main_axis, minus, moved, scaled, unit};
use super::{Barrier, Conic, Fitted, Station, Track};
use crate::control::checkpoint;
use crate::math::number::{Approx, Enclosure, UNIT};

/// Makes up for the roundings in a length or a sum of bounds.
const SAFE: f64 = 1.0 - 64.0 * UNIT;
/// The cells that one leg may take. A shorter conic is the cure for running out.
const CELLS: usize = 600;

/// A station, and the parameter of the conic beside it.
#[derive(Clone, Copy)]
struct Mark<const N: usize> {
    station: Station<N>,
    t: f64,
}

/// An upper bound for the length of a vector.
fn reach<const N: usize>(vector: [Approx; N]) -> f64 {
    length(vector.map(|c| c.bounds().size()))
}

fn gap<const N: usize>(a: &[Approx; N], b: &[Approx; N]) -> [Approx; N] {
    from_fn(|k| a[k] - b[k])
}

fn along<const N: usize>(vector: [Approx; N], direction: [f64; N]) -> Approx {
    (0..N).fold(Approx::ZERO, |sum, k| sum + vector[k] * Approx::exact(direction[k]))
}

impl<const N: usize> Track<N> {
    /// `true` proves that each point of the conic is within the tolerance of its part of the track, and each point of
    /// that part within the tolerance of the conic.
    pub(crate) fn certifies(&self, piece: &Fitted<N>) -> bool {
        let proof = Proof { conic: &piece.conic, tolerance: self.care.tolerance * SAFE };
        let [first, last] = [0, 1].map(|end| Mark { station: piece.ends[end], t: end as f64 });
        let legs = self.legs_within(piece.range());
        let prove_leg = |t: f64, (k, leg): (usize, &Leg<N>)| {
            let from = if leg.ends[0].at < first.station.at { first } else { Mark { station: leg.ends[0], t } };
            let to = if k + 1 == legs.len() { last } else { proof.mark(leg.ends[1])? };
            proof.holds_on(leg, from, to).then_some(to.t)
        };
        !legs.is_empty() && legs.iter().enumerate().try_fold(0.0, prove_leg).is_some()
    }
}

struct Proof<'a, const N: usize> {
    conic: &'a Conic<N>,
    tolerance: f64,
}

impl<const N: usize> Proof<'_, N> {
    /// `None` if the station is too far from the conic for the proof to succeed.
    fn mark(&self, station: Station<N>) -> Option<Mark<N>> {
        let (t, distance) = self.conic.beside(station.point(), station.direction);
        (distance < self.tolerance).then_some(Mark { station, t })
    }

    fn holds_on(&self, leg: &Leg<N>, mut from: Mark<N>, last: Mark<N>) -> bool {
        let mut pending = vec![last];
        for _ in 0..CELLS {
            checkpoint();
            let Some(to) = pending.pop() else { return true };
            if self.is_boxed([&from, &to]) || self.is_caught(leg, [&from, &to]).is_some() {
                from = to;
                continue;
            }
            let at = from.station.at.midpoint(to.station.at);
            let is_inside = from.station.at < at && at < to.station.at;
            let Some(middle) = is_inside.then(|| self.mark(leg.station(at))).flatten() else { return false };
            pending.extend([to, middle]);
        }
        false
    }

    /// Boxes for the control points of a part of the conic, if their weights are positive, so that their hull holds it.
    fn hull(&self, range: [f64; 2]) -> Option<[[Approx; N]; 3]> {
        let part = self.conic.part(range, self.conic.points[0], Approx::exact);
        let is_positive = part.iter().all(|(_, weight)| weight.sign().is_some_and(|sign| sign.is_gt()));
        let points: [[Approx; N]; 3] =
            part.map(|(point, weight)| from_fn(|k| point[k] / weight + Approx::exact(self.conic.points[0][k])));
        (is_positive && points.iter().flatten().all(|c| c.error.is_finite())).then_some(points)
    }

    /// The arc is monotone, so it is in the box of its ends. This proves that all of that box is near all of the conic.
    fn is_boxed(&self, [from, to]: [&Mark<N>; 2]) -> bool {
        let places = [&from.station.place, &to.station.place];
        let is_near = |control: &[Approx; N]| {
            let [a, b] = places.map(|place| gap(place, control));
            length::<N>(from_fn(|k| a[k].bounds().size().max(b[k].bounds().size()))) <= self.tolerance
        };
        reach(gap(places[0], places[1])) <= 2.0 * self.tolerance
            && self.hull([from.t, to.t]).is_some_and(|hull| hull.iter().all(is_near))
    }

    /// Both the arc and the conic advance in one direction. The arc starts between copies of the conic that are shifted
    /// sideways and meets none of them, so it stays between them, and points that are level are near each other.
    fn is_caught(&self, leg: &Leg<N>, marks: [&Mark<N>; 2]) -> Option<()> {
        let stations = marks.map(|mark| &mark.station);
        let chord = minus(stations[1].point(), stations[0].point());
        let axis = main_axis(chord);
        // In space the barriers are seen along the axes, so they must be shifted along them.
        let forward: [f64; N] =
            unit(from_fn(|k| if N == 2 || k == axis { chord[k].abs() * leg.heading[k] } else { 0.0 }));
        let feet = [self.foot(marks[0], forward)?, self.foot(marks[1], forward)?];
        let range = [feet[0][0], feet[1][1]];
        let hull = self.hull(range).filter(|_| feet[0][1] <= feet[1][0])?;
        let advances = |k: usize| along(gap(&hull[k + 1], &hull[k]), forward).sign().is_some_and(|sign| sign.is_gt());
        let room = (self.tolerance - self.overshoot(range)?) * SAFE;
        if !(advances(0) && advances(1) && room > 0.0) {
            return None;
        }
        let foot_hulls = [self.hull(feet[0])?, self.hull(feet[1])?];
        let offsets =
            || (0..2).flat_map(|end| foot_hulls[end].iter().map(move |point| gap(&stations[end].place, point)));
        offsets().all(|offset| reach(offset) <= self.tolerance).then_some(())?;
        let sideways = |other: usize| -> [f64; N] {
            if N == 2 { from_fn(|k| [-forward[1], forward[0]][k]) } else { from_fn(|k| f64::from(k == other)) }
        };
        let width = room / ((N - 1) as f64).sqrt() * SAFE;
        let is_fenced = |other: usize| {
            let normal = sideways(other);
            // Rounding turns the shift by an ulp. The arc stays that far from the ends of the barriers.
            let is_between = offsets().all(|offset| along(offset, normal).bounds().size() < width * SAFE);
            let axes = [axis.min(other), axis.max(other)];
            let barrier = |side: f64| Barrier { conic: self.conic, range, shift: scaled(normal, side), axes };
            is_between && [-width, width].into_iter().all(|side| leg.arc.avoids(stations, &barrier(side)))
        };
        (0..N).filter(|other| *other != axis).all(is_fenced).then_some(())
    }

    /// Parameters around the mark's own, between which the conic is proven to pass the level of the station by more
    /// than a few ulps of the tolerance.
    fn foot(&self, mark: &Mark<N>, forward: [f64; N]) -> Option<[f64; 2]> {
        let (point, place) = (mark.station.point(), &mark.station.place);
        let level = |t: f64| Some(along(gap(&self.hull([t, t])?[0], place), forward));
        let clearance = 16.0 * UNIT * self.tolerance;
        let margin = 2.0 * (level(mark.t)?.error + clearance);
        let end = |side: f64| {
            [1.0, 8.0, 64.0].into_iter().find_map(|times| {
                let t = self.conic.passage(moved(point, forward, side * times * margin), forward);
                let t = if side < 0.0 { t.min(mark.t).next_down() } else { t.max(mark.t).next_up() };
                ((level(t)? * Approx::exact(side)).low() > clearance).then_some(t)
            })
        };
        (dot(forward, forward) > 0.0).then_some([end(-1.0)?, end(1.0)?])
    }

    /// A bound for how far the conic gets from its nearer end, where the range goes beyond 0 or 1.
    fn overshoot(&self, [from, to]: [f64; 2]) -> Option<f64> {
        let beyond = |end: f64, t: f64| {
            let hull = self.hull([end, t])?;
            Some(reach(gap(&hull[1], &hull[0])).max(reach(gap(&hull[2], &hull[0]))))
        };
        Some(f64::max(if from < 0.0 { beyond(0.0, from)? } else { 0.0 }, if to > 1.0 { beyond(1.0, to)? } else { 0.0 }))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Care, Conic, Track};
    use crate::trace::{Frame, Slope, trace};

    /// The parabola in the control triangle of a quarter of the unit circle strays from it by 0.06066 at the shoulder.
    #[test]
    fn the_proof_is_sound_and_nearly_sharp() {
        for text in ["x^2 + y^2 = 1", "(x^2 + y^2 - 1)(x^2 + y^2 - 1.125)"] {
            let arcs = trace(&text.parse().unwrap(), &Frame::new(None)).unwrap().arcs;
            let starts_on_top = |start: kurbo::Point| start.distance((0.0, 1.0).into()) < 1e-9;
            let (arc, _) = arcs
                .iter()
                .find(|(arc, _)| arc.slope == Slope::Falling && starts_on_top(arc.ends[0].position()))
                .unwrap();
            let is_proven = |tolerance: f64| {
                let mut track = Track::new(Care::thrifty(tolerance, 1.0));
                track.push_branch(arc, arc.ends.each_ref(), [None; 2], false);
                track.adopt(Conic::new([[0.0, 1.0], [1.0, 1.0], [1.0, 0.0]], 1.0)).is_some()
            };
            assert_eq!([0.001, 0.0606, 0.0615].map(is_proven), [false, false, true], "{text}");
        }
    }
}
