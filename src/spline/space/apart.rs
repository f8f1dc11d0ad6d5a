//! The exact test that conics in space meet only at the joints that they are meant to share.

use super::lift::Node;
use crate::arrangement::Arrangement;
use crate::control::{checkpoint, par_map};
use crate::error::Result;
use crate::math::number::{Approx, Enclosure};
use crate::trace::fit::Conic;
use crate::trace::fit::vector::{minus, unit};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SharedEnd {
    Node(Node),
    /// Before this piece of this track.
    Inner(usize, usize),
}

/// A conic, or an isolated point as one that stays where it is.
pub(super) struct Item {
    pub(super) conic: Conic<3>,
    pub(super) joints: [SharedEnd; 2],
}

/// The pairs of items that are not proven to meet only at their common joints.
pub(super) fn doubtful_pairs(items: &[Item]) -> Result<Vec<[usize; 2]>> {
    let extent = |item: &Item, axis: usize| {
        let [a, b, c] = item.conic.points.map(|point| point[axis]);
        [a.min(b).min(c), a.max(b).max(c)]
    };
    let mut boxes: Vec<_> = items.iter().map(|item| [0, 1, 2].map(|axis| extent(item, axis))).zip(0..).collect();
    boxes.sort_by(|a, b| a.0[0][0].total_cmp(&b.0[0][0]));
    let mut pairs: Vec<[usize; 2]> = Vec::new();
    for (k, (own, first)) in boxes.iter().enumerate() {
        checkpoint();
        let later = boxes[k + 1..].iter().take_while(|(other, _)| other[0][0] <= own[0][1]);
        let near = later
            .filter(|(other, _)| (1..3).all(|axis| other[axis][0] <= own[axis][1] && own[axis][0] <= other[axis][1]));
        pairs.extend(near.map(|(_, second)| [*first, *second]));
    }
    let verdicts = par_map(&pairs, 16, |pair| are_apart(pair.map(|k| &items[k])));
    pairs
        .into_iter()
        .zip(verdicts)
        .filter_map(|(pair, verdict)| verdict.map(|apart| (!apart).then_some(pair)).transpose())
        .collect()
}

fn are_apart([a, b]: [&Item; 2]) -> Result<bool> {
    let shared = (0..2).flat_map(|i| (0..2).map(move |j| [i, j])).filter(|[i, j]| a.joints[*i] == b.joints[*j]);
    let shared: Vec<[usize; 2]> = shared.collect();
    if is_plane_between([&a.conic, &b.conic], &shared) {
        return Ok(true);
    }
    for hidden in 0..3 {
        if are_shadows_apart([&a.conic, &b.conic], &shared, hidden)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether one likely plane has the control points of the two on its two sides, but for a shared end.
fn is_plane_between([a, b]: [&Conic<3>; 2], shared: &[[usize; 2]]) -> bool {
    let normal = match shared {
        [] => minus(b.eval(0.5), a.eval(0.5)),
        [[i, j]] => minus(unit(b.leg(*j)), unit(a.leg(*i))),
        _ => return false,
    };
    let is_ahead = |i: usize, j: usize| {
        let step =
            |k: usize| (Approx::exact(b.points[j][k]) - Approx::exact(a.points[i][k])) * Approx::exact(normal[k]);
        shared == [[i / 2, j / 2]] && i != 1 && j != 1
            || (step(0) + step(1) + step(2)).sign().is_some_and(|sign| sign.is_gt())
    };
    (0..3).all(|i| (0..3).all(|j| is_ahead(i, j)))
}

/// Whether the shadows along an axis are each covered once, and meet only at the shadows of the shared ends.
fn are_shadows_apart(conics: [&Conic<3>; 2], shared: &[[usize; 2]], hidden: usize) -> Result<bool> {
    let flat = |point: [f64; 3]| [point[(hidden + 1) % 3], point[(hidden + 2) % 3]];
    let shadows = conics.map(|conic| Conic { points: conic.points.map(flat), weight: conic.weight });
    if !shared.is_empty() && shadows.iter().any(|shadow| shadow.points[0] == shadow.points[2]) {
        return Ok(false);
    }
    let mut map = Arrangement::new();
    map.insert_all([shadows[0].to_curve()?, shadows[1].to_curve()?])?;
    let meetings = map.vertices().filter(|vertex| vertex.curves().len() > 1).count();
    Ok(meetings == shared.len() && map.mesh.subedges.values().all(|subedge| subedge.arcs.len() == 1))
}
