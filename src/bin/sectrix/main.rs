//! The `sectrix` command.

mod command;
mod failure;
mod input;
mod operands;
mod options;
mod output;
mod page;
mod progress;
mod result;
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use command::{analyze, approximate, arrange, boolean, completions, faces, intersect, locate, offset, sort, stroke};
use failure::Failure;
use options::Options;

/// Large scenes make millions of small allocations, and this one also asks for huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  sectrix arrange -e 'x^2 + y^2 = 1' -e 'y = x^3' -o scene.html
  sectrix view scene.curves
  sectrix boolean union a.svg b.svg -o both.svg

A scene file has one curve a line:
  disc: x^2 + y^2 = 1
  bezier (0, 0) (1, 2) (2, -1) (3, 0)
  path M 0 0 C 10 20 20 -20 30 0 Z

Exit status: 0 for an answer, 1 for a file that cannot be read or written, 2 for bad input,
3 for a limit or a time-out.";

/// Exact arrangements of implicit, rational and Bézier plane curves.
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    Arrange(arrange::Arguments),
    Locate(locate::Arguments),
    Intersect(intersect::Arguments),
    Analyze(analyze::Arguments),
    Cells(command::cells::Arguments),
    Sort(sort::Arguments),
    Approximate(approximate::Arguments),
    Boolean(boolean::Arguments),
    Faces(faces::Arguments),
    Offset(offset::Arguments),
    Stroke(stroke::Arguments),
    View(view::Arguments),
    Completions(completions::Arguments),
}

impl Cli {
    /// Only the command that is named is built. A help or a mistake needs them all, and so is read again.
    fn read() -> Self {
        Self::try_parse().unwrap_or_else(|_| {
            let mut whole = Self::command();
            whole.build();
            Self::from_arg_matches(&whole.get_matches()).unwrap_or_else(|error| error.exit())
        })
    }
}

fn main() -> ExitCode {
    let Cli { command, options } = Cli::read();
    let run = || match &command {
        Command::Arrange(arguments) => arrange::run(arguments, &options),
        Command::Locate(arguments) => locate::run(arguments, &options),
        Command::Intersect(arguments) => intersect::run(arguments, &options),
        Command::Analyze(arguments) => analyze::run(arguments, &options),
        Command::Cells(arguments) => command::cells::run(arguments, &options),
        Command::Sort(arguments) => sort::run(arguments, &options),
        Command::Approximate(arguments) => approximate::run(arguments, &options),
        Command::Boolean(arguments) => boolean::run(arguments, &options),
        Command::Faces(arguments) => faces::run(arguments, &options),
        Command::Offset(arguments) => offset::run(arguments, &options),
        Command::Stroke(arguments) => stroke::run(arguments, &options),
        Command::View(arguments) => view::run(arguments, &options),
        Command::Completions(arguments) => completions::run(arguments, Cli::command()),
    };
    // A server has no end to time or to wait for.
    let outcome = if matches!(command, Command::View(_)) { run() } else { options.supervise(run) };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
