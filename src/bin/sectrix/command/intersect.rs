//! `sectrix intersect`

use std::fmt::Write;

use clap::Args;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Source;
use crate::options::Options;
use crate::output::{check_format, counted, deliver};
use crate::write::json::{Position, document};

/// List the common points of each pair of curves, with their multiplicities
#[derive(Args)]
#[command(after_help = "Example:\n  sectrix intersect -e 'y = x^3' -e 'bezier (-1, 1) (0, -1) (1, 1)'")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// List where each curve meets itself too
    #[arg(long = "self")]
    with_itself: bool,
}

#[derive(Default, Serialize)]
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

impl Answer {
    /// `first` is the number in the scene of the first curve that was intersected.
    fn add(&mut self, found: sectrix::Intersections, first: usize, options: &Options) -> Result<(), Failure> {
        for point in found.points {
            let position = Position::new(point.position, |digits| point.digits(digits), options)?;
            let sectrix::Intersection { curves, multiplicity, crosses, parameters, .. } = point;
            self.points.push(Point { position, curves: curves.map(|k| first + k), multiplicity, crosses, parameters });
        }
        let overlap =
            |overlap: sectrix::Overlap| Overlap { curves: overlap.curves.map(|k| first + k), ranges: overlap.ranges };
        self.overlaps.extend(found.overlaps.into_iter().map(overlap));
        Ok(())
    }

    fn summary(&self) -> String {
        let mut text =
            counted(self.points.len(), "point", "points") + ", " + &counted(self.overlaps.len(), "overlap", "overlaps");
        for Point { position, curves: [a, b], multiplicity, crosses, .. } in &self.points {
            let multiplicity = multiplicity.map_or_else(String::new, |count| format!(", multiplicity {count}"));
            let meet = if *crosses { "cross" } else { "touch" };
            _ = write!(text, "\ncurves {a} and {b} {meet} at {position}{multiplicity}");
        }
        for Overlap { curves: [a, b], .. } in &self.overlaps {
            _ = write!(text, "\ncurves {a} and {b} overlap");
        }
        text
    }
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let mut answer = Answer::default();
    answer.add(sectrix::intersect(scene.curves(), scene.window())?, 0, options)?;
    for (k, curve) in scene.curves().iter().enumerate().filter(|_| arguments.with_itself) {
        answer.add(sectrix::self_intersections(curve, scene.window())?, k, options)?;
    }
    deliver(options, || Ok(answer.summary()), || document(&answer), &[])
}
