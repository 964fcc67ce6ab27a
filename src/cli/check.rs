//! `pathscope check`

use std::io::{self, Write};
use std::path::PathBuf;

use super::input::ReadFlags;
use super::outcome::{Exit, Failure, tell};
use super::progress;
use crate::base::control::Control;
use crate::text::diagnostic::Diagnostic;
use crate::{dsl, text};

/// Report every error in a file, each with its line and a caret
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  pathscope check floor.graph\n  pathscope check links.csv --weight minutes")]
pub(super) struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    flags: ReadFlags,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let graph = args.flags.load(&args.file)?;
    let file = args.file.display().to_string();
    let of_queries: Vec<Diagnostic> = progress::watch(|control: &Control| dsl::query_warnings(&graph, control))?;
    for warning in graph.origin().warnings.iter().chain(&of_queries) {
        tell(&warning.render(&file, "warning"));
    }
    let size = match graph.orthogonal().filter(|_| graph.is_implicit()) {
        Some(rule) => format!("2^{} nodes", rule.m()),
        None => format!("{}, {}", text::count(graph.node_count(), "node"), text::count(graph.edge_count(), "edge")),
    };
    writeln!(io::stdout(), "{}: ok, {size}", text::printable(&file))?;
    Ok(Exit::Found)
}
