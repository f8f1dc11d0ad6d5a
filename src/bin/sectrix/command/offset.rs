//! `sectrix offset`

use clap::{Args, ValueEnum};
use sectrix::Join;

use crate::failure::Failure;
use crate::operands::Area;
use crate::options::Options;
use crate::result::Shaping;

/// Grow or shrink a region by a distance
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix offset part.dxf --by 0.1 -o cut.dxf\n  \
    sectrix offset glyph.svg --by -4 --join miter -o light.svg")]
pub struct Arguments {
    #[command(flatten)]
    area: Area,
    /// How far to grow the region; a negative distance shrinks it
    #[arg(long, value_name = "D", value_parser = finite, allow_hyphen_values = true)]
    by: f64,
    #[command(flatten)]
    corners: Corners,
    #[command(flatten)]
    shaping: Shaping,
}

/// The options that shape corners.
#[derive(Args)]
pub struct Corners {
    /// What fills the gap that opens at a corner
    #[arg(long, value_name = "JOIN", default_value = "round")]
    join: JoinName,
    /// With --join miter: bevel a tip that is M times as far from its corner as the sides are [default: 4]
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

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    let Arguments { area, by, corners, shaping } = arguments;
    shaping.check(options)?;
    let inputs = area.region(shaping.fit_tolerance())?;
    let outline = sectrix::offset(&inputs.items.into_iter().collect(), *by, corners.join(), shaping.fit_tolerance())?;
    shaping.deliver(&[outline], &inputs.page, &inputs.repairs, options)
}
