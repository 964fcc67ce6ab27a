//! `pathscope convert`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use super::input::ReadFlags;
use super::outcome::{Exit, Failure, tell};
use crate::formats::Target;
use crate::text;

/// Write a graph in another format, and say what that format cannot hold
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  pathscope convert network.gml --to graph > network.graph\n  \
    pathscope convert floor.graph --to dot | dot -Tsvg > floor.svg")]
pub(super) struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// The format to write to standard output
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: To,
    #[command(flatten)]
    flags: ReadFlags,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum To {
    #[value(alias = "dsl")]
    Graph,
    #[value(alias = "gv")]
    Dot,
    Graphml,
    Json,
    Csv,
}

impl From<To> for Target {
    fn from(to: To) -> Self {
        match to {
            To::Graph => Self::Dsl,
            To::Dot => Self::Dot,
            To::Graphml => Self::GraphMl,
            To::Json => Self::Json,
            To::Csv => Self::Csv,
        }
    }
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let graph = args.flags.load(&args.file)?;
    let target = Target::from(args.to);
    if graph.is_implicit() && target != Target::Dsl {
        let message = "this orthogonal graph is too large to list, and only `--to graph` can hold its rule";
        return Err(Failure::Message(message.to_owned()));
    }
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if io::stdout().is_terminal() {
        // CSV has no escapes for the control codes that a name may hold.
        let mut bytes = Vec::new();
        target.write(&graph, &mut bytes)?;
        String::from_utf8_lossy(&bytes).lines().try_for_each(|line| writeln!(out, "{}", text::printable(line)))?;
    } else {
        target.write(&graph, &mut out)?;
    }
    out.flush()?;
    for caveat in target.caveats(&graph) {
        tell(&format!("warning: {caveat}"));
    }
    Ok(Exit::Found)
}
