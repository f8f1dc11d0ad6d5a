//! The points of arcs that are nearest to a rational target.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{MonotoneArc, Shape};
use crate::control::checkpoint;
use crate::math::algebra::{Poly, Poly2, X, Y, without_common_factor};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval, precisions};
use crate::math::real::{Point, Real};
use crate::solve::{Equation, System};

fn squared_distance(target: &[RBig; 2], point: &Point, bits: isize) -> Ball {
    let here = point.enclose(bits);
    let [dx, dy] = [X, Y].map(|axis| here[axis].minus(&Ball::from_rational(&target[axis], bits)));
    dx.times(&dx).plus(&dy.times(&dy))
}

/// The order of `factor` times the distance of `a`, and the distance of `b`.
fn compare_scaled(factor: u32, target: &[RBig; 2], a: &Point, b: &Point) -> Ordering {
    let square = Ball::from_integer(&(factor * factor).into());
    let order =
        |bits| squared_distance(target, a, bits).times(&square).minus(&squared_distance(target, b, bits)).sign();
    let first = a.coordinate(X).first_precision().min(a.coordinate(Y).first_precision());
    precisions(first).take(3).find_map(order).unwrap_or_else(|| {
        let ([p, q], [r, s]) = (squared_offsets(factor, target, a), squared_offsets(1, target, b));
        // A tie by a mirror or a half turn, as most are, shows in the terms, whose degree is far below that of a sum.
        let is_mirrored = [[&r, &s], [&s, &r]].iter().any(|[r, s]| p.compare(r).is_eq() && q.compare(s).is_eq());
        if is_mirrored { Ordering::Equal } else { p.plus(&q).compare(&r.plus(&s)) }
    })
}

fn squared_offsets(factor: u32, target: &[RBig; 2], point: &Point) -> [Real; 2] {
    [X, Y].map(|axis| {
        let (offset, scale) = (Poly::vanishing_at(&target[axis]).scaled(&factor.into()), target[axis].denominator());
        point.exact()[axis].image(&(&offset * &offset), &Poly::constant((scale * scale).into()))
    })
}

/// The exact order of the distances of two finite points from the target.
pub(crate) fn compare_distances(target: &[RBig; 2], a: &Point, b: &Point) -> Ordering {
    if a.is(b) { Ordering::Equal } else { compare_scaled(1, target, a, b) }
}

/// Whether `far` is at least so many times as far from the target as `near`.
pub(super) fn is_nearer_by(factor: u32, target: &[RBig; 2], near: &Point, far: &Point) -> bool {
    compare_scaled(factor, target, near, far).is_le()
}

/// The candidate whose point is nearest to the target. Of equally near ones, the first.
pub(crate) fn nearest_of<T>(
    target: &[RBig; 2],
    candidates: impl IntoIterator<Item = (T, Point)>,
) -> Option<(T, Point)> {
    candidates.into_iter().min_by(|(_, a), (_, b)| compare_distances(target, a, b))
}

/// A lower and an upper bound for the distances from the target to the points of a box.
pub(crate) fn distance_bounds(target: &[RBig; 2], bounds: [Interval; 2]) -> [f64; 2] {
    let offsets = [X, Y].map(|axis| {
        let (target, range) = (Approx::from_rational(&target[axis]).bounds(), bounds[axis]);
        let gap = (range.low() - target.high()).max(target.low() - range.high()).max(0.0);
        let span = [range.high() - target.low(), target.high() - range.low()];
        [gap, if span.iter().any(|side| side.is_nan()) { f64::INFINITY } else { span[0].max(span[1]) }]
    });
    // A difference is off by half an ulp and `hypot` by about one, so eight cover both, and a step covers underflow.
    let [least, most] = [0, 1].map(|k| offsets[X][k].hypot(offsets[Y][k]));
    let slack = 8.0 * f64::EPSILON;
    [(least.min(f64::MAX) * (1.0 - slack)).next_down(), (most * (1.0 + slack)).next_up()]
}

/// Points of the arcs that include all the nearest ones. The last is one of those.
pub(super) fn nearest_on<'a>(arcs: impl Iterator<Item = &'a MonotoneArc>, target: &[RBig; 2]) -> Vec<Point> {
    let arcs: Vec<_> = arcs.collect();
    let mut points: Vec<Point> = arcs.iter().flat_map(|arc| &arc.ends).filter(|end| end.is_finite()).cloned().collect();
    // The points straight above and beside the target are cheap, and keep the search for feet small.
    let beside = arcs.iter().flat_map(|arc| [X, Y].map(|axis| arc.at_level(axis, &target[axis]))).flatten();
    let most = |point: Point| distance_bounds(target, point.bounds())[1];
    let reach = points.iter().cloned().chain(beside).map(most).fold(f64::INFINITY, f64::min);
    for arc in arcs.into_iter().filter(|arc| distance_bounds(target, arc.bounds())[0] <= reach) {
        checkpoint();
        points.extend(feet(arc, target, reach));
    }
    let nearest = nearest_of(target, points.iter().map(|point| ((), point.clone())));
    points.extend(nearest.map(|(_, point)| point));
    points
}

/// The points of the arc whose normal passes through the target; those farther than `reach` may be left out.
pub(crate) fn feet(arc: &MonotoneArc, target: &[RBig; 2], reach: f64) -> Vec<Point> {
    // Each offset is scaled by the product of both denominators.
    let scale = target[X].denominator() * target[Y].denominator();
    let centre: [IBig; 2] = target.each_ref().map(|c| c.numerator() * (&scale / c.denominator()));
    match &arc.shape {
        Shape::Dot(_) | Shape::Border => Vec::new(),
        Shape::Bezier(part) => {
            let path = part.bezier.path();
            let [along_x, along_y] = [X, Y].map(|axis| {
                &(&path[axis].scaled(scale.as_ibig()) - &path[2].scaled(&centre[axis]))
                    * &part.bezier.exact_velocity(axis)
            });
            part.roots(&(&along_x + &along_y)).into_iter().map(|(t, _)| part.bezier.point_at(&t)).collect()
        }
        Shape::Implicit(branch) => {
            let curve = branch.curve.equation.polynomial();
            let offset = |axis: usize| Poly2::univariate(&Poly::new(vec![-&centre[axis], scale.clone().into()]), axis);
            let normal = &(&offset(X) * &curve.derivative(Y)) - &(&offset(Y) * &curve.derivative(X));
            // A common factor is a circle about the target, and there the ends of the arcs will do.
            let (_, [rest, _]) = without_common_factor([curve, &normal]);
            let domain = [X, Y].map(|axis| {
                let (bounds, near) = (arc.bounds()[axis], Approx::from_rational(&target[axis]).bounds());
                let (low, high) =
                    (bounds.low().max(near.low() - 2.0 * reach), bounds.high().min(near.high() + 2.0 * reach));
                [low.next_down(), high.max(low).next_up()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()))
            });
            let system = System::new([rest, normal].map(Equation::new));
            system.solve(&domain).into_iter().filter(|foot| arc.claims(foot)).collect()
        }
    }
}
