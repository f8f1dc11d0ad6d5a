//! A subsegment that turns so little, and so evenly, that the foot of a point on it is found by iteration.

use std::array::from_fn;
use std::sync::Arc;

use super::hull::Hull;
use super::local_graph::LocalGraph;
use crate::analysis::Segment;
use crate::math::number::{Approx, Direction, Disc, Interval, taxicab};
use crate::trace::fit::controls_between;
use crate::trace::{Bezier, Shape};

/// The sine of the largest turn in a flat subsegment, and a lower bound for its cosine.
pub(super) const MOST_TURN: f64 = 0.3;
const LEAST_COSINE: f64 = 0.95;
/// The share of the coordinates at which the iteration stops. The error of a foot is bounded wherever it stops.
const CONVERGED: f64 = 4e-15;

pub(super) struct Flat {
    form: Form,
    /// An upper bound for the size of the curvature; infinite or NaN if there is none.
    pub(super) curvature: f64,
    /// Values of the form's parameter that are all on the subsegment.
    range: [f64; 2],
}

enum Form {
    Line,
    Graph(Box<LocalGraph>),
    Bezier(Arc<Bezier>),
}

/// A point of the subsegment, its unit tangent, and roughly its speed.
struct Sample(Disc, Direction, f64);

impl Flat {
    /// `None` if the subsegment turns too much, or another branch may be in its box.
    pub(super) fn new(hull: &Hull, segment: &Segment) -> Option<Self> {
        if hull.turn > MOST_TURN || hull.chord.error > 1e-3 {
            return None;
        }
        let [start, end] = &hull.tips;
        let (form, curvature, [first, last]) = match &segment.arc.shape {
            _ if segment.bend.is_eq() => (Form::Line, 0.0, [Approx::ZERO, Approx::ONE]),
            Shape::Bezier(part) => {
                let curvature = greatest_curvature(&part.bezier, hull);
                (Form::Bezier(part.bezier.clone()), curvature, [start.parameter, end.parameter])
            }
            _ => {
                let graph = LocalGraph::new(segment.arc.graph()?.support().polynomial(), hull)?;
                let (curvature, ends) =
                    (graph.greatest_curvature(), [start, end].map(|tip| graph.coordinates(tip.point)[0]));
                (Form::Graph(Box::new(graph)), curvature, ends)
            }
        };
        (first.high() < last.low()).then_some(Self { form, curvature, range: [first.high(), last.low()] })
    }

    /// A positive lower bound for the growth of g(s) = (p(s) − target)·T(s) by arc length, if there is one. It proves
    /// that the subsegment has one nearest point, and that this is within |g(s)|/growth of any p(s).
    ///
    /// With the inward normal N, g′ = 1 − κ·(target − p)·N. That normal is within the subsegment's turn of the chord's.
    /// So the product is at most the target's depth below the top of the triangle, shortened by a cosine if that is
    /// negative, plus its reach along the chord times the sine of the turn.
    #[inline]
    pub(super) fn least_growth(&self, hull: &Hull, target: Disc) -> Option<f64> {
        if self.curvature == 0.0 {
            return Some(1.0);
        }
        let (depth, along) = (hull.depth_of(target), target.along(hull.tips[0].point, hull.chord));
        let depth = depth.value + depth.error + hull.height;
        let reach = along.value.max(hull.length.value - along.value) + along.error + hull.length.error;
        // A rounding is a tiny share of the subsegment's length, of the sum, or of a negative depth. The hundredth is
        // far more than the first two, and what the cosine was rounded down by is far more than the last.
        let inward = depth.max(LEAST_COSINE * depth) + reach * hull.turn;
        Some(0.99 - self.curvature * if inward < 0.0 { 0.0 } else { inward }).filter(|growth| *growth > 0.05)
    }

