//! The exact parts of a curve between some of its points.

use std::sync::Arc;

use super::{Branch, Branches, Frame, Shape, Step, branches, patch_branches, trace, trimmed_steps};
use crate::control::{checkpoint, stoppable};
use crate::curve::{Carrier, Curve, ExactPoint, IntoExactPoint, Joint, Kind, Trimmed, Way, trimmed_contours};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::math::real::{Point, Real};
use crate::solve::Equation;

impl Curve {
    /// The parts into which some points of the curve cut it, in its order, each with its name.
    ///
    /// The curve is cut each time it passes a point. Each contour of a path and each analytic branch of an equation or
    /// a patch gives parts of its own; isolated zeros give none. Fails if a point is not exactly on a contour or a
    /// branch, or if a branch goes to infinity.
    ///
    /// ```
    /// let curves = ["segment (0, 0) (2, 2)".parse()?, "x^2 + y^2 = 1".parse()?];
    /// let crossing = &sectrix::intersect(&curves, None)?.points[0];
    /// let [inside, outside] = &curves[0].split([crossing])?[..] else { panic!() };
    /// assert!(sectrix::intersects(inside, outside)? && sectrix::intersects(outside, &curves[1])?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn split(&self, points: impl IntoIterator<Item = impl IntoExactPoint>) -> Result<Vec<Self>> {
        let points: Vec<Point> =
            points.into_iter().map(|point| Ok(point.into_exact_point()?.point())).collect::<Result<_>>()?;
        stoppable(self, move |curve| {
            let plane = Frame::new(None);
            let parts = match &curve.kind {
                Kind::Path(pieces) => {
                    cut_parts(&pieces.iter().cloned().map(Trimmed::whole).collect::<Vec<_>>(), &points)?
                }
                Kind::Trimmed(parts) => cut_parts(parts, &points)?,
                Kind::Implicit(polynomial) => cut_branches(branches(polynomial, &plane), polynomial, &points)?,
                Kind::Patch(patch) => cut_branches(patch_branches(patch, &plane), patch.polynomial(), &points)?,
            };
            let is_end = |point: &&Point| parts.iter().flat_map(|part| &part.ends).any(|end| end.equals(point));
            if let Some(point) = points.iter().find(|point| !is_end(point)) {
                let kurbo::Point { x, y } = ExactPoint::algebraic(point.clone()).to_point();
                return Err(Error::input(format!(
                    "({x}, {y}) is not exactly on the curve; give a vertex or an intersection"
                )));
            }
            let runs = trimmed_contours(&parts).flat_map(|contour| runs_between(contour, &points));
            Ok(runs.map(|run| curve.with_kind(Self::from_parts(run).kind)).collect())
        })
    }
}

/// The same contours with a joint wherever they pass one of the points. Every edge gets exact ends and a `via`.
pub(super) fn cut_parts(parts: &[Trimmed], points: &[Point]) -> Result<Vec<Trimmed>> {
    let steps = if parts.iter().any(|part| part.polynomial().is_some()) {
        trimmed_steps(parts, &Frame::new(None))?
    } else {
        Vec::new()
    };
    let mut cut = Vec::new();
    for (number, part) in parts.iter().enumerate() {
        checkpoint();
        let first = cut.len();
        match &part.carrier {
            Carrier::Piece { .. } => cut.extend(cut_piece(part, points)?),
            Carrier::Zeros { polynomial, .. } => {
                let own = [number, number + 1].map(|end| steps.partition_point(|step| step.arc.part() < Some(end)));
                let branches = vec![Branch { steps: steps[own[0]..own[1]].to_vec(), is_closed: false }];
                cut.extend(cut_branches(Branches { branches, ..Branches::default() }, polynomial, points)?);
            }
        }
        cut[first].joint = part.joint;
    }
    Ok(cut)
}

