//! Two Bézier arcs that cross cleanly, or share an end, settled in `f64`.

use std::sync::Arc;

use super::Points;
use super::span::{Span, directions};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Net;
use crate::math::number::{Approx, Enclosure, Interval};
use crate::math::real::{Point, Real};
use crate::solve::{Equation, Jet, SimpleZero, System, certify};
use crate::trace::{Bezier, BezierArc, MonotoneArc};

/// Off the middle, because drawings have crossings at round parameters.
const SPLIT: f64 = 0.4871;
/// The half-width of the box of parameters in which a crossing is certified.
const REGION: f64 = 1.0 / (1u64 << 27) as f64;

struct Search<'a> {
    arcs: [&'a MonotoneArc; 2],
    parts: [&'a BezierArc; 2],
    /// The pairs of cuts at which the arcs share an end.
    joints: smallvec::SmallVec<[[usize; 2]; 2]>,
    /// Most pairs are apart before these are needed.
    directions: Option<[Net; 2]>,
    steps_left: usize,
    points: Points,
}

/// `None` if there is a contact that needs algebra: a tangency, an overlap, or an end on the other's interior.
pub(super) fn meet(arcs: [&MonotoneArc; 2], parts: [&BezierArc; 2]) -> Option<Points> {
    let steps_left = 40 + 8 * parts[0].bezier.degree() * parts[1].bezier.degree();
    let mut search =
        Search { arcs, parts, joints: Default::default(), directions: None, steps_left, points: Points::new() };
    for cuts in [[0, 0], [0, 1], [1, 0], [1, 1]] {
        let [a, b] = [0, 1].map(|k| &arcs[k].ends[cuts[k] ^ usize::from(parts[k].is_reversed)]);
        if a.equals(b) {
            search.joints.push(cuts);
            search.points.push(a.clone());
        }
    }
    search.visit([&Span::new(parts[0]), &Span::new(parts[1])])?;
    Some(search.points)
}

impl Search<'_> {
    fn visit(&mut self, spans: [&Span; 2]) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let is_at_joint = self.joints.iter().any(|cuts| spans[0].reaches[cuts[0]] && spans[1].reaches[cuts[1]]);
        if !is_at_joint && spans[0].is_apart_from(spans[1]) {
            return Some(());
        }
        if spans[0].is_transversal_to(spans[1], self.directions.get_or_insert_with(|| self.parts.map(directions))) {
            if is_at_joint {
                return Some(());
            }
            if let Some(point) = self.crossing(spans) {
                self.points.push(point?);
                return Some(());
            }
        }
        let lengths = spans.map(Span::chord).map(|[x, y]| x.abs() + y.abs());
        let is_straight = self.parts.map(|part| part.bezier.degree() == 1);
        let longer = if is_straight[0] != is_straight[1] {
            usize::from(is_straight[0])
        } else {
            usize::from(lengths[1] > lengths[0])
        };
        let range = spans[longer].range;
        let halves = spans[longer].split((range.width() > REGION).then(|| range.low() + SPLIT * range.width())?);
        halves.iter().try_for_each(|half| self.visit(if longer == 0 { [half, spans[1]] } else { [spans[0], half] }))
    }

    /// A crossing strictly inside both spans; `Some(None)` if there is one too near an end of an arc to tell.
    fn crossing(&self, spans: [&Span; 2]) -> Option<Option<Point>> {
        let beziers = self.parts.map(|part| &part.bezier);
        let mut guess = spans.map(|span| span.range.middle());
        for _ in 0..8 {
            let [p, q] = [0, 1].map(|k| beziers[k].guess_jet(guess[k]));
            let [f, g] = [X, Y].map(|axis| [p[0][axis] - q[0][axis], p[1][axis], -q[1][axis]]);
            let determinant = f[1] * g[2] - f[2] * g[1];
            let step = [(f[0] * g[2] - g[0] * f[2]) / determinant, (g[0] * f[1] - f[0] * g[1]) / determinant];
            guess = [guess[0] - step[0], guess[1] - step[1]];
            let is_near = |k: usize| (guess[k] - spans[k].range.middle()).abs() < spans[k].range.width();
            if !(is_near(0) && is_near(1)) {
                return None;
            }
            if step[0].abs() + step[1].abs() < 1e-9 {
                break;
            }
        }
        let found = certified(beziers, guess)?;
        let is_central = |k: usize| Approx { value: guess[k], error: REGION / 2.0 }.bounds().surrounds(found[k]);
        if !(0..2).all(|k| spans[k].range.meets(found[k]) && is_central(k)) {
            return None;
        }
        let is_inside = |k: usize| {
            spans[k].range.surrounds(found[k]) && self.parts[k].inner_range().is_some_and(|r| r.surrounds(found[k]))
        };
        Some((is_inside(0) && is_inside(1)).then(|| self.point(guess, found)))
    }

    fn point(&self, centre: [f64; 2], found: [Interval; 2]) -> Point {
        let beziers = self.parts.map(|part| part.bezier.clone());
        let bounds = [X, Y].map(|axis| {
            let boxes = self.arcs.map(|arc| arc.bounds()[axis]);
            let images = [0, 1].map(|k| beziers[k].coordinate(axis, found[k].into()).bounds());
            [boxes[1], images[0], images[1]].into_iter().fold(boxes[0], |all, next| all.common(next).unwrap_or(all))
        });
        Point::deferred(bounds, move || exact_crossing(&beziers, centre))
    }
}

/// Bounds for the parameters of the only crossing within [`REGION`] of `centre`, if `f64` proves that there is one.
fn certified(beziers: [&Arc<Bezier>; 2], centre: [f64; 2]) -> Option<[Interval; 2]> {
    let jets = |at: &[Approx; 2]| {
        let [p, q] = [0, 1].map(|k| beziers[k].jet(at[k]));
        [X, Y].map(|axis| Jet { value: p[axis][0] - q[axis][0], gradient: [p[axis][1], -q[axis][1]] })
    };
    Some(certify(&jets, &centre.map(|value| Approx { value, error: REGION }), 53)?.map(Approx::bounds))
}

/// The crossing as the simple zero, near the parameters `centre`, of the differences of the coordinates.
fn exact_crossing(beziers: &[Arc<Bezier>; 2], centre: [f64; 2]) -> [Real; 2] {
    let found = certified(beziers.each_ref(), centre).expect("it was certified before");
    let system = System::new(beziers[0].differences(&beziers[1]).map(Equation::new));
    let ball = |near: Approx| near.to_ball().expect("a certified box is finite");
    // A ball is rounded outward, so it is taken a little inside the box that was certified.
    let region = centre.map(|value| ball(Approx { value, error: REGION * 0.75 }));
    let parameters = Arc::new(SimpleZero::new(system, region, found.map(|t| ball(t.into())))).coordinates();
    let lower = usize::from(beziers[1].degree() < beziers[0].degree());
    beziers[lower].exact_point(&parameters[lower])
}
