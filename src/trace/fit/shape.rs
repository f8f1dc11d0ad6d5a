//! The conics that go from one station to another with their tangents. Errors are only estimated here.

use smallvec::{SmallVec, smallvec};

use super::vector::{across, distance, dot, length, magnitude, midpoint, minus, moved, unit};
use super::{Conic, Station, Track};
use crate::math::number::Approx;

/// Directions that differ by less than this angle are taken as one, and so are planes.
const SAME_ANGLE: f64 = 1e-9;
/// Below this weight an arc is nearly half an ellipse, and its control point is far away.
const LEAST_WEIGHT: f64 = 0.3;
/// Above this weight the parameter runs too unevenly for programs that sample it.
const GREATEST_WEIGHT: f64 = 8.0;

/// A conic, and the part of a track that it follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fitted<const N: usize> {
    pub(crate) conic: Conic<N>,
    pub(super) ends: [Station<N>; 2],
    /// The greatest distance that was seen between the two.
    pub(crate) error: f64,
    /// Whether its weight was changed to keep it on one side of its curve.
    pub(crate) is_leaning: bool,
    /// Whether it is the first of a pair, whose joint is off the curve.
    pub(super) is_paired: bool,
}

impl<const N: usize> Fitted<N> {
    fn new(conic: Conic<N>, ends: [Station<N>; 2], error: f64) -> Self {
        Self { conic, ends, error, is_leaning: false, is_paired: false }
    }

    /// The parameters on the track.
    pub(super) fn range(&self) -> [f64; 2] {
        self.ends.map(|end| end.at)
    }
}

impl Fitted<2> {
    /// The piece with the given directions away from its ends, if those meet.
    pub(crate) fn turned(&self, leaving: [[f64; 2]; 2]) -> Option<Self> {
        let [start, _, end] = self.conic.points;
        let ends = [(start, leaving[0]), (end, leaving[1].map(|c| -c))];
        let ends = ends.map(|(point, direction)| Station::new(point.map(Approx::exact), direction));
        Some(Self { conic: Conic { points: [start, Conic::apex(ends.each_ref())?, end], ..self.conic }, ..*self })
    }
}

/// One conic, or two where one cannot have both tangents.
pub(super) type Step<const N: usize> = SmallVec<[Fitted<N>; 2]>;

/// How far the lines from the two stations run, forward from the first and back from the second, to where they are
/// nearest; `None` unless both do.
fn tangent_lengths<const N: usize>([from, to]: [&Station<N>; 2]) -> Option<[f64; 2]> {
    let chord = minus(to.point(), from.point());
    let lengths = [[from, to], [to, from]].map(|[own, other]| {
        let sideways = across(own.direction, other.direction);
        dot(across(chord, other.direction), sideways) / dot(sideways, sideways)
    });
    let least = 1e-6 * length(chord);
    lengths.iter().all(|size| *size > least && size.is_finite()).then_some(lengths)
}

impl<const N: usize> Conic<N> {
    /// The point where the tangents at the two stations meet.
    fn apex(ends: [&Station<N>; 2]) -> Option<[f64; N]> {
        let [ahead, behind] = tangent_lengths(ends)?;
        let [a, b] =
            [moved(ends[0].point(), ends[0].direction, ahead), moved(ends[1].point(), ends[1].direction, -behind)];
        let do_meet =
            N == 2 || distance(a, b) <= (SAME_ANGLE * ahead.min(behind)).max(16.0 * f64::EPSILON * magnitude(a));
        // The shorter leg is the one whose direction would suffer from rounding.
        do_meet.then_some(if ahead < behind { a } else { b })
    }

    /// The weight with which the conic passes through a point of its control triangle.
    fn weight_through(&self, point: [f64; N]) -> Option<f64> {
        let [start, apex, end] = self.points;
        let (base, width) = (unit(minus(end, start)), distance(start, end));
        let (rise, offset) = (across(minus(apex, start), base), minus(point, start));
        let b = dot(across(offset, base), unit(rise)) / length(rise);
        let c = (dot(offset, base) - b * dot(minus(apex, start), base)) / width;
        let product = (1.0 - b - c) * c;
        (b > 0.0 && b.is_finite()).then(|| (b / (2.0 * product.max(0.0).sqrt())).min(1e6))
    }

    /// How far a station is beyond the conic, and how fast the conic goes that way as its weight grows.
    fn residue(&self, station: &Station<N>) -> [f64; 2] {
        let t = self.beside(station.point(), station.direction).0;
        let here = self.eval(t);
        let outward = across(minus(self.points[1], here), station.direction);
        [dot(minus(station.point(), here), unit(outward)), length(outward) * self.shares(t)[1] / self.weight]
    }

    /// Changes the weight so that, to first order, the worst errors on the two sides are equal.
    fn balance(&mut self, samples: &[Station<N>]) {
        let residues: SmallVec<[[f64; 2]; 16]> = samples.iter().map(|sample| self.residue(sample)).collect();
        let (mut worst, mut change) = (0.0, 0.0);
        for ([outer, pull], [inner, push]) in residues.iter().flat_map(|a| residues.iter().map(move |b| (a, b))) {
            let shared = outer * (push / (pull + push)) - inner * (pull / (pull + push));
            if shared > worst {
                (worst, change) = (shared, (outer + inner) / (pull + push));
            }
        }
        self.weight = (self.weight + change.clamp(-0.5 * self.weight, self.weight)).min(GREATEST_WEIGHT);
    }

    fn error(&self, samples: &[Station<N>]) -> f64 {
        samples.iter().map(|sample| self.beside(sample.point(), sample.direction).1).fold(0.0, f64::max)
    }

