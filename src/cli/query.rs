//! `pathscope query`

use std::fmt::Write as _;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::input::ReadFlags;
use super::{Exit, Failure, progress, tell};
use crate::base::control::Cancelled;
use crate::formats::{self, Cause, LoadError};
use crate::graph::Graph;
use crate::query::catalogue;
use crate::query::{Answer, Detail, Runner, Status};
use crate::text::diagnostic::lines;
use crate::text::{self, syntax};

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
    answer_all(&graph, &queries, args.json)
}

/// Answers on all cores and prints in order, in rounds that are long enough to keep the cores
/// busy and short enough for answers to keep coming.
fn answer_all(graph: &Graph, mut queries: &[String], json: bool) -> Result<Exit, Failure> {
    const BRISK: Duration = Duration::from_millis(250);
    const LARGEST_ROUND: usize = 1 << 14;
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut exit, mut separator, mut size) = (Exit::Found, "", 4 * rayon::current_num_threads());
    while !queries.is_empty() {
        let (round, started) = (queries.split_off(..size.min(queries.len())).unwrap_or_default(), Instant::now());
        let replies: Result<Vec<(Status, String)>, Cancelled> = progress::watch(|control| {
            let runner = Runner::new(graph, control, if json { Detail::Result } else { Detail::Scene });
            let answers = round.par_iter().with_max_len(1).map(|query| runner.run_text(query));
            answers.map(|answer| answer.map(|answer| (answer.status(), reply(&answer, json)))).collect()
        });
        if started.elapsed() < BRISK {
            size = LARGEST_ROUND.min(2 * size);
        }
        for (status, reply) in replies? {
            exit = exit.max(status.into());
            if json {
                writeln!(out, "{reply}")?;
            } else if status == Status::Error {
                out.flush()?;
                tell(&reply);
            } else {
                write!(out, "{}{reply}", std::mem::replace(&mut separator, "\n"))?;
            }
        }
        out.flush()?;
    }
    Ok(exit)
}

fn reply(answer: &Answer, json: bool) -> String {
    match answer.message() {
        _ if json => answer.to_json(),
        Some(why) if answer.status() == Status::Error => {
            text::printable(&format!("error: {}: {why}", answer.query)).into_owned()
        }
        _ => answer.to_text(),
    }
}

fn read_batch(path: &Path) -> Result<Vec<String>, Failure> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| Failure::Message(format!("cannot read the batch {}: {error}", path.display())))?;
    let source = match formats::decode(&bytes) {
        Ok(decoded) => decoded.text,
        // A damaged line then fails as a query, and the others still run.
        Err(Cause::Text(_)) if !bytes.contains(&0) => String::from_utf8_lossy(&bytes),
        Err(cause) => return Err(LoadError::new(path, cause).into()),
    };
    Ok(lines(&source).filter(|line| !syntax::at_end(line)).map(str::to_owned).collect())
}
