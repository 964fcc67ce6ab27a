//! `pathscope [FILE]`

use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::os::unix::fs::FileTypeExt;
use std::path::{Path, PathBuf};

use super::input::ReadFlags;
use super::outcome::{Exit, Failure};
use crate::tui::{self, Source};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The graph to explore, or - for standard input; with none, a start screen with examples
    file: Option<PathBuf>,
    /// Draw with nothing but ASCII, as in a locale that is not UTF-8
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    flags: ReadFlags,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    if !io::stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return Err(no_terminal(args));
    }
    let source = match &args.file {
        Some(file) if file != Path::new("-") => Some(Source::File(file.clone())),
        Some(_) if io::stdin().is_terminal() => {
            return Err(Failure::Message(
                "`-` reads the graph from standard input, but nothing is piped in".to_owned(),
            ));
        }
        Some(_) => Some(Source::Stdin),
        None => is_piped().then_some(Source::Stdin),
    };
    tui::explore(source, args.flags.options(), args.ascii || super::draw::locale_is_ascii())
        .map_err(|_| no_terminal(args))??;
    Ok(Exit::Found)
}

fn is_piped() -> bool {
    let metadata = io::stdin().as_fd().try_clone_to_owned().and_then(|input| std::fs::File::from(input).metadata());
    metadata.is_ok_and(|metadata| !metadata.file_type().is_char_device())
}

fn no_terminal(args: &Args) -> Failure {
    let file = args.file.as_deref().unwrap_or(Path::new("FILE")).display();
    Failure::Message(format!(
        "the explorer needs a terminal; in a script or a pipe, use `pathscope query {file} 'path A B'`, or see --help"
    ))
}
