//! Which nodes are near which spans.
//!
//! It is the nodes that go into the R-tree, and each span looks for them along its own course. The boxes of long spans
//! overlap heavily in a hatching or in concentric circles, while points never do.

use std::sync::atomic::{AtomicUsize, Ordering};

use kurbo::{Point, Rect, Vec2};
use rstar::primitives::GeomWithData;
use rstar::{RTree, RTreeNode, RTreeObject};

use super::net::Net;
use super::sketch::{Foot, Sketch, nearest};
use crate::control::par_map;

/// More contacts than this for each node show a reach that is larger than the details of the drawing.
const CONTACTS_A_NODE: usize = 32;
/// The contacts that any drawing may have, as where many spokes nearly meet.
const FREE_CONTACTS: usize = 1 << 22;
/// A curved piece is halved at most so often to leave out the nodes in its hollow.
const HALVINGS: u32 = 12;

type Entry = GeomWithData<[f64; 2], usize>;

/// A node within reach of a span that does not end there.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    pub(super) node: usize,
    pub(super) span: usize,
    /// The nearest piece, in [`Net::sketches`].
    pub(super) sketch: usize,
    pub(super) foot: Foot,
}

/// Sorted by node, and then by distance.
pub(super) struct Contacts {
    pub(super) all: Vec<Contact>,
    /// Where those of each node start.
    starts: Vec<usize>,
}

impl Contacts {
    /// Of the given nodes; `None` if there are too many. A node that may be on a span is always within reach.
    pub(super) fn find(net: &Net, nodes: impl Iterator<Item = usize>, reach: f64) -> Option<Self> {
        let entry = |node: usize| Entry::new([net.nodes[node].position.x, net.nodes[node].position.y], node);
        let tree = RTree::bulk_load(nodes.map(entry).collect());
        let (most, count) = (FREE_CONTACTS + CONTACTS_A_NODE * net.nodes.len(), AtomicUsize::new(0));
        // Neighbours in the plane follow each other, and find the same parts of the tree in the cache.
        let starting = (0..net.nodes.len()).flat_map(|node| net.ends_at(node)).filter(|end| end.side == 0);
        let spans: Vec<usize> = starting.map(|end| end.span).collect();
        let found = par_map(&spans.chunks(256).collect::<Vec<_>>(), 1, |spans| {
            let (mut contacts, mut near) = (Vec::new(), Vec::new());
            for &span in spans.iter().take_while(|_| count.load(Ordering::Relaxed) <= most) {
                let before = contacts.len();
                add_contacts(net, span, reach, tree.root().children(), &mut near, &mut contacts);
                count.fetch_add(contacts.len() - before, Ordering::Relaxed);
            }
            contacts
        });
        if count.into_inner() > most {
            return None;
        }
        Some(Self::by_node(net, &found))
    }

    /// A counting sort, since a node has few contacts and their keys are costly.
    fn by_node(net: &Net, found: &[Vec<Contact>]) -> Self {
        let mut starts = vec![0; net.nodes.len() + 1];
        found.iter().flatten().for_each(|contact| starts[contact.node] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut all = found.iter().flatten().next().map_or(Vec::new(), |any| vec![*any; starts[net.nodes.len()]]);
        for contact in found.iter().flatten() {
            starts[contact.node] -= 1;
            all[starts[contact.node]] = *contact;
        }
        let place = |contact: &Contact| {
            let [a, b] = net.spans[contact.span].nodes;
            (a.min(b), a.max(b), contact.span)
        };
        for own in all.chunk_by_mut(|a, b| a.node == b.node) {
            own.sort_unstable_by(|a, b| {
                a.foot.distance.total_cmp(&b.foot.distance).then_with(|| place(a).cmp(&place(b)))
            });
        }
        Self { all, starts }
    }

    pub(super) fn of(&self, node: usize) -> &[Contact] {
        &self.all[self.starts[node]..self.starts[node + 1]]
    }
}

impl Contact {
    /// Whether only an exact test can tell the node from a point of the span.
    pub(super) fn may_touch(&self, net: &Net) -> bool {
        self.foot.distance <= net.sketches[self.sketch].noise()
    }
}

/// `near` is scratch space.
fn add_contacts(
    net: &Net,
    span: usize,
    reach: f64,
    tree: &[RTreeNode<Entry>],
    near: &mut Vec<usize>,
    contacts: &mut Vec<Contact>,
) {
    let sketches = net.sketches_of(span);
    let noise = sketches.iter().map(Sketch::noise).fold(0.0, f64::max);
    for sketch in sketches {
        Band::new(sketch, reach + noise).search(tree, HALVINGS, near);
    }
    near.retain(|node| !net.spans[span].nodes.contains(node));
    near.sort_unstable();
    near.dedup();
    for node in near.drain(..) {
        let (piece, foot) = nearest(sketches, net.nodes[node].position);
        if foot.distance <= reach.max(noise) {
            contacts.push(Contact { node, span, sketch: net.spans[span].sketches.start + piece, foot });
        }
    }
}

/// The part of a box between two parallel lines, which holds all that is within reach of a piece.
struct Band<'a> {
    sketch: &'a Sketch,
    reach: f64,
    bounds: Rect,
    start: Point,
    /// A unit vector across the chord.
    normal: Vec2,
    /// How far the hull goes each way along that.
    heights: [f64; 2],
}

impl<'a> Band<'a> {
    fn new(sketch: &'a Sketch, reach: f64) -> Self {
        let mut hull = sketch.hull();
        let start = hull.next().unwrap_or_default();
        let across = (hull.clone().next_back().unwrap_or(start) - start).turn_90();
        let normal = Some(across / across.hypot2().sqrt()).filter(|unit| unit.is_finite()).unwrap_or_default();
        let (mut bounds, mut heights) = (Rect::from_points(start, start), [0.0f64; 2]);
        for point in hull {
            let height = (point - start).dot(normal);
            (bounds, heights) = (bounds.union_pt(point), [heights[0].min(height), heights[1].max(height)]);
        }
        Self { sketch, reach, bounds: bounds.inflate(reach, reach), start, normal, heights }
    }

    fn meets(&self, area: Rect) -> bool {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        // One branch is far cheaper than four that cannot be predicted.
        ((x0 <= area.x1) & (area.x0 <= x1) & (y0 <= area.y1) & (area.y0 <= y1)) && {
            let height = (area.center() - self.start).dot(self.normal);
            let slack = self.reach + (self.normal.x.abs() * area.width() + self.normal.y.abs() * area.height()) / 2.0;
            self.heights[0] - slack <= height && height <= self.heights[1] + slack
        }
    }

    fn search(&self, branches: &[RTreeNode<Entry>], halvings: u32, found: &mut Vec<usize>) {
        for branch in branches {
            let envelope = branch.envelope();
            let ([x0, y0], [x1, y1]) = (envelope.lower(), envelope.upper());
            if !self.meets(Rect::new(x0, y0, x1, y1)) {
                continue;
            }
            let is_thick = || self.heights[1] - self.heights[0] > self.reach.max(x1 - x0).max(y1 - y0);
            match branch {
                RTreeNode::Leaf(entry) => found.push(entry.data),
                RTreeNode::Parent(_) if is_thick() && halvings > 0 => {
                    for half in &self.sketch.halves() {
                        Band::new(half, self.reach).search(std::slice::from_ref(branch), halvings - 1, found);
                    }
                }
                RTreeNode::Parent(parent) => self.search(parent.children(), halvings, found),
            }
        }
    }
}
