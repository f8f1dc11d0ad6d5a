//! `sectrix completions`

use clap::{Args, Command};
use clap_complete::Shell;

use crate::failure::Failure;
use crate::output::print;

/// Print the script that lets a shell complete these commands
#[derive(Args)]
#[command(after_help = "Examples:\n  \
    sectrix completions bash > ~/.local/share/bash-completion/completions/sectrix\n  \
    sectrix completions fish > ~/.config/fish/completions/sectrix.fish\n  \
    source <(sectrix completions zsh)")]
pub struct Arguments {
    /// The shell to write it for
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut command: Command) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "sectrix", &mut script);
    print(&String::from_utf8_lossy(&script))
}
