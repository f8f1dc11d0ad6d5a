//! Which edges are near each other, or near a path.

use kurbo::Point;

use super::contacts;
use super::figure::Figure;
use super::meetings::Meetings;
use super::partition::Partition;
use super::tree::Tree;
use crate::control::{Phase, timed};

/// So many edges at one vertex are not worth trying in pairs.
const HUB: u8 = 200;

pub(super) enum Index {
    /// Where boxes tell most edges apart.
    Boxes(Tree),
    Crowd(Partition),
}

impl Index {
    /// The first index that is of use, and the meetings that it leads to.
    pub(super) fn search(figure: &Figure) -> Option<(Self, Meetings)> {
        let by_boxes = || {
            let tree = timed(Phase::Index, || Tree::new(figure));
            timed(Phase::Intersect, || contacts::by_boxes(figure, &tree)).map(|found| (Self::Boxes(tree), found))
        };
        (figure.degree < HUB).then(by_boxes).flatten().or_else(|| {
            let partition = timed(Phase::Index, || Partition::new(figure));
            timed(Phase::Intersect, || contacts::by_cells(figure, &partition))
                .map(|found| (Self::Crowd(partition), found))
        })
    }

    /// Visits once each edge that may meet the path through three points, of which each shares a coordinate with the
    /// next.
    pub(super) fn along(&self, path: [Point; 3], visit: &mut impl FnMut(u32) -> Option<()>) -> Option<()> {
        match self {
            Self::Boxes(tree) => tree.along(path, visit),
            Self::Crowd(partition) => partition.along(path).into_iter().try_for_each(visit),
        }
    }
}
