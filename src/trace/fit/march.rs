//! Takes the longest steps along a track that the tolerance allows.

use super::shape::Step;
use super::{Fitted, Station, Track};
use crate::control::checkpoint;

/// After so many guesses at the length of a step, none is longer than what bisection would try.
const TRUSTED_ROUNDS: usize = 8;

/// Fits one part of a track, aiming at an error that may be below the tolerance.
struct Fitter<'a, const N: usize> {
    track: &'a Track<N>,
    aim: f64,
}

fn error<const N: usize>(step: &Step<N>) -> f64 {
    step.iter().map(|piece| piece.error).fold(0.0, f64::max)
}

fn ends<const N: usize>(step: &Step<N>) -> [Station<N>; 2] {
    [step[0].ends[0], step[step.len() - 1].ends[1]]
}

fn stride<const N: usize>(step: &Step<N>) -> f64 {
    ends(step)[1].at - ends(step)[0].at
}

impl<const N: usize> Track<N> {
    /// Conics with common tangents that are proven to follow the whole track to within the tolerance, both ways.
    /// `None` if `f64` is too coarse for that.
    pub(crate) fn fit(&self) -> Option<Vec<Fitted<N>>> {
        Fitter::new(self).march([*self.end(0), *self.end(1)])
    }

    /// Puts shorter pieces with the same outer ends and tangents in the place of one, or of the pair that it is in.
    /// Returns the place of the first of them.
    pub(crate) fn split(&self, pieces: &mut Vec<Fitted<N>>, index: usize) -> Option<usize> {
        let first = index - usize::from(index > 0 && pieces[index - 1].is_paired);
        let last = index + usize::from(pieces[index].is_paired);
        let (from, to) = (pieces[first].ends[0], pieces[last].ends[1]);
        let (middle, fitter) = (self.station(self.snapped(from.at, from.at.midpoint(to.at))), Fitter::new(self));
        (from.at < middle.at && middle.at < to.at).then_some(())?;
        pieces.splice(first..=last, [fitter.march([from, middle])?, fitter.march([middle, to])?].concat());
        Some(first)
    }

    /// Whether the piece passes a pin, and so has no weight to spare.
    pub(crate) fn has_pins(&self, piece: &Fitted<N>) -> bool {
        !self.pins_within(piece.range()).is_empty()
    }

    /// The pin in place of a parameter that is just past it: a pin near the end of a conic makes a poor weight.
    fn snapped(&self, from: f64, at: f64) -> f64 {
        self.pins_within([at - 0.1 * (at - from), at]).last().map_or(at, |pin| pin.at)
    }
}

impl<'a, const N: usize> Fitter<'a, N> {
    /// The share of the tolerance to aim at leaves room for what the samples miss and the certificate loses.
    fn new(track: &'a Track<N>) -> Self {
        let share = match track.care.is_thrifty {
            _ if N > 2 => 0.6,
            true => 0.95,
            false => 0.75,
        };
        Self { track, aim: share * track.care.tolerance }
    }

    fn march(&self, [mut from, last]: [Station<N>; 2]) -> Option<Vec<Fitted<N>>> {
        let (mut steps, mut guess): (Vec<Step<N>>, f64) = (Vec::new(), last.at - from.at);
        while from.at < last.at {
            let mut step = self.proven_step(from, last, guess)?;
            guess = stride(&step);
            // A long and a short step are evened out.
            if let Some(before) = steps.last_mut().filter(|before| stride(&step) < 0.4 * stride(before)) {
                guess = stride(before);
                if let Some([first, second]) = self.two_steps([ends(before)[0], ends(&step)[1]], &[0.5, 0.7]) {
                    (*before, step) = (first, second);
                }
            }
            from = ends(&step)[1];
            steps.push(step);
        }
        // A longer arc can fit better than a part of it, so the longest steps are not always the fewest.
        if let [.., first, _, _] = &steps[..]
            && let Some(both) = self.two_steps([ends(first)[0], last], &[0.5, 0.45, 0.55, 0.4, 0.6, 0.3, 0.7])
        {
            steps.splice(steps.len() - 3.., both);
        }
        Some(steps.into_iter().flatten().collect())
    }

