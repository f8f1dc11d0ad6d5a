//! A Bézier that is neither straight nor circular: its directions, and where it is tighter than the pen.

use kurbo::{Point, Vec2};
use smallvec::smallvec;

use super::form::{Form, root_between};
use crate::math::number::integrate;
use crate::region::controls::Controls;

/// The curve is `origin + offset / weight`, and its velocity is `heading / weight²`.
///
/// The heading is kept beside the points, and cut with them, because differences of the points of a short part would
/// lose its direction.
#[derive(Clone, Debug)]
pub(super) struct Bend {
    origin: Point,
    offset: [Form; 2],
    weight: Form,
    heading: [Form; 2],
}

/// What the curvature is made of. It is `turning / speed_squared^1.5 / scale`, positive to the left.
struct Curvature {
    turning: Form,
    speed_squared: Form,
    scale: f64,
}

impl Bend {
    /// The weights must be near each other.
    pub(super) fn new(piece: &impl Controls) -> Self {
        let origin = piece.points()[0];
        let weights = || piece.weights().iter().map(|weight| weight / piece.weights()[0]);
        let along = |axis: fn(Vec2) -> f64| {
            Form(piece.points().iter().zip(weights()).map(|(point, weight)| axis(*point - origin) * weight).collect())
        };
        let offset = [along(|v| v.x), along(|v| v.y)];
        if !piece.has_weights() {
            let heading = offset.each_ref().map(Form::derivative);
            return Self { origin, offset, weight: Form(smallvec![1.0]), heading };
        }
        let weight = Form(weights().collect());
        let heading = offset.each_ref().map(|form| &form.derivative() * &weight - form * &weight.derivative());
        Self { origin, offset, weight, heading }
    }

    pub(super) fn part(&self, range: [f64; 2]) -> Self {
        Self {
            origin: self.origin,
            offset: self.offset.each_ref().map(|form| form.part(range)),
            weight: self.weight.part(range),
            heading: self.heading.each_ref().map(|form| form.part(range).scaled(range[1] - range[0])),
        }
    }

    pub(super) fn reversed(&self) -> Self {
        Self {
            origin: self.origin,
            offset: self.offset.each_ref().map(Form::reversed),
            weight: self.weight.reversed(),
            heading: self.heading.each_ref().map(|form| form.reversed().scaled(-1.0)),
        }
    }

    /// Equal ranges that are so short that a few samples show every wave in one.
    pub(super) fn calm_ranges(&self) -> impl Iterator<Item = [f64; 2]> {
        let count = self.offset[0].degree().div_ceil(4);
        (0..count).map(move |k| [k, k + 1].map(|k| k as f64 / count as f64))
    }

    /// The velocity lies in the cone of these.
    pub(super) fn headings(&self) -> impl DoubleEndedIterator<Item = Vec2> {
        self.heading[0].0.iter().zip(&self.heading[1].0).map(|(x, y)| Vec2::new(*x, *y))
    }

    /// Stops the curve at each end where it moves by rounding alone, so that the direction there comes from further on.
    pub(super) fn settle_ends(&mut self, noise: f64) {
        let is_noise = |heading: &Vec2| heading.hypot2() <= noise * noise;
        let (leading, trailing) =
            (self.headings().take_while(is_noise).count(), self.headings().rev().take_while(is_noise).count());
        for Form(coefficients) in &mut self.heading {
            let count = coefficients.len();
            coefficients[..leading].fill(0.0);
            coefficients[count - trailing..].fill(0.0);
        }
    }

    /// The unit tangents at the ends; `None` if the curve does not move.
    pub(super) fn end_tangents(&self) -> Option<[Vec2; 2]> {
        let moves = |heading: &Vec2| *heading != Vec2::ZERO;
        Some([self.headings().find(moves)?, self.headings().rev().find(moves)?].map(unit))
    }

    pub(super) fn point(&self, t: f64) -> Point {
        self.origin + Vec2::new(self.offset[0].eval(t), self.offset[1].eval(t)) / self.weight.eval(t)
    }

    fn heading(&self, t: f64) -> Vec2 {
        Vec2::new(self.heading[0].eval(t), self.heading[1].eval(t))
    }

    /// The unit tangent. Where the curve halts, it is that of a place nearby.
    pub(super) fn tangent(&self, t: f64) -> Vec2 {
        let heading = self.heading(t);
        unit(if heading.hypot2().is_normal() { heading } else { self.heading(t + 1e-4f64.copysign(0.5 - t)) })
    }

