//! Edges in a row that all advance in one direction, and so meet neither themselves nor each other but at their joints.
//!
//! The directions are (±1, 0), (0, ±1) and (±1, ±1). An edge advances in one if the product of that with each leg of
//! its control polygon is above twice the reach; the product errs by less than 12 units of the largest coordinate. Then
//! a line through each joint has the rest of one edge out of reach on each side, and edges that are no neighbours are
//! out of reach of each other.

use kurbo::Vec2;

use super::figure::Figure;
use crate::control::shares::{in_shares, joined, share_count};

/// The most joints between two edges that are compared.
const JOINTS: usize = 8;

pub(super) struct Slopes {
    /// For each edge, a bit for each direction in which it advances. Empty if all are segments, whose pairs are as
    /// quick to test.
    own: Vec<u8>,
    /// Those that it shares with the next, if that starts where it ends. There are [`JOINTS`] more, which are zero.
    shared: Vec<u8>,
}

#[inline]
fn directions(figure: &Figure, edge: u32) -> u8 {
    let gap = 2.0 * figure.reach;
    let signs = |gain: f64| u8::from(gain > gap) | u8::from(gain < -gap) << 1;
    let of_leg = |from: u32, to: u32| {
        let Vec2 { x, y } = figure.points[to] - figure.points[from];
        signs(x) | signs(y) << 2 | signs(x + y) << 4 | signs(x - y) << 6
    };
    let Some(bow) = figure.bow(edge) else { return of_leg(figure.edge(edge).ends[0], figure.edge(edge).ends[1]) };
    let mut bits = u8::MAX;
    for k in bow.repeats[0]..bow.degree - bow.repeats[1] {
        bits &= of_leg(bow.controls[k], bow.controls[k + 1]);
    }
    bits
}

impl Slopes {
    pub(super) fn new(figure: &Figure) -> Self {
        if figure.bows.is_empty() {
            return Self { own: Vec::new(), shared: Vec::new() };
        }
        let count = figure.edges.len();
        let own =
            joined(in_shares(count, share_count(count), |edges| edges.map(|k| directions(figure, k as u32)).collect()));
        let mut shared = vec![0; count + JOINTS];
        for ((shared, edges), own) in shared.iter_mut().zip(figure.edges.windows(2)).zip(own.windows(2)) {
            *shared = if edges[0].ends[1] == edges[1].ends[0] { own[0] & own[1] } else { 0 };
        }
        Self { own, shared }
    }

    /// The edges that are not proven to be simple, with some segments.
    pub(super) fn winding_edges(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.own).filter(|(_, bits)| **bits == 0).map(|(edge, _)| edge)
    }

    /// Proves that two different edges have nothing to be found, in the sense above.
    #[inline]
    pub(super) fn part(&self, [a, b]: [u32; 2]) -> bool {
        let joints = a.abs_diff(b) as usize;
        let Some(bytes) = self.shared.get(a.min(b) as usize..).and_then(<[u8]>::first_chunk::<JOINTS>) else {
            return false;
        };
        joints <= JOINTS && {
            let between = u64::from_le_bytes(*bytes) | !(u64::MAX >> (8 * (JOINTS - joints)));
            let four = between & between >> 32;
            let two = four & four >> 16;
            two & two >> 8 != 0
        }
    }
}
