//! Puts the subedges around a node in order.

use crate::arrangement::mesh::Mesh;
use crate::arrangement::mesh::arena::NodeId;
use crate::control::{checkpoint, par_map};

impl Mesh {
    pub(super) fn sort_stars(&mut self, nodes: &[NodeId]) {
        // In waves, so that the copies stay in the cache.
        for wave in nodes.chunks(1 << 12) {
            checkpoint();
            let close: Vec<NodeId> = wave.iter().copied().filter(|node| self.sort_roughly(*node).is_none()).collect();
            let tasks: Vec<&[NodeId]> = close.chunks(128).collect();
            let sorted = par_map(&tasks, 1, |nodes| {
                let mut halves = Vec::with_capacity(4 * nodes.len());
                for node in *nodes {
                    let first = halves.len();
                    self.nodes[*node].star.iter().for_each(|half| halves.push(*half));
                    halves[first..].sort_by(|a, b| self.order_around(*a, *b));
                }
                halves
            });
            for (nodes, halves) in tasks.into_iter().zip(sorted) {
                let mut halves = halves.into_iter();
                for node in nodes {
                    self.nodes[*node].star.iter_mut().zip(&mut halves).for_each(|(old, new)| *old = new);
                    self.link_star(*node);
                }
            }
        }
    }

    /// Sorts and links a small star, unless that takes a look at the arcs.
    #[inline]
    fn sort_roughly(&mut self, node: NodeId) -> Option<()> {
        let size = Some(self.nodes[node].star.len()).filter(|size| *size <= 8)?;
        for next in 1..size {
            for place in (0..next).rev() {
                let star = &self.nodes[node].star;
                if self.rough_order_around(star[place], star[place + 1])?.is_lt() {
                    break;
                }
                self.nodes[node].star.swap(place, place + 1);
            }
        }
        self.link_star(node);
        Some(())
    }
}
