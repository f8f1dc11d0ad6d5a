//! `sectrix intersect`

use std::fmt::Write;

use clap::Args;
use sectrix::{Intersections, Overlap, json};

use crate::failure::Failure;
use crate::operands::Source;
use crate::options::Options;
use crate::output::{check_format, counted, deliver, json_writer};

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

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let mut found = sectrix::intersect(scene.curves(), scene.window())?;
    for (number, curve) in scene.curves().iter().enumerate().filter(|_| arguments.with_itself) {
        let mut own = sectrix::self_intersections(curve, scene.window())?;
        own.points.iter_mut().for_each(|point| point.curves = [number; 2]);
        own.overlaps.iter_mut().for_each(|overlap| overlap.curves = [number; 2]);
        found.points.extend(own.points);
        found.overlaps.extend(own.overlaps);
    }
    let writer = json_writer(options, scene.repairs());
    deliver(options, || summary(&found, &writer), || Ok(writer.intersections(&found)?), &[])
}

fn summary(found: &Intersections, writer: &json::Writer) -> Result<String, Failure> {
    let overlaps = counted(found.overlaps.len(), "overlap", "overlaps");
    let mut text = format!("{}, {overlaps}", counted(found.points.len(), "point", "points"));
    for point in &found.points {
        let ([a, b], position) = (point.curves, writer.position(point.position, |digits| point.digits(digits))?);
        let multiplicity = point.multiplicity.map_or_else(String::new, |count| format!(", multiplicity {count}"));
        let meet = if point.crosses { "cross" } else { "touch" };
        _ = write!(text, "\ncurves {a} and {b} {meet} at {position}{multiplicity}");
    }
    for Overlap { curves: [a, b], .. } in &found.overlaps {
        _ = write!(text, "\ncurves {a} and {b} overlap");
    }
    Ok(text)
}
