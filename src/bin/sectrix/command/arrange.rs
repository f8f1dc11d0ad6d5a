//! `sectrix arrange`

use clap::Args;
use sectrix::{dxf, svg};

use crate::failure::Failure;
use crate::input::arrange;
use crate::operands::Source;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver, json_writer};
use crate::page;

/// Find the vertices, edges and faces that curves make
///
/// With -o it writes a picture (.svg), a page to explore in a browser (.html), a drawing for CAD (.dxf), or the
/// whole structure (.json).
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix arrange -e 'x^2 + y^2 = 1' -e 'y = x^3' -o picture.svg\n  \
    sectrix arrange scene.curves -o scene.html\n  sectrix arrange drawing.svg --json --digits 30")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Draw the cells of the subdivision too
    #[arg(long)]
    cells: bool,
    /// Check every invariant of the result
    #[arg(long)]
    validate: bool,
    /// How far implicit edges may stray in a DXF file [default: 1e-6 of the scene's size]
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["dxf", "html", "svg"])?;
    let text = arguments.source.text()?;
    let scene = arguments.source.plane_scene_of(&text)?;
    let map = arrange(&scene)?;
    if arguments.validate {
        map.validate()?;
    }
    let summary = || {
        let vertices = counted(map.vertices().count(), "vertex", "vertices");
        Ok(format!(
            "{vertices}, {}, {}",
            counted(map.edges().len(), "edge", "edges"),
            counted(map.faces().len(), "face", "faces")
        ))
    };
    let json = || Ok(json_writer(options, scene.repairs()).arrangement(map)?);
    let picture = || Ok(svg::arrangement(&scene, map, arguments.cells)?);
    let page = || page::finished(&text, &scene, map);
    let drawing = || Ok(dxf::edges(map, scene.page(), arguments.tolerance)?);
    deliver(options, summary, json, &[("dxf", &drawing), ("html", &page), ("svg", &picture)])
}
