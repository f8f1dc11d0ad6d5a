//! Makes one of vertices that are within reach of each other, and bends pieces through the vertices that they pass.

use std::collections::HashMap;

use kurbo::{Point, Rect};

use super::boxes::Boxes;
use super::nearest::{foot, length};
use crate::control::{checkpoint, par_map};
use crate::math::predicates::turn;
use crate::region::controls::Controls;
use crate::region::draft::DraftPiece;

/// The share of the reach within which a vertex draws a piece to it. Vertices are a whole reach apart, and at this
/// share both parts of a bent segment are then shorter than it was, so bending comes to an end.
pub(super) const PULL: f64 = 0.8;

/// A point as the key of a map.
pub(super) fn key(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|coordinate| (coordinate + 0.0).to_bits())
}

#[derive(Clone, Copy)]
struct Vertex {
    point: Point,
    /// The largest among its pieces.
    reach: f64,
    /// Whether a whole piece of the input ends there.
    is_given: bool,
    /// How many more pieces leave it than come to it. Unless that is zero, it has other pieces too, and must stay.
    surplus: i32,
}

/// The ends of some pieces.
pub(super) struct Vertices {
    list: Vec<Vertex>,
    boxes: Boxes,
}

impl Vertex {
    fn bounds(&self) -> Rect {
        Rect::from_points(self.point, self.point).inflate(self.reach, self.reach)
    }
}

impl Vertices {
    pub(super) fn new(pieces: &[DraftPiece]) -> Self {
        let (mut list, mut places) = (Vec::<Vertex>::new(), HashMap::with_capacity(pieces.len()));
        for (piece, (point, way)) in
            pieces.iter().flat_map(|piece| piece.ends().into_iter().zip([1, -1]).map(move |end| (piece, end)))
        {
            let place = *places.entry(key(point)).or_insert_with(|| {
                list.push(Vertex { point, reach: 0.0, is_given: false, surplus: 0 });
                list.len() - 1
            });
            list[place].reach = list[place].reach.max(piece.reach);
            list[place].surplus += way;
            list[place].is_given |= piece.is_whole;
        }
        Self { boxes: Boxes::new(list.iter().map(Vertex::bounds)), list }
    }

    /// Moves each vertex to one within reach that stays, by choice one of the input. Says whether any moved.
    pub(super) fn weld(&self, pieces: &mut [DraftPiece]) -> bool {
        let (mut is_settled, mut moves) = (vec![false; self.list.len()], HashMap::new());
        let of_kind = |is_given| (0..self.list.len()).filter(move |k| self.list[*k].is_given == is_given);
        for k in of_kind(true).chain(of_kind(false)) {
            if std::mem::replace(&mut is_settled[k], true) {
                continue;
            }
            let leader = self.list[k];
            for near in self.boxes.meeting(leader.bounds()) {
                let Vertex { point, reach, surplus, .. } = self.list[near];
                if !is_settled[near] && surplus == 0 && length(point - leader.point) <= reach.max(leader.reach) {
                    is_settled[near] = true;
                    moves.insert(key(point), leader.point);
                }
            }
        }
        if moves.is_empty() {
            return false;
        }
        for piece in pieces {
            let ends = piece.ends().map(|end| moves.get(&key(end)).copied().unwrap_or(end));
            if ends != piece.ends() {
                *piece = piece.replaced_by(piece.bezier.clone().with_ends(ends));
            }
        }
        true
    }

    /// Cuts each piece at the vertices that it passes, and ends its parts on them. Says whether any was cut.
    pub(super) fn pull(&self, pieces: &mut Vec<DraftPiece>) -> bool {
        let stops = par_map(pieces, 256, |piece| self.passed_by(piece));
        if stops.iter().all(Vec::is_empty) {
            return false;
        }
        for (piece, stops) in std::mem::take(pieces).into_iter().zip(stops) {
            if stops.is_empty() { pieces.push(piece) } else { pieces.extend(piece.through(&stops)) }
        }
        true
    }

    /// The parameters at which a piece is to be cut, in order, and the vertices there.
    fn passed_by(&self, piece: &DraftPiece) -> Vec<(f64, Point)> {
        checkpoint();
        let ends = piece.ends();
        let near = self.boxes.meeting(piece.bezier.hull().inflate(piece.reach, piece.reach)).map(|k| self.list[k]);
        let mut stops: Vec<(f64, Point)> = (near.filter(|vertex| !ends.contains(&vertex.point)))
            .filter_map(|Vertex { point, reach, .. }| {
                Some((foot(&piece.bezier, point, PULL * reach.max(piece.reach))?.t, point))
            })
            .collect();
        // A vertex that is exactly on a segment touches it validly, for as long as that stays where it is.
        let [start, end] = ends.map(|end| [end.x, end.y]);
        let touches = |(_, point): &(f64, Point)| turn([start, end], [start, [point.x, point.y]]).is_eq();
        if piece.bezier.points.len() == 2 && stops.iter().all(touches) {
            stops.clear();
        }
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops
    }
}
