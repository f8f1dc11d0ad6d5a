//! A curve as chains of convex segments.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use kurbo::Vec2;

use super::flexes::{Flexes, uncut};
use super::{crossings, route};
use crate::control::{checkpoint, par_map};
use crate::curve::{Curve, Kind};
use crate::error::Result;
use crate::math::real::{Point, Real};
use crate::solve::germ::Germ;
use crate::trace::{
    Branch, Branches, Departure, Frame, MonotoneArc, Shape, Step, branches, implicit_tangent, lone_edge,
    patch_branches, patch_frame,
};

pub(crate) struct Decomposition {
    pub(crate) chains: Vec<Chain>,
    /// The singular points strictly inside the frame, with their germs where those are known. For a path they are the
    /// points where it meets itself, stands still, or is only a point.
    pub(crate) singular: Vec<(Point, Option<Germ>)>,
    /// The places in `singular` of the points that no chain passes.
    pub(crate) isolated: Vec<usize>,
}

pub(crate) struct Chain {
    /// There is at least one.
    pub(crate) segments: Vec<Segment>,
    pub(crate) is_closed: bool,
}

/// A part of an arc with no flex and no singular point inside. Its pairs are in the direction of travel.
#[derive(Clone)]
pub(crate) struct Segment {
    pub(crate) arc: MonotoneArc,
    /// Whether it runs against the order of the arc's ends: to the left, or straight down.
    pub(crate) is_reversed: bool,
    pub(crate) ends: [Point; 2],
    /// Unit vectors, to about 1e-14. One is zero at an end at infinity, unless the arc is parallel to an axis.
    pub(crate) tangents: [Vec2; 2],
    /// The rounded parameters of the ends, if the arc is part of a Bézier.
    pub(crate) parameters: [f64; 2],
    /// The place of an end in [`Decomposition::singular`].
    pub(crate) singular: [Option<usize>; 2],
    /// The sign of the curvature: `Greater` if it turns to the left, `Equal` if it is straight.
    pub(crate) bend: Ordering,
    /// How the chain goes on at the second end.
    pub(crate) transition: Transition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transition {
    /// A smooth point where x or y turns back.
    Extreme,
    /// A smooth point where the curvature changes its sign.
    Flex,
    /// A singular point that the branch passes with a continuous tangent. The curvature may change its sign.
    Pass,
    /// The direction is reversed.
    Cusp,
    /// Two pieces of a path meet at an angle.
    Corner,
    /// Two pieces of a path meet with one tangent, and nothing else happens.
    Smooth,
    /// The chain is open, and ends here.
    End,
}

/// A point that ends a segment, with its parameter if the arc is part of a Bézier.
pub(super) type SegmentEnd = (Point, Real);

impl Decomposition {
    /// Fails only for an edge whose ends are not on one branch.
    pub(crate) fn convex(curve: &Curve, frame: &Frame) -> Result<Self> {
        Self::new(curve, frame, true)
    }

    /// The same chains without the cuts at flexes, which take a Hessian. Segments need not be convex, and every `bend`
    /// is `Equal`.
    pub(super) fn monotone(curve: &Curve, frame: &Frame) -> Result<Self> {
        Self::new(curve, frame, false)
    }

    fn new(curve: &Curve, frame: &Frame, cuts_at_flexes: bool) -> Result<Self> {
        let (mut found, crossings) = match &curve.kind {
            Kind::Implicit(polynomial) => {
                let mut found = branches(polynomial, frame);
                let crossings = crossings::with_lines(&mut found, frame);
                (found, crossings)
            }
            Kind::Path(_) => route::follow(curve, frame)?,
            Kind::Patch(patch) => without_crossings(patch_branches(patch, frame)),
            Kind::Trimmed(parts) => match lone_edge(parts, frame).transpose()? {
                Some(found) => without_crossings(found),
                None => route::follow(curve, frame)?,
            },
        };
        let local = curve.patch().and_then(|patch| patch_frame(patch, frame));
        let flexes = cuts_at_flexes.then(|| flexes_by_equation(&found, local.as_ref().unwrap_or(frame)));
        let jobs: Vec<_> = std::mem::take(&mut found.branches).into_iter().zip(crossings).collect();
        let chains = par_map(&jobs, 16, |(Branch { steps, is_closed }, crossings)| {
            let cut = |(step, crossings): (&Step, &Vec<usize>)| {
                checkpoint();
                let mut segments = segments_of(step, flexes.as_ref().map(|flexes| &flexes[&equation_key(step)]));
                crossings.iter().for_each(|place| crossings::cut(&mut segments, &found.singular[*place].0, *place));
                segments
            };
            Chain::new(steps.iter().zip(crossings).flat_map(cut).collect(), *is_closed)
        });
        Ok(Self { chains, singular: found.singular, isolated: found.isolated })
    }

    pub(crate) fn isolated_points(&self) -> impl Iterator<Item = &Point> {
        self.isolated.iter().map(|place| &self.singular[*place].0)
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = &Segment> {
        self.chains.iter().flat_map(|chain| &chain.segments)
    }
}

impl Chain {
    fn new(segments: Vec<Segment>, is_closed: bool) -> Self {
        let mut chain = Self { segments, is_closed };
        let joints: Vec<Transition> = chain.pairs().map(|[before, after]| Transition::between(before, after)).collect();
        chain.segments.iter_mut().zip(joints).for_each(|(segment, transition)| segment.transition = transition);
        chain
    }

