//! What the tests of pairs of edges find.

use kurbo::Point;

use super::figure::Figure;
use super::points::size;
use super::span::Span;
use crate::math::number::{Interval, UNIT};
use crate::math::real::plain_value;

/// Two edges cross, inside both, and at an angle.
pub(super) struct Crossing {
    pub(super) edges: [u32; 2],
    /// The parameter on each.
    pub(super) at: [f64; 2],
    /// Beyond this distance from the parameter, each edge is out of reach of the other. The true parameter is within it.
    pub(super) slack: [f32; 2],
    /// Whether the second edge goes from the right of the first to its left.
    pub(super) turns_left: bool,
    /// Whether [`position`](Self::position) is good enough to print.
    pub(super) is_accurate: bool,
}

/// An end of the edge `by` is inside a segment.
pub(super) struct Touch {
    pub(super) segment: u32,
    pub(super) vertex: u32,
    pub(super) by: u32,
}

/// Two edges and their [`mark`].
pub(super) type Marked = ([u32; 2], u8);

/// What is special about a pair of edges, as bits.
pub(super) mod mark {
    /// They, or two nodes on them, are within reach of each other, and are not known to meet there.
    pub(in super::super) const NEAR: u8 = 1;
    /// They are tangent, and may cross if either is moved at all.
    pub(in super::super) const TANGENT: u8 = 2;
    /// They are tangent to a line of constant x or y, which runs between them.
    pub(in super::super) const LEVEL: u8 = 8;
    /// They share a stretch.
    pub(in super::super) const OVERLAP: u8 = 4;
}

#[derive(Default)]
pub(super) struct Meetings {
    pub(super) crossings: Vec<Crossing>,
    /// Some are listed more than once.
    pub(super) touches: Vec<Touch>,
    pub(super) marks: Vec<Marked>,
    /// The pairs that could not be settled. An edge that may meet itself is paired with itself.
    pub(super) doubts: Vec<[u32; 2]>,
    /// The pairs of spans that were searched since this was last taken.
    pub(super) steps: usize,
}

impl Meetings {
    pub(super) fn is_empty(&self) -> bool {
        self.crossings.is_empty() && self.touches.is_empty() && self.marks.is_empty() && self.doubts.is_empty()
    }

    pub(super) fn append(&mut self, other: Self) {
        self.crossings.extend(other.crossings);
        self.touches.extend(other.touches);
        self.marks.extend(other.marks);
        self.doubts.extend(other.doubts);
    }
}

impl Crossing {
    /// The rounded point.
    pub(super) fn position(&self, figure: &Figure) -> Point {
        let [first, second] = self.edges.map(|edge| figure.edge(edge).ends);
        if self.edges.iter().all(|edge| figure.is_segment(*edge)) {
            return figure.points.crossing(first, second);
        }
        // This is the evaluation whose error was bounded when the crossing was found, on the first edge.
        let origin = Span::origin(figure, self.edges[0]);
        let offset = Span::new(figure, self.edges[0], origin).jet(self.at[0]).0;
        let noise = 8.0 * UNIT * size(offset).max(size(origin.to_vec2()));
        let [x, y] =
            [origin.x + offset.x, origin.y + offset.y].map(|c| plain_value(Interval::new(c - noise, c + noise)));
        let point = Point::new(x, y);
        if figure.is_segment(self.edges[1]) { figure.points.onto_level(point, second) } else { point }
    }
}
