//! Moving the ends of one span, so that it stays the kind of curve that it was.

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::exact::{Place, locate, over, parameter_of, part};
use super::sketch::{Sketch, distance};
use crate::curve::{Affine, Coordinates, Joint, Piece, dot, minus, plus, turned};

/// An arc that would swing too far as a whole is halved at most so often.
const HALVINGS: u32 = 6;

/// The span with new ends, which are within `reach` of the old ones. It still passes those `pins` that it passed.
pub(super) fn bend(pieces: &[Piece], ends: [&Coordinates; 2], pins: &[&Coordinates], reach: f64) -> Vec<Piece> {
    if let ([line], []) = (pieces, pins)
        && line.points.len() == 2
    {
        return vec![Piece::new([ends[0].clone(), ends[1].clone()], None)];
    }
    let mut pieces = pieces.to_vec();
    (0..2).for_each(|side| slide(&mut pieces, side, ends[side]));
    let (moves_start, moves_end) = (pieces[0].start() != ends[0], pieces[pieces.len() - 1].end() != ends[1]);
    if !moves_start && !moves_end {
        return pieces;
    }
    let last = Place::end_of(&pieces);
    let places = pins.iter().filter_map(|pin| Some((locate(&pieces, pin).next()?, *pin)));
    let places: Vec<_> = places.filter(|(place, _)| *place != Place::START && *place != last).collect();
    if places.is_empty() {
        return stretch(pieces, ends, reach, HALVINGS);
    }
    // Only what lies beyond the outermost pins moves.
    let mut stops = vec![(Place::START, ends[0])];
    stops.extend(places.iter().min().filter(|_| moves_start).cloned());
    stops.extend(places.iter().max().filter(|_| moves_end).cloned());
    stops.push((last, ends[1]));
    let runs = stops.windows(2).map(|pair| (part(&pieces, &pair[0].0, &pair[1].0), [pair[0].1, pair[1].1]));
    let runs = runs.filter(|(run, [from, to])| !run.is_empty() && from != to);
    runs.flat_map(|(run, ends)| stretch(run, ends, reach, HALVINGS)).collect()
}

/// Lengthens or shortens the span along its own curve, if the new end is on that and near.
fn slide(pieces: &mut [Piece], side: usize, to: &Coordinates) {
    let piece = &mut pieces[side * (pieces.len() - 1)];
    let mut range = [RBig::ZERO, RBig::ONE];
    let is_near = |t: &RBig| (t - &range[side]).abs() * RBig::from(2u8) < RBig::ONE;
    if [piece.start(), piece.end()][side] != to
        && let Some(t) = parameter_of(piece, to).filter(is_near)
    {
        range[side] = t;
        over(piece, [&range[0], &range[1]]).into_iter().for_each(|slid| *piece = slid);
    }
}

fn stretch(mut pieces: Vec<Piece>, ends: [&Coordinates; 2], reach: f64, halvings: u32) -> Vec<Piece> {
    let last = pieces.len() - 1;
    if [pieces[0].start(), pieces[last].end()] == ends {
        return pieces;
    }
    let is_conic = |piece: &Piece| piece.points.len() == 3 && piece.weights.is_some();
    if halvings > 0 && pieces.iter().all(is_conic) {
        if let Some(similar) = similar(&pieces, ends, reach) {
            return similar;
        }
        let half = RBig::from_parts(1.into(), 2u8.into());
        let middle = Place { piece: pieces.len() / 2, parameter: if last == 0 { half } else { RBig::ZERO } };
        let (first, second) = (part(&pieces, &Place::START, &middle), part(&pieces, &middle, &Place::end_of(&pieces)));
        let joint = second[0].start().clone();
        let halves = [(first, [ends[0], &joint]), (second, [&joint, ends[1]])];
        return halves.into_iter().flat_map(|(half, ends)| stretch(half, ends, reach, halvings - 1)).collect();
    }
    // A point of the curve is a mean of the control points, so it moves no further than they do.
    for side in 0..2 {
        let piece = &mut pieces[side * last];
        let degree = piece.points.len() - 1;
        let [end, handle] = [[0, 1], [degree, degree - 1]][side];
        if piece.points[end] == *ends[side] {
            continue;
        } else if degree > 2 {
            piece.points[handle] = plus(&piece.points[handle], &minus(ends[side], &piece.points[end]));
        }
        piece.points[end] = ends[side].clone();
    }
    // The pieces no longer lie on one curve.
    pieces.iter_mut().for_each(|piece| piece.joint = Joint::Corner);
    pieces
}

/// The pieces turned, scaled and shifted to new ends, which keeps a circle one; `None` if a point moves out of reach.
fn similar(pieces: &[Piece], [start, end]: [&Coordinates; 2], reach: f64) -> Option<Vec<Piece>> {
    let origin = pieces[0].start();
    let (old, new) = (minus(pieces[pieces.len() - 1].end(), origin), minus(end, start));
    let scale = Some(dot(&old, &old)).filter(|scale| !scale.is_zero() && start != end)?;
    let mut map = Affine::rotation([dot(&old, &new) / &scale, dot(&turned(&old), &new) / scale]);
    map.0[2] = minus(start, &map.apply(origin));
    let mut moved = pieces.to_vec();
    let mut position = start.clone();
    for (index, piece) in moved.iter_mut().enumerate() {
        let next = if index + 1 == pieces.len() { end.clone() } else { map.apply(piece.end()) };
        piece.points = vec![position, map.apply(&piece.points[1]), next.clone()].into();
        position = next;
    }
    let stays_near = |(old, new): (&Piece, &Piece)| {
        let (old, new) = (Sketch::new(old), Sketch::new(new));
        let mut pairs = old.samples([0.0, 1.0], old.steps()).zip(new.samples([0.0, 1.0], old.steps()));
        pairs.all(|(a, b)| distance(a, b) <= reach + old.noise())
    };
    pieces.iter().zip(&moved).all(stays_near).then_some(moved)
}
