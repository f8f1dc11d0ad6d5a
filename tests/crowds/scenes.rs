//! Scenes on a small grid, where curves often touch, overlap and pass through one point.

use std::time::Duration;

use sectrix::kurbo::Circle;
use sectrix::{Arrangement, Control, Curve, CurveId, Stats};

use crate::random::Random;

pub type Built = (Arrangement, Vec<CurveId>);

/// One generator for each scene that a test is to try.
pub fn seeds(usual: u64) -> impl Iterator<Item = Random> {
    (0..std::env::var("SCENES").map_or(usual, |count| count.parse().unwrap())).map(Random)
}

/// Runs a call that must succeed and end, and tells what it did.
pub fn counted<T>(curves: &[Curve], work: impl FnOnce() -> sectrix::Result<T>) -> (T, Stats) {
    let control = Control::new().with_timeout(Duration::from_secs(120));
    (control.run(work).unwrap_or_else(|error| panic!("{error}\n{}", listed(curves))), control.stats())
}

pub fn listed(curves: &[Curve]) -> String {
    curves.iter().map(|curve| format!("{curve}\n")).collect()
}

pub fn build(mut map: Arrangement, curves: &[Curve]) -> Built {
    let (ids, _) = counted(curves, || map.insert_all(curves.to_vec()));
    counted(curves, || map.validate());
    (map, ids)
}

pub fn parse(line: &str) -> Curve {
    line.parse().unwrap_or_else(|error| panic!("{line}: {error}"))
}

impl Random {
    pub fn below(&mut self, limit: i64) -> i64 {
        (self.unit() * limit as f64) as i64
    }

    pub fn grid_point(&mut self) -> [i64; 2] {
        [self.below(5), self.below(5)]
    }

    pub fn points(&mut self, keyword: &str, count: usize) -> Curve {
        let points: String = (0..count).map(|_| self.grid_point()).map(|[x, y]| format!(" ({x}, {y})")).collect();
        parse(&format!("{keyword}{points}"))
    }

    pub fn circle(&mut self) -> Curve {
        let [x, y] = self.grid_point();
        Circle::new((x as f64, y as f64), 1.0 + self.below(2) as f64).try_into().unwrap()
    }

    /// A trimmed curve, whose ends are often irrational.
    fn edge_of_two(&mut self) -> Curve {
        let [x, y] = self.grid_point();
        let curves = [self.circle(), parse(&format!("(x - {x})^2 + (y - {y})^2 = 2"))];
        let (map, _) = build(Arrangement::new(), &curves);
        let edge = map.edges().nth(self.below(map.edges().count() as i64) as usize).unwrap();
        edge.to_curve().unwrap()
    }

    /// A curve of any kind.
    pub fn grid_curve(&mut self) -> Curve {
        let ([x, y], [a, b]) = (self.grid_point(), [1 + self.below(2), self.below(5) - 2]);
        match self.below(19) {
            0..4 => self.points("segment", 2),
            4 | 5 => self.points("polygon", 3),
            6 => self.points("point", 1),
            7 | 8 => self.points("bezier", 3),
            9 => self.points("bezier", 4),
            10 | 11 => self.circle(),
            12 => parse(&format!("(x - {x})^2 + (y - {y})^2 = {}", self.below(6))),
            13 => parse(&format!("({b})*(x - {x}) = {}*(y - {y})", if b == 0 { 1 } else { a - 1 })),
            14 => parse(&format!("(x - {x})*(y - {y}) = {b}")),
            15 => parse(&format!("(x - {x})^6 + (y - {y})^2 = {a}")),
            16 => parse(&format!("bernstein box ({x}, {y}) ({}, {}) [{b}, -1; 1, {}]", x + a, y + 1, a - 1)),
            17 => self.edge_of_two(),
            _ => parse(&format!("(y - {y})^2 = (x - {x})^{}*(x - {x} + ({b}))", 2 * a)),
        }
    }
}