    pub(crate) fn ends(&self) -> [&Point; 2] {
        [&self.segments[0].ends[0], &self.segments[self.segments.len() - 1].ends[1]]
    }

    /// The two segments at each transition.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [&Segment; 2]> {
        let following = self.segments[1..].iter().chain(self.is_closed.then(|| &self.segments[0]));
        self.segments.iter().zip(following).map(Into::into)
    }
}

impl Transition {
    fn between(before: &Segment, after: &Segment) -> Self {
        let [old, new] = [before, after].map(Segment::heading);
        // Away from corners the two tangents are equal or opposite, so rounding cannot change the sign.
        if route::is_corner(before, after) {
            Self::Corner
        } else if before.tangents[1].dot(after.tangents[0]) < 0.0 {
            Self::Cusp
        } else if before.singular[1].is_some() {
            Self::Pass
        } else if before.bend.is_ne() && before.bend == after.bend.reverse() {
            Self::Flex
        } else if old.x * new.x < 0.0 || old.y * new.y < 0.0 {
            Self::Extreme
        } else {
            Self::Smooth
        }
    }
}

impl Segment {
    /// The signs of the changes in x and y.
    pub(crate) fn heading(&self) -> Vec2 {
        self.arc.heading(self.is_reversed)
    }

    /// The exact order in which two points of the arc are passed.
    pub(crate) fn order(&self, a: &Point, b: &Point) -> Ordering {
        if self.is_reversed { self.arc.order(b, a) } else { self.arc.order(a, b) }
    }

    /// The way into the segment from one of its ends.
    pub(crate) fn departure(&self, end: usize) -> Departure<'_> {
        let span = [self.is_reversed, !self.is_reversed].map(|k| &self.ends[usize::from(k)]);
        let tangent = if end == 0 { self.tangents[0] } else { -self.tangents[1] };
        Departure { arc: &self.arc, is_reversed: self.is_reversed != (end == 1), span, tangent }
    }

    /// The rounded parameter and the unit tangent at an inner point.
    pub(crate) fn locate(&self, point: &Point) -> (f64, Vec2) {
        let t = if let Shape::Bezier(part) = &self.arc.shape { part.parameter_of(point) } else { Real::float(0.0) };
        (t.to_f64(), self.tangent_at(&(point.clone(), t)))
    }

    /// The unit tangent at a smooth point of an implicit arc, or at a parameter of a Bézier.
    pub(super) fn tangent_at(&self, (point, t): &SegmentEnd) -> Vec2 {
        let along = match &self.arc.shape {
            _ if self.arc.flat_axis().is_some() => self.heading(),
            Shape::Bezier(part) => part.bezier.tangent(t),
            Shape::Implicit(branch) if point.is_finite() => implicit_tangent(&branch.curve.equation, point),
            _ => return Vec2::ZERO,
        };
        self.arc.oriented(along, self.is_reversed)
    }
}

/// For branches whose singular points are all ends of arcs.
fn without_crossings(found: Branches) -> (Branches, crossings::Crossings) {
    let none = found.branches.iter().map(|branch| vec![Vec::new(); branch.steps.len()]).collect();
    (found, none)
}

/// The same for the steps that share a Hessian, or need none.
fn equation_key(step: &Step) -> Option<usize> {
    match &step.arc.shape {
        Shape::Implicit(branch) if step.arc.flat_axis().is_none() => Some(Arc::as_ptr(&branch.curve).addr()),
        _ => None,
    }
}

fn flexes_by_equation(found: &Branches, frame: &Frame) -> HashMap<Option<usize>, Flexes> {
    let mut flexes = HashMap::new();
    for step in found.steps() {
        let sample = || [Branch { steps: vec![step.clone()], is_closed: false }];
        flexes.entry(equation_key(step)).or_insert_with(|| Flexes::new(&sample(), frame));
    }
    flexes
}

/// The step, cut at its flexes if they are given.
fn segments_of(step: &Step, flexes: Option<&Flexes>) -> Vec<Segment> {
    let (cuts, bends) = flexes.map_or_else(|| uncut(step), |flexes| flexes.along(step));
    let part = |(k, bend): (usize, &Ordering)| {
        let pair = [&cuts[k], &cuts[k + 1]];
        // Which end of the arc each end of this part is, if it is one.
        let own = [0, 1].map(|end| (k == end * (bends.len() - 1)).then_some(end ^ usize::from(step.is_reversed)));
        let mut segment = Segment {
            arc: step.arc.clone(),
            is_reversed: step.is_reversed,
            ends: pair.map(|cut| cut.0.clone()),
            tangents: [Vec2::ZERO; 2],
            parameters: pair.map(|cut| cut.1.to_f64()),
            singular: own.map(|end| step.singular[end?]),
            bend: *bend,
            transition: Transition::End,
        };
        segment.tangents = [0, 1].map(|end| match own[end].and_then(|end| step.tangents[end]) {
            Some(tangent) => step.arc.oriented(tangent, step.is_reversed),
            None => segment.tangent_at(pair[end]),
        });
        segment
    };
    bends.iter().enumerate().map(part).collect()
}
