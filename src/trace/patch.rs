//! The arcs of a patch: those of its polynomial in a slightly larger box, cut at the border.
//!
//! In that box the border is nothing special, so a curve may touch it, run along it or be singular on it. The points
//! on a side are the roots of a polynomial that a neighbouring patch shares, so the two join exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Branch, Branches, Frame, MonotoneArc, Step, Traced, branches, implicit, trimmed_steps};
use crate::curve::{Carrier, Coordinates, Joint, Patch, Piece, Trimmed, Window, dot, homogeneous, minus, turned};
use crate::error::Result;
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::bit_length;
use crate::math::real::{Point, Real, real_roots};
use crate::solve::Equation;
use crate::solve::germ::Germ;

/// The margin of the larger box is between this power of two of the patch's size and a few times as much.
const MARGIN: isize = -8;

/// A side of a patch.
struct Side {
    ends: [Coordinates; 2],
    /// It is positive inside the patch.
    line: Arc<Equation>,
}

/// The border of a patch, with the points of a square-free curve on it.
struct Border {
    curve: Arc<Equation>,
    sides: Vec<Side>,
    /// The corners, each before its side.
    corners: Vec<Point>,
    /// For each side the points inside it, in the order of their parameters.
    crossings: Vec<Vec<(Real, Point)>>,
    /// Those points and the corners that are on the curve. A side that is part of the curve adds only its corners.
    points: Vec<Point>,
}

pub(super) fn trace(traced: &mut Traced, patch: &Patch, frame: &Frame) -> Result<()> {
    let Some(own) = patch_frame(patch, frame).filter(|_| patch.is_outline || !patch.has_one_sign()) else {
        return Ok(());
    };
    let sides = sides_of(patch);
    let signed = patch.is_outline.then(|| without_sides(patch.polynomial().odd_part(), &sides));
    let border = Border::new(signed.as_ref().unwrap_or(patch.polynomial()), sides);

    let mut whole = Traced::default();
    if border.curve.degree() > 0 && !patch.has_one_sign() {
        implicit::trace(&mut whole, border.curve.polynomial(), &own);
    }
    let (mut dots, arcs): (Vec<_>, Vec<_>) = whole.arcs.into_iter().map(|(arc, _)| arc).partition(MonotoneArc::is_dot);
    let branches =
        arcs.into_iter().map(|arc| Branch { steps: vec![Step::new(arc, false)], is_closed: false }).collect();
    let mut found = Branches { branches, ..Branches::default() };
    border.cut(&mut found);
    let found = border.inside(found).within(frame);
    let mut arcs: Vec<MonotoneArc> = found.steps().map(|step| step.arc.clone()).collect();

    dots.retain(|dot| !patch.is_outline && border.locate(&dot.ends[0]).is_le());
    for point in &border.points {
        // The multiplicities of a point add over the equations of its arcs, so the dot takes one of those.
        let mut support = None;
        for arc in arcs.iter_mut() {
            if let Some(end) = arc.ends.iter().position(|end| end.is(point)) {
                arc.corners[end] = true;
                support = arc.graph().map(|graph| graph.support().clone());
            }
        }
        let is_alone = || !patch.is_outline && !dots.iter().any(|dot| dot.ends[0].equals(point));
        let witness = support.or_else(|| is_alone().then(|| border.curve.clone()));
        dots.extend(witness.map(|witness| MonotoneArc::dot(point, true, &witness)));
    }
    dots.retain(|dot| frame.locate(&dot.ends[0]).is_lt());
    if let Some(signed) = &signed {
        arcs.extend(trimmed_steps(&border.positive_parts(signed), frame)?.into_iter().map(|step| step.arc));
    }
    traced.add_cut_arcs(arcs.into_iter().chain(dots));
    Ok(())
}

