//! Keeps the conics of implicit edges, so that each is fitted once.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use crate::arrangement::Half;
use crate::curve::RationalBezier;

/// The pieces of implicit edges at the last tolerance that was asked for, by their first and last halves. A picture
/// needs each edge three times.
#[derive(Default)]
pub(crate) struct Drawn(Mutex<(u64, Pieces)>);

type Pieces = HashMap<[Half; 2], Vec<RationalBezier>>;

impl Clone for Drawn {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Drawn {
    /// An edge is always drawn the same way round, so that the faces on its two sides fit together exactly.
    pub(crate) fn get(
        &self,
        edge: &[Half],
        tolerance: f64,
        draw: impl FnOnce(&[Half]) -> Vec<RationalBezier>,
    ) -> Vec<RationalBezier> {
        let key = [edge[0], edge[edge.len() - 1]];
        if key[1].twin() < key[0] {
            let back: Vec<Half> = edge.iter().rev().map(|half| half.twin()).collect();
            return self.kept(&back, tolerance, draw).into_iter().rev().map(RationalBezier::reversed).collect();
        }
        self.kept(edge, tolerance, draw)
    }

    fn kept(
        &self,
        edge: &[Half],
        tolerance: f64,
        draw: impl FnOnce(&[Half]) -> Vec<RationalBezier>,
    ) -> Vec<RationalBezier> {
        let lock = || {
            let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            if known.0 != tolerance.to_bits() {
                *known = (tolerance.to_bits(), HashMap::new());
            }
            known
        };
        let key = [edge[0], edge[edge.len() - 1]];
        // The lock is not held while drawing, which may hand this thread other edges from the pool.
        let known = lock().1.get(&key).cloned();
        known.unwrap_or_else(|| {
            let pieces = draw(edge);
            lock().1.insert(key, pieces.clone());
            pieces
        })
    }
}
