//! The two shadows as monotone arcs, and the slabs between the values of x at which something happens.

use crate::math::algebra::X;
use crate::math::real::{Point, Real};
use crate::solve::Equation;
use crate::trace::{Branch, Frame, MonotoneArc, branches};

pub(super) struct Shadow {
    pub(super) branches: Vec<Branch>,
    /// The arcs of the branches in their order, each with the places of its finite ends in `events`.
    pub(super) arcs: Vec<(MonotoneArc, [Option<usize>; 2])>,
    /// The singular points come first.
    pub(super) events: Vec<Point>,
    pub(super) singular: usize,
}

impl Shadow {
    pub(super) fn new(curve: &Equation) -> Self {
        let found = branches(curve.polynomial(), &Frame::new(None));
        let mut events: Vec<Point> = found.singular.into_iter().map(|(point, _)| point).collect();
        let singular = events.len();
        let mut place = |end: &Point| {
            let known = events.iter().position(|event| event.is(end));
            known.or_else(|| end.is_finite().then(|| events.push(end.clone())).map(|()| events.len() - 1))
        };
        let steps = found.branches.iter().flat_map(|branch| &branch.steps);
        let arcs = steps.map(|step| (step.arc.clone(), step.arc.ends.each_ref().map(&mut place))).collect();
        Self { branches: found.branches, arcs, events, singular }
    }
}

/// Values of x in increasing order. Slab k is the open range before wall k.
pub(super) struct Walls {
    pub(super) values: Vec<Real>,
    /// For each list of points, the wall of each.
    pub(super) of: [Vec<usize>; 3],
}

impl Walls {
    pub(super) fn new(lists: [&[Point]; 3]) -> Self {
        let entries =
            |list: usize| lists[list].iter().enumerate().map(move |(k, point)| (point.coordinate(X), list, k));
        let mut all: Vec<(Real, usize, usize)> = (0..3).flat_map(entries).collect();
        all.sort_by(|a, b| a.0.compare(&b.0));
        let mut walls = Self { values: Vec::new(), of: lists.map(|list| vec![0; list.len()]) };
        for (value, list, k) in all {
            if walls.values.last().is_none_or(|last| last.compare(&value).is_ne()) {
                walls.values.push(value);
            }
            walls.of[list][k] = walls.values.len() - 1;
        }
        walls
    }

    /// The slabs that an arc of one of the shadows passes.
    pub(super) fn slabs(&self, shadow: usize, [left, right]: [Option<usize>; 2]) -> std::ops::Range<usize> {
        left.map_or(0, |event| self.of[shadow][event] + 1)
            ..right.map_or(self.values.len(), |event| self.of[shadow][event]) + 1
    }
}
