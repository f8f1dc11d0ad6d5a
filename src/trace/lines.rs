//! The singular points where the lines along the axes, which are traced apart, meet the rest of an implicit curve.

use std::sync::Arc;

use super::meet::meet_branches;
use super::{Branches, Frame, Implicit, Shape};
use crate::control::checkpoint;
use crate::math::number::Interval;
use crate::solve::Equation;
use crate::solve::germ::Germs;

impl Branches {
    /// Adds those points to the singular ones, without germs, and returns their places. No arc is cut.
    pub(crate) fn add_line_crossings(&mut self, frame: &Frame) -> Vec<usize> {
        let steps = || self.branches.iter().flat_map(|branch| &branch.steps);
        let mut factors: Vec<&Arc<Implicit>> = Vec::new();
        for step in steps() {
            if let Shape::Implicit(branch) = &step.arc.shape
                && !factors.iter().any(|known| Arc::ptr_eq(known, &branch.curve))
            {
                factors.push(&branch.curve);
            }
        }
        // A factor that is only isolated points has no arc to be found by.
        let lines = || steps().filter(|step| step.arc.flat_axis().is_some());
        let is_on_line = |place: &usize| lines().any(|line| line.arc.box_holds(&self.singular[*place].0));
        let (mut places, isolated): (Vec<usize>, _) = self.isolated.iter().copied().partition(is_on_line);
        self.isolated = isolated;
        for (k, first) in factors.iter().enumerate() {
            for point in
                factors[..k].iter().flat_map(|other| meet_branches(first, other, [Interval::entire(); 2], frame))
            {
                checkpoint();
                places.push(self.singular.iter().position(|known| known.0.equals(&point)).unwrap_or_else(|| {
                    self.singular.push((point, None));
                    self.singular.len() - 1
                }));
            }
        }
        places.sort_unstable();
        places.dedup();
        places.iter().for_each(|place| self.singular[*place].1 = None);
        places
    }

    /// Makes those points of the square-free curve singular ends of arcs, as they are if the curve is turned.
    pub(super) fn cut_at_lines(&mut self, curve: &Arc<Equation>, frame: &Frame) {
        let germs = Germs::new(curve.clone());
        for place in self.add_line_crossings(frame) {
            let point = self.singular[place].0.clone();
            self.singular[place].1 = Some(germs.expanded(&point).0);
            self.cut_at(&point, curve);
            for step in self.branches.iter_mut().flat_map(|branch| &mut branch.steps) {
                if let Some(end) = step.arc.ends.iter().position(|end| end.is(&point)) {
                    (step.singular[end], step.arc.corners[end]) = (Some(place), true);
                }
            }
        }
    }
}
