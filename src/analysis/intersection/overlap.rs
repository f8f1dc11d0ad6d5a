//! The stretches that two curves share.

use std::collections::BTreeMap;

use super::Graph;
use crate::control::checkpoint;

/// Two curves that run together, in one stretch or several.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// The positions of the two curves in the input.
    pub curves: [usize; 2],
    /// For each curve, the disjoint ranges of its parameter that are shared, in increasing order; none for an
    /// implicit curve.
    pub ranges: [Vec<[f64; 2]>; 2],
}

impl Graph {
    pub(super) fn overlaps(&self, is_wanted: impl Fn(usize, usize) -> bool) -> Vec<Overlap> {
        let mut shared: BTreeMap<[usize; 2], [Vec<[f64; 2]>; 2]> = BTreeMap::new();
        for subedge in self.mesh.subedges.values() {
            for pair in (0..subedge.arcs.len()).flat_map(|k| (0..k).map(move |earlier| [earlier, k])) {
                checkpoint();
                let curve_of = |arc| self.numbers[self.mesh.arcs[arc].curve];
                let mut arcs = pair.map(|k| subedge.arcs[k]);
                arcs.sort_by_key(|arc| curve_of(*arc));
                let curves = arcs.map(curve_of);
                if is_wanted(curves[0], curves[1]) {
                    for (ranges, arc) in shared.entry(curves).or_default().iter_mut().zip(arcs) {
                        let [from, to] = subedge.nodes.map(|node| self.mesh.user_parameter(arc, node));
                        ranges.extend(from.zip(to).map(|(from, to)| [from.min(to), from.max(to)]));
                    }
                }
            }
        }
        shared.into_iter().map(|(curves, ranges)| Overlap { curves, ranges: ranges.map(merged) }).collect()
    }
}

/// Ranges that meet at a node have the same number there, so no tolerance is needed.
fn merged(mut ranges: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
    ranges.dedup_by(|next, last| {
        let joins = next[0] <= last[1];
        if joins {
            last[1] = last[1].max(next[1]);
        }
        joins
    });
    ranges
}
