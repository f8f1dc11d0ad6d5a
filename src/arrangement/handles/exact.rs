//! Sequences of halves as a curve of their own, with nothing rounded.

use std::sync::Arc;

use crate::arrangement::{ArcId, Half, Mesh, NodeId};
use crate::control::checkpoint;
use crate::curve::{Carrier, Curve, Joint, Piece, Trimmed, Way};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::real::Real;
use crate::trace::{Implicit, Shape, Slope, first_gap};

/// Halves along one piece, one smooth stretch of an implicit curve or one side of the frame.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    halves: &'a [Half],
    /// The arcs under its first and its last half.
    arcs: [ArcId; 2],
}

impl Mesh {
    /// One curve with a contour for each sequence of halves, which must be finite and follow each other. It shares the
    /// points of the mesh, and does no algebra on them.
    pub(crate) fn exact_contours<'a>(&self, contours: impl IntoIterator<Item = &'a [Half]>) -> Curve {
        Curve::from_parts(self.exact_parts(contours).into_iter().map(|(part, _)| part).collect())
    }

    /// The parts of that curve, each with an arc that it runs along.
    pub(crate) fn exact_parts<'a>(&self, contours: impl IntoIterator<Item = &'a [Half]>) -> Vec<(Trimmed, ArcId)> {
        let mut parts = Vec::new();
        for contour in contours.into_iter().filter(|contour| !contour.is_empty()) {
            let mut halves = contour.to_vec();
            if self.tail(halves[0]) == self.head(halves[halves.len() - 1]) {
                let goes_on = |a: &Half, b: &Half| {
                    self.is_inside_piece(*a, *b) || self.is_inside_branch(*a, *b) || self.is_needless_joint(*a, *b)
                };
                halves.rotate_left(first_gap(contour, goes_on).unwrap_or(0));
            }
            self.add_contour(&self.stretches(&halves), &mut parts);
        }
        parts
    }

    fn stretches<'a>(&self, mut rest: &'a [Half]) -> Vec<Stretch<'a>> {
        let mut stretches = Vec::new();
        while let Some(first) = rest.first() {
            checkpoint();
            let (mut count, mut arcs) = (1, [self.subedges[first.subedge()].arcs[0]; 2]);
            if let Some(run) = self.best_run(rest) {
                (count, arcs) = (run.halves, run.arcs);
            } else {
                // Only two different ends tell which way an edge runs.
                let goes_on =
                    |pair: &&[Half]| self.is_inside_branch(pair[0], pair[1]) && self.head(pair[1]) != self.tail(*first);
                count += rest.windows(2).take_while(goes_on).count();
            }
            stretches.push(Stretch { halves: &rest[..count], arcs });
            rest = &rest[count..];
        }
        stretches
    }

    /// The implicit curve under the first arc of a half, unless a Bézier runs there too.
    fn branch_under(&self, half: Half) -> Option<&Arc<Implicit>> {
        let has_bezier = self.subedges[half.subedge()].arcs.iter().any(|arc| self.bezier_arc(*arc).is_some());
        match &self.arc_of(half.subedge()).shape {
            Shape::Implicit(branch) if !has_bezier => Some(&branch.curve),
            _ => None,
        }
    }

    /// Whether one implicit curve or one side of the frame runs along both halves, with no corner between them.
    fn is_inside_branch(&self, first: Half, second: Half) -> bool {
        let [a, b] = [first, second].map(|half| self.subedges[half.subedge()].arcs[0]);
        match self.branch_under(first).zip(self.branch_under(second)) {
            Some((f, g)) => Arc::ptr_eq(f, g) && first != second.twin() && !self.is_corner_of(a, self.head(first)),
            None => a == b && self.side_of(first.subedge()).is_some(),
        }
    }

    fn is_corner_of(&self, arc: ArcId, node: NodeId) -> bool {
        self.end_of(arc, node).is_some_and(|end| self.arcs[arc].arc.corners[end])
    }

    fn add_contour(&self, stretches: &[Stretch], parts: &mut Vec<(Trimmed, ArcId)>) {
        let last_half = |stretch: &Stretch| stretch.halves[stretch.halves.len() - 1];
        let mut before: Option<&Stretch> = None;
        for line in stretches.chunk_by(|a, b| self.is_needless_joint(last_half(a), b.halves[0])) {
            let ends = [self.tail(line[0].halves[0]), self.head(last_half(&line[line.len() - 1]))];
            let segment = self.rational_segment(line[0].arcs[0], ends);
            for stretch in if segment.is_some() { &line[..1] } else { line } {
                let joint = before.map_or(Joint::Start, |before| self.joint_between(before, stretch));
                let nodes = [self.tail(stretch.halves[0]), self.head(last_half(stretch))];
                let (carrier, nodes) = match &segment {
                    Some(segment) => {
                        (Carrier::numbered(segment.clone(), [0.0, 1.0].map(Real::float), parts.len()), ends)
                    }
                    None => (self.carrier_of(stretch, nodes, parts.len()), nodes),
                };
                let ends = nodes.map(|node| self.point(node).clone());
                parts.push((Trimmed { carrier, ends, joint }, stretch.arcs[0]));
                before = Some(stretch);
            }
        }
    }

    /// The segment between two nodes of a straight arc, if they are rational.
    fn rational_segment(&self, arc: ArcId, nodes: [NodeId; 2]) -> Option<Piece> {
        let arc = &self.arcs[arc].arc;
        (arc.is_straight() || matches!(arc.shape, Shape::Border)).then_some(())?;
        Some(Piece::new([self.point(nodes[0]).to_rational()?, self.point(nodes[1]).to_rational()?], None))
    }

    /// A seam where a curve goes on unchanged and nothing else comes near, and otherwise a corner.
    fn joint_between(&self, before: &Stretch, after: &Stretch) -> Joint {
        let (old, new) = (before.halves[before.halves.len() - 1], after.halves[0]);
        let (node, arcs) = (self.tail(new), [before.arcs[1], after.arcs[0]]);
        let is_curved = |arc: &ArcId| !self.arcs[*arc].arc.is_straight() && self.side_of(new.subedge()).is_none();
        let is_own_seam = self.nodes[node].star.len() == 2
            && old != new.twin()
            && [old, new].iter().all(|half| self.subedges[half.subedge()].arcs.len() == 1)
            && arcs.iter().all(|arc| self.bezier_arc(*arc).is_some() && !self.is_corner_of(*arc, node));
        let is_seam = arcs.iter().all(is_curved) && (is_own_seam || self.is_inside_branch(old, new));
        if is_seam { Joint::Seam } else { Joint::Corner }
    }

    fn carrier_of(&self, stretch: &Stretch, nodes: [NodeId; 2], number: usize) -> Carrier {
        let (first, arc) = (stretch.halves[0], &self.arcs[stretch.arcs[0]].arc);
        match &arc.shape {
            Shape::Bezier(part) => {
                let (piece, range) =
                    (part.bezier.piece().clone(), [0, 1].map(|k| self.exact_parameter(stretch.arcs[k], nodes[k])));
                if first.is_backward() == part.is_reversed {
                    Carrier::numbered(piece, range, number)
                } else {
                    let mirror = [Poly::new(vec![1.into(), (-1).into()]), Poly::constant(1.into())];
                    Carrier::numbered(piece.reversed(), range.map(|t| t.affine_image(&mirror[0], &mirror[1])), number)
                }
            }
            shape => {
                let polynomial = match shape {
                    Shape::Implicit(branch) => branch.curve.equation.polynomial().clone(),
                    _ => {
                        let axis = if arc.slope == Slope::Vertical { X } else { Y };
                        Poly2::univariate(&arc.ends[0].exact()[axis].polynomial(), axis)
                    }
                };
                let ends = self.subedges[first.subedge()].nodes.map(|node| self.point(node));
                Carrier::Zeros {
                    polynomial: Arc::new(polynomial),
                    way: Way::Via(self.arc_of(first.subedge()).point_between(ends)),
                }
            }
        }
    }

    /// The parameter of a stop on the piece of a Bézier arc.
    fn exact_parameter(&self, arc: ArcId, node: NodeId) -> Real {
        let part = self.bezier_arc(arc).expect("the arc is part of a Bézier");
        match self.end_of(arc, node) {
            Some(end) => part.cut(end ^ usize::from(part.is_reversed)).clone(),
            None => part.parameter_of(self.point(node)),
        }
    }
}