/// The analytic branches of the zeros of a patch inside the frame. Where a smooth branch only touches the patch from
/// outside, it leaves an isolated point of multiplicity one.
pub(crate) fn patch_branches(patch: &Patch, frame: &Frame) -> Branches {
    let Some(own) = patch_frame(patch, frame).filter(|_| !patch.has_one_sign()) else { return Branches::default() };
    let border = Border::new(patch.polynomial(), sides_of(patch));
    let mut found = branches(border.curve.polynomial(), &own);
    found.cut_at_lines(&border.curve, &own);
    border.cut(&mut found);
    for point in &border.points {
        if !found.steps().any(|step| step.arc.ends.iter().any(|end| end.is(point)) && border.holds(&step.arc)) {
            let place = found.singular.iter().position(|(singular, _)| singular.equals(point)).unwrap_or_else(|| {
                let smooth =
                    Germ { multiplicity: 1, is_ordinary: Some(true), tangents: Vec::new(), around: Vec::new() };
                found.singular.push((point.clone(), Some(smooth)));
                found.singular.len() - 1
            });
            found.isolated.extend((!found.isolated.contains(&place)).then_some(place));
        }
    }
    border.inside(found).within(frame)
}

/// A box with short corners that has strictly inside it all that the patch and the frame share, unless that is nothing.
pub(crate) fn patch_frame(patch: &Patch, frame: &Frame) -> Option<Frame> {
    let corners = patch.corners();
    let range = |axis: usize| {
        let (values, [low, high]) = (|| corners.iter().map(|corner| &corner[axis]), &frame.domain[axis]);
        let (low, high) = (low.iter().chain(values().min()).max()?, high.iter().chain(values().max()).min()?);
        let size = Some(high - low).filter(|size| *size > RBig::ZERO)?;
        let magnitude = bit_length(size.numerator()) - bit_length(size.denominator().as_ibig());
        let unit = RBig::from(2u8).pow(magnitude + MARGIN);
        Some([(low / &unit).floor() - 1, (high / &unit).ceil() + 2].map(|units| units * &unit))
    };
    let ([x0, x1], [y0, y1]) = (range(X)?, range(Y)?);
    Some(Frame::new(Some(&Window { low: [x0, y0], high: [x1, y1] })))
}

fn sides_of(patch: &Patch) -> Vec<Side> {
    let corners = patch.corners();
    let side = |k: usize| {
        let [from, to, inner] = [0, 1, 2].map(|step| &corners[(k + step) % corners.len()]);
        let left = turned(&minus(to, from));
        let [a, b] = if dot(&left, &minus(inner, from)) > RBig::ZERO { left } else { left.map(|c| -c) };
        let constant = -(&a * &from[X] + &b * &from[Y]);
        let line = Poly2::from_terms([[1, 0], [0, 1], [0, 0]].into_iter().zip(homogeneous([&a, &b, &constant])));
        Side { ends: [from.clone(), to.clone()], line: Equation::new(line.without_content()) }
    };
    (0..corners.len()).map(side).collect()
}

/// A square-free polynomial without the lines of the sides. Its sign inside the patch is kept.
fn without_sides(polynomial: Poly2, sides: &[Side]) -> Poly2 {
    sides.iter().fold(polynomial, |rest, side| rest.divide_exact(side.line.polynomial()).unwrap_or(rest))
}

impl Side {
    fn step(&self) -> Coordinates {
        minus(&self.ends[1], &self.ends[0])
    }

    /// A positive multiple of a polynomial along the side, from the parameter 0 to 1.
    fn restrict(&self, polynomial: &Poly2) -> Poly {
        let (start, step) = (&self.ends[0], self.step());
        let numbers = homogeneous([&start[X], &step[X], &start[Y], &step[Y]]);
        polynomial.compose(&[&numbers[..2], &numbers[2..4], &numbers[4..]].map(|terms| Poly::new(terms.to_vec())))
    }

