//! The `sectrix` command.

mod analyze;
mod arrange;
mod boolean;
mod failure;
mod input;
mod intersect;
mod locate;
mod numbering;
mod options;
mod output;
mod sort;
mod write;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use failure::Failure;
use options::Options;

/// Large scenes make millions of small allocations, and this one also asks for huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Exact arrangements of implicit, rational and Bézier plane curves.
#[derive(Parser)]
#[command(version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    Arrange(arrange::Arguments),
    Locate(locate::Arguments),
    Intersect(intersect::Arguments),
    Analyze(analyze::Arguments),
    Sort(sort::Arguments),
    Boolean(boolean::Arguments),
}

fn main() -> ExitCode {
    let Cli { command, options } = Cli::parse();
    let outcome = options.supervise(|| match &command {
        Command::Arrange(arguments) => arrange::run(arguments, &options),
        Command::Locate(arguments) => locate::run(arguments, &options),
        Command::Intersect(arguments) => intersect::run(arguments, &options),
        Command::Analyze(arguments) => analyze::run(arguments, &options),
        Command::Sort(arguments) => sort::run(arguments, &options),
        Command::Boolean(arguments) => boolean::run(arguments, &options),
    });
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
