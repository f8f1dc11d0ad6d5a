//! A curve as chains of convex segments.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use kurbo::Vec2;

use super::flexes::{Flexes, uncut};
use super::{Segment, Transition, crossings, route};
use crate::control::{checkpoint, par_map};
use crate::curve::{Curve, Kind};
use crate::error::Result;
use crate::math::real::Point;
use crate::solve::germ::Germ;
use crate::trace::{Branch, Branches, Frame, Shape, Step, branches, lone_edge, patch_branches, patch_frame};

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
