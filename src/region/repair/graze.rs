//! Ends that arrive along the tangent of the curve that they are put on, as a belt does on a pulley.
//!
//! The nearest point is as often as not just past the point of contact. The span then crosses the curve a hair before
//! its end, and the two enclose a sliver. A point a little further along the curve leaves none.
//!
//! This works for curves of any kind, but turns the span. For lines and circles, `horn` mends what it leaves.

use kurbo::{Point, Vec2};

use super::exact::point_near;
use super::net::{End, Net};
use super::sketch::{Sketch, distance, nearest};
use crate::curve::{Coordinates, Piece};

/// At a larger angle, a second crossing is far enough away to be meant.
const SHALLOW: f64 = 1e-3;
/// Enough to get from the rounding error to any reach that is of use.
const DOUBLINGS: usize = 48;

/// A better point of `host` for an end that would land at `landing`, when the span's other end is at `far`.
pub(super) fn clear_of_sliver(
    net: &Net,
    end: End,
    [landing, far]: [Point; 2],
    host: &[Piece],
    reach: f64,
) -> Option<Coordinates> {
    let (own, side) = (net.sketches_of(end.span), end.side as f64);
    let (last, sketches) = (&own[end.side * (own.len() - 1)], host.iter().map(Sketch::new).collect::<Vec<_>>());
    let (old, inward) = (last.ends[end.side], last.jet(side).1 * (1.0 - 2.0 * side));
    let old_chord = old - net.nodes[net.across(end)].position;
    let beside = |point: Point| {
        let (piece, foot) = nearest(&sketches, point);
        let (place, velocity) = sketches[piece].jet(foot.parameter);
        (place, velocity.normalize())
    };
    // A line or an arc turns with its chord, while a Bézier curve keeps its tangent.
    let turns = net.spans[end.span].pieces[0].points.len() <= 3;
    let angle = |point: Point| {
        let (place, tangent) = beside(point);
        let turn = if turns {
            Vec2::new(old_chord.dot(place - far), old_chord.cross(place - far))
        } else {
            Vec2::new(1.0, 0.0)
        };
        tangent.cross((inward * turn.x + inward.turn_90() * turn.y).normalize())
    };
    Some(angle(landing)).filter(|angle| angle.abs() < SHALLOW)?;
    // The span should leave towards the side that it stays on.
    let ahead = last.at((side - 1.0 / 16.0).abs());
    let (below, tangent) = beside(ahead);
    let (sense, margin) = (tangent.cross(ahead - below).signum(), last.noise() / old_chord.hypot());
    let shifts = std::iter::successors(Some(last.noise()), |shift| Some(2.0 * shift)).take(DOUBLINGS);
    let mut points = shifts.flat_map(|shift| [shift, -shift]).map(|shift| landing + beside(landing).1 * shift);
    let is_clear = |point: Point| sense * angle(point) > margin;
    let better = (!is_clear(landing)).then(|| points.find(|it| distance(*it, old) < reach && is_clear(*it)))??;
    Some(point_near(host, better))
}
