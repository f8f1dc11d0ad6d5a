//! `sectrix approximate`

use clap::Args;
use sectrix::{Approximation, Scene, dxf, svg};
use serde::Serialize;

use crate::failure::Failure;
use crate::operands::Source;
use crate::options::{Options, positive};
use crate::output::{Format, check_format, counted, deliver, json_writer, note};

/// Fit conic splines to curves in the plane or in space, within a proven distance
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix approximate -e 'x^3 + y^3 = 3xy' --tolerance 1e-4 -o folium.dxf\n  \
    sectrix approximate -e 'x^2 + y^2 + z^2 = 4' -e '(x - 1)^2 + y^2 = 1' --tolerance 1e-3 --json")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The greatest distance between the curves and the splines, both ways
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: f64,
    /// Fail, with exit status 3, if branches are too close for f64 to keep their topology
    #[arg(long)]
    strict: bool,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["svg", "dxf"])?;
    let scene = arguments.source.scene_of(&arguments.source.text()?)?;
    if let Some(curve) = scene.space_curve() {
        return report(&curve.approximate(arguments.tolerance)?, &scene, arguments, options);
    }
    report(&sectrix::approximate(scene.curves(), scene.window(), arguments.tolerance)?, &scene, arguments, options)
}

fn report<const N: usize>(
    result: &Approximation<N>,
    scene: &Scene,
    arguments: &Arguments,
    options: &Options,
) -> Result<(), Failure>
where
    [f64; N]: Serialize,
{
    if let Some(first) = result.unresolved.first() {
        let places = counted(result.unresolved.len(), "place", "places");
        let message =
            format!("branches are too close for f64 to keep their topology in {places}, the first at {first:?}");
        if arguments.strict {
            return Err(Failure::limit(message));
        }
        note(&format!("warning: {message}; the splines are within the tolerance, but may cross or touch there"));
    }
    let summary = || {
        let pieces = counted(result.splines.iter().map(|spline| spline.pieces.len()).sum(), "piece", "pieces");
        let points = counted(result.points.len(), "isolated point", "isolated points");
        Ok(format!("{}, {pieces}, {points}", counted(result.splines.len(), "spline", "splines")))
    };
    let formats: [Format; 2] =
        [("svg", &|| Ok(svg::splines(result, scene.page())?)), ("dxf", &|| Ok(dxf::splines(result, scene.page())?))];
    deliver(options, summary, || Ok(json_writer(options, scene.repairs()).splines(result)?), &formats)
}
