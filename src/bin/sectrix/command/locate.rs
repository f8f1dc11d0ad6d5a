//! `sectrix locate`

use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use sectrix::{Location, Numbering};

use crate::failure::Failure;
use crate::input::{Text, arrange};
use crate::operands::Source;
use crate::options::Options;
use crate::output::{check_format, deliver, json_writer};

/// Say which vertex, edge or face each point is in
#[derive(Args)]
#[command(after_help = "Example:\n  echo 0.6 0.8 | sectrix locate -e 'x^2 + y^2 = 1' --points -")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// A file with one point a line, or a CSV file; - for standard input
    #[arg(long, value_name = "FILE")]
    points: PathBuf,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let points = Text::read(&arguments.points)?.points()?;
    let map = arrange(&scene)?;
    let locations = points.into_par_iter().map(|point| map.locate(point)).collect::<Result<Vec<_>, _>>()?;
    let summary = || {
        let numbers = Numbering::new(map);
        let line = |location: &Location| match *location {
            Location::Vertex(id) => format!("vertex {}\n", numbers.vertices[id]),
            Location::Edge(id) => format!("edge {}\n", numbers.edges[id]),
            Location::Face(id) => format!("face {}\n", numbers.faces[id]),
            _ => "outside the box\n".into(),
        };
        Ok(locations.iter().map(line).collect())
    };
    deliver(options, summary, || Ok(json_writer(options, scene.repairs()).locations(map, &locations)?), &[])
}
