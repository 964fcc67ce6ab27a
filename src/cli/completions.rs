//! `pathscope completions`

use std::io::{self, Write};

use clap_complete::Shell;

use super::outcome::{Exit, Failure};

/// Print a script that teaches a shell to complete subcommands and flags
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  \
    source <(pathscope completions bash)\n  \
    pathscope completions zsh > ~/.zfunc/_pathscope\n  \
    pathscope completions fish > ~/.config/fish/completions/pathscope.fish")]
pub(super) struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub(super) fn run(args: &Args, mut program: clap::Command) -> Result<Exit, Failure> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut program, "pathscope", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Exit::Found)
}
