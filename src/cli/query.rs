//! `pathscope query`

use std::fmt::Write as _;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::input::ReadFlags;
use super::{Exit, Failure, progress, tell};
use crate::diagnostic::lines;
use crate::query::catalogue;
use crate::query::{Answer, Detail, Runner, Status};
use crate::{syntax, text};

/// Answer queries, as tables or as JSON
#[derive(Debug, clap::Args)]
#[command(after_help = after_help())]
pub(super) struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Each query is one argument; with none, the file's saved queries run
    #[arg(value_name = "QUERY")]
    queries: Vec<String>,
    /// Also run the queries of this file, one a line; - is standard input
    #[arg(long, value_name = "PATH|-")]
    batch: Option<PathBuf>,
    /// Print one JSON object a line, in the order of the queries
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: ReadFlags,
}

fn after_help() -> String {
    let mut help = "Queries:\n".to_owned();
    for entry in catalogue::entries() {
        let _ = writeln!(help, "  {}\n      {}", entry.usage(), entry.summary);
    }
    help + "\nEDGE is U--V or @12. Add avoid=A,B--C,@7 to answer as if those nodes and edges had failed.\n\
            The exit status is 0 for found, 1 for none or unknown, and 2 for an error.\n\n\
            Examples:\n  \
            pathscope query net.graph 'odd-path Gdansk Krakow'\n  \
            pathscope query net.gml 'path \"New York\" Denver avoid=Chicago' --json\n  \
            pathscope query net.graph --batch queries.txt --json"
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let mut queries = args.queries.clone();
    if let Some(batch) = &args.batch {
        if batch == Path::new("-") && args.file == *batch {
            return Err(Failure::Message("the graph and the batch cannot both come from standard input".to_owned()));
        }
        queries.extend(read_batch(batch)?);
    }
    let graph = args.flags.load(&args.file)?;
    if args.queries.is_empty() && args.batch.is_none() {
        queries = graph.saved_queries().to_vec();
        if queries.is_empty() {
            return Err(Failure::Message(
                "the file has no saved queries, so give one, such as 'path A B'; see --help".to_owned(),
            ));
        }
    }
    let detail = if args.json { Detail::Result } else { Detail::Scene };
    let mut out = io::stdout().lock();
    let mut exit = Exit::Found;
    for (index, chunk) in queries.chunks(256).enumerate() {
        let answers: Result<Vec<Answer>, _> = progress::watch(|control| {
            let runner = Runner::new(&graph, control, detail);
            chunk.par_iter().map(|query| runner.run_text(query)).collect()
        });
        for (within, answer) in answers?.iter().enumerate() {
            exit = exit.max(answer.status().into());
            if args.json {
                writeln!(out, "{}", answer.to_json())?;
            } else if answer.status() == Status::Error {
                tell(&text::printable(&format!("error: {}: {}", answer.query, answer.message().unwrap_or_default())));
            } else {
                write!(out, "{}{}", if index + within > 0 { "\n" } else { "" }, answer.to_text())?;
            }
        }
    }
    Ok(exit)
}

fn read_batch(path: &Path) -> Result<Vec<String>, Failure> {
    let mut source = String::new();
    let read = if path == Path::new("-") {
        io::stdin().read_to_string(&mut source)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_string(&mut source))
    };
    read.map_err(|error| Failure::Message(format!("cannot read the batch {}: {error}", path.display())))?;
    Ok(lines(&source).filter(|line| !syntax::at_end(line)).map(str::to_owned).collect())
}
