//! Puts the subedges around a node in order.

use smallvec::SmallVec;

use crate::arrangement::mesh::arena::NodeId;
use crate::arrangement::mesh::{Half, Mesh};
use crate::control::par_map;

impl Mesh {
    pub(super) fn sort_stars(&mut self, nodes: &[NodeId]) {
        // In waves, so that the copies stay in the cache.
        for wave in nodes.chunks(1 << 12) {
            let tasks: Vec<&[NodeId]> = wave.chunks(128).collect();
            let sorted = par_map(&tasks, 1, |nodes| {
                let mut halves = Vec::with_capacity(4 * nodes.len());
                for node in *nodes {
                    let first = halves.len();
                    self.nodes[*node].star.iter().for_each(|half| halves.push(*half));
                    self.sort_star(&mut halves[first..]);
                }
                halves
            });
            for (nodes, halves) in tasks.into_iter().zip(sorted) {
                let mut halves = halves.into_iter();
                for node in nodes {
                    self.nodes[*node].star.iter_mut().zip(&mut halves).for_each(|(old, new)| *old = new);
                    self.number_star(*node);
                }
            }
        }
    }

    fn sort_star(&self, star: &mut [Half]) {
        if star.len() < 2 {
            return;
        }
        let mut keyed: SmallVec<[_; 4]> = SmallVec::new();
        star.iter().for_each(|half| keyed.push((self.heading(*half), *half)));
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| self.order_alike(a.1, b.1)));
        star.iter_mut().zip(keyed).for_each(|(old, (_, new))| *old = new);
    }
}