    /// The radius of a turn to the right. It is infinite or negative where there is none, and NaN where the curve halts.
    pub(super) fn right_radius(&self, t: f64) -> f64 {
        let (heading, weight) = (self.heading(t), self.weight.eval(t));
        let [x, y] = self.heading.each_ref().map(|form| form.derivative().eval(t));
        heading.hypot2() / (weight * weight * Vec2::new(x, y).cross(unit(heading)))
    }

    pub(super) fn length_to(&self, end: f64) -> f64 {
        end * integrate(|t| self.heading(end * t).length() / self.weight.eval(end * t).powi(2))
    }

    /// The parameter at a length from the start, which is strictly between 0 and the `whole` length.
    pub(super) fn parameter_at(&self, length: f64, whole: f64) -> f64 {
        root_between(|t| self.length_to(t) - length, [0.0, 1.0], [-length, whole - length])
    }

    /// Whether all directions are within a right angle of each other, or very nearly.
    fn is_gentle(&self) -> bool {
        let agree = |a: Vec2, b: Vec2| a.dot(b) >= -1e-9 * a.cross(b).abs();
        self.headings().enumerate().all(|(k, a)| self.headings().skip(k + 1).all(|b| agree(a, b)))
    }

    /// The parameters that cut the curve into few parts that each turn by at most a right angle. Every cusp is one.
    pub(super) fn gentle_cuts(&self) -> Vec<f64> {
        let mut cuts = Vec::new();
        if !self.is_gentle() {
            let mut extremes = self.heading.each_ref().map(Form::sign_changes).concat();
            extremes.sort_by(f64::total_cmp);
            self.choose_cuts([0.0, 1.0], &extremes, &mut cuts);
        }
        cuts
    }

    /// A part without extremes in x or y is gentle, but one near an end would cut off a crumb, so the middle goes first.
    fn choose_cuts(&self, [from, to]: [f64; 2], extremes: &[f64], cuts: &mut Vec<f64>) {
        let middle = from.midpoint(to);
        let miss = |k: &usize| (extremes[*k] - middle).abs();
        let Some(nearest) = (0..extremes.len()).min_by(|a, b| miss(a).total_cmp(&miss(b))) else { return };
        if self.part([from, to]).is_gentle() {
            return;
        }
        if self.part([from, middle]).is_gentle() && self.part([middle, to]).is_gentle() {
            return cuts.push(middle);
        }
        self.choose_cuts([from, extremes[nearest]], &extremes[..nearest], cuts);
        cuts.push(extremes[nearest]);
        self.choose_cuts([extremes[nearest], to], &extremes[nearest + 1..], cuts);
    }

    fn curvature(&self) -> Curvature {
        let scale = self.headings().map(|heading| heading.x.abs().max(heading.y.abs())).fold(0.0, f64::max);
        let [x, y] = self.heading.each_ref().map(|form| form.scaled(1.0 / scale));
        let turning = &(&x * &y.derivative() - &y * &x.derivative()) * &(&self.weight * &self.weight);
        Curvature { turning, speed_squared: &x * &x - &y * &y.scaled(-1.0), scale }
    }

    /// Where the curve turns to the right with just this radius. Its parallel at that distance has a cusp there.
    pub(super) fn folds(&self, radius: f64) -> Vec<f64> {
        let Curvature { turning, speed_squared, scale } = self.curvature();
        let pull = turning.scaled(radius / scale);
        let least = |form: &Form| form.0.iter().copied().fold(f64::INFINITY, f64::min);
        let slowest = least(&speed_squared).max(0.0);
        if -least(&pull) <= slowest * slowest.sqrt() {
            return Vec::new();
        }
        let mut folds = (&(&speed_squared * &speed_squared) * &speed_squared - &pull * &pull).sign_changes();
        folds.retain(|t| pull.eval(*t) < 0.0);
        folds
    }

    /// Where the curvature has an extreme, and the evolute a cusp.
    pub(super) fn vertices(&self) -> Vec<f64> {
        let Curvature { turning, speed_squared, .. } = self.curvature();
        (&turning.derivative() * &speed_squared - &turning * &speed_squared.derivative().scaled(1.5)).sign_changes()
    }
}

/// The vector at length 1. Along an axis it is exact.
pub(super) fn unit(vector: Vec2) -> Vec2 {
    let length = vector.length();
    Vec2::new(vector.x / length, vector.y / length)
}

/// The ranges into which some ascending parameters cut the one from 0 to 1.
pub(super) fn ranges(cuts: &[f64]) -> impl Iterator<Item = [f64; 2]> {
    let starts = [0.0].into_iter().chain(cuts.iter().copied());
    starts.zip(cuts.iter().copied().chain([1.0])).filter(|(from, to)| from < to).map(Into::into)
}
