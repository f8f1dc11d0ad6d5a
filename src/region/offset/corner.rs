//! What is drawn between the parallels of two elements.

use kurbo::{Cap, Point, Vec2};

use super::bend::unit;
use super::element::{Element, Link, WIDEST_TURN, right_of};
use super::motion::Motion;
use super::nib::{Join, Nib};
use super::raw::{RawPiece, RawShape};

/// Below this angle, the end of one parallel is on the other but for rounding: it misses by the square of the angle.
const SMOOTH: f64 = 5e-8;

/// The largest angle at which a miter may stand for another join, however large the tolerance is.
const SLIGHT: f64 = 1.0 / 32.0;

/// A turn to the right within this angle of a half turn may be one to the left, with tangents that are a little off.
/// A round join there is right in both cases.
const HAIRPIN: f64 = 1e-3;

/// How the raw offset gets from one parallel to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bridge {
    /// The parallels share an end.
    Smooth,
    /// They part so little that, within the tolerance, they can go on until they meet.
    Slight,
    Round,
    Miter,
    /// Also a butt cap.
    Bevel,
    SquareCap,
    /// The path turns toward the pen, so the parallels overlap.
    Inside,
}

/// Shortcuts that an inside join may take. Both leave out an area that the pen paints more than once.
#[derive(Clone, Copy)]
pub(super) struct Shortcuts {
    /// To cut the parallels where they cross.
    pub(super) may_trim: bool,
    /// To go straight from one to the other, and not by way of the corner.
    pub(super) may_cross: bool,
}

/// Two elements where they meet.
pub(super) struct Corner<'a> {
    pub(super) nib: &'a Nib,
    pub(super) elements: [&'a Element; 2],
}

