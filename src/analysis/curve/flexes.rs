//! Where an arc changes the side to which it turns.
//!
//! The zeros of the curvature are only candidates. Its sign is taken exactly between them, and a candidate with one
//! sign on both sides is dropped.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::segment::SegmentEnd;
use crate::math::algebra::{Poly, X, Y, without_common_factor};
use crate::math::number::Dyadic;
use crate::math::real::{Point, Real};
use crate::solve::{Equation, SignTest, System};
use crate::trace::{BezierArc, Branch, Frame, MonotoneArc, Shape, Step};

/// What the arcs of one curve share. An implicit curve has one equation for all arcs that are not parallel to an axis.
pub(super) struct Flexes(Option<Hessian>);

struct Hessian {
    /// Its common points with the curve, other than along the lines that are part of both.
    zeros: Vec<Point>,
    /// The Hessian and ∂f/∂y, whose product has the sign of y″.
    factors: [SignTest; 2],
}

impl Flexes {
    pub(super) fn new(branches: &[Branch], frame: &Frame) -> Self {
        let curve = branches.iter().flat_map(|branch| &branch.steps).find_map(|step| match &step.arc.shape {
            Shape::Implicit(branch) if step.arc.flat_axis().is_none() => Some(&branch.curve.equation),
            _ => None,
        });
        Self(curve.and_then(|curve| {
            let hessian = Some(curve.polynomial().hessian()).filter(|hessian| !hessian.is_zero())?;
            let (lines, [curved, _]) = without_common_factor([curve.polynomial(), &hessian]);
            // Without its lines the curve has the same flexes, and a Hessian of lower degree.
            let own = if lines.degree() == 0 { hessian.clone() } else { curved.hessian() };
            let zeros = System::new([curved, own.square_free()].map(Equation::new)).solve(&frame.domain);
            let factors = [Equation::new(hessian), curve.derivative(Y)].map(|test| SignTest::new(test, curve.clone()));
            Some(Hessian { zeros, factors })
        }))
    }

    /// The ends and the flexes of a step in the direction of travel, and the sign of the curvature between them.
    pub(super) fn along(&self, step: &Step) -> (Vec<SegmentEnd>, Vec<Ordering>) {
        let (cuts, mut bends) = match (&step.arc.shape, &self.0) {
            (Shape::Bezier(part), _) => on_bezier(part, ends_of(step)),
            (_, Some(hessian)) if step.arc.flat_axis().is_none() => hessian.on_branch(step),
            _ => uncut(step),
        };
        let is_kept = |k: usize| k == 0 || k == bends.len() || bends[k - 1] != bends[k];
        let cuts = cuts.into_iter().enumerate().filter(|(k, _)| is_kept(*k)).map(|(_, cut)| cut).collect();
        bends.dedup();
        (cuts, bends)
    }
}

/// What [`Flexes::along`] gives for a straight step.
pub(super) fn uncut(step: &Step) -> (Vec<SegmentEnd>, Vec<Ordering>) {
    (ends_of(step).into(), vec![Ordering::Equal])
}

/// In the direction of travel, which on a path is that of the parameter.
fn ends_of(Step { arc, is_reversed, .. }: &Step) -> [SegmentEnd; 2] {
    [0, 1].map(|end| {
        let point = arc.ends[end ^ usize::from(*is_reversed)].clone();
        if let Shape::Bezier(part) = &arc.shape { (point, part.cut(end).clone()) } else { without_parameter(point) }
    })
}

fn without_parameter(point: Point) -> SegmentEnd {
    (point, Real::float(0.0))
}

impl Hessian {
    fn on_branch(&self, step @ Step { arc, is_reversed, .. }: &Step) -> (Vec<SegmentEnd>, Vec<Ordering>) {
        let [(start, _), (end, _)] = ends_of(step);
        let is_inner = |zero: &&Point| arc.claims(zero) && !arc.ends.iter().any(|end| end.equals(zero));
        let mut inner: Vec<Point> = self.zeros.iter().filter(is_inner).cloned().collect();
        inner.sort_by(|a, b| if *is_reversed { arc.order(b, a) } else { arc.order(a, b) });
        let points: Vec<Point> = [start].into_iter().chain(inner).chain([end]).collect();
        let bend = |pair: &[Point]| {
            let [left, right] = [*is_reversed, !*is_reversed].map(|k| pair[usize::from(k)].coordinate(X));
            let sample = point_above(arc, &Real::between(&[&left], &[&right]));
            let sign = self.factors.iter().map(|factor| factor.sign(&sample) as i8).product::<i8>();
            (if *is_reversed { -sign } else { sign }).cmp(&0)
        };
        let bends = points.windows(2).map(bend).collect();
        (points.into_iter().map(without_parameter).collect(), bends)
    }
}

fn point_above(arc: &MonotoneArc, x: &Dyadic) -> Point {
    let (across, arc, x) = (Real::from(x), arc.clone(), x.to_rational());
    Point::deferred([across.bounds(), arc.rough_height(across.bounds())], move || [across.clone(), arc.height(&x)])
}

fn on_bezier(part: &BezierArc, [start, end]: [SegmentEnd; 2]) -> (Vec<SegmentEnd>, Vec<Ordering>) {
    let turning = if part.bezier.degree() < 2 {
        Poly::default()
    } else {
        // The determinant of the path and its first two derivatives is W³ times the velocity across the acceleration.
        let path = part.bezier.path();
        let first = path.each_ref().map(Poly::derivative);
        let term = |k: usize| {
            let (i, j) = ((k + 1) % 3, (k + 2) % 3);
            &first[k].derivative() * &(&(&path[i] * &first[j]) - &(&path[j] * &first[i]))
        };
        &(&term(0) + &term(1)) + &term(2)
    };
    let inner = if turning.degree() == 0 { Vec::new() } else { part.roots(&turning) };
    let inner = inner.into_iter().filter(|(_, cut)| cut.is_none()).map(|(t, _)| (part.bezier.point_at(&t), t));
    let cuts: Vec<SegmentEnd> = [start].into_iter().chain(inner).chain([end]).collect();
    let bend = |pair: &[SegmentEnd]| match turning.degree() {
        0 => turning.sign_at(&RBig::ZERO),
        _ => turning.sign_at(&Real::between(&[&pair[0].1], &[&pair[1].1]).to_rational()),
    };
    let bends = cuts.windows(2).map(bend).collect();
    (cuts, bends)
}
