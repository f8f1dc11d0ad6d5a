//! Seeded scenes for the benchmarks.

use sectrix::Curve;
use sectrix::kurbo::{CubicBez, Point, Vec2};

/// SplitMix64: the scenes must not change with the version of a crate.
pub struct Random(pub u64);

impl Random {
    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A point of the square that holds `count` curves, with `room` for each.
    pub fn place(&mut self, count: usize, room: f64) -> Point {
        let side = (count as f64 * room).sqrt();
        Point::new(self.unit() * side, self.unit() * side)
    }

    /// A cubic whose control points are within 25 of `start` in each coordinate.
    pub fn cubic(&mut self, start: Point) -> Curve {
        let [a, b, c] = [(); 3].map(|()| start + Vec2::new(self.unit() - 0.5, self.unit() - 0.5) * 50.0);
        Curve::try_from(CubicBez::new(start, a, b, c)).expect("the points are finite")
    }

    pub fn cubics(&mut self, count: usize, room: f64) -> Vec<Curve> {
        let starts: Vec<Point> = (0..count).map(|_| self.place(count, room)).collect();
        starts.into_iter().map(|start| self.cubic(start)).collect()
    }
}
