//! `sectrix boolean`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sectrix::kurbo::Rect;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Text;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver};
use crate::write::json::{Piece, document};
use crate::write::{default_tolerance, dxf, svg};

/// Unite, intersect or subtract regions
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix boolean difference plate.svg holes.svg -o part.svg\n  \
    sectrix boolean intersection -e 'x^2 + y^2 < 1' -e 'y > x^3'")]
pub struct Arguments {
    operation: Operation,
    /// The operands: what an SVG file fills, or a scene's closed curves and inequalities
    #[arg(required_unless_present = "equations")]
    files: Vec<PathBuf>,
    /// One more operand, after the files: an inequality or a closed curve; may be repeated
    #[arg(short, long = "equation", value_name = "REGION", allow_hyphen_values = true)]
    equations: Vec<String>,
    /// How far the output may stray where it cannot hold the true curve [default: 1e-6 of the result's size]
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Operation {
    /// What is in any operand; of one operand, this removes its overlaps
    Union,
    /// What is in every operand
    Intersection,
    /// What is in the first operand and in no other
    Difference,
    /// What is in an odd number of operands
    Xor,
}

#[derive(Serialize)]
struct Answer {
    contours: Vec<Vec<Piece>>,
    area: f64,
}

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["svg", "dxf"])?;
    let lines = arguments.equations.chunks(1).map(|line| Ok(Text::from_lines(line)));
    let (mut regions, mut is_y_down) = (Vec::new(), false);
    for text in arguments.files.iter().map(|path| Text::read(path)).chain(lines) {
        let text = text?;
        let scene = text.scene()?;
        regions.push(text.blame(scene.region())?);
        is_y_down |= scene.is_y_down();
    }
    let operation = match arguments.operation {
        Operation::Union => sectrix::Operation::Union,
        Operation::Intersection => sectrix::Operation::Intersection,
        Operation::Difference => sectrix::Operation::Difference,
        Operation::Xor => sectrix::Operation::Xor,
    };
    let outline = Box::leak(Box::new(sectrix::boolean(operation, &regions)?));
    let bounds = outline.bounding_box().unwrap_or(Rect::new(0.0, 0.0, 1.0, 1.0));
    let tolerance = arguments.tolerance.unwrap_or(default_tolerance(bounds));
    let summary = || {
        let contours = outline.contours(tolerance)?;
        let pieces = counted(contours.iter().map(Vec::len).sum(), "piece", "pieces");
        Ok(format!("{}, {pieces}, area {:?}", counted(contours.len(), "contour", "contours"), outline.area()?))
    };
    let json = || {
        let contours =
            outline.contours(tolerance)?.iter().map(|pieces| pieces.iter().map(Piece::from).collect()).collect();
        document(&Answer { contours, area: outline.area()? })
    };
    deliver(
        options,
        summary,
        json,
        &[
            ("svg", &|| Ok(svg::filled(&outline.to_path(tolerance)?, bounds, is_y_down))),
            ("dxf", &|| Ok(dxf::contours(&outline.contours(tolerance)?))),
        ],
    )
}