fn cut_piece(part: &Trimmed, points: &[Point]) -> Result<Vec<Trimmed>> {
    let Carrier::Piece { path, range } = &part.carrier else { unreachable!("the part is on a piece") };
    let mut stops: Vec<(Real, Point)> = Vec::new();
    for (arc, _) in trace(&Curve::new(Kind::Path(path.clone())), &Frame::new(None))?.arcs {
        let Shape::Bezier(own) = &arc.shape else { continue };
        for point in points.iter().filter(|point| arc.has(point)) {
            let t = match arc.ends.iter().position(|end| end.equals(point)) {
                Some(end) => own.cut(end ^ usize::from(own.is_reversed)).clone(),
                None => own.parameter_of(point),
            };
            stops.extend((range[0].compare(&t).is_lt() && t.compare(&range[1]).is_lt()).then(|| (t, point.clone())));
        }
    }
    if stops.is_empty() {
        return Ok(vec![part.clone()]);
    }
    stops.extend(range.iter().cloned().zip(part.ends.iter().cloned()));
    stops.sort_by(|a, b| a.0.compare(&b.0));
    stops.dedup_by(|a, b| a.0.compare(&b.0).is_eq());
    let between = |pair: &[(Real, Point)]| {
        let [(from, start), (to, end)] = [pair[0].clone(), pair[1].clone()];
        let carrier = match from.rational().zip(to.rational()) {
            Some((from, to)) => Carrier::piece(path[0].part([&from, &to]), [0.0, 1.0].map(Real::float)),
            None => Carrier::piece(path[0].clone(), [from, to]),
        };
        Trimmed { carrier, ends: [start, end], joint: Joint::Corner }
    };
    Ok(stops.windows(2).map(between).collect())
}

/// A contour for each branch of a polynomial, with a joint wherever it passes one of the points or a singular one.
fn cut_branches(mut found: Branches, polynomial: &Arc<Poly2>, points: &[Point]) -> Result<Vec<Trimmed>> {
    if !found.steps().flat_map(|step| &step.arc.ends).all(Point::is_finite) {
        return Err(Error::input("the curve goes to infinity; take a finite part of it with `edge`"));
    }
    let curve = Equation::new(polynomial.square_free());
    points.iter().filter(|point| curve.passes(point)).for_each(|point| found.cut_at(point, &curve));
    let goes_on = |step: &Step| {
        !step.arc.corners[usize::from(!step.is_reversed)] && !points.iter().any(|point| point.equals(step.head()))
    };
    let mut parts = Vec::new();
    for Branch { steps, .. } in &found.branches {
        let first = parts.len();
        for run in steps.chunk_by(|step, _| goes_on(step)) {
            // Only two different ends tell which way an edge runs.
            let is_loop = run[0].tail().equals(run[run.len() - 1].head());
            for run in run.chunks(if is_loop { run.len() - 1 } else { run.len() }) {
                let via = run[0].arc.point_between(run[0].arc.ends.each_ref());
                let carrier = Carrier::Zeros { polynomial: polynomial.clone(), way: Way::Via(via) };
                let ends = [run[0].tail(), run[run.len() - 1].head()].map(Point::clone);
                parts.push(Trimmed { carrier, ends, joint: Joint::Seam });
            }
        }
        parts[first].joint = Joint::Start;
    }
    Ok(parts)
}

/// The parts of a contour from each of the points to the next, numbered afresh.
fn runs_between(contour: &[Trimmed], points: &[Point]) -> Vec<Vec<Trimmed>> {
    let is_cut = |part: &Trimmed| points.iter().any(|point| point.equals(&part.ends[1]));
    let mut runs: Vec<Vec<Trimmed>> = contour.split_inclusive(is_cut).map(<[_]>::to_vec).collect();
    let last = &contour[contour.len() - 1];
    if runs.len() > 1 && !is_cut(last) && last.ends[1].equals(&contour[0].ends[0]) {
        let mut first = runs.remove(0);
        let is_one_curve = last.polynomial().is_some() && last.polynomial() == first[0].polynomial();
        first[0].joint = if is_one_curve { Joint::Seam } else { Joint::Corner };
        first[0].ends[0] = last.ends[1].clone();
        runs.last_mut().expect("there were two").extend(first);
    }
    for run in &mut runs {
        run[0].joint = Joint::Start;
        for (number, part) in run.iter_mut().enumerate() {
            if let Carrier::Piece { path, range } = &part.carrier {
                part.carrier = Carrier::numbered(path[0].clone(), range.clone(), number);
            }
        }
    }
    runs
}
