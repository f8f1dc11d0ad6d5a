//! New curves that are exactly parts or images of a given one.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Branch, Branches, Frame, Shape, Step, branches, patch_branches, trace, trimmed_steps};
use crate::control::{checkpoint, stoppable};
use crate::curve::limits::{Budget, check_digits};
use crate::curve::{
    Affine, Carrier, Curve, ExactPoint, IntoExactPoint, Joint, Kind, Transform, Trimmed, Way, dot, trimmed_contours,
};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::math::real::{Point, Real};
use crate::solve::Equation;

impl Curve {
    /// Exactly the image of the curve. It keeps its name, and its kind.
    ///
    /// Fails if a number grows beyond the limits, and may for an edge whose ends are not on one branch.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// let ellipse = circle.transformed(&sectrix::Transform::scale(2, 1)?)?;
    /// assert_eq!(ellipse.to_string(), "x^2 + 4*y^2 - 4 = 0");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let map = transform.0.clone();
        stoppable(self, move |curve| {
            Ok(curve.with_kind(match &curve.kind {
                Kind::Implicit(polynomial) => Kind::Implicit(image_of(polynomial, &map)?),
                Kind::Path(_) => map.apply_to_path(curve.clone(), &Budget::unlimited())?.kind,
                Kind::Patch(patch) => Kind::Patch(Arc::new(patch.mapped(&map)?)),
                // Only a map that keeps angles keeps the nearest point and the closest sense.
                Kind::Trimmed(parts) if map.is_similarity() => Kind::Trimmed(mapped(parts, &map)?),
                Kind::Trimmed(parts) => Kind::Trimmed(match smooth_lone_edge(parts, &map)? {
                    Some(edge) => mapped(&[edge], &map)?,
                    None => mapped(&cut_parts(parts, &[])?, &map)?,
                }),
            }))
        })
    }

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

fn image_of(polynomial: &Poly2, map: &Affine) -> Result<Arc<Poly2>> {
    let image = map.image_of_polynomial(polynomial);
    image.terms().try_for_each(|(_, c)| check_digits(c))?;
    Ok(Arc::new(image))
}

/// An edge that stands alone and starts at a smooth point, with exact ends and a `toward` whose image keeps its sense.
///
/// The sense is the sign of d·t for the tangent t, which is that of (M⁻ᵀd)·(Mt). So d becomes M⁻¹M⁻ᵀd before the map.
fn smooth_lone_edge(parts: &[Trimmed], map: &Affine) -> Result<Option<Trimmed>> {
    let [Trimmed { carrier: Carrier::Zeros { polynomial, way: Way::Toward(toward) }, .. }] = parts else {
        return Ok(None);
    };
    let steps = trimmed_steps(parts, &Frame::new(None))?;
    let (first, inverse) = (&steps[0], map.inverse());
    let way = Way::Toward(inverse.apply_to_vector(&[0, 1].map(|axis| dot(&inverse.0[axis], toward))));
    Ok(first.singular[usize::from(first.is_reversed)].is_none().then(|| Trimmed {
        carrier: Carrier::Zeros { polynomial: polynomial.clone(), way },
        ends: [first.tail(), steps[steps.len() - 1].head()].map(Point::clone),
        joint: Joint::Start,
    }))
}

fn mapped(parts: &[Trimmed], map: &Affine) -> Result<Arc<[Trimmed]>> {
    // Parts that follow each other keep one object for their point.
    let mut images = HashMap::new();
    let mut point = |point: &Point| images.entry(point.address()).or_insert_with(|| map.image_of_point(point)).clone();
    let part = |part: &Trimmed| {
        let carrier = match &part.carrier {
            Carrier::Piece { path, range } => {
                let image = map.apply_to_path(Curve::new(Kind::Path(path.clone())), &Budget::unlimited())?;
                Carrier::piece(image.pieces()[0].clone(), range.clone())
            }
            Carrier::Zeros { polynomial, way } => Carrier::Zeros {
                polynomial: image_of(polynomial, map)?,
                way: match way {
                    Way::Toward(toward) => Way::Toward(map.apply_to_vector(toward)),
                    Way::Via(via) => Way::Via(point(via)),
                },
            },
        };
        Ok(Trimmed { carrier, ends: part.ends.each_ref().map(&mut point), joint: part.joint })
    };
    parts.iter().map(part).collect()
}

/// The same contours with a joint wherever they pass one of the points. Every edge gets exact ends and a `via`.
fn cut_parts(parts: &[Trimmed], points: &[Point]) -> Result<Vec<Trimmed>> {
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
