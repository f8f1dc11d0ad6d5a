//! Gathering loose ends with the ends that they miss.

use dashu_base::BitTest;
use smallvec::{SmallVec, smallvec};

use super::sketch::distance;
use super::survey::Survey;
use crate::control::{checkpoint, par_map, par_sort};

/// Nodes that become one. The first stays where it is, and all the others are loose and within reach of it.
pub(super) type Cluster = SmallVec<[usize; 2]>;

/// Closes the narrowest gaps first, and leaves one open if it would draw a node out of reach. Every loose node is in
/// one cluster, perhaps alone.
pub(super) fn clusters(survey: &Survey) -> Vec<Cluster> {
    let count = survey.net.nodes.len();
    let mut clusters: Vec<Cluster> = (0..count).map(|node| smallvec![node]).collect();
    let mut homes: Vec<usize> = (0..count).collect();
    let mobilities: Vec<_> = (0..count).map(|node| survey.is_loose[node].then(|| mobility(survey, node))).collect();
    for (_, pair) in gaps(survey) {
        let [mut large, mut small] = pair.map(|node| homes[node]);
        if large == small {
            continue;
        } else if clusters[large].len() < clusters[small].len() {
            (large, small) = (small, large);
        }
        checkpoint();
        let Some(anchor) = anchor(survey, &mobilities, [&clusters[large], &clusters[small]], pair) else { continue };
        let joining = std::mem::take(&mut clusters[small]);
        joining.iter().for_each(|node| homes[*node] = large);
        let cluster = &mut clusters[large];
        cluster.extend(joining);
        let place = cluster.iter().position(|node| *node == anchor).unwrap_or(0);
        cluster.swap(0, place);
    }
    clusters.retain(|cluster| cluster.iter().any(|node| survey.is_loose[*node]));
    clusters
}

/// Each loose node with each node within its reach, once a pair and by the distance.
fn gaps(survey: &Survey) -> Vec<(u64, [usize; 2])> {
    let (net, loose) = (survey.net, survey.loose_nodes().collect::<Vec<_>>());
    let found = par_map(&loose, 1024, |&node| {
        let tail = survey.tail(node, survey.reach);
        let near = survey.contacts.of(node).iter().map(|contact| contact.span);
        let others = near.chain(tail.spans.iter().copied()).flat_map(|span| net.spans[span].nodes);
        let others = others
            .filter(|other| (*other > node || !survey.is_loose[*other]) && tail.nodes.binary_search(other).is_err());
        let measured = others.map(|other| (distance(survey.position(node), survey.position(other)), other));
        let near = measured.filter(|(gap, _)| *gap <= survey.reach);
        near.map(|(gap, other)| (gap.to_bits(), [node.min(other), node.max(other)])).collect::<SmallVec<[_; 2]>>()
    });
    let mut gaps: Vec<_> = found.into_iter().flatten().collect();
    par_sort(&mut gaps);
    gaps.dedup();
    gaps
}

/// The node that two clusters can gather at. `pair` is the gap between them.
fn anchor(survey: &Survey, mobilities: &[Option<(u8, usize)>], both: [&Cluster; 2], pair: [usize; 2]) -> Option<usize> {
    let heads = both.map(|cluster| cluster[0]);
    let mut choices: SmallVec<[usize; 4]> = match heads.map(|node| survey.is_loose[node]) {
        [false, false] => return None,
        [false, true] => smallvec![heads[0]],
        [true, false] => smallvec![heads[1]],
        [true, true] => heads.into_iter().chain(pair.into_iter().filter(|node| !heads.contains(node))).collect(),
    };
    choices.sort_by_key(|node| (mobilities[*node], *node));
    let reaches = |anchor: usize, cluster: &Cluster| {
        let is_near = |node: &usize| distance(survey.position(anchor), survey.position(*node)) <= survey.reach;
        cluster[0] == anchor || cluster.iter().all(is_near)
    };
    choices.into_iter().find(|anchor| both.iter().all(|cluster| reaches(*anchor, cluster)))
}

/// A copy's end gives way to all, a line's to a curve's, a curve's to an arc's, and a long number to a short one.
fn mobility(survey: &Survey, node: usize) -> (u8, usize) {
    let kinds = survey.ends_at(node).map(|end| {
        let piece = &survey.net.spans[end.span].pieces[0];
        match piece.points.len() {
            2 => 2,
            3 if piece.weights.is_some() => 0,
            _ => 1,
        }
    });
    let digits = survey.net.point(node).iter().map(|value| value.denominator().bit_len()).sum();
    (kinds.min().unwrap_or(3), digits)
}