    /// The conic whose shoulder, its point farthest from the chord, has moved by so much toward the middle control
    /// point, or as far as is safe.
    #[must_use]
    pub(crate) fn swollen(self, amount: f64) -> Self {
        let height = length(across(self.leg(0), unit(minus(self.points[2], self.points[0]))));
        let share = self.weight / (1.0 + self.weight);
        let share = (share + amount / height).clamp(share / 2.0, share.midpoint(1.0));
        if share.is_nan() { self } else { Self { weight: share / (1.0 - share), ..self } }
    }
}

impl<const N: usize> Track<N> {
    /// Evenly spread stations strictly inside the range, the middle one first, and the joints of the legs.
    fn samples(&self, [from, to]: [f64; 2], parts: usize) -> SmallVec<[Station<N>; 16]> {
        let order = [parts / 2].into_iter().chain((1..parts).filter(|k| *k != parts / 2));
        let even = order.map(|k| self.station(from + (to - from) * (k as f64 / parts as f64)));
        let legs = self.legs_within([from, to]);
        even.chain(legs.iter().skip(1).step_by(1 + legs.len() / 16).map(|leg| leg.ends[0])).collect()
    }

    /// Starts from the conic through the middle sample, as Gao and Li do with the shoulder point, and then balances the
    /// errors. A pin takes the weight for itself.
    fn weighted(&self, points: [[f64; N]; 3], ends: [Station<N>; 2], parts: usize) -> Option<Fitted<N>> {
        let range = ends.map(|end| end.at);
        let (samples, pins) = (self.samples(range, parts), self.pins_within(range));
        let mut conic = Conic { points, weight: 1.0 };
        let noise = 256.0 * f64::EPSILON * magnitude(points.map(magnitude));
        if !conic.is_straight() {
            conic.weight = conic.weight_through(samples[0].point()).unwrap_or(1.0);
            // A hyperbola is to come out as itself, so it is cut rather than rounded off.
            if conic.weight > GREATEST_WEIGHT && conic.error(&samples) <= noise {
                return None;
            }
            conic.weight = conic.weight.min(GREATEST_WEIGHT);
            (0..2).for_each(|_| conic.balance(&samples));
        }

        if conic.error(pins) > noise {
            conic.weight = conic.weight_through(pins[pins.len() / 2].point())?;
        }
        let is_sound = (LEAST_WEIGHT..=GREATEST_WEIGHT).contains(&conic.weight) && conic.error(pins) <= noise;
        is_sound.then(|| Fitted::new(conic, ends, conic.error(&samples)))
    }

    /// The given conic as the one piece of the track, if it is proven to be within the tolerance.
    pub(crate) fn adopt(&self, conic: Conic<N>) -> Option<Fitted<N>> {
        Some(Fitted::new(conic, [*self.end(0), *self.end(1)], 0.0)).filter(|piece| self.certifies(piece))
    }

    /// One conic between the stations, if their tangents allow it.
    pub(super) fn single(&self, ends: [Station<N>; 2]) -> Option<Step<N>> {
        let [start, end] = ends.map(|end| end.point());
        let chord = unit(minus(end, start));
        let is_along = |station: &Station<N>| distance(station.direction, chord) <= SAME_ANGLE;
        let apex = if ends.iter().all(is_along) { midpoint(start, end) } else { Conic::apex(ends.each_ref())? };
        Some(smallvec![self.weighted([start, apex, end], ends, if self.care.is_thrifty { 12 } else { 6 })?])
    }

    /// Two conics that share a tangent, for a twist in space or an inflection.
    pub(super) fn pair(&self, [from, to]: [Station<N>; 2]) -> Option<Step<N>> {
        if !self.pins_within([from.at, to.at]).is_empty() {
            return None;
        }
        let (middle, quarter) = (self.station(from.at.midpoint(to.at)), (to.at - from.at) / 4.0);
        let is_fair = |size: &f64| (0.2 * quarter..3.0 * quarter).contains(size);
        let ahead = tangent_lengths([&from, &middle]).map(|lengths| lengths[0]).filter(is_fair).unwrap_or(quarter);
        let behind = tangent_lengths([&middle, &to]).map(|lengths| lengths[1]).filter(is_fair).unwrap_or(quarter);
        let apexes = [moved(from.point(), from.direction, ahead), moved(to.point(), to.direction, -behind)];
        let (line, size) = (unit(minus(apexes[1], apexes[0])), distance(apexes[0], apexes[1]));
        let joint = moved(apexes[0], line, dot(minus(middle.point(), apexes[0]), line).max(0.1 * size).min(0.9 * size));
        let half = |points: [[f64; N]; 3], ends: [Station<N>; 2]| {
            let plain = || {
                let conic = Conic { points, weight: 1.0 };
                Fitted::new(conic, ends, conic.error(&self.samples(ends.map(|end| end.at), 4)))
            };
            let piece = self.weighted(points, ends, 4).unwrap_or_else(plain);
            Fitted { error: piece.error.max(distance(joint, middle.point())), ..piece }
        };
        Some(smallvec![
            Fitted { is_paired: true, ..half([from.point(), apexes[0], joint], [from, middle]) },
            half([joint, apexes[1], to.point()], [middle, to])
        ])
    }

    /// The chord, for a part so short that `f64` holds no direction in it.
    pub(super) fn chord(&self, ends: [Station<N>; 2]) -> Option<Step<N>> {
        let [start, end] = ends.map(|end| end.point());
        let is_short = ends[1].at - ends[0].at <= 256.0 * f64::EPSILON * magnitude(start) + 1e-280;
        is_short.then(|| smallvec![Fitted::new(Conic::straight(start, end), ends, 0.0)])
    }
}
