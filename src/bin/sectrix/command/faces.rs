//! `sectrix faces`

use clap::Args;

use crate::failure::Failure;
use crate::input::arrange;
use crate::operands::Source;
use crate::options::Options;
use crate::result::Shaping;

/// Give each bounded face of a drawing as a shape of its own, with its holes
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix faces plan.dxf --layer walls -o rooms.svg\n  \
    sectrix faces -e 'x^2 + y^2 = 1' -e 'y = x^3' --json")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    shaping: Shaping,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    arguments.shaping.check(options)?;
    let scene = arguments.source.plane_scene()?;
    let outlines = arrange(&scene)?.face_outlines()?.leak();
    arguments.shaping.deliver(outlines, scene.page(), scene.repairs(), options)
}
