//! The forms in which a result leaves the overlay.

use kurbo::{BezPath, PathEl};

use super::contours::{Contours, Rounded};
use super::points::{most, size};
use super::proof::Risk;
use super::shares::{in_shares, joined, share_count};
use crate::control::checkpoint;
use crate::curve::{Curve, Joint, PathBuilder, Piece, RationalBezier};
use crate::region::Source;
use crate::region::boolean::operands::Operands;
use crate::region::draft::{Draft, DraftPiece, Proof, REACH};

impl Contours<'_> {
    /// The result as one path, if it is proven to need no mending. No piece has weights.
    pub(in crate::region::boolean) fn to_path(&self) -> Option<BezPath> {
        let size = self.border.size();
        let shares = in_shares(size, share_count(size), |places| {
            let mut elements = Vec::with_capacity(places.len() + 2 * self.border.loop_count(&places));
            for stretch in self.border.stretches(places) {
                checkpoint();
                let mut is_first = stretch.is_first;
                let risk = self.follow(stretch.halves, |_, &Rounded { points: [start, a, b, c], degree, .. }| {
                    if std::mem::take(&mut is_first) {
                        elements.push(PathEl::MoveTo(start));
                    }
                    elements.push(match degree {
                        1 => PathEl::LineTo(a),
                        2 => PathEl::QuadTo(a, b),
                        _ => PathEl::CurveTo(a, b, c),
                    });
                });
                (risk == Risk::None).then_some(())?;
                if stretch.is_last {
                    // Closing draws a last straight piece by itself.
                    elements.pop_if(|last| matches!(last, PathEl::LineTo(_)));
                    elements.push(PathEl::ClosePath);
                }
            }
            Some(elements)
        });
        shares.iter().all(Option::is_some).then(|| BezPath::from_vec(joined(shares.into_iter().flatten())))
    }

    /// The rounded pieces. `source` names a piece of a boundary.
    pub(in crate::region::boolean) fn draft(&self, source: impl Fn(usize, usize) -> Source + Sync) -> Draft {
        let (figure, count) = (self.figure, self.border.size());
        let draw = |halves: &[u32]| {
            checkpoint();
            let mut pieces = Vec::with_capacity(halves.len());
            let risk = self.follow(halves, |run, Rounded { points, weights, degree }| {
                let edge = self.graph.edge(run.along[0]);
                let controls = figure.controls(edge).iter().map(|control| &figure.points[*control]).chain(points);
                pieces.push(DraftPiece {
                    bezier: RationalBezier {
                        points: points[..=*degree].into(),
                        weights: weights[..=*degree].iter().map(|weight| weight / weights[0]).collect(),
                    },
                    source: source(figure.edge(edge).pass.boundary as usize, figure.edge(edge).piece as usize),
                    reach: REACH * controls.map(|point| size(point.to_vec2())).fold(0.0, most),
                    is_whole: self.border.is_whole(run),
                });
            });
            (pieces, risk)
        };
        let shares = in_shares(count, share_count(count), |places| {
            self.border.stretches(places).map(|stretch| (stretch.is_first, draw(stretch.halves))).collect::<Vec<_>>()
        });
        let (mut contours, mut risks) = (Vec::<Vec<_>>::new(), Vec::<Risk>::new());
        for (is_first, (pieces, risk)) in shares.into_iter().flatten() {
            if let Some((contour, worst)) = contours.last_mut().zip(risks.last_mut()).filter(|_| !is_first) {
                contour.extend(pieces);
                *worst = risk.max(*worst);
            } else {
                contours.push(pieces);
                risks.push(risk);
            }
        }
        let proof = |risk: Risk| match risk {
            Risk::None => Proof::Clear,
            Risk::Near => Proof::Valid,
            Risk::Moved => Proof::None,
        };
        Draft { contours, proofs: risks.into_iter().map(proof).collect() }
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
