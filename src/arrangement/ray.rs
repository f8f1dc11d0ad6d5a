//! What is right above a point.
//!
//! The ray runs an infinitesimal step to the right of the point, so it meets no node and no vertical strand.

use std::cmp::Ordering;

use super::arena::{CycleId, Slot};
use super::index::{Bounds, clamp};
use super::{ArcId, Half, Mesh, StrandId};
use crate::algebra::{X, Y};
use crate::number::Interval;
use crate::real::Point;
use crate::trace::Slope;

/// The item whose point is farthest in a direction along an axis; of equals, the lowest in the other coordinate.
pub(super) fn extreme<'a, T: Copy>(
    items: impl Iterator<Item = T> + Clone,
    point: impl Fn(&T) -> &'a Point,
    axis: usize,
    direction: Ordering,
) -> T {
    let reach = |item: &T| match point(item).bounds()[axis] {
        range if direction.is_gt() => [range.low(), range.high()],
        range => [-range.high(), -range.low()],
    };
    // The leader with the range of its reach, and the farthest that any other may reach.
    let race = |(leader, [sure, most], chaser): (Option<T>, [f64; 2], f64), item: T| {
        let [low, high] = reach(&item);
        let (ahead, behind) =
            if low >= sure { ((Some(item), [low, high]), most) } else { ((leader, [sure, most]), high) };
        (ahead.0, ahead.1, if behind > chaser { behind } else { chaser })
    };
    let (leader, [sure, _], chaser) = items.clone().fold((None, [f64::NEG_INFINITY; 2], f64::NEG_INFINITY), race);
    if let Some(leader) = leader.filter(|_| chaser < sure) {
        return leader;
    }
    // Ties cost algebra, so only those among the real contenders are broken.
    let better = |best: T, next: T| match point(&next).compare(point(&best), axis) {
        Ordering::Equal if point(&next).compare(point(&best), 1 - axis).is_lt() => next,
        order if order == direction => next,
        _ => best,
    };
    items.filter(|item| reach(item)[1] >= sure).reduce(better).expect("there is an item")
}

impl Mesh {
    /// The half above the highest point of a hole, with the hole on its left.
    pub(super) fn above_cycle(&self, hole: CycleId) -> Half {
        let top = extreme(self.nodes_of(hole), |node| self.point(*node), Y, Ordering::Greater);
        self.above(self.point(top), |arc| self.arcs_at(top).any(|own| own == arc))
    }

    /// The first half above a point inside the frame, with the point on its left. The point is on no arc but those
    /// that are `skipped`.
    pub(super) fn above(&self, point: &Point, is_skipped: impl Fn(ArcId) -> bool) -> Half {
        let [x, y] = point.bounds();
        let (left, right, floor) = (clamp(x.low()), clamp(x.high()), clamp(y.low()));
        let rank = |bounds: &Bounds| {
            let (low, high) = (bounds.lower(), bounds.upper());
            if (low[X] <= right) & (left <= high[X]) & (floor <= high[Y]) { low[Y] } else { f64::NAN }
        };
        let mut best: Option<(StrandId, Interval)> = None;
        self.index.best_first(rank, |arc| {
            if let Some((strand, height)) = (!is_skipped(arc)).then(|| self.hit(arc, point)).flatten() {
                let is_lower = |(other, theirs): &(StrandId, Interval)| {
                    height
                        .compare(*theirs)
                        .filter(|order| order.is_ne())
                        .unwrap_or_else(|| self.order_strands(strand, *other))
                        .is_lt()
                };
                if best.as_ref().is_none_or(is_lower) {
                    best = Some((strand, height));
                }
            }
            best.map_or(f64::INFINITY, |(_, height)| clamp(height.high()))
        });
        Half::forward(best.map_or_else(|| self.strand_over(ArcId::at(3), point), |(strand, _)| strand)).twin()
    }

    /// Where the ray meets the arc, with bounds for the height.
    fn hit(&self, id: ArcId, point: &Point) -> Option<(StrandId, Interval)> {
        let arc = &self.arcs[id].arc;
        if arc.is_dot() || arc.slope == Slope::Vertical || point.compare(&arc.ends[1], X).is_ge() {
            return None;
        }
        let height = match point.compare(&arc.ends[0], X) {
            Ordering::Less => None,
            Ordering::Equal => point.compare(&arc.ends[0], Y).is_lt().then(|| arc.ends[0].bounds()[Y]),
            Ordering::Greater => {
                let height = arc.rough_height(point.bounds()[X]);
                point.bounds()[Y].compare(height).unwrap_or_else(|| arc.side(point)).is_lt().then_some(height)
            }
        }?;
        Some((self.strand_over(id, point), height))
    }

    /// The strand of an arc that spans the abscissae just right of the point.
    fn strand_over(&self, arc: ArcId, point: &Point) -> StrandId {
        let stops = &self.arcs[arc].stops;
        let passed = stops[1..stops.len() - 1].partition_point(|stop| self.point(*stop).compare(point, X).is_le());
        self.leaving(arc, stops[passed]).strand()
    }
}
