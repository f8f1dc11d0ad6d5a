//! `sectrix stroke`

use clap::{Args, ValueEnum};
use sectrix::{Cap, Pen};

use super::offset::{Corners, finite};
use crate::failure::Failure;
use crate::operands::Source;
use crate::options::{Options, positive};
use crate::result::Shaping;

/// Outline what a pen paints along curves
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix stroke centreline.svg --width 2 -o outline.svg\n  \
    sectrix stroke -e 'x^4 + y^4 = 1' --width 0.1 --cap butt --dash 0.3,0.1 -o dashes.svg")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The width of the pen
    #[arg(long, value_name = "W", value_parser = positive, allow_hyphen_values = true)]
    width: f64,
    /// The shape of the ends of open curves and of dashes
    #[arg(long, value_name = "CAP", default_value = "round")]
    cap: CapName,
    #[command(flatten)]
    corners: Corners,
    /// Lengths that are drawn and skipped in turn, such as 3,1
    #[arg(long, value_name = "LENGTHS", value_delimiter = ',', value_parser = finite)]
    dash: Vec<f64>,
    /// How far into the dashes each contour starts
    #[arg(long, value_name = "L", value_parser = finite, default_value_t = 0.0, requires = "dash")]
    #[arg(allow_hyphen_values = true)]
    dash_offset: f64,
    #[command(flatten)]
    shaping: Shaping,
}

#[derive(Clone, Copy, ValueEnum)]
enum CapName {
    /// Half a disc
    Round,
    /// A line across the end
    Butt,
    /// Half a square
    Square,
}

impl Arguments {
    fn pen(&self) -> Pen {
        let cap = match self.cap {
            CapName::Round => Cap::Round,
            CapName::Butt => Cap::Butt,
            CapName::Square => Cap::Square,
        };
        let solid = Pen::new(self.width).with_cap(cap).with_join(self.corners.join());
        solid.with_dashes(self.dash_offset, self.dash.iter().copied())
    }
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    let shaping = &arguments.shaping;
    shaping.check(options)?;
    let scene = arguments.source.plane_scene()?;
    let outline = sectrix::stroke(scene.curves(), scene.window(), &arguments.pen(), shaping.fit_tolerance())?;
    shaping.deliver(&[outline], scene.page(), scene.repairs(), options)
}
