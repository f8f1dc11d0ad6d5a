//! The answer of `intersect`.

use serde::Serialize;

use super::{Position, Writer};
use crate::analysis::{self, Intersection, Intersections};
use crate::error::Result;

#[derive(Serialize)]
struct Answer {
    points: Vec<Point>,
    overlaps: Vec<Overlap>,
}

#[derive(Serialize)]
struct Point {
    #[serde(flatten)]
    position: Position,
    curves: [usize; 2],
    multiplicity: Option<usize>,
    crosses: bool,
    parameters: [Vec<f64>; 2],
}

#[derive(Serialize)]
struct Overlap {
    curves: [usize; 2],
    ranges: [Vec<[f64; 2]>; 2],
}

impl Writer {
    /// The common `points` and the `overlaps`.
    pub fn intersections(&self, found: &Intersections) -> Result<String> {
        let point = |point: &Intersection| {
            let position = self.position(point.position, |digits| point.digits(digits))?;
            let Intersection { curves, multiplicity, crosses, .. } = *point;
            Ok(Point { position, curves, multiplicity, crosses, parameters: point.parameters.clone() })
        };
        let overlap = |overlap: &analysis::Overlap| Overlap { curves: overlap.curves, ranges: overlap.ranges.clone() };
        let points = found.points.iter().map(point).collect::<Result<_>>()?;
        self.document(&Answer { points, overlaps: found.overlaps.iter().map(overlap).collect() })
    }
}