    fn is_proven(&self, step: &Step<N>) -> bool {
        step.iter().all(|piece| self.track.certifies(piece))
    }

    /// Two steps from one station to another, with their joint at the first share of the way that allows them.
    fn two_steps(&self, [from, to]: [Station<N>; 2], shares: &[f64]) -> Option<[Step<N>; 2]> {
        shares.iter().filter(|_| self.track.care.is_thrifty).find_map(|share| {
            let joint = self.track.station(from.at + share * (to.at - from.at));
            let fitting = |ends| self.step(ends, N > 2).filter(|step| error(step) <= self.aim);
            let second = fitting([joint, to])?;
            Some([fitting([from, joint])?, second]).filter(|both| both.iter().all(|step| self.is_proven(step)))
        })
    }

    fn step(&self, ends: [Station<N>; 2], may_pair: bool) -> Option<Step<N>> {
        let single = self.track.chord(ends).or_else(|| self.track.single(ends));
        single.or_else(|| may_pair.then(|| self.track.pair(ends)).flatten())
    }

    fn proven_step(&self, from: Station<N>, mut last: Station<N>, guess: f64) -> Option<Step<N>> {
        for attempt in 0..64 {
            let farthest = |may_pair| self.farthest(from, last, guess, may_pair);
            let step = if N > 2 { farthest(true) } else { farthest(false).or_else(|| farthest(true)) }?;
            if self.is_proven(&step) {
                return Some(step);
            }
            last = self.track.station(from.at + stride(&step) * if attempt < 3 { 0.9 } else { 0.5 });
        }
        None
    }

    /// Nearly the longest step whose estimated error is within the aim. The error of a conic grows as the fifth power
    /// of its length, and that of a pair as the third, which tells where to look next.
    fn farthest(&self, from: Station<N>, last: Station<N>, guess: f64, may_pair: bool) -> Option<Step<N>> {
        let (slack, whole) = (if self.track.care.is_thrifty { 0.01 } else { 0.15 }, last.at - from.at);
        let (mut good, mut bad, mut next, mut best) = (0.0, f64::INFINITY, guess, None);
        for round in 0..80 {
            checkpoint();
            let is_last = next >= whole || (bad > whole && next * 1.1 >= whole);
            let snapped = Some(self.track.snapped(from.at, from.at + next)).filter(|at| *at - from.at > good);
            let to = if is_last { last } else { self.track.station(snapped.unwrap_or(from.at + next)) };
            let tried = to.at - from.at;
            if tried <= good || (!may_pair && best.is_none() && tried < 1e-3 * guess.min(whole) && bad.is_finite()) {
                break;
            }
            let step = self.step([from, to], may_pair);
            let order = if step.as_ref().is_some_and(|step| step.len() > 1) { 3.0 } else { 5.0 };
            let growth = step.as_ref().map(|step| (self.aim / error(step)).powf(1.0 / order));
            if growth.is_some_and(|growth| growth >= 1.0) {
                (good, best) = (tried, step);
                if is_last || growth.is_some_and(|growth| growth < 1.0 + slack) {
                    break;
                }
            } else {
                bad = tried;
            }
            if bad <= good * (1.0 + 2.0 * slack) {
                break;
            }
            next = growth.map_or(0.0, |growth| tried * (growth / (1.0 + slack / 2.0)).clamp(0.1, 4.0));
            // Just before a tight bend the error hardly falls with the length, and the power law would only creep.
            let is_creeping = round >= TRUSTED_ROUNDS && next > good.midpoint(bad);
            let is_astray = bad.is_finite() && !(good + 0.1 * (bad - good)..bad - 0.002 * bad).contains(&next);
            if growth.is_none() || is_creeping || is_astray {
                next = self.landmark([from.at + good, from.at + bad], from.at) - from.at;
            }
        }
        best
    }

    /// Where to try next, between a parameter that can be reached and one that cannot: at the second pin, since a conic
    /// can be made to pass through only one, or else halfway.
    fn landmark(&self, [good, bad]: [f64; 2], from: f64) -> f64 {
        let second_pin = self.track.pins_within([from, bad]).get(1).map(|pin| pin.at);
        second_pin.filter(|at| *at > good + 0.01 * (good - from)).unwrap_or(good.midpoint(bad))
    }
}
