//! Which nodes are near which spans.
//!
//! It is the nodes that go into a tree, and each span looks for them along its own course. The boxes of long spans
//! overlap heavily in a hatching or in concentric circles, while points never do.

use std::sync::atomic::{AtomicUsize, Ordering};

use smallvec::SmallVec;

use super::net::Net;
use super::sketch::{Sketch, nearest};
use super::tree::{Entry, PointTree};
use crate::control::par_map;
use crate::region::buckets::grouped;

/// More contacts than this for each node show a reach that is larger than the details of the drawing.
const CONTACTS_A_NODE: usize = 32;
/// The contacts that any drawing may have, as where many spokes nearly meet.
const FREE_CONTACTS: usize = 1 << 22;

/// A span that is within reach of a node, and does not end there. There are many, and few need their foot again.
#[derive(Clone, Copy, Default)]
pub(super) struct Contact {
    span: u32,
    /// Whether only an exact test can tell the node from a point of the span.
    pub(super) may_touch: bool,
}

impl Contact {
    pub(super) fn span(self) -> usize {
        self.span as usize
    }
}

/// Sorted by node.
pub(super) struct Contacts {
    all: Vec<Contact>,
    /// Where those of each node start.
    starts: Vec<u32>,
}

impl Contacts {
    /// Of some of the nodes; `None` if there are too many.
    pub(super) fn of_nodes(net: &Net, nodes: &[usize], reach: f64) -> Option<Self> {
        let entries = nodes.iter().map(|&id| Entry { position: net.nodes[id].position, id });
        Self::find(net, &PointTree::new(entries.collect(), |leaf| leaf.len()), reach)
    }

    /// Of the nodes in a tree; `None` if there are too many. A node that may be on a span is always within reach.
    pub(super) fn find(net: &Net, tree: &PointTree, reach: f64) -> Option<Self> {
        let most = CONTACTS_A_NODE.saturating_mul(net.nodes.len()).saturating_add(FREE_CONTACTS).min(u32::MAX as usize);
        let count = AtomicUsize::new(0);
        // Neighbours in the plane follow each other, and find the same parts of the tree in the cache.
        let found = par_map(&net.ends.chunks(512).collect::<Vec<_>>(), 1, |ends| {
            let (mut contacts, mut near) = (Vec::new(), Vec::new());
            for end in ends.iter().filter(|end| end.side == 0).take_while(|_| count.load(Ordering::Relaxed) <= most) {
                let before = contacts.len();
                add_contacts(net, end.span, reach, tree, &mut near, &mut contacts);
                count.fetch_add(contacts.len() - before, Ordering::Relaxed);
            }
            contacts.to_vec()
        });
        (count.into_inner() <= most).then(|| Self::by_node(net, &found))
    }

    fn by_node(net: &Net, found: &[Vec<(u32, Contact)>]) -> Self {
        let (all, starts) = grouped(net.nodes.len(), Contact::default(), |buckets| {
            found.iter().flatten().for_each(|&(node, contact)| buckets.add(node, || contact));
        });
        Self { all, starts }
    }

    /// In an order that must not matter.
    pub(super) fn of(&self, node: usize) -> &[Contact] {
        &self.all[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    pub(super) fn spans(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        self.of(node).iter().map(|contact| contact.span())
    }
}

/// Some spans by their distance from a node.
pub(super) fn nearest_first(net: &Net, node: usize, spans: impl Iterator<Item = usize>) -> SmallVec<[usize; 4]> {
    let mut spans: SmallVec<[usize; 4]> = spans.collect();
    spans.sort_by_cached_key(|&span| {
        let [a, b] = net.spans[span].nodes;
        (net.foot(span, node).1.distance.to_bits(), a.min(b), a.max(b), span)
    });
    spans
}

/// `near` is scratch space.
fn add_contacts(
    net: &Net,
    span: usize,
    reach: f64,
    tree: &PointTree,
    near: &mut Vec<Entry>,
    contacts: &mut Vec<(u32, Contact)>,
) {
    let (sketches, own) = (net.sketches_of(span), net.spans[span].nodes);
    let noise = sketches.iter().map(Sketch::noise).fold(0.0, f64::max);
    sketches.iter().for_each(|sketch| tree.add_near(sketch, reach + noise, near));
    if sketches.len() > 1 || !sketches[0].is_line() {
        near.sort_unstable_by_key(|entry| entry.id);
        near.dedup_by_key(|entry| entry.id);
    }
    for Entry { position, id } in near.drain(..).filter(|entry| entry.id != own[0] && entry.id != own[1]) {
        let (piece, foot) = nearest(sketches, position);
        if foot.distance <= reach.max(noise) {
            let may_touch = foot.distance <= sketches[piece].noise();
            contacts.push((id as u32, Contact { span: span as u32, may_touch }));
        }
    }
}
