//! Fuses the branches that cross the slabs into arcs, and stacks them.

use std::cmp::Ordering;

use super::Frame;
use super::column::count_below;
use super::slab::Slab;
use crate::math::algebra::{X, Y};
use crate::math::number::Dyadic;
use crate::math::real::{Point, Real, real_roots, root_magnitude};
use crate::solve::Equation;

/// An event, or an arc between two points, by index.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layer {
    Event(usize),
    Arc(usize),
}

pub(super) struct Sweep {
    /// The ends of each arc. The indices after the events' are those of `limits`.
    pub(super) arcs: Vec<[usize; 2]>,
    /// The ends at x = ±∞.
    pub(super) limits: Vec<Point>,
    /// On every vertical line, what it meets comes in this order from the bottom up.
    pub(super) stack: Vec<Layer>,
}

pub(super) fn sweep(curve: &Equation, frame: &Frame, slabs: &[Slab], events: usize) -> Sweep {
    let mut sweep = Sweep { arcs: Vec::new(), limits: Vec::new(), stack: Vec::new() };
    let entering = match slabs.first() {
        Some(slab) => slab.widths[0],
        None if frame.is_bounded() => 0,
        None => count_below(curve, frame, &Dyadic::default(), &[])[0],
    };
    let mut alive: Vec<usize> = (0..entering).collect();
    sweep.arcs.resize(entering, [0; 2]);
    sweep.stack.extend(alive.iter().copied().map(Layer::Arc));
    for slab in slabs {
        alive = sweep.cross(slab, &alive);
    }
    let reach = slabs.iter().flat_map(|slab| &slab.sides).map(Dyadic::magnitude).fold(0, isize::max);
    for (end, arcs) in [(0..entering).collect(), alive].into_iter().enumerate().filter(|(_, arcs)| !arcs.is_empty()) {
        for (arc, y) in arcs.into_iter().zip(limits(curve, frame, [-1, 1][end], reach)) {
            sweep.arcs[arc][end] = events + sweep.limits.len();
            sweep.limits.push(Point::new([frame.limits[X][end].clone(), y]));
        }
    }
    sweep
}

impl Sweep {
    /// The arcs on the right side of the slab, given those on its left.
    fn cross(&mut self, slab: &Slab, before: &[usize]) -> Vec<usize> {
        assert_eq!(before.len(), slab.widths[0], "branches are neither made nor lost between slabs");
        let (mut after, mut taken, mut slot) = (Vec::new(), 0, 0);
        for (event, [ending, starting]) in &slab.cells {
            after.extend(&before[taken..ending.start]);
            assert_eq!(after.len(), starting.start, "the branches between cells pass through");
            before[ending.clone()].iter().for_each(|arc| self.arcs[*arc][1] = *event);
            // What is new goes right above the last thing below it, and so below the next arc that is alive.
            if ending.end > taken {
                let below = Layer::Arc(before[ending.end - 1]);
                slot += 1 + self.stack[slot..].iter().position(|layer| *layer == below).expect("arcs stay in order");
            }
            let born = self.arcs.len()..self.arcs.len() + starting.len();
            self.stack.splice(slot..slot, [Layer::Event(*event)].into_iter().chain(born.clone().map(Layer::Arc)));
            self.arcs.resize(born.end, [*event; 2]);
            (taken, slot) = (ending.end, slot + 1 + born.len());
            after.extend(born);
        }
        after.extend(&before[taken..]);
        after
    }
}

/// The limit of y on each branch, from the bottom up, as x goes to infinity in `direction`. No event is as far out as
/// 2^`reach`.
///
/// A finite limit is a root of the leading coefficient in x. Levels are put between those roots; beyond the last
/// crossing of a level, a branch stays in the strip of its limit.
fn limits(curve: &Equation, frame: &Frame, direction: i8, reach: isize) -> Vec<Real> {
    let transposed = curve.polynomial().transposed();
    let mut limits = vec![Real::infinite(Ordering::Less)];
    limits.extend(transposed.rows().last().map_or_else(Vec::new, |leading| real_roots(leading, &[None, None])));
    limits.push(Real::infinite(Ordering::Greater));
    let levels: Vec<Dyadic> = limits.windows(2).map(|pair| Real::between(&[&pair[0]], &[&pair[1]])).collect();
    let crossings = levels.iter().map(|level| root_magnitude(&curve.polynomial().restrict(Y, &level.to_rational())));
    let far = Dyadic::new(direction, crossings.fold(reach, isize::max));
    let counts = count_below(curve, frame, &far, &levels.iter().map(Real::from).collect::<Vec<_>>());
    let mut heights = Vec::new();
    limits.into_iter().zip(counts).for_each(|(limit, count)| heights.resize(count, limit));
    heights
}
