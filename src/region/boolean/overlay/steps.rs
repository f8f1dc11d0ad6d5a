//! The result as parts of the operands' pieces, between exact points that are computed only on demand.

use std::sync::Arc;

use super::contours::Contours;
use super::points::{crossing_of_lines, most, size};
use super::tangles::{alone, exact_crossing};
use crate::control::{checkpoint, shielded};
use crate::curve::{Curve, Kind, Piece, RationalBezier};
use crate::math::number::Approx;
use crate::math::real::{Point, Real};
use crate::region::boolean::operands::Operands;

/// More than the error of an accurate crossing, as a share of the largest coordinate of its first edge.
const ERROR: f64 = 1e-13;

/// A closed contour that has the result on its left.
pub(crate) struct Traced {
    pub(crate) steps: Vec<Step>,
    /// Whether it is out of reach of all else, except where it meets it at an angle. Mending can ignore it then.
    pub(crate) is_clear: bool,
    /// Whether its rounding needs no mending. If that holds for all contours, the rounded result is valid.
    pub(crate) is_proven: bool,
}

/// A part of one piece, or a segment along several.
pub(crate) struct Step {
    /// An index into the conditions of the operands.
    pub(crate) boundary: usize,
    /// An index into the pieces of its curve.
    pub(crate) piece: usize,
    /// The rounded parameters of its ends; `None` on a segment.
    pub(crate) range: Option<[f64; 2]>,
    /// It ends where the next starts.
    pub(crate) start: Point,
    pub(crate) rounded: RationalBezier,
}

impl Contours<'_> {
    pub(in crate::region::boolean) fn traced(&self, operands: &Operands) -> Vec<Traced> {
        let trace = |halves: &[u32]| {
            checkpoint();
            let mut steps = Vec::with_capacity(halves.len());
            let risk = self.follow(halves, |run, rounded| {
                let edge = self.figure.edge(self.graph.edge(run.along[0]));
                steps.push(Step {
                    boundary: edge.pass.boundary as usize,
                    piece: edge.piece as usize,
                    range: (!run.is_straight)
                        .then(|| [run.along[0], run.along[1] ^ 1].map(|half| self.parameter(half))),
                    start: self.exact_point(self.graph.tail(run.halves[0]), rounded.points[0], operands),
                    rounded: RationalBezier {
                        points: rounded.points[..=rounded.degree].into(),
                        weights: rounded.weights[..=rounded.degree]
                            .iter()
                            .map(|weight| weight / rounded.weights[0])
                            .collect(),
                    },
                });
            });
            Traced { steps, is_clear: !risk.is_close, is_proven: !risk.is_unproven }
        };
        self.border.loops().map(trace).collect()
    }

    fn exact_point(&self, node: u32, position: kurbo::Point, operands: &Operands) -> Point {
        let (figure, points) = (self.figure, &self.figure.points);
        let around = |error: f64| [position.x, position.y].map(|value| Approx { value, error }.bounds());
        if (node as usize) < points.all().len() {
            return match points.is_exact(node) {
                true => Point::deferred(around(0.0), move || [position.x, position.y].map(Real::float)),
                false => Point::rational(points.exact(node).into_owned()),
            };
        }
        let Some(crossing) = self.crossing(node).filter(|crossing| crossing.is_accurate) else {
            return self.computed(node).clone();
        };
        let largest =
            figure.controls(crossing.edges[0]).iter().map(|control| size(points[*control].to_vec2())).fold(0.0, most);
        let (at, edges) = (crossing.at, crossing.edges.map(|edge| figure.edge(edge)));
        let sources = edges.map(|edge| {
            (Arc::clone(pieces(&operands.conditions[edge.pass.boundary as usize].curve)), edge.piece as usize)
        });
        Point::deferred(around(ERROR * largest), move || meeting(sources.each_ref().map(|(pieces, k)| &pieces[*k]), at))
    }
}

fn pieces(curve: &Curve) -> &Arc<[Piece]> {
    let Kind::Path(pieces) = &curve.kind else { unreachable!("only paths are loaded") };
    pieces
}

/// The crossing of two pieces that is proven to be near these parameters.
fn meeting(pieces: [&Piece; 2], at: [f64; 2]) -> [Real; 2] {
    if pieces.iter().all(|piece| piece.points.len() == 2) {
        return crossing_of_lines(pieces.map(|piece| [piece.start(), piece.end()])).map(Real::from);
    }
    let found = shielded(|| exact_crossing(pieces.map(|piece| alone(piece.clone())), at));
    found.expect("two pieces of a low degree are within every limit").0.exact().clone()
}