    /// The nearest point of the subsegment, given its [`least_growth`](Self::least_growth). `None` if `f64` does not
    /// close in on it, as at an end.
    #[inline]
    pub(super) fn foot(&self, hull: &Hull, target: Disc, growth: f64) -> Option<Disc> {
        let ([start, end], span) = (hull.tips.each_ref().map(|tip| tip.point), hull.span());
        let offset = target.position - start.position;
        let tolerance = CONVERGED * (taxicab(target.position.to_vec2()) + taxicab(span));
        let [low, high] = self.range;
        let guess = || (low + offset.dot(span) / span.hypot2() * (high - low)).clamp(low, high);
        let (point, miss) = match &self.form {
            Form::Line => descend(target, guess(), self.range, tolerance, |share| {
                let (from, to) = (start.coordinates(), end.coordinates());
                let point = from_fn(|axis| from[axis].lerp(to[axis], Approx::exact(share)));
                Some(Sample(point.into(), hull.chord, hull.length.value))
            }),
            Form::Graph(graph) => {
                // A sample that is off the curve has a wrong tangent, which moves the foot of a far point the more.
                let sideways = tolerance * (taxicab(span) / taxicab(offset)).min(1.0);
                let [u, mut v] = graph.guess(target.position);
                descend(target, u.clamp(low, high), self.range, tolerance, |u| {
                    let (point, tangent) = graph.sample(u, &mut v, sideways)?;
                    Some(Sample(point, tangent, hull.length.value / (high - low)))
                })
            }
            Form::Bezier(bezier) => descend(target, guess(), self.range, tolerance, |t| {
                let [[x, dx], [y, dy]] = bezier.jet(Approx::exact(t));
                Some(Sample([x, y].into(), [dx, dy].into(), (dx.value * dx.value + dy.value * dy.value).sqrt()))
            }),
        }?;
        Some(Disc::new(point.position, point.error + (miss.value.abs() + miss.error) / growth))
    }
}

/// Bounds the curvature W³·det(H, H′, H″)/|V|³ of the homogeneous curve H = (X, Y, W) by the hulls of its control
/// points and of their differences. With X along the chord, |V| is at least |X′W − XW′|. The degree is two or more.
fn greatest_curvature(bezier: &Bezier, hull: &Hull) -> f64 {
    let (centre, chord) = (hull.middle(), hull.span());
    let range = [hull.tips[0].parameter.low(), hull.tips[1].parameter.high()];
    let controls = controls_between(bezier, range, [centre.x, centre.y]);
    // The chord and the first weight become units, so that nothing overflows.
    let [cos, sin] = [chord.x, chord.y].map(|c| Approx::exact(c / chord.hypot2()));
    let weight = Approx::exact(controls[0][2].value);
    let local = |[x, y, w]: [Approx; 3]| [x * cos + y * sin, y * cos - x * sin, w].map(|c| c / weight);
    let mut rows: Vec<[Approx; 3]> = controls.into_iter().map(local).collect();
    let [[x, y, w], [dx, dy, dw], [ddx, ddy, ddw]] = from_fn(|_| {
        let range = |k: usize| rows.iter().map(|row| row[k].bounds()).reduce(Interval::hull);
        let hulls: [Approx; 3] = from_fn(|k| range(k).map_or(Approx::ZERO, Approx::from));
        rows = rows.windows(2).map(|pair| from_fn(|k| pair[1][k] - pair[0][k])).collect();
        hulls
    });
    let determinant = w * (dx * ddy - ddx * dy) - dw * (x * ddy - ddx * y) + ddw * (x * dy - dx * y);
    let slowness = (w / (dx * w - x * dw)).bounds().size();
    // Differences fall short of derivatives by the factors n and n(n − 1). The thousandth is far more than the
    // roundings of this product, and of the unit.
    let degree = bezier.degree() as f64;
    1.001 * determinant.bounds().size() * slowness.powi(3) * (degree - 1.0) / degree / chord.length()
}

/// Finds where the tangent is at right angles to the way to the target, by the secant method inside a bracket. It gives
/// the last sample, and how far that is ahead of the target.
#[inline]
fn descend(
    target: Disc,
    mut t: f64,
    [mut low, mut high]: [f64; 2],
    tolerance: f64,
    mut sample: impl FnMut(f64) -> Option<Sample>,
) -> Option<(Disc, Approx)> {
    let mut last: Option<(f64, f64)> = None;
    for _ in 0..60 {
        let Sample(here, tangent, speed) = sample(t)?;
        let miss = here.along(target, tangent);
        let ahead = miss.value;
        if ahead.abs() <= tolerance.max(miss.error) {
            return (miss.error < f64::INFINITY).then_some((here, miss));
        }
        *(if ahead < 0.0 { &mut low } else { &mut high }) = t;
        let next = t - ahead / last.map_or(speed, |(before, was)| (ahead - was) / (t - before));
        last = Some((t, ahead));
        t = if low < next && next < high { next } else { low.midpoint(high) };
    }
    None
}
