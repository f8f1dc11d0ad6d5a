//! The stretches that two curves share.

use std::collections::BTreeMap;

use super::graph::Graph;
use super::passes::follows;
use crate::arrangement::{ArcId, Mesh, NodeId};
use crate::control::checkpoint;
use crate::trace::BezierArc;

/// Two curves that run together, in one stretch or several.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlap {
    /// The positions of the two curves in the input.
    pub curves: [usize; 2],
    /// For each curve, the ranges of its parameter that are shared, in increasing order; none for an implicit curve.
    /// They are joined before they are rounded, so two with a gap that `f64` cannot show are still two.
    pub ranges: [Vec<[f64; 2]>; 2],
}

/// A subedge on a Bézier arc, with its nodes in the direction of the curve.
#[derive(Clone, Copy, PartialEq)]
struct Span {
    arc: ArcId,
    nodes: [NodeId; 2],
}

impl Graph {
    pub(super) fn overlaps(&self, is_wanted: impl Fn(usize, usize) -> bool) -> Vec<Overlap> {
        let mut shared: BTreeMap<[usize; 2], [Vec<Span>; 2]> = BTreeMap::new();
        for subedge in self.mesh.subedges.values() {
            for pair in (0..subedge.arcs.len()).flat_map(|k| (0..k).map(move |earlier| [earlier, k])) {
                checkpoint();
                let curve_of = |arc| self.numbers[self.mesh.arcs[arc].curve];
                let mut arcs = pair.map(|k| subedge.arcs[k]);
                arcs.sort_by_key(|arc| curve_of(*arc));
                let curves = arcs.map(curve_of);
                if is_wanted(curves[0], curves[1]) {
                    for (spans, arc) in shared.entry(curves).or_default().iter_mut().zip(arcs) {
                        let in_order =
                            |part: &BezierArc| [0, 1].map(|k| subedge.nodes[k ^ usize::from(part.is_reversed)]);
                        spans.extend(self.mesh.bezier_arc(arc).map(|part| Span { arc, nodes: in_order(part) }));
                    }
                }
            }
        }
        let ranges = |spans| merged(&self.mesh, spans);
        shared.into_iter().map(|(curves, spans)| Overlap { curves, ranges: spans.map(ranges) }).collect()
    }
}

/// Joins the spans that follow each other on their curve, and only then rounds their parameters.
fn merged(mesh: &Mesh, mut spans: Vec<Span>) -> Vec<[f64; 2]> {
    spans.sort_by(|a, b| {
        a.arc.cmp(&b.arc).then_with(|| {
            let arc = &mesh.arcs[a.arc].arc;
            let order = arc.order(mesh.point(a.nodes[0]), mesh.point(b.nodes[0]));
            if arc.is_reversed() { order.reverse() } else { order }
        })
    });
    spans.dedup();
    let parameter = |span: &Span, end: usize| mesh.user_parameter(span.arc, span.nodes[end]);
    let goes_on = |a: &Span, b: &Span| {
        let is_next_arc = || follows(mesh, a.nodes[1], [a.arc, b.arc]) && parameter(a, 1) == parameter(b, 0);
        a.nodes[1] == b.nodes[0] && (a.arc == b.arc || is_next_arc())
    };
    let range = |run: &[Span]| Some([parameter(&run[0], 0)?, parameter(&run[run.len() - 1], 1)?]);
    let mut ranges: Vec<[f64; 2]> = spans.chunk_by(goes_on).filter_map(range).collect();
    ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
    ranges
}
