//! Cuts branches at given points, and keeps some of the steps.

use std::collections::HashMap;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Branch, Branches, Frame, MonotoneArc, Shape, Slope, Step, Traced, first_gap};
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::solve::Equation;

impl Traced {
    /// Adds arcs that were cut from those of whole curves. Arcs of one implicit curve are never intersected with each
    /// other, so where they meet their ends must be one object.
    pub(super) fn add_cut_arcs(&mut self, arcs: impl Iterator<Item = MonotoneArc>) {
        let mut known = HashMap::new();
        for arc in arcs {
            let index_of = |end: &Point| *known.entry(end.address()).or_insert_with(|| self.add_point(end.clone()));
            let ends = arc.ends.each_ref().map(index_of);
            self.arcs.push((arc, ends));
        }
    }
}

impl MonotoneArc {
    /// A point at which a square-free curve was cut.
    ///
    /// Two implicit curves that overlap are met only at the special points of the whole curves. As an arc of its own,
    /// the cut is found on whatever runs along it.
    pub(super) fn dot(point: &Point, is_corner: bool, curve: &Arc<Equation>) -> Self {
        Self::new([point.clone(), point.clone()], [is_corner; 2], Slope::Flat, Shape::Dot(Some(curve.clone())))
    }

    /// Whether a point of a square-free curve is on this arc of that curve.
    pub(super) fn holds_own(&self, point: &Point, curve: &Arc<Equation>) -> bool {
        let is_whole = self.graph().is_some_and(|graph| graph.support().degree() == curve.degree());
        if is_whole { self.claims(point) } else { self.holds(point, Some(curve)) }
    }
}

impl Step {
    pub(crate) fn tail(&self) -> &Point {
        &self.arc.ends[usize::from(self.is_reversed)]
    }

    pub(crate) fn head(&self) -> &Point {
        &self.arc.ends[usize::from(!self.is_reversed)]
    }

    /// The two parts around an inner point, in the order of the way.
    fn halves(&self, point: &Point) -> [Self; 2] {
        let part = |end: usize| {
            let mut part = self.clone();
            (part.arc.ends[end], part.arc.corners[end]) = (point.clone(), false);
            (part.singular[end], part.tangents[end]) = (None, None);
            part
        };
        if self.is_reversed { [0, 1] } else { [1, 0] }.map(part)
    }
}

impl Branches {
    pub(crate) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.branches.iter().flat_map(|branch| &branch.steps)
    }

    /// Cuts each arc at the inner point that `find` gives for it.
    fn cut(&mut self, find: impl Fn(&MonotoneArc) -> Option<Point>) {
        checkpoint();
        for Branch { steps, .. } in &mut self.branches {
            for k in (0..steps.len()).rev() {
                if let Some(point) = find(&steps[k].arc) {
                    let halves = steps[k].halves(&point);
                    steps.splice(k..=k, halves);
                }
            }
        }
    }

    /// Makes a point of the square-free curve, as this very object, an end of the arcs through it.
    pub(super) fn cut_at(&mut self, point: &Point, curve: &Arc<Equation>) {
        let steps = self.branches.iter_mut().flat_map(|branch| &mut branch.steps);
        steps.flat_map(|step| &mut step.arc.ends).filter(|end| end.equals(point)).for_each(|end| *end = point.clone());
        let is_inner = |arc: &MonotoneArc| !arc.ends.iter().any(|end| end.is(point)) && arc.holds_own(point, curve);
        self.cut(|arc| is_inner(arc).then(|| point.clone()));
    }

    /// What is strictly inside the frame.
    pub(super) fn within(mut self, frame: &Frame) -> Self {
        let limits = |axis: usize| frame.domain[axis].iter().flatten().map(move |limit: &RBig| (axis, limit));
        for (axis, limit) in limits(X).chain(limits(Y)) {
            self.cut(|arc| arc.at_level(axis, limit));
        }
        let is_inside = |arc: &MonotoneArc| {
            arc.ends.iter().all(|end| frame.locate(end).is_le())
                && arc.flat_axis().is_none_or(|axis| frame.side_at(&arc.ends[0], axis).is_none())
        };
        self.retained(is_inside, |point| frame.locate(point).is_lt())
    }

    /// The runs of the arcs that are kept. A run goes on only through a point that is kept. Singular points that are
    /// neither isolated nor on a run are dropped.
    pub(super) fn retained(
        self,
        keeps_arc: impl Fn(&MonotoneArc) -> bool,
        keeps_point: impl Fn(&Point) -> bool,
    ) -> Self {
        let mut kept = Self::default();
        let mut places = vec![None; self.singular.len()];
        let mut place_of = |old: usize| {
            if places[old].is_none() && keeps_point(&self.singular[old].0) {
                places[old] = Some(kept.singular.len());
                kept.singular.push(self.singular[old].clone());
            }
            places[old]
        };
        kept.isolated = self.isolated.iter().filter_map(|old| place_of(*old)).collect();
        for Branch { steps, is_closed } in self.branches {
            checkpoint();
            let mut steps: Vec<(bool, Step)> = steps.into_iter().map(|step| (keeps_arc(&step.arc), step)).collect();
            for (_, step) in steps.iter_mut().filter(|(is_kept, _)| *is_kept) {
                step.singular = step.singular.map(|old| place_of(old?));
            }
            let is_joined = |a: &(bool, Step), b: &(bool, Step)| a.0 && b.0 && keeps_point(a.1.head());
            let gap = if is_closed { first_gap(&steps, is_joined) } else { Some(0) };
            steps.rotate_left(gap.unwrap_or(0));
            for run in steps.chunk_by(is_joined).filter(|run| run[0].0) {
                let steps = run.iter().map(|(_, step)| step.clone()).collect();
                kept.branches.push(Branch { steps, is_closed: gap.is_none() });
            }
        }
        kept
    }
}
