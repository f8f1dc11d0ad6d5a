//! Finding things by their boxes.

use kurbo::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// Boxes, numbered in the order in which they were given.
pub(super) struct Boxes(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

fn corners(Rect { x0, y0, x1, y1 }: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([x0, y0], [x1, y1])
}

impl Boxes {
    pub(super) fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let numbered = boxes.into_iter().enumerate();
        Self(RTree::bulk_load(numbered.map(|(k, bounds)| GeomWithData::new(corners(bounds).into(), k)).collect()))
    }

    /// The boxes that meet one, borders included.
    pub(super) fn meeting(&self, bounds: Rect) -> impl Iterator<Item = usize> {
        self.0.locate_in_envelope_intersecting(corners(bounds)).map(|found| found.data)
    }

    /// As [`meeting`](Self::meeting), and takes them out.
    pub(super) fn take_meeting(&mut self, bounds: Rect) -> impl Iterator<Item = usize> {
        self.0.drain_in_envelope_intersecting(corners(bounds)).map(|found| found.data)
    }
}
