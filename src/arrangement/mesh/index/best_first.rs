//! A search of the index that takes the most promising boxes first.

use rstar::{RTreeNode, RTreeObject};

use super::bounds::{Bounds, meet, members, select};
use super::leaf::{CAPACITY, Coarse, Leaf};
use super::{LANES, Node};
use crate::arrangement::mesh::arena::ArcId;

pub(super) struct BestFirst<R, V> {
    pub(super) within: Bounds,
    pub(super) coarse: Coarse,
    pub(super) rank: R,
    pub(super) visit: V,
    pub(super) limit: f64,
    pub(super) looks: usize,
}

impl<R: Fn(&Bounds) -> f64, V: FnMut(ArcId) -> f64> BestFirst<R, V> {
    pub(super) fn visit_nodes(&mut self, nodes: &[Node]) {
        self.looks += nodes.len();
        for nodes in nodes.chunks(LANES) {
            let (mut pending, mut ranks) = (select(nodes, |node| meet(&node.envelope(), &self.within)), [0.0; LANES]);
            members(pending).for_each(|place| ranks[place] = (self.rank)(&nodes[place].envelope()));
            while let Some(place) = self.take_best(&ranks, &mut pending) {
                match &nodes[place] {
                    RTreeNode::Leaf(leaf) => self.visit_leaf(leaf),
                    RTreeNode::Parent(parent) => self.visit_nodes(parent.children()),
                }
            }
        }
    }

    #[inline]
    fn visit_leaf(&mut self, leaf: &Leaf) {
        self.looks += CAPACITY;
        let (mut pending, mut ranks) = (leaf.select(self.coarse), [0.0; CAPACITY]);
        members(pending).for_each(|place| ranks[place] = (self.rank)(&leaf.entry(place).bounds));
        while let Some(place) = self.take_best(&ranks, &mut pending) {
            self.limit = (self.visit)(leaf.entry(place).arc);
        }
    }

    /// The pending place of the lowest rank, if that is within the limit.
    #[inline(always)]
    fn take_best(&self, ranks: &[f64], pending: &mut u32) -> Option<usize> {
        let least = |best: usize, next: usize| if ranks[next] < ranks[best] { next } else { best };
        let place = members(*pending).reduce(least).filter(|place| ranks[*place] <= self.limit)?;
        *pending ^= 1 << place;
        Some(place)
    }
}
