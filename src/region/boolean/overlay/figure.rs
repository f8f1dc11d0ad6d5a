//! All the boundaries of one operation, as flat lists of points and edges.

use kurbo::Rect;

use super::points::Points;
use crate::curve::Piece;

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
    /// Whether very many edges end at one vertex.
    pub(super) has_hub: bool,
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
    pub(super) controls: [u32; 4],
    /// Relative to the first, and rounded.
    pub(super) weights: [f64; 4],
    /// The piece, if it has weights.
    pub(super) rational: Option<&'a Piece>,
    /// How many control points after the first are equal to it, and likewise before the last.
    pub(super) repeats: [usize; 2],
    /// Whether `f64` holds all its numbers.
    pub(super) is_exact: bool,
}

impl Bow<'_> {
    pub(super) fn controls(&self) -> &[u32] {
        &self.controls[..=self.degree]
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

    #[inline]
    pub(super) fn passes(&self, edge: u32) -> impl Iterator<Item = &Pass> {
        std::iter::successors(Some(&self.edge(edge).pass), |pass| self.passes.get(pass.next as usize))
    }

    /// Two points of the line that the edge lies in, if it lies in one.
    #[inline]
    pub(super) fn line(&self, edge: u32) -> Option<[u32; 2]> {
        let Some(bow) = self.bow(edge) else { return Some(self.edge(edge).ends) };
        let line = [bow.controls[0], bow.controls[1 + bow.repeats[0]]];
        bow.beyond(0).all(|control| self.points.side(line, control).is_eq()).then_some(line)
    }
}
