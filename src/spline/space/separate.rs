//! Splits conics in space until they are proven to meet only where the curve does.

use std::collections::BTreeSet;

use super::apart::{Item, SharedEnd, doubtful_pairs};
use super::lift::Node;
use crate::error::Result;
use crate::trace::fit::{Conic, Fitted, Track};

/// What is not proven apart after so many rounds of splitting is reported as unresolved.
const ROUNDS: usize = 8;

/// A track of a branch, with its end nodes and its pieces.
pub(super) struct FittedTrack {
    pub(super) branch: usize,
    pub(super) track: Track<3>,
    pub(super) nodes: [Node; 2],
    pub(super) pieces: Vec<Fitted<3>>,
}

/// Returns the places where that failed. `conic` gives a piece as it will be in the result.
pub(super) fn separate(
    stretches: &mut [FittedTrack],
    points: &[(Node, [f64; 3])],
    conic: &impl Fn(&Fitted<3>) -> Conic<3>,
) -> Result<Vec<[f64; 3]>> {
    let mut round = 0;
    loop {
        let ids: Vec<_> =
            (0..stretches.len()).flat_map(|k| (0..stretches[k].pieces.len()).map(move |index| (k, index))).collect();
        let item = |(k, index): &(usize, usize)| {
            let FittedTrack { nodes, pieces, .. } = &stretches[*k];
            let joint = |end: usize| match index + end {
                at if at == end * pieces.len() => SharedEnd::Node(nodes[end]),
                at => SharedEnd::Inner(*k, at),
            };
            Item { conic: conic(&pieces[*index]), joints: [joint(0), joint(1)] }
        };
        let dot =
            |(node, at): &(Node, _)| Item { conic: Conic::straight(*at, *at), joints: [SharedEnd::Node(*node); 2] };
        let items: Vec<Item> = ids.iter().map(item).chain(points.iter().map(dot)).collect();
        let pairs = doubtful_pairs(&items)?;
        let doubtful: BTreeSet<_> = pairs.iter().flatten().filter_map(|k| ids.get(*k).copied()).collect();
        // Doubt that spreads with each round comes from branches that no split will part.
        let has_hope = round < ROUNDS && doubtful.len() <= 64 + ids.len() / (1 + round);
        if !(has_hope && split_all(stretches, doubtful)) {
            return Ok(pairs.iter().map(|[first, second]| items[*first.max(second)].conic.eval(0.5)).collect());
        }
        round += 1;
    }
}

/// Whether any could be split. It goes from the back, so that a split moves no piece that is still to come.
fn split_all(stretches: &mut [FittedTrack], ids: BTreeSet<(usize, usize)>) -> bool {
    let mut done = None;
    for (k, index) in ids.into_iter().rev() {
        if done.is_none_or(|done| (k, index) < done) {
            let FittedTrack { track, pieces, .. } = &mut stretches[k];
            done = track.split(pieces, index).map(|first| (k, first)).or(done);
        }
    }
    done.is_some()
}
