//! The arcs of a trimmed curve: those of its carriers, cut at the ends of its parts.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use super::walk::Walker;
use super::{Bezier, Branches, Frame, MonotoneArc, Shape, Step, Traced, path};
use crate::control::checkpoint;
use crate::curve::{Carrier, Joint, Piece, Trimmed};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::math::real::{Point, Real};

impl Trimmed {
    /// A piece between two parameters that increase within 0 to 1.
    pub(crate) fn of_piece(piece: Piece, range: [Real; 2]) -> Self {
        let joint = piece.joint;
        let carrier = Carrier::piece(piece, range);
        let Carrier::Piece { path, range } = &carrier else { unreachable!("it was made of a piece") };
        let at = |t: &Real| match t.rational() {
            _ if path[0].is_point() => Point::rational(path[0].start().clone()),
            Some(t) if t.is_zero() => Point::rational(path[0].start().clone()),
            Some(t) if t.is_one() => Point::rational(path[0].end().clone()),
            _ => Arc::new(Bezier::new(path, 0)).point_at(t),
        };
        Self { ends: range.each_ref().map(at), carrier, joint }
    }
}

pub(super) fn trace(traced: &mut Traced, parts: &[Trimmed], frame: &Frame) -> Result<()> {
    let steps = trimmed_steps(parts, frame)?;
    // A branch is also cut where another factor of its curve crosses it, and that factor is not among the arcs.
    let is_own_end = |step: &Step| match &step.arc.shape {
        Shape::Implicit(branch) => branch.curve.points().any(|own| own.is(step.head())),
        _ => true,
    };
    let is_joined = |a: &Step, b: &Step| a.arc.part() == b.arc.part() && a.head().is(b.tail()) && is_own_end(a);
    let ends = steps.chunk_by(is_joined).flat_map(|run| [(&run[0], false), (&run[run.len() - 1], true)]);
    let dots = ends.filter_map(|(Step { arc, is_reversed, .. }, is_head)| {
        let (Shape::Implicit(branch), end) = (&arc.shape, usize::from(is_head != *is_reversed)) else { return None };
        let dot = || MonotoneArc::dot(&arc.ends[end], arc.corners[end], &branch.curve.equation);
        frame.locate(&arc.ends[end]).is_lt().then(dot)
    });
    traced.add_cut_arcs(steps.iter().map(|step| step.arc.clone()).chain(dots));
    Ok(())
}

/// What an edge that stands alone passes inside the frame, in its own direction; `None` for any other trimmed curve.
pub(crate) fn lone_edge(parts: &[Trimmed], frame: &Frame) -> Option<Result<Branches>> {
    let [Trimmed { carrier: Carrier::Zeros { polynomial, way }, ends, .. }] = parts else { return None };
    Some(Walker::new(polynomial).lone_edge(ends, way).map_err(of_edge(ends)).map(|edge| {
        let is_open = !edge.branches[0].is_closed;
        as_part(edge, 0, [is_open; 2]).within(frame)
    }))
}

/// The steps inside the frame, in the order of the curve. A part that is a point has a step that is a dot.
pub(crate) fn trimmed_steps(parts: &[Trimmed], frame: &Frame) -> Result<Vec<Step>> {
    let steps_of = |found: Branches| found.branches.into_iter().flat_map(|branch| branch.steps);
    if let Some(edge) = lone_edge(parts, frame) {
        return Ok(steps_of(edge?).collect());
    }
    let mut walkers: HashMap<&Poly2, Walker> = HashMap::new();
    for (part, polynomial) in parts.iter().filter_map(|part| Some((part, part.polynomial()?))) {
        let walker = walkers.entry(polynomial).or_insert_with(|| Walker::new(polynomial));
        part.ends.iter().for_each(|end| walker.cut_at(end));
    }
    let mut steps = Vec::new();
    for (number, part) in parts.iter().enumerate() {
        checkpoint();
        let corners = [Some(part), parts.get(number + 1)].map(|part| part.is_none_or(|part| part.joint != Joint::Seam));
        match &part.carrier {
            Carrier::Piece { path, range } => {
                let mut whole = Traced::default();
                path::trace(&mut whole, path, frame);
                let kept = whole.arcs.into_iter().filter_map(|(arc, _)| between(arc, range, &part.ends, corners));
                steps.extend(kept.map(|mut arc| {
                    let is_reversed = arc.is_reversed();
                    arc.mark_as_part(number, is_reversed);
                    Step::new(arc, is_reversed)
                }));
            }
            Carrier::Zeros { polynomial, way } => {
                let edge = walkers[&**polynomial].edge(&part.ends, way).map_err(of_edge(&part.ends))?;
                steps.extend(steps_of(as_part(edge, number, corners).within(frame)));
            }
        }
    }
    Ok(steps)
}

/// Says which edge an error is about. It shows only while tracing, when the place in the text is no longer known.
fn of_edge(ends: &[Point; 2]) -> impl Fn(Error) -> Error {
    move |error| {
        let [from, to] = ends.each_ref().map(Point::position);
        Error::input(format!("the edge from ({}, {}) to ({}, {}): {error}", from.x, from.y, to.x, to.y))
    }
}

/// Gives the steps of an edge their number and direction, and its ends their corners.
fn as_part(mut edge: Branches, number: usize, corners: [bool; 2]) -> Branches {
    let steps = &mut edge.branches[0].steps;
    steps.iter_mut().for_each(|step| step.arc.mark_as_part(number, step.is_reversed));
    for (which, place) in [0, steps.len() - 1].into_iter().enumerate() {
        let Step { arc, is_reversed, .. } = &mut steps[place];
        arc.corners[which ^ usize::from(*is_reversed)] |= corners[which];
    }
    edge
}

/// What an arc of a piece has between two parameters, which have these points.
fn between(mut arc: MonotoneArc, range: &[Real; 2], ends: &[Point; 2], corners: [bool; 2]) -> Option<MonotoneArc> {
    let Shape::Bezier(part) = &mut arc.shape else {
        return Some(MonotoneArc::new(ends.clone(), arc.corners, arc.slope, arc.shape));
    };
    if part.cut(1).compare(&range[0]).is_le() || part.cut(0).compare(&range[1]).is_ge() {
        return None;
    }
    for (which, inward) in [Ordering::Greater, Ordering::Less].into_iter().enumerate() {
        let (order, end) = (range[which].compare(part.cut(which)), which ^ usize::from(part.is_reversed));
        if order == inward {
            part.set_cut(which, range[which].clone());
        }
        if order != inward.reverse() {
            (arc.ends[end], arc.corners[end]) = (ends[which].clone(), corners[which]);
        }
    }
    Some(arc)
}
