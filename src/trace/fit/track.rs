//! Monotone arcs in a row, under one parameter that is close to the length.

use std::array::from_fn;
use std::sync::Arc;

use super::vector::{distance, length, magnitude, main_axis, minus, unit};
use super::{Barrier, Care};
use crate::control::checkpoint;
use crate::math::number::Approx;

/// A point of a track.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station<const N: usize> {
    /// A box that is proven to hold it.
    pub(crate) place: [Approx; N],
    /// The unit tangent. No proof depends on it.
    pub(crate) direction: [f64; N],
    /// The track's parameter.
    pub(super) at: f64,
    /// The arc's own parameter, if it has one.
    pub(super) parameter: f64,
}

impl<const N: usize> Station<N> {
    /// The signs of the tangent do not matter: the track knows them.
    pub(crate) fn new(place: [Approx; N], tangent: [f64; N]) -> Self {
        Self { place, direction: unit(tangent), at: 0.0, parameter: 0.0 }
    }

    pub(crate) fn point(&self) -> [f64; N] {
        self.place.map(|c| c.value)
    }

    /// The axis along which the two are farthest apart, the value that is a share of the way along it, and their
    /// distance. `None` unless the value is proven to be strictly between them.
    pub(crate) fn level_between([from, to]: [&Self; 2], share: f64) -> Option<(usize, f64, f64)> {
        let chord = minus(to.point(), from.point());
        let axis = main_axis(chord);
        let value = from.place[axis].value + share * chord[axis];
        let [low, high] = if chord[axis] > 0.0 { [from, to] } else { [to, from] }.map(|end| end.place[axis]);
        (low.high() < value && value < high.low()).then_some((axis, value, length(chord)))
    }
}

/// An arc along which no coordinate turns back.
pub(crate) trait Monotone<const N: usize>: Send + Sync {
    /// A station at about a share of the way between two others; `None` if `f64` cannot tell it from one of them.
    fn between(&self, ends: [&Station<N>; 2], share: f64) -> Option<Station<N>>;
    /// `true` proves that the arc does not meet the barrier between the two stations.
    fn avoids(&self, ends: [&Station<N>; 2], barrier: &Barrier<N>) -> bool;
}

/// A part of one arc.
pub(super) struct Leg<const N: usize> {
    pub(super) arc: Arc<dyn Monotone<N>>,
    pub(super) ends: [Station<N>; 2],
    /// The sign of the change in each coordinate.
    pub(super) heading: [f64; N],
}

impl<const N: usize> Leg<N> {
    fn oriented(&self, station: Station<N>) -> Station<N> {
        Station { direction: from_fn(|k| station.direction[k].abs() * self.heading[k]), ..station }
    }

    pub(super) fn station(&self, at: f64) -> Station<N> {
        let [from, to] = &self.ends;
        let share = (at - from.at) / (to.at - from.at);
        let inner = (0.0 < share && share < 1.0).then(|| self.arc.between([from, to], share)).flatten();
        Station { at, ..inner.map_or(self.ends[usize::from(share > 0.5)], |station| self.oriented(station)) }
    }
}

/// A smooth stretch of a curve.
pub(crate) struct Track<const N: usize> {
    pub(super) legs: Vec<Leg<N>>,
    /// Points that the conics must pass through, in order.
    pub(super) pins: Vec<Station<N>>,
    pub(super) care: Care,
}

impl<const N: usize> Track<N> {
    pub(crate) fn new(care: Care) -> Self {
        Self { legs: Vec::new(), pins: Vec::new(), care }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.legs.is_empty()
    }

    /// Appends an arc that starts where the track ends. It is cut until each part moves steadily along one axis.
    pub(crate) fn push(&mut self, arc: Arc<dyn Monotone<N>>, [mut from, last]: [Station<N>; 2], heading: [f64; N]) {
        let mut pending = vec![last];
        while let Some(to) = pending.pop() {
            checkpoint();
            let chord = minus(to.point(), from.point());
            let is_steady = [from, to].iter().all(|end| end.direction[main_axis(chord)].abs() > 0.3);
            let is_done = is_steady || length(chord) <= self.care.accuracy || pending.len() > 48;
            match if is_done { None } else { arc.between([&from, &to], 0.5) } {
                Some(middle) => pending.extend([to, middle]),
                None => self.push_leg(Leg { arc: arc.clone(), ends: [std::mem::replace(&mut from, to), to], heading }),
            }
        }
    }

    fn push_leg(&mut self, mut leg: Leg<N>) {
        let start = self.legs.last().map_or(0.0, |last| last.ends[1].at);
        let [from, to] = leg.ends.map(|end| end.point());
        // A leg too short for `f64` still needs parameters of its own, so that the certificate passes over it.
        let least = 1e-15 * magnitude(from).max(start) + f64::MIN_POSITIVE;
        (leg.ends[0].at, leg.ends[1].at) = (start, start + distance(from, to).max(least));
        leg.ends = leg.ends.map(|end| leg.oriented(end));
        self.legs.push(leg);
    }

    /// Makes the conics pass through the point where the track ends now.
    pub(crate) fn pin(&mut self) {
        self.pins.push(*self.end(1));
    }

    /// The first (0) or the last (1) station. The track is not empty.
    pub(crate) fn end(&self, end: usize) -> &Station<N> {
        &self.legs[end * (self.legs.len() - 1)].ends[end]
    }

    /// The direction in which the track leaves one of its ends.
    pub(crate) fn leaving(&self, end: usize) -> [f64; N] {
        self.end(end).direction.map(|c| if end == 0 { c } else { -c })
    }

    /// Sets [`leaving`](Self::leaving), so that tracks which join agree to the last bit.
    pub(crate) fn aim(&mut self, end: usize, direction: [f64; N]) {
        let leg = end * (self.legs.len() - 1);
        self.legs[leg].ends[end].direction = direction.map(|c| if end == 0 { c } else { -c });
    }

    pub(super) fn station(&self, at: f64) -> Station<N> {
        self.legs[self.legs.partition_point(|leg| leg.ends[1].at < at).min(self.legs.len() - 1)].station(at)
    }

    /// The legs that have more than a point in the range.
    pub(super) fn legs_within(&self, [from, to]: [f64; 2]) -> &[Leg<N>] {
        let rest = &self.legs[self.legs.partition_point(|leg| leg.ends[1].at <= from)..];
        &rest[..rest.partition_point(|leg| leg.ends[0].at < to)]
    }

    /// The pins strictly inside the range.
    pub(super) fn pins_within(&self, [from, to]: [f64; 2]) -> &[Station<N>] {
        let rest = &self.pins[self.pins.partition_point(|pin| pin.at <= from)..];
        &rest[..rest.partition_point(|pin| pin.at < to)]
    }
}
