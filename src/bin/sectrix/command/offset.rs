//! `sectrix offset`

use clap::{Args, ValueEnum};
use sectrix::{Join, Outline};
use serde::Serialize;

use crate::failure::Failure;
use crate::operands::Operands;
use crate::options::{Options, positive};
use crate::output::deliver;
use crate::write::json::{Piece, document};

/// Grow or shrink a region by a distance
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix offset part.dxf --by 0.1 -o cut.dxf\n  \
    sectrix offset glyph.svg --by -4 --join miter -o light.svg")]
pub struct Arguments {
    #[command(flatten)]
    operands: Operands,
    /// How far to grow the region; a negative distance shrinks it
    #[arg(long, value_name = "D", value_parser = finite, allow_hyphen_values = true)]
    by: f64,
    #[command(flatten)]
    corners: Corners,
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
}

/// The options that shape corners.
#[derive(Args)]
pub struct Corners {
    /// What fills the gap that opens at a corner
    #[arg(long, value_name = "JOIN", default_value = "round")]
    join: JoinName,
    /// With --join miter: a tip that is further from its corner than M times the sides becomes a bevel [default: 4]
    #[arg(long, value_name = "M", value_parser = miter_limit, allow_hyphen_values = true)]
    miter_limit: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum JoinName {
    /// An arc about the corner
    Round,
    /// The two sides, up to where they meet
    #[value(alias = "mitre")]
    Miter,
    /// A line across the gap
    Bevel,
}

impl Corners {
    pub fn join(&self) -> Join {
        match self.join {
            JoinName::Round => Join::Round,
            JoinName::Miter => Join::Miter(self.miter_limit.unwrap_or(4.0)),
            JoinName::Bevel => Join::Bevel,
        }
    }
}

pub fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|value: &f64| value.is_finite()).ok_or("give a finite number, such as 0.5 or -2")
}

fn miter_limit(text: &str) -> Result<f64, &'static str> {
    finite(text).ok().filter(|limit| *limit >= 1.0).ok_or("give a finite number that is at least 1, such as 4")
}

#[derive(Serialize)]
struct Answer {
    contours: Vec<Vec<Piece>>,
    area: f64,
}

pub fn answer(outline: &Outline, options: &Options) -> Result<(), Failure> {
    let json = || {
        let contours = outline.contours(1.0)?.iter().map(|pieces| pieces.iter().map(Piece::from).collect()).collect();
        document(&Answer { contours, area: outline.area()? })
    };
    deliver(options, || Ok(format!("area {:?}", outline.area()?)), json, &[])
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    let region = arguments.operands.regions(arguments.tolerance)?.items.into_iter().collect();
    answer(&sectrix::offset(&region, arguments.by, arguments.corners.join(), arguments.tolerance)?, options)
}
