//! `sectrix sort`

use std::path::PathBuf;

use clap::Args;
use sectrix::{ExactPoint, PreparedCurve, Walk};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{Source, Text};
use crate::options::{Options, pair, positive};
use crate::output::{check_format, counted, deliver, note};
use crate::write::json::document;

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

#[derive(Serialize)]
struct Answer {
    #[serde(flatten)]
    order: Order,
    far: Vec<usize>,
    reach: f64,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Order {
    Walk { order: Vec<usize>, arrived: bool },
    Whole { components: Vec<Component> },
}

#[derive(Serialize)]
struct Component {
    closed: bool,
    order: Vec<usize>,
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
    let answer = match arguments.from.clone().zip(arguments.toward.as_ref()) {
        Some((from, toward)) => {
            let mut walk = Walk::new(from, toward.to_point().to_vec2());
            walk.to = arguments.to.clone();
            let sectrix::Walked { order, arrived, far, reach, .. } =
                curve.sort_along(&walk, &points, arguments.reach)?;
            if walk.to.is_some() && !arrived {
                note("warning: the walk does not come to --to");
            }
            Answer { order: Order::Walk { order, arrived }, far, reach }
        }
        None => {
            let sectrix::Sorted { components, far, reach, .. } = curve.sort(&points, arguments.reach)?;
            let components = curve.components().into_iter().zip(components);
            let components = components.map(|(component, order)| Component { closed: component.is_closed, order });
            Answer { order: Order::Whole { components: components.collect() }, far, reach }
        }
    };
    if let Some(first) = answer.far.first() {
        let far = counted(answer.far.len(), "point is", "points are");
        note(&format!(
            "warning: {far} farther than {:.3e} from the curve, first point {first}; see --reach",
            answer.reach
        ));
    }
    deliver(options, || Ok(answer.summary()), || document(&answer), &[])
}

impl Answer {
    fn summary(&self) -> String {
        let list = |indices: &[usize]| indices.iter().map(|index| format!(" {index}")).collect::<String>();
        let line = |(number, Component { closed, order }): (usize, &Component)| {
            format!("component {number} ({}):{}\n", if *closed { "closed" } else { "open" }, list(order))
        };
        let order: String = match &self.order {
            Order::Walk { order, .. } => format!("order:{}\n", list(order)),
            Order::Whole { components } => components.iter().enumerate().map(line).collect(),
        };
        if self.far.is_empty() { order } else { format!("{order}too far:{}", list(&self.far)) }
    }
}
