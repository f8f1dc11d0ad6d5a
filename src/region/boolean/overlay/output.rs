//! The forms in which a result leaves the overlay.

use std::ops::Range;

use kurbo::{BezPath, PathEl};

use super::contours::Contours;
use super::points::{most, size};
use crate::control::checkpoint;
use crate::control::shares::{gathered, in_order, share_of, thread_count};
use crate::curve::{Curve, Joint, PathBuilder, Piece};
use crate::region::Source;
use crate::region::boolean::operands::Operands;
use crate::region::controls::InlineBezier;
use crate::region::draft::{Draft, DraftPiece, Proof, REACH};

impl Contours<'_> {
    /// The result as one path, if it is proven to need no mending. No piece has weights.
    pub(in crate::region::boolean) fn to_path(&self) -> Option<BezPath> {
        let (size, shares) = (self.border.size(), self.share_count());
        if shares == 1 {
            return self.elements(0..size).map(BezPath::from_vec);
        }
        let all = Vec::with_capacity(size + 2 * self.border.loop_count(&(0..size)));
        gathered(shares, |share| self.elements(share_of(size, shares, share)), all, Vec::extend).map(BezPath::from_vec)
    }

    /// Small shares are still in the cache when they are copied.
    fn share_count(&self) -> usize {
        if thread_count(self.border.size()) == 1 { 1 } else { self.border.size() / 1024 }
    }

    /// The path along about these places among all the halves.
    fn elements(&self, places: Range<usize>) -> Option<Vec<PathEl>> {
        let mut elements = Vec::with_capacity(places.len() + 2 * self.border.loop_count(&places));
        for stretch in self.border.stretches(places) {
            checkpoint();
            let (mut is_first, mut is_clear) = (stretch.is_first, true);
            self.follow(stretch.halves, |_, InlineBezier { points: [start, a, b, c], degree, .. }, proof| {
                is_clear &= proof == Proof::Clear;
                if std::mem::take(&mut is_first) {
                    elements.push(PathEl::MoveTo(start));
                }
                elements.push(match degree {
                    1 => PathEl::LineTo(a),
                    2 => PathEl::QuadTo(a, b),
                    _ => PathEl::CurveTo(a, b, c),
                });
            });
            is_clear.then_some(())?;
            if stretch.is_last {
                // Closing draws a last straight piece by itself.
                elements.pop_if(|last| matches!(last, PathEl::LineTo(_)));
                elements.push(PathEl::ClosePath);
            }
        }
        Some(elements)
    }

    /// The rounded pieces. `source` names a piece of a boundary.
    pub(in crate::region::boolean) fn draft(
        &self,
        source: impl Fn(usize, usize) -> Source + Sync,
    ) -> Draft<InlineBezier> {
        let (figure, count, shares) = (self.figure, self.border.size(), self.share_count());
        let draw = |halves: &[u32]| {
            checkpoint();
            let mut pieces = Vec::with_capacity(halves.len());
            self.follow(halves, |run, bezier, proof| {
                let edge = self.graph.edge(run.along[0]);
                // A straight piece may go on along other edges.
                let reach = REACH * most(figure.magnitude(edge), size(bezier.points[3].to_vec2()));
                let source = source(figure.edge(edge).pass.boundary as usize, figure.edge(edge).piece as usize);
                pieces.push(DraftPiece { bezier, source, reach, is_whole: self.border.is_whole(run), proof });
            });
            pieces
        };
        if shares == 1 {
            return self.border.loops().map(draw).collect();
        }
        let mut draft = Draft::new();
        let stretches = |share: usize| -> Vec<_> {
            let stretches = self.border.stretches(share_of(count, shares, share));
            stretches.map(|stretch| (stretch.is_first, draw(stretch.halves))).collect()
        };
        in_order(shares, stretches, |found| {
            for (is_first, pieces) in found {
                match draft.last_mut().filter(|_| !is_first) {
                    Some(contour) => contour.extend(pieces),
                    None => draft.push(pieces),
                }
            }
        });
        draft
    }

    /// The exact border, with the number of the curve under each piece, if it is made of whole pieces and of segments
    /// between rational points.
    pub(in crate::region::boolean) fn rational_border(&self, operands: &Operands) -> Option<(Curve, Vec<usize>)> {
        let (mut path, mut curves) = (PathBuilder::default(), Vec::new());
        for halves in self.border.loops() {
            checkpoint();
            path.move_to(self.rational_point(self.graph.tail(halves[0]))?);
            // The boundary and the piece before, if a seam may follow them.
            let mut last: Option<(u32, usize)> = None;
            for run in self.border.runs(halves) {
                let edge = self.figure.edge(self.graph.edge(run.along[0]));
                let (condition, index) = (&operands.conditions[edge.pass.boundary as usize], edge.piece as usize);
                curves.push(condition.label.source(condition.operand, index).curve);
                let before = std::mem::replace(&mut last, (!run.is_straight).then_some((edge.pass.boundary, index)));
                if run.is_straight {
                    path.line_to(self.rational_point(self.graph.tail(run.along[1] ^ 1))?);
                    continue;
                }
                let pieces = self.border.is_whole(&run).then(|| condition.curve.pieces())?;
                let neighbour =
                    before.filter(|(boundary, other)| *boundary == edge.pass.boundary && other.abs_diff(index) == 1);
                let joint = neighbour.map_or(Joint::Corner, |(_, other)| pieces[other.max(index)].joint);
                let piece =
                    if run.along[0] & 1 == 0 { pieces[index].clone() } else { pieces[index].clone().reversed() };
                path.append(Piece { joint, ..piece });
            }
        }
        Some((path.finish(), curves))
    }

    /// For each boundary, whether it has an edge that was not dropped.
    pub(in crate::region::boolean) fn live_boundaries(&self, count: usize) -> Vec<bool> {
        let mut are_live = vec![false; count];
        let passes = (0..self.figure.edges.len() as u32).flat_map(|edge| self.figure.passes(edge));
        passes.for_each(|pass| are_live[pass.boundary as usize] = true);
        are_live
    }
}
