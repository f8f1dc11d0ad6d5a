//! `sectrix sort`

use std::path::PathBuf;

use clap::Args;
use sectrix::{Component, ExactPoint, PreparedCurve, Walk};

use crate::failure::Failure;
use crate::input::Text;
use crate::operands::Source;
use crate::options::{Options, pair, positive};
use crate::output::{check_format, counted, deliver, json_writer, note};

/// Sort points along a curve
#[derive(Args)]
#[command(
    after_help = "Example:\n  sectrix sort -e 'x^3 + y^3 = 15xy' --points samples.csv --from 7.5,7.5 --toward -1,1"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// A file with one point a line, or a CSV file; - for standard input
    #[arg(long, value_name = "FILE")]
    points: PathBuf,
    /// Walk from here [default: sort each component]
    #[arg(long, value_name = "X,Y", value_parser = pair, allow_hyphen_values = true, requires = "toward")]
    from: Option<ExactPoint>,
    /// Set out in the sense closest to this direction
    #[arg(long, value_name = "DX,DY", value_parser = pair, allow_hyphen_values = true, requires = "from")]
    toward: Option<ExactPoint>,
    /// Stop here [default: at the start, or where the branch ends]
    #[arg(long, value_name = "X,Y", value_parser = pair, allow_hyphen_values = true, requires = "from")]
    to: Option<ExactPoint>,
    /// Report a point that is farther from the curve than this [default: a twentieth of the scene]
    #[arg(long, value_name = "DISTANCE", value_parser = positive)]
    reach: Option<f64>,
    /// The number of the curve, if the scene has several
    #[arg(long, value_name = "N")]
    curve: Option<usize>,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let count = scene.curves().len();
    let curve = arguments.curve.or((count == 1).then_some(0)).and_then(|number| scene.curves().get(number));
    let curve = curve.ok_or_else(|| {
        let cure = if count == 0 { "give one".into() } else { format!("choose one with --curve 0 to {}", count - 1) };
        Failure::usage(format!("the scene has {}; {cure}", counted(count, "curve", "curves")))
    })?;
    let points = Text::read(&arguments.points)?.points()?;
    let curve = PreparedCurve::new(curve, scene.window())?;
    let writer = json_writer(options, scene.repairs());
    let Some((from, toward)) = arguments.from.clone().zip(arguments.toward.as_ref()) else {
        let sorted = curve.sort(&points, arguments.reach)?;
        let line = |(number, (component, order)): (usize, (&Component, &Vec<usize>))| {
            format!("component {number} ({}):{}\n", if component.is_closed { "closed" } else { "open" }, list(order))
        };
        let lines: String = curve.components().iter().zip(&sorted.components).enumerate().map(line).collect();
        let summary = lines + &report_far(&sorted.far, sorted.reach);
        return deliver(options, || Ok(summary), || Ok(writer.sorted(&curve, &sorted)?), &[]);
    };
    let mut walk = Walk::exactly(from, toward.clone());
    walk.to = arguments.to.clone();
    let walked = curve.sort_along(&walk, &points, arguments.reach)?;
    if walk.to.is_some() && !walked.arrived {
        note("warning: the walk does not come to --to");
    }
    let summary = format!("order:{}\n{}", list(&walked.order), report_far(&walked.far, walked.reach));
    deliver(options, || Ok(summary), || Ok(writer.walked(&walked)?), &[])
}

fn list(indices: &[usize]) -> String {
    indices.iter().map(|index| format!(" {index}")).collect()
}

/// Warns of the points that are out of reach, and gives their line of the summary.
fn report_far(far: &[usize], reach: f64) -> String {
    let Some(first) = far.first() else { return String::new() };
    let count = counted(far.len(), "point is", "points are");
    note(&format!("warning: {count} farther than {reach:.3e} from the curve, first point {first}; see --reach"));
    format!("too far:{}", list(far))
}
