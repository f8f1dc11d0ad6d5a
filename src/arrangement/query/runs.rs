//! Follows the input curves along a sequence of halves.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::arrangement::{ArcId, Half, Mesh, NodeId};
use crate::curve::RationalBezier;
use crate::math::algebra::{X, Y};
use crate::trace::{BezierArc, MonotoneArc, Shape, Slope};

/// Halves that lie on one Bézier piece, as many as can be.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The first and the last arc of the piece that it uses.
    pub(crate) arcs: [ArcId; 2],
    pub(crate) nodes: [NodeId; 2],
    pub(crate) halves: usize,
}

impl Mesh {
    pub(crate) fn bezier_arc(&self, arc: ArcId) -> Option<&BezierArc> {
        if let Shape::Bezier(part) = &self.arcs[arc].arc.shape { Some(part) } else { None }
    }

    /// The parameter of a stop on the arc's piece; NaN on an implicit curve.
    pub(crate) fn parameter(&self, arc: ArcId, node: NodeId) -> f64 {
        self.bezier_arc(arc).map_or(f64::NAN, |part| match self.end_of(arc, node) {
            Some(end) => part.rounded_cut(end ^ usize::from(part.is_reversed)),
            None => part.parameter(self.point(node), if self.arcs[arc].arc.slope == Slope::Vertical { Y } else { X }),
        })
    }

    /// The parameter of a stop as the user counts it; `None` on an implicit curve.
    pub(crate) fn user_parameter(&self, arc: ArcId, node: NodeId) -> Option<f64> {
        let ([low, high], t) = (self.bezier_arc(arc)?.bezier.piece().range, self.parameter(arc, node));
        Some(if t == 1.0 { high } else { low + (high - low) * t })
    }

    /// The arc along `half` that goes on from `arc` in the same piece.
    fn continuation(&self, arc: ArcId, half: Half) -> Option<ArcId> {
        let (own, node) = (self.bezier_arc(arc)?, self.tail(half));
        let Some(end) = self.end_of(arc, node) else {
            return self.subedges[half.subedge()].arcs.contains(&arc).then_some(arc);
        };
        let cut = end ^ usize::from(own.is_reversed);
        self.subedges[half.subedge()].arcs.iter().copied().find(|other| {
            self.bezier_arc(*other).is_some_and(|theirs| {
                Arc::ptr_eq(&own.bezier, &theirs.bezier) && theirs.cut_bounds(1 - cut) == own.cut_bounds(cut)
            })
        })
    }

    /// Whether one Bézier piece runs along both halves, and through the node between them.
    pub(crate) fn is_inside_piece(&self, first: Half, second: Half) -> bool {
        self.subedges[first.subedge()].arcs.iter().any(|arc| self.continuation(*arc, second).is_some())
    }

    /// The run that starts with the first half along the given arc of it.
    pub(crate) fn run_from(&self, first: ArcId, halves: &[Half]) -> Run {
        let arcs = halves[1..].iter().scan(first, |arc, half| {
            *arc = self.continuation(*arc, *half)?;
            Some(*arc)
        });
        let (count, last) = (2..).zip(arcs).last().unwrap_or((1, first));
        Run { arcs: [first, last], nodes: [self.tail(halves[0]), self.head(halves[count - 1])], halves: count }
    }

    /// Whether the run is all of its piece.
    pub(crate) fn is_whole(&self, run: Run) -> bool {
        run.arcs.into_iter().zip(run.nodes).all(|(arc, node)| {
            self.bezier_arc(arc).zip(self.end_of(arc, node)).is_some_and(|(part, end)| {
                let cut = part.cut_bounds(end ^ usize::from(part.is_reversed));
                cut.width() == 0.0 && [0.0, 1.0].contains(&cut.low())
            })
        })
    }

    /// The longest run from the first half, of the lowest degree among equals; `None` if no Bézier is there.
    pub(crate) fn best_run(&self, halves: &[Half]) -> Option<Run> {
        let arcs = self.subedges[halves[0].subedge()].arcs.iter();
        let runs: SmallVec<[_; 2]> = arcs
            .filter_map(|arc| Some((self.bezier_arc(*arc)?.bezier.degree(), self.run_from(*arc, halves))))
            .collect();
        runs.into_iter().min_by_key(|(degree, run)| (std::cmp::Reverse(run.halves), *degree)).map(|(_, run)| run)
    }

    /// Whether the second half goes on along the line of the first, at a point that is not a joint of the input.
    pub(crate) fn is_needless_joint(&self, first: Half, second: Half) -> bool {
        let node = self.head(first);
        let lines = |half: Half| {
            self.subedges[half.subedge()].arcs.iter().copied().filter(|arc| self.arcs[*arc].arc.is_straight())
        };
        let (Some(a), Some(b)) = (lines(first).next(), lines(second).next()) else { return false };
        let is_joint = |a: ArcId, b: ArcId| {
            a != b
                && self.arcs[a].curve == self.arcs[b].curve
                && self.end_of(a, node).and(self.end_of(b, node)).is_some()
        };
        let [own, theirs] = [a, b].map(|arc| &self.arcs[arc].arc);
        let support = |arc: &'_ MonotoneArc| arc.graph().map(|graph| graph.support().polynomial().primitive());
        first.is_backward() == second.is_backward()
            && own.slope == theirs.slope
            && (a == b || own.flat_axis().is_some() || support(own) == support(theirs))
            && !lines(first).any(|a| lines(second).any(|b| is_joint(a, b)))
    }

    /// The part of one piece between two of its stops, ending exactly at their rounded positions.
    pub(crate) fn part_between(&self, arcs: [ArcId; 2], nodes: [NodeId; 2]) -> RationalBezier {
        let [start, end] = nodes.map(|node| self.point(node).position());
        let Some(part) = self.bezier_arc(arcs[0]).filter(|part| part.bezier.degree() > 1) else {
            return RationalBezier::polynomial(vec![start, end]);
        };
        let [from, to] = [0, 1].map(|k| self.parameter(arcs[k], nodes[k]));
        RationalBezier::from_piece(part.bezier.piece()).part(from, to).with_ends([start, end])
    }
}
