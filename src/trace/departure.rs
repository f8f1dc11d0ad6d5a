//! Which way a walk sets out.

use std::cmp::Ordering;

use kurbo::Vec2;

use super::MonotoneArc;
use crate::error::{Error, Result};
use crate::math::real::Point;

/// Unit tangents that differ by less than this are one direction, as far as `toward` can choose between them.
const ROUNDING: f64 = 1e-12;

/// A way out of a point. Two ways out of one point coincide, or do not meet before one of them ends.
#[derive(Clone, Copy)]
pub(crate) struct Departure<'a> {
    pub(crate) arc: &'a MonotoneArc,
    pub(crate) is_reversed: bool,
    /// From left to right, or upward.
    pub(crate) span: [&'a Point; 2],
    pub(crate) tangent: Vec2,
}

impl Departure<'_> {
    /// `Greater` if it runs on the left of the other, which leaves in the same direction or with the same heading.
    pub(crate) fn side(&self, other: &Self) -> Ordering {
        let [own, theirs] = [self, other].map(|way| way.arc.heading(way.is_reversed));
        if own != theirs || self.arc.flat_axis().is_some() {
            return theirs.cross(own).partial_cmp(&0.0).unwrap_or(Ordering::Equal);
        }
        let upward = self.arc.vertical_order(other.arc, [0, 1].map(|end| [self.span[end], other.span[end]]));
        if self.is_reversed { upward.reverse() } else { upward }
    }
}

/// The ways that are closest to `toward`. Of ways with one tangent, that is the one on the side of `toward`; there are
/// several only if it points along that tangent.
pub(crate) fn closest<T: Copy>(ways: &[(T, Departure)], toward: Vec2) -> Result<Vec<T>> {
    let toward = (toward / toward.x.abs().max(toward.y.abs())).normalize();
    if !toward.is_finite() {
        return Err(Error::input("`toward` must be a finite direction that is not zero"));
    }
    let score = |way: &Departure| way.tangent.dot(toward);
    let Some((_, best)) = ways.iter().max_by(|a, b| score(&a.1).total_cmp(&score(&b.1))) else { return Ok(Vec::new()) };
    let tied = || ways.iter().filter(|(_, way)| score(way) >= score(best) - ROUNDING);
    if tied().any(|(_, way)| (way.tangent - best.tangent).hypot() > 1e-5) {
        return Err(Error::input("`toward` is equally close to two directions of the curve; turn it towards one"));
    }
    let leftward = |a: &&(T, Departure), b: &&(T, Departure)| a.1.side(&b.1);
    Ok(match best.tangent.cross(toward) {
        turn if turn > ROUNDING => tied().max_by(leftward).map(|way| way.0).into_iter().collect(),
        turn if turn < -ROUNDING => tied().min_by(leftward).map(|way| way.0).into_iter().collect(),
        _ => tied().map(|way| way.0).collect(),
    })
}
