//! The frame as arcs.

use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::{Frame, Shape, Slope, Traced};

impl Frame {
    /// The left, right, bottom and top sides.
    pub(crate) fn sides(&self) -> Traced {
        let mut traced = Traced::default();
        for [i, j] in [[0, 0], [1, 0], [0, 1], [1, 1]] {
            traced.add_point(Point::new([self.limits[X][i].clone(), self.limits[Y][j].clone()]));
        }
        for (ends, slope) in
            [([0, 2], Slope::Vertical), ([1, 3], Slope::Vertical), ([0, 1], Slope::Flat), ([2, 3], Slope::Flat)]
        {
            traced.add_arc(ends, [false; 2], slope, Shape::Border);
        }
        traced
    }
}
