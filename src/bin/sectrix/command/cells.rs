//! `sectrix cells`

use clap::Args;

use crate::failure::Failure;
use crate::operands::Source;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver, json_writer};

/// Split the box into cells that each show their curves by the points on their border
#[derive(Args)]
#[command(after_help = "Example:\n  sectrix cells -e 'y^2 = x^3 + x^2' --epsilon 0.001 --json")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Use no algebra, and leave a cell open once its sides are at most this [default: prove every cell]
    #[arg(long, value_name = "E", value_parser = positive)]
    epsilon: Option<f64>,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &[])?;
    let scene = arguments.source.plane_scene()?;
    let cells = sectrix::cells(scene.curves(), scene.window(), arguments.epsilon)?;
    let summary = || {
        let count = |name: &str| format!("{} {name}", cells.iter().filter(|cell| cell.kind.name() == name).count());
        Ok(format!(
            "{}: {}",
            counted(cells.len(), "cell", "cells"),
            ["empty", "regular", "star", "open"].map(count).join(", ")
        ))
    };
    deliver(options, summary, || Ok(json_writer(options, scene.repairs()).cells(&cells)?), &[])
}
