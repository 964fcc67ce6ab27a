//! The command line: one file for each subcommand.

mod check;
mod convert;
mod draw;
mod explore;
mod generate;
mod info;
mod input;
mod progress;
mod query;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::formats::LoadError;
use crate::text;

/// Explore a graph in the terminal: odd paths, diversion, disjoint routes and more.
#[derive(Debug, Parser)]
#[command(name = "pathscope", version, args_conflicts_with_subcommands = true)]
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
}

/// The exit status. Of several, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Found = 0,
    NotFound = 1,
    Error = 2,
}

impl From<crate::Status> for Exit {
    fn from(status: crate::Status) -> Self {
        match status {
            crate::Status::Found => Self::Found,
            crate::Status::None | crate::Status::Unknown => Self::NotFound,
            crate::Status::Error => Self::Error,
        }
    }
}

/// Why a subcommand could not go on.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Load(#[from] LoadError),
    #[error("error: cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("error: {}", text::printable(.0))]
    Message(String),
}

impl From<crate::control::Cancelled> for Failure {
    fn from(cancelled: crate::control::Cancelled) -> Self {
        Self::Message(cancelled.to_string())
    }
}

/// Runs the `pathscope` program on this process's arguments.
pub fn run_command_line() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        Some(Command::Query(args)) => query::run(&args),
        Some(Command::Info(args)) => info::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Draw(args)) => draw::run(&args),
        Some(Command::Convert(args)) => convert::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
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

/// Writes printable text to standard error, which may be closed.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
