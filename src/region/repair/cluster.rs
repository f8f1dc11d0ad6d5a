//! Gathering loose ends with the ends that they miss.

use dashu_base::BitTest;
use smallvec::SmallVec;

use super::sketch::distance;
use super::survey::Survey;
use crate::control::checkpoint;

/// Nodes that become one. The first stays where it is, and all the others are loose and within reach of it.
pub(super) type Cluster = SmallVec<[usize; 4]>;

/// The bits of a distance, and the two nodes in their order.
type Gap = (u64, [usize; 2]);

const ALONE: u32 = u32::MAX;

struct Gathering<'a> {
    survey: &'a Survey<'a>,
    /// Some have been emptied into others.
    clusters: Vec<Cluster>,
    /// The cluster of each node, unless it is [`ALONE`].
    homes: Vec<u32>,
    /// For each loose node that has been visited.
    mobilities: Vec<Option<(u8, u32)>>,
}

/// Closes the narrowest gaps first, and leaves one open if it would draw a node out of reach. Every loose node is in
/// one cluster, perhaps alone.
pub(super) fn clusters(survey: &Survey) -> Vec<Cluster> {
    let count = survey.net.nodes.len();
    let mut all = Gathering { survey, clusters: Vec::new(), homes: vec![ALONE; count], mobilities: vec![None; count] };
    // Gaps bear on each other only through their loose nodes, so each connected group is settled while it is at hand.
    let (mut pending, mut gaps) = (Vec::new(), Vec::new());
    for (visits, seed) in survey.loose_nodes().enumerate() {
        all.visit(seed, &mut pending);
        while let Some(node) = pending.pop() {
            all.add_gaps(node, &mut gaps, &mut pending);
        }
        gaps.sort_unstable();
        gaps.dedup();
        for (k, (_, pair)) in gaps.drain(..).enumerate() {
            if (visits + k) % 256 == 0 {
                checkpoint();
            }
            all.close(pair);
        }
    }
    let Gathering { mut clusters, homes, .. } = all;
    clusters.retain(|cluster| !cluster.is_empty());
    clusters.extend(survey.loose_nodes().filter(|node| homes[*node] == ALONE).map(|node| Cluster::from_slice(&[node])));
    clusters
}

impl Gathering<'_> {
    fn visit(&mut self, node: usize, pending: &mut Vec<usize>) {
        if self.survey.is_loose[node] && self.mobilities[node].is_none() {
            self.mobilities[node] = Some(mobility(self.survey, node));
            pending.push(node);
        }
    }

    /// Pairs a loose node with each node within its reach, and visits those. Of two loose ones, the first lists the gap.
    fn add_gaps(&mut self, node: usize, gaps: &mut Vec<Gap>, pending: &mut Vec<usize>) {
        let (survey, tail) = (self.survey, self.survey.tail(node, self.survey.reach));
        for span in survey.contacts.spans(node).chain(tail.spans.iter().copied()) {
            for other in survey.net.spans[span].nodes {
                let gap = distance(survey.position(node), survey.position(other));
                if gap <= survey.reach && tail.nodes.binary_search(&other).is_err() {
                    self.visit(other, pending);
                    if other > node || !survey.is_loose[other] {
                        gaps.push((gap.to_bits(), [node.min(other), node.max(other)]));
                    }
                }
            }
        }
    }

    fn cluster_of<'a>(&'a self, node: &'a usize) -> &'a [usize] {
        self.clusters.get(self.homes[*node] as usize).map_or(std::slice::from_ref(node), |cluster| cluster)
    }

    /// Unites the clusters of two nodes, if there is a node that they can gather at.
    fn close(&mut self, pair: [usize; 2]) {
        let both = [self.cluster_of(&pair[0]), self.cluster_of(&pair[1])];
        let Some(anchor) = (both[0][0] != both[1][0]).then(|| self.anchor(both, pair)).flatten() else { return };
        let [large, small] = if both[0].len() < both[1].len() { [pair[1], pair[0]] } else { pair };
        if self.homes[large] == ALONE {
            self.homes[large] = self.clusters.len() as u32;
            self.clusters.push(Cluster::from_slice(&[large]));
        }
        let (home, old) = (self.homes[large], self.clusters.get_mut(self.homes[small] as usize).map(std::mem::take));
        let cluster = &mut self.clusters[home as usize];
        for node in old.as_deref().unwrap_or(&[small]) {
            self.homes[*node] = home;
            cluster.push(*node);
        }
        let place = cluster.iter().position(|node| *node == anchor).unwrap_or(0);
        cluster.swap(0, place);
    }

    /// The node that two clusters can gather at. `pair` is the gap between them.
    fn anchor(&self, both: [&[usize]; 2], pair: [usize; 2]) -> Option<usize> {
        let (survey, heads) = (self.survey, [both[0][0], both[1][0]]);
        let choices: &[usize] = match [survey.is_loose[heads[0]], survey.is_loose[heads[1]]] {
            [false, false] => &[],
            [false, true] => &heads[..1],
            [true, false] => &heads[1..],
            [true, true] => &[heads[0], heads[1], pair[0], pair[1]],
        };
        let reaches = |anchor: usize, cluster: &[usize]| {
            let is_near = |node: &usize| distance(survey.position(anchor), survey.position(*node)) <= survey.reach;
            cluster[0] == anchor || cluster.iter().all(is_near)
        };
        let rank = |node: usize| (self.mobilities[node], node);
        choices.iter().fold(None, |best: Option<usize>, &node| {
            let is_better = best.is_none_or(|best| rank(node) < rank(best));
            if is_better && reaches(node, both[0]) && reaches(node, both[1]) { Some(node) } else { best }
        })
    }
}

/// A copy's end gives way to all, a line's to a curve's, a curve's to an arc's, and a long number to a short one.
fn mobility(survey: &Survey, node: usize) -> (u8, u32) {
    let kinds = survey.ends_at(node).map(|end| {
        let piece = &survey.net.spans[end.span].pieces[0];
        match piece.points.len() {
            2 => 2,
            3 if piece.weights.is_some() => 0,
            _ => 1,
        }
    });
    let digits = survey.net.point(node).iter().map(|value| value.denominator().bit_len() as u32).sum();
    (kinds.min().unwrap_or(3), digits)
}