    fn point_at(&self, t: &Real) -> Point {
        let (start, step) = (&self.ends[0], self.step());
        match t.rational() {
            Some(t) => Point::rational([X, Y].map(|axis| &start[axis] + &step[axis] * &t)),
            None => Point::new([X, Y].map(|axis| t.times_plus(&step[axis], &start[axis]))),
        }
    }
}

impl Border {
    fn new(polynomial: &Poly2, sides: Vec<Side>) -> Self {
        let curve = polynomial.square_free();
        let rest = without_sides(curve.clone(), &sides);
        let crossings = |side: &Side| {
            let is_inner = |t: &Real| [0.0, 1.0].iter().all(|end| t.compare(&Real::float(*end)).is_ne());
            let roots = real_roots(&side.restrict(&rest), &[Some(RBig::ZERO), Some(RBig::ONE)]);
            roots.into_iter().filter(is_inner).map(|t| (t.clone(), side.point_at(&t))).collect()
        };
        let crossings: Vec<Vec<(Real, Point)>> = sides.iter().map(crossings).collect();
        let corners: Vec<Point> = sides.iter().map(|side| Point::rational(side.ends[0].clone())).collect();
        let curve = Equation::new(curve);
        let on_curve = corners.iter().filter(|corner| curve.passes(corner));
        let points = on_curve.chain(crossings.iter().flatten().map(|(_, point)| point)).cloned().collect();
        Self { curve, sides, corners, crossings, points }
    }

    fn cut(&self, found: &mut Branches) {
        self.points.iter().for_each(|point| found.cut_at(point, &self.curve));
    }

    /// What is in the patch of branches that have been cut.
    fn inside(&self, found: Branches) -> Branches {
        let mut kept = found.retained(|arc| self.holds(arc), |point| self.locate(point).is_le());
        let steps = kept.branches.iter_mut().flat_map(|branch| &mut branch.steps);
        steps.for_each(|step| step.arc.mark_as_part(0, false));
        kept
    }

    /// Whether a point is inside the patch (`Less`), on its border, or outside.
    fn locate(&self, point: &Point) -> Ordering {
        if self.points.iter().any(|known| known.equals(point)) {
            return Ordering::Equal;
        }
        // A point outside may be exactly on the line of one side, and need not be proven to be.
        let lines = || self.sides.iter().map(|side| &side.line);
        if lines().any(|line| line.rough_sign(point) == Some(Ordering::Less)) {
            return Ordering::Greater;
        }
        lines().map(|line| line.sign_at(point)).min().expect("a patch has sides").reverse()
    }

    /// Whether an arc that does not cross the border is in the patch.
    fn holds(&self, arc: &MonotoneArc) -> bool {
        let [first, last] = &arc.ends;
        self.locate(first)
            .then_with(|| self.locate(last))
            .then_with(|| self.locate(&arc.point_between([first, last])))
            .is_le()
    }

    /// The parts of the sides on which a polynomial is positive. It has the zeros of the curve, and holds no side.
    fn positive_parts(&self, polynomial: &Poly2) -> Vec<Trimmed> {
        let mut parts = Vec::new();
        for (k, (side, crossings)) in self.sides.iter().zip(&self.crossings).enumerate() {
            let corner = |end: usize| (Real::float(end as f64), self.corners[(k + end) % self.corners.len()].clone());
            let stops: Vec<_> = [corner(0)].into_iter().chain(crossings.iter().cloned()).chain([corner(1)]).collect();
            let along = side.restrict(polynomial);
            for pair in stops.windows(2) {
                let [(from, start), (to, end)] = [pair[0].clone(), pair[1].clone()];
                if along.sign_at(&Real::between(&[&from], &[&to]).to_rational()).is_gt() {
                    let carrier = Carrier::piece(Piece::new(side.ends.clone(), None), [from, to]);
                    parts.push(Trimmed { carrier, ends: [start, end], joint: Joint::Start });
                }
            }
        }
        parts
    }
}