impl Corner<'_> {
    fn pivot(&self) -> Point {
        self.elements[1].ends[0]
    }

    fn tangents(&self) -> [Vec2; 2] {
        [self.elements[0].tangents[1], self.elements[1].tangents[0]]
    }

    fn tips(&self) -> [Point; 2] {
        self.tangents().map(|tangent| self.nib.tip(self.pivot(), tangent))
    }

    /// Where the tangents of the two parallels meet.
    fn miter(&self) -> Point {
        let [before, after] = self.tangents();
        self.pivot() + right_of(before + after) * (2.0 / (before + after).hypot2() * self.nib.radius)
    }

    pub(super) fn bridge(&self) -> Bridge {
        self.bridge_between(self.tangents())
    }

    /// The bridge on the other side of a stroke, which is walked the other way.
    pub(super) fn opposite_bridge(&self) -> Bridge {
        let [before, after] = self.tangents();
        self.bridge_between([-after, -before])
    }

    fn bridge_between(&self, [before, after]: [Vec2; 2]) -> Bridge {
        let join = match self.elements[1].link {
            Link::Cap(Cap::Round) => return Bridge::Round,
            Link::Cap(Cap::Butt) => return Bridge::Bevel,
            Link::Cap(Cap::Square) => return Bridge::SquareCap,
            Link::Inner => Join::Round,
            Link::Corner => self.nib.join,
        };
        let (sine, goes_on) = (before.cross(after), before.dot(after) > 0.0);
        // A miter and a bevel are each radius·angle²/8 from the arc.
        let is_slight = sine <= SLIGHT && 2.0 * self.nib.radius * sine * sine <= self.nib.precision.tolerance;
        match join {
            _ if goes_on && sine.abs() <= SMOOTH => Bridge::Smooth,
            Join::Round if !goes_on && sine > -HAIRPIN => Bridge::Round,
            _ if sine < 0.0 => Bridge::Inside,
            _ if goes_on && is_slight => Bridge::Slight,
            Join::Round => Bridge::Round,
            Join::Miter(limit) if (before + after).length() * limit >= 2.0 => Bridge::Miter,
            _ => Bridge::Bevel,
        }
    }

    /// Draws the bridge after the last of the `pieces`. It may move the end of that piece, and the start of the `next`.
    pub(super) fn draw(&self, bridge: Bridge, shortcuts: Shortcuts, pieces: &mut Vec<RawPiece>, next: &mut RawPiece) {
        let Some(last) = pieces.last_mut() else { return };
        match bridge {
            Bridge::Smooth => self.weld([last, next]),
            Bridge::Slight if self.meet([last, next], false) => {}
            Bridge::Inside if shortcuts.may_trim && self.is_overlap_covered() && self.meet([last, next], true) => {}
            Bridge::Inside if shortcuts.may_cross => {}
            Bridge::Inside => pieces.push(RawPiece::stop(self.pivot(), next.curve)),
            Bridge::Round | Bridge::Slight => self.draw_arc(self.tangents(), pieces),
            Bridge::Miter => self.draw_straight_on([self.miter(); 2], pieces, next),
            Bridge::SquareCap => {
                let ahead = self.tangents()[0] * self.nib.radius;
                self.draw_straight_on(self.tips().map(|tip| tip + ahead), pieces, next);
            }
            // A cap goes along the normal, on which a fold has already left the pen.
            Bridge::Bevel if self.elements[1].link != Link::Corner => {}
            Bridge::Bevel => pieces.push(RawPiece::line(self.tips(), next.curve)),
        }
    }

    /// Gives two parallels one end. A line keeps its own, and so its direction.
    fn weld(&self, [last, next]: [&mut RawPiece; 2]) {
        let gap = last.ends[1].distance_squared(next.ends[0]);
        let has_room = |piece: &RawPiece| 64.0 * gap < piece.ends[0].distance_squared(piece.ends[1]);
        if has_room(last) && (next.shape == RawShape::Line || !has_room(next)) && next.shape != RawShape::Stop {
            last.move_end(1, next.ends[0]);
        } else if has_room(next) && last.shape != RawShape::Stop {
            next.move_end(0, last.ends[1]);
        }
    }

    /// At a cusp the whole pen turns on the spot. This is the half of its disc that is behind the round join.
    pub(super) fn behind_cusp(&self) -> Option<Vec<RawPiece>> {
        let [before, after] = self.tangents();
        (self.elements[1].link == Link::Inner && before.dot(after) < WIDEST_TURN).then(|| {
            let mut pieces = vec![RawPiece::stop(self.pivot(), self.elements[1].curve)];
            self.draw_arc([-before, -after], &mut pieces);
            pieces
        })
    }

    fn draw_arc(&self, [before, after]: [Vec2; 2], pieces: &mut Vec<RawPiece>) {
        let [from, to] = [before, after].map(|tangent| self.nib.tip(self.pivot(), tangent));
        let arc = |ends| RawPiece { ends, shape: RawShape::Arc(self.nib.radius), curve: self.elements[1].curve };
        if before.dot(after) >= WIDEST_TURN {
            return pieces.push(arc([from, to]));
        }
        let middle = self.pivot() + unit(before - after) * self.nib.radius;
        pieces.extend([arc([from, middle]), arc([middle, to])]);
    }

    /// Goes on along the tangent of each parallel to its point. A line is made longer, so that it stays one piece.
    fn draw_straight_on(&self, points: [Point; 2], pieces: &mut Vec<RawPiece>, next: &mut RawPiece) {
        match pieces.last_mut() {
            Some(last) if last.shape == RawShape::Line => last.ends[1] = points[0],
            _ => pieces.push(RawPiece::line([self.tips()[0], points[0]], self.elements[0].curve)),
        }
        match next.shape {
            RawShape::Line => next.ends[0] = points[1],
            _ => pieces.push(RawPiece::line([points[1], self.tips()[1]], next.curve)),
        }
    }

    /// Whether the last normal of each element lies in the cell of the other. Then so does the loop of an inside join.
    fn is_overlap_covered(&self) -> bool {
        let ([before, after], [first, second], [from, to]) = (self.tangents(), self.elements, self.tips());
        before.dot(after) >= -SMOOTH
            && (to - first.ends[0]).dot(first.tangents[0]) >= 0.0
            && (second.ends[1] - from).dot(second.tangents[1]) >= 0.0
    }

    /// Shortens or lengthens two parallels to where they meet, if that is found near the corner.
    fn meet(&self, [last, next]: [&mut RawPiece; 2], shortens: bool) -> bool {
        let Some(([s, t], point)) = self.crossing([last, next]) else { return false };
        let is_near = if shortens {
            s > 0.0 && s <= 1.0 && (0.0..1.0).contains(&t)
        } else {
            let [from, to] = self.tips();
            let is_short = last.shape == RawShape::Line || s < 1.25;
            s >= 1.0
                && t <= 0.0
                && is_short
                && (next.shape == RawShape::Line || t > -0.25)
                && point.distance_squared(from.midpoint(to)) <= from.distance_squared(to) / 16.0
        };
        if is_near {
            last.cut(1, s, point);
            next.cut(0, t, point);
        }
        is_near
    }

    /// The parameters and the point at which two parallels cross as their tangents at the corner do.
    fn crossing(&self, [last, next]: [&RawPiece; 2]) -> Option<([f64; 2], Point)> {
        if last.shape == RawShape::Stop || next.shape == RawShape::Stop {
            return None;
        }
        let (miter, [before, after]) = (self.miter(), self.tangents());
        let (first, second) = (Motion::new(last), Motion::new(next));
        let guess = first.crossing_near(&second, miter).unwrap_or(miter);
        let (mut s, mut t) = (first.parameter_near(guess, 1), second.parameter_near(guess, 0));
        if last.shape == RawShape::Line && next.shape == RawShape::Line {
            return Some(([s, t], miter));
        }
        // Newton's method.
        for _ in 0..8 {
            let ((p, u), (q, v)) = (first.jet(s), second.jet(t));
            if self.nib.precision.coincide(p, q) {
                let point = if next.shape == RawShape::Line { q } else { p };
                return (u.cross(v) * before.cross(after) > 0.0).then_some(([s, t], point));
            }
            let inverse = u.cross(v).recip();
            (s, t) = (s + (q - p).cross(v) * inverse, t + (q - p).cross(u) * inverse);
        }
        None
    }
}
