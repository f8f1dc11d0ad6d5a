//! The farthest of some points along an axis.

use std::cmp::Ordering;

use crate::math::number::Interval;
use crate::math::real::Point;

/// Finds the greatest of some numbers in one pass, if their bounds show it.
pub(crate) struct GreatestByBounds<T> {
    leader: Option<T>,
    /// What the leader is sure to reach, and what it may.
    reach: [f64; 2],
    /// What any other may reach.
    chaser: f64,
}

impl<T: Copy> GreatestByBounds<T> {
    pub(crate) fn new() -> Self {
        Self { leader: None, reach: [f64::NEG_INFINITY; 2], chaser: f64::NEG_INFINITY }
    }

    #[inline]
    pub(crate) fn enter(&mut self, item: T, bounds: Interval) {
        let mut behind = bounds.high();
        if behind < self.reach[0] {
            return;
        }
        if bounds.low() >= self.reach[0] {
            (self.leader, behind) = (Some(item), self.reach[1]);
            self.reach = [bounds.low(), bounds.high()];
        }
        self.chaser = self.chaser.max(behind);
    }

    pub(crate) fn winner(&self) -> Option<T> {
        self.leader.filter(|_| self.chaser < self.reach[0])
    }
}

/// The item whose point is farthest in a direction along an axis; of equals, the lowest in the other coordinate.
pub(crate) fn extreme<'a, T>(
    items: impl Iterator<Item = T> + Clone,
    point: impl Fn(&T) -> &'a Point,
    axis: usize,
    direction: Ordering,
) -> T {
    let reach = |item: &T| match point(item).bounds()[axis] {
        range if direction.is_gt() => [range.low(), range.high()],
        range => [-range.high(), -range.low()],
    };
    // Ties cost algebra, so only those among the real contenders are broken.
    let sure = items.clone().map(|item| reach(&item)[0]).fold(f64::NEG_INFINITY, f64::max);
    let better = |best: T, next: T| match point(&next).compare(point(&best), axis) {
        Ordering::Equal if point(&next).compare(point(&best), 1 - axis).is_lt() => next,
        order if order == direction => next,
        _ => best,
    };
    items.filter(|item| reach(item)[1] >= sure).reduce(better).expect("there is an item")
}
