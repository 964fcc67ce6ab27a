//! The command line: one file for each subcommand.

mod check;
mod completions;
mod convert;
mod draw;
mod explore;
mod generate;
mod info;
mod input;
mod outcome;
mod progress;
mod query;

use std::io;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser, Subcommand};

use crate::text;
use outcome::{Exit, Failure, tell};

const EXAMPLES: &str = "Examples:
  pathscope                                    a start screen, with examples
  pathscope network.gml                        explore a file
  pathscope query network.gml 'disjoint A B'   a working and a backup route
  pathscope query --help                       every query
  pathscope draw network.gml 'odd-path A B'    print the drawing";

/// Explore a graph in the terminal: odd paths, diversion, disjoint routes and more.
#[derive(Debug, Parser)]
#[command(name = "pathscope", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Args,
}

#[derive(Debug, Subcommand)]
enum Command {
    Query(query::Args),
    Info(info::Args),
    Check(check::Args),
    Draw(draw::Args),
    Convert(convert::Args),
    Generate(generate::Args),
    Completions(completions::Args),
}

/// Runs the `pathscope` program on this process's arguments.
pub fn run_command_line() -> ExitCode {
    let cli = Cli::try_parse().unwrap_or_else(|error| defused(error).exit());
    let outcome = match cli.command {
        Some(Command::Query(args)) => query::run(&args),
        Some(Command::Info(args)) => info::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Draw(args)) => draw::run(&args),
        Some(Command::Convert(args)) => convert::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Completions(args)) => completions::run(&args, Cli::command()),
        None => explore::run(&cli.explore),
    };
    ExitCode::from(match outcome {
        Ok(exit) => exit,
        // The reader has all that it wants, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Exit::Found,
        Err(failure) => {
            tell(&failure.to_string());
            Exit::Error
        }
    } as u8)
}

/// A usage error quotes the argument, which may be a file's name with control codes in it.
fn defused(mut error: clap::Error) -> clap::Error {
    let quoted: Vec<(ContextKind, String)> = error
        .context()
        .filter_map(|(kind, value)| match value {
            ContextValue::String(raw) if raw.contains(text::is_control) => {
                Some((kind, text::printable(raw).into_owned()))
            }
            _ => None,
        })
        .collect();
    for (kind, safe) in quoted {
        error.insert(kind, ContextValue::String(safe));
        error.remove(ContextKind::Suggested);
    }
    error
}
