//! All the boundaries of one operation, as flat lists of points and edges.

use kurbo::{Point, Rect};

use super::points::{Points, most, size, widened};
use super::weights::Weights;
use crate::region::controls::InlineBezier;

/// An index that stands for nothing.
pub(super) const NONE: u32 = u32::MAX;

pub(super) struct Figure<'a> {
    pub(super) points: Points<'a>,
    /// In the order of the input. None is a point, and no two have the same control points.
    pub(super) edges: Vec<Edge>,
    pub(super) bows: Vec<Bow<'a>>,
    /// The passes after the first of each edge.
    pub(super) passes: Vec<Pass>,
    pub(super) bounds: Rect,
    /// The distance by which things must be apart to count as clearly apart. It only chooses a method.
    pub(super) reach: f64,
    /// The most ends of edges that were given at one vertex, up to 255.
    pub(super) degree: u8,
}

/// A piece of the input, with all its copies.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [u32; 2],
    /// `NONE` on a segment.
    pub(super) bow: u32,
    /// The index of the piece in the boundary of the first pass.
    pub(super) piece: u32,
    pub(super) pass: Pass,
}

/// How one boundary runs along an edge.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    pub(super) boundary: u32,
    /// How often it runs forward, less how often backward.
    pub(super) turns: i32,
    /// Another pass along the same edge, or `NONE`.
    pub(super) next: u32,
}

/// The shape of an edge of degree two or three.
pub(super) struct Bow<'a> {
    pub(super) degree: usize,
    /// The last one fills the places after it.
    pub(super) controls: [u32; 4],
    pub(super) weights: Weights<'a>,
    /// How many control points after the first are equal to it, and likewise before the last.
    pub(super) repeats: [usize; 2],
    /// Whether `f64` holds all its numbers.
    pub(super) is_exact: bool,
    /// Whether it is clearly in no line.
    pub(super) is_bent: bool,
    /// The largest size of a coordinate.
    pub(super) magnitude: f64,
}

impl Bow<'_> {
    pub(super) fn controls(&self) -> &[u32] {
        &self.controls[..=self.degree]
    }

    /// Whether `f64` holds all its numbers, also once the weights are divided by the one at which it is entered.
    pub(super) fn stays_exact(&self, is_backward: bool) -> bool {
        let weights = &self.weights.nearest[..=self.degree];
        let unit = weights[if is_backward { self.degree } else { 0 }];
        self.is_exact && (unit == 1.0 || weights.iter().all(|weight| (weight / unit).mul_add(unit, -weight) == 0.0))
    }

    /// The control points that are not repeats of an end, from that end on. The first gives the tangent.
    pub(super) fn beyond(&self, end: usize) -> impl Iterator<Item = u32> {
        (1 + self.repeats[end]..=self.degree).map(move |k| self.controls[if end == 0 { k } else { self.degree - k }])
    }
}

impl<'a> Figure<'a> {
    #[inline]
    pub(super) fn edge(&self, edge: u32) -> &Edge {
        &self.edges[edge as usize]
    }

    #[inline]
    pub(super) fn bow(&self, edge: u32) -> Option<&Bow<'a>> {
        self.bows.get(self.edge(edge).bow as usize)
    }

    #[inline]
    pub(super) fn is_segment(&self, edge: u32) -> bool {
        self.edge(edge).bow == NONE
    }

    #[inline]
    pub(super) fn controls(&self, edge: u32) -> &[u32] {
        self.bow(edge).map_or(&self.edge(edge).ends, Bow::controls)
    }

    /// The largest size of a coordinate of a control point.
    #[inline(always)]
    pub(super) fn magnitude(&self, edge: u32) -> f64 {
        let end = |end: usize| size(self.points[self.edge(edge).ends[end]].to_vec2());
        self.bow(edge).map_or_else(|| most(end(0), end(1)), |bow| bow.magnitude)
    }

    /// The whole edge in `f64`.
    #[inline(always)]
    pub(super) fn rounded(&self, edge: u32) -> InlineBezier {
        let (points, [from, to]) = (&self.points, self.edge(edge).ends);
        match self.bow(edge) {
            Some(bow) => {
                InlineBezier { points: points.of(bow.controls), weights: bow.weights.nearest, degree: bow.degree }
            }
            None => InlineBezier::line([points[from], points[to]]),
        }
    }

    /// The box of the control points.
    #[inline(always)]
    pub(super) fn hull(&self, edge: u32) -> Rect {
        let [from, to] = self.edge(edge).ends;
        let (Point { x, y }, points) = (self.points[from], &self.points);
        let ends = widened(Rect::new(x, y, x, y), points[to]);
        self.bow(edge).map_or(ends, |bow| widened(widened(ends, points[bow.controls[1]]), points[bow.controls[2]]))
    }

    #[inline]
    pub(super) fn passes(&self, edge: u32) -> impl Iterator<Item = &Pass> {
        std::iter::successors(Some(&self.edge(edge).pass), |pass| self.passes.get(pass.next as usize))
    }

    /// Two points of the line that the edge lies in, if it lies in one.
    #[inline]
    pub(super) fn line(&self, edge: u32) -> Option<[u32; 2]> {
        let Some(bow) = self.bow(edge) else { return Some(self.edge(edge).ends) };
        (!bow.is_bent).then_some(())?;
        let line = [bow.controls[0], bow.controls[1 + bow.repeats[0]]];
        bow.beyond(0).all(|control| self.points.side(line, control).is_eq()).then_some(line)
    }
}
