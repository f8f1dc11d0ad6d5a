//! The directions in which edges leave a point, and their exact order.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::figure::Figure;
use crate::math::algebra::{X, Y};

/// How an edge leaves one of its ends: along a vector between two points, and then bending to one side.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    vector: [u32; 2],
    /// Counter-clockwise from the direction of -x: an even number for each half of an axis, and an odd one between.
    sector: u8,
    edge: u32,
    end: usize,
}

impl Figure<'_> {
    /// The heading of an edge from its start (`end` 0), or back from its stop (1).
    #[inline]
    pub(super) fn heading(&self, edge: u32, end: usize) -> Heading {
        let ends = self.edge(edge).ends;
        let (from, towards) =
            (ends[end], self.bow(edge).and_then(|bow| bow.beyond(end).next()).unwrap_or(ends[1 - end]));
        let sector = match (self.points.compare(towards, from, X), self.points.compare(towards, from, Y)) {
            (Less | Equal, Equal) => 0,
            (Less, Less) => 1,
            (Equal, Less) => 2,
            (Greater, Less) => 3,
            (Greater, Equal) => 4,
            (Greater, Greater) => 5,
            (Equal, Greater) => 6,
            (Less, Greater) => 7,
        };
        Heading { vector: [from, towards], sector, edge, end }
    }

    /// The order counter-clockwise from the direction of -x. Edges with one tangent are told apart only if they leave
    /// it on different sides, which the first control point that is off it shows.
    #[inline]
    pub(super) fn compare(&self, a: &Heading, b: &Heading) -> Ordering {
        let turn = || if a.sector & 1 == 0 { Equal } else { self.points.turn(b.vector, a.vector) };
        a.sector.cmp(&b.sector).then_with(turn).then_with(|| self.bend(a).cmp(&self.bend(b)))
    }

    #[inline]
    fn bend(&self, heading: &Heading) -> Ordering {
        let Some(bow) = self.bow(heading.edge) else { return Equal };
        let mut sides = bow.beyond(heading.end).map(|control| self.points.side(heading.vector, control));
        sides.find(|side| side.is_ne()).unwrap_or(Equal)
    }
}
