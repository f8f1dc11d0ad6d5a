//! The border of some faces of an arrangement, as simple loops of halves.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kurbo::Rect;
use slotmap::SecondaryMap;

use super::draft::{Draft, DraftPiece, FIT, Proof, REACH, reach_of};
use super::source::{Label, Source};
use crate::arrangement::{ArcId, Arrangement, CurveId, Half, Mesh};
use crate::control::par_map;
use crate::curve::{Curve, RationalBezier};
use crate::error::{Error, Result};

/// The operand and the label of each curve of an arrangement.
pub(crate) type Labels = Arc<SecondaryMap<CurveId, (usize, Label)>>;

#[derive(Clone, Debug)]
pub(crate) struct Loops {
    map: Arc<Arrangement>,
    labels: Labels,
    loops: Vec<Vec<Half>>,
}

/// Cuts a closed walk where it comes to a node again, as it does where a hole touches the border around it.
fn simple_loops(mesh: &Mesh, walk: impl Iterator<Item = Half>) -> Vec<Vec<Half>> {
    let (mut loops, mut open, mut visits) = (Vec::new(), Vec::new(), HashMap::new());
    for half in walk {
        if mesh.nodes[mesh.tail(half)].star.len() >= 4 {
            // The loops nest, so a node of one that is cut off does not come again.
            let first = *visits.entry(mesh.tail(half)).or_insert(open.len());
            loops.extend((first < open.len()).then(|| open.split_off(first)));
        }
        open.push(half);
    }
    loops.push(open);
    loops
}

impl Loops {
    /// The border of a bounded set of faces. It is found by following `route`, so an untouched contour of the input
    /// keeps its place and its start point.
    pub(super) fn along(
        map: Arc<Arrangement>,
        labels: Labels,
        route: impl Iterator<Item = Half>,
        is_left_of: impl Fn(Half) -> bool,
    ) -> Result<Self> {
        let loops = Self { loops: Self::trace(&map.mesh, route, is_left_of), map, labels };
        loops.check_range()?;
        Ok(loops)
    }

    /// The border of a bounded set of faces, from all the halves that have one of them on their left.
    pub(super) fn around(map: Arc<Arrangement>, labels: Labels, halves: &[Half]) -> Result<Self> {
        let inner: HashSet<Half> = halves.iter().copied().collect();
        Self::along(map, labels, halves.iter().copied(), |half| inner.contains(&half))
    }

    /// Contours and areas are in `f64`, so what it cannot hold is refused.
    fn check_range(&self) -> Result<()> {
        let mesh = &self.map.mesh;
        let has_fair_weights = |arc: &ArcId| {
            let piece = mesh.bezier_arc(*arc).map(|part| part.bezier.piece()).filter(|piece| piece.weights.is_some());
            piece.is_none_or(|piece| RationalBezier::from_piece(piece).weights.into_iter().all(f64::is_normal))
        };
        let is_moderate = |half: &Half| {
            mesh.point(mesh.tail(*half)).bounds().iter().all(|range| range.size() < 1e150)
                && mesh.subedges[half.subedge()].arcs.iter().all(has_fair_weights)
        };
        if self.loops.iter().flatten().all(is_moderate) {
            return Ok(());
        }
        Err(Error::limit(
            "a coordinate is beyond 1e150, or a weight beyond f64, so it cannot be rounded; scale the input",
        ))
    }

    /// The loops of the border, in the order in which `route` comes to them.
    fn trace(mesh: &Mesh, route: impl Iterator<Item = Half>, is_left_of: impl Fn(Half) -> bool) -> Vec<Vec<Half>> {
        let is_border = |half: &Half| is_left_of(*half) && !is_left_of(half.twin());
        // Turning as far left as possible keeps parts that only touch in separate contours.
        let next = |half: Half| {
            std::iter::successors(Some(mesh.next(half)), |half| Some(mesh.next(half.twin())))
                .find(is_border)
                .unwrap_or(half)
        };
        // Every loop that was traced, until the route comes to it, and which one each half is in.
        let (mut traced, mut places) = (Vec::new(), HashMap::new());
        let mut loops = Vec::new();
        for along in route {
            let Some(half) = [along, along.twin()].into_iter().find(is_border) else { continue };
            if !places.contains_key(&half) {
                let border = std::iter::successors(Some(half), |last| Some(next(*last)).filter(|next| *next != half));
                for halves in simple_loops(mesh, border) {
                    places.extend(halves.iter().map(|half| (*half, traced.len())));
                    traced.push(halves);
                }
            }
            let mut halves = std::mem::take(&mut traced[places[&half]]);
            let Some(place) = halves.iter().position(|other| *other == half) else { continue };
            halves.rotate_left(place + usize::from(half != along));
            // The curve that led here may be hidden, and begin inside a piece of the result.
            let steps =
                || (0..halves.len()).map(|k| (k, halves[k.checked_sub(1).unwrap_or(halves.len() - 1)], halves[k]));
            let corners = || steps().filter(|(_, last, next)| !mesh.is_needless_joint(*last, *next));
            let start =
                corners().find(|(_, last, next)| !mesh.is_inside_piece(*last, *next)).or_else(|| corners().next());
            let start = start.map_or(0, |(place, ..)| place);
            halves.rotate_left(start);
            loops.push(halves);
        }
        loops
    }

    /// The side of a box is no curve, and counts as the first.
    fn source(&self, arc: ArcId) -> Source {
        let (mesh, record) = (&self.map.mesh, &self.map.mesh.arcs[arc]);
        let piece = record.arc.part().or_else(|| Some(mesh.bezier_arc(arc)?.bezier.index())).unwrap_or(0);
        self.labels.get(record.curve).map_or_else(Source::default, |(operand, label)| label.source(*operand, piece))
    }

    /// Each piece, rounded by itself. The tolerance is for implicit curves.
    pub(super) fn draft(&self, tolerance: f64) -> Draft {
        let mesh = &self.map.mesh;
        let contour = |halves: &Vec<Half>| {
            let mut pieces = Vec::new();
            self.map.each_piece(halves, FIT * tolerance, |bezier, arc, is_whole| {
                let own = REACH * bezier.magnitude();
                let reach = match mesh.bezier_arc(arc) {
                    Some(part) => reach_of(part.bezier.piece()),
                    None if mesh.arcs[arc].arc.is_straight() || mesh.arcs[arc].arc.flat_axis().is_some() => own,
                    None => (1.0 - FIT) * tolerance,
                };
                pieces.push(DraftPiece {
                    source: self.source(arc),
                    reach: reach.max(own),
                    is_whole,
                    bezier,
                    proof: Proof::None,
                });
            });
            pieces
        };
        par_map(&self.loops, 32, contour)
    }

    /// The border as one curve with nothing rounded, and the number of the curve under each of its parts.
    pub(crate) fn exact(&self) -> (Curve, Vec<usize>) {
        let parts = self.map.mesh.exact_parts(self.loops.iter().map(Vec::as_slice));
        let (parts, curves) = parts.into_iter().map(|(part, arc)| (part, self.source(arc).curve)).unzip();
        (Curve::from_parts(parts), curves)
    }

    pub(super) fn area(&self) -> f64 {
        let size = self.bounding_box().map_or(0.0, |bounds| bounds.size().min_side());
        self.loops.iter().fold(0.0, |sum, halves| sum + self.map.mesh.area_beside(halves, size))
    }

    pub(super) fn bounding_box(&self) -> Option<Rect> {
        self.map.mesh.bounding_box(self.loops.iter().flatten().copied())
    }
}
