//! `sectrix boolean`

use clap::{Args, ValueEnum};

use crate::failure::Failure;
use crate::operands::Operands;
use crate::options::Options;
use crate::result::Shaping;

/// Unite, intersect or subtract regions
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix boolean difference plate.svg holes.svg -o part.svg\n  \
    sectrix boolean intersection -e 'x^2 + y^2 < 1' -e 'y > x^3'")]
pub struct Arguments {
    operation: Operation,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    shaping: Shaping,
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

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    arguments.shaping.check(options)?;
    let inputs = arguments.operands.regions(arguments.shaping.fit_tolerance())?;
    let operation = match arguments.operation {
        Operation::Union => sectrix::Operation::Union,
        Operation::Intersection => sectrix::Operation::Intersection,
        Operation::Difference => sectrix::Operation::Difference,
        Operation::Xor => sectrix::Operation::Xor,
    };
    // Freeing a large arrangement would only delay the exit.
    let outline = Box::leak(Box::new([sectrix::boolean(operation, &inputs.items)?]));
    arguments.shaping.deliver(outline, &inputs.page, &inputs.repairs, options)
}
