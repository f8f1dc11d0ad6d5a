//! `sectrix locate`

use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use sectrix::Location;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{Source, Text, arrange};
use crate::numbering::Numbering;
use crate::options::Options;
use crate::output::{check_format, deliver};
use crate::write::json::document;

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

#[derive(Serialize)]
struct Answer<'a> {
    locations: &'a [Place],
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Place {
    Vertex(usize),
    Edge(usize),
    Face(usize),
    Outside(bool),
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let points = Text::read(&arguments.points)?.points()?;
    let map = arrange(&scene)?;
    let numbers = Numbering::new(map);
    let place = |location| match location {
        Location::Vertex(id) => Place::Vertex(numbers.vertices[id]),
        Location::Edge(id) => Place::Edge(numbers.edges[id]),
        Location::Face(id) => Place::Face(numbers.faces[id]),
        _ => Place::Outside(true),
    };
    let locations = points.into_par_iter().map(|point| map.locate(point).map(place)).collect::<Result<Vec<_>, _>>()?;
    let line = |place: &Place| match place {
        Place::Vertex(index) => format!("vertex {index}\n"),
        Place::Edge(index) => format!("edge {index}\n"),
        Place::Face(index) => format!("face {index}\n"),
        Place::Outside(_) => "outside the box\n".into(),
    };
    deliver(options, || Ok(locations.iter().map(line).collect()), || document(&Answer { locations: &locations }), &[])
}
