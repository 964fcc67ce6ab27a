//! `pathscope query`

use std::fmt::Write as _;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::input::ReadFlags;
use super::outcome::{Exit, Failure, tell};
use super::progress;
use crate::base::control::Cancelled;
use crate::formats::{self, Cause, LoadError};
use crate::graph::Graph;
use crate::query::catalogue;
use crate::query::{Answer, CsvExport, Detail, GeoJsonExport, Query, Runner, Status};
use crate::text::diagnostic::lines;
use crate::text::{self, syntax};

/// Answer queries, as tables, JSON, CSV or GeoJSON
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
    /// Print each answer's main table as CSV; several answers get a `query` column
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print the routes, closures and ranked links as GeoJSON, for a GIS
    #[arg(long, conflicts_with_all = ["json", "csv"])]
    geojson: bool,
    #[command(flatten)]
    flags: ReadFlags,
}

fn after_help() -> String {
    let mut help = "Queries:\n".to_owned();
    for entry in catalogue::entries() {
        let _ = writeln!(help, "  {}\n      {}", entry.usage(), entry.summary);
    }
    help + "\nA node is its name, its label, or near(LONGITUDE,LATITUDE). EDGE is U--V, U=>V for one direction, or @12.\n\
            avoid=A,B--C,@7,[capacity<40] answers as if those nodes and edges had failed.\n\
            weight=NAME takes weights from an attribute, unit or geo; show=NAME,NAME adds attributes as columns.\n\
            The exit status is 0 for found, 1 for none or unknown, and 2 for an error.\n\n\
            Examples:\n  \
            pathscope query net.graph 'odd-path Gdansk Krakow'\n  \
            pathscope query net.gml 'path \"New York\" Denver avoid=Chicago' --json\n  \
            pathscope query city.osm.pbf 'path near(7.41,43.73) near(7.43,43.74) weight=time' --geojson\n  \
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
    if args.csv {
        print_csv(&graph, &queries)
    } else if args.geojson {
        print_geojson(&graph, &queries)
    } else {
        print_each(&graph, &queries, args.json)
    }
}

fn print_each(graph: &Graph, queries: &[String], json: bool) -> Result<Exit, Failure> {
    let (mut out, mut separator) = (BufWriter::with_capacity(1 << 16, io::stdout().lock()), "");
    let reply = |answer: Answer| match answer.status() {
        _ if json => Ok(answer.to_json() + "\n"),
        Status::Error => Err(complaint(&answer)),
        _ => Ok(answer.to_text()),
    };
    answer_all(graph, queries, if json { Detail::Result } else { Detail::Scene }, reply, |round| {
        for reply in round {
            match reply {
                Ok(text) => write!(out, "{}{text}", std::mem::replace(&mut separator, if json { "" } else { "\n" }))?,
                Err(error) => out.flush().map(|()| tell(&error))?,
            }
        }
        out.flush()
    })
}

fn print_csv(graph: &Graph, queries: &[String]) -> Result<Exit, Failure> {
    let mut export: CsvExport = CsvExport::new(queries.len());
    let exit: Exit = export_all(graph, queries, |answer| _ = export.add(answer))?;
    io::stdout().write_all(export.finish().as_bytes())?;
    Ok(exit)
}

fn print_geojson(graph: &Graph, queries: &[String]) -> Result<Exit, Failure> {
    let mut export: GeoJsonExport<'_> = GeoJsonExport::new(graph).map_err(Failure::Message)?;
    let exit: Exit = export_all(graph, queries, |answer| export.add(answer))?;
    export.warning().inspect(|warning| tell(&text::printable(&format!("warning: {warning}"))));
    io::stdout().write_all(export.finish().as_bytes())?;
    Ok(exit)
}

/// An export has no place for messages or for a missing proof, so those go to standard error.
fn export_all(graph: &Graph, queries: &[String], mut add: impl FnMut(&Answer)) -> Result<Exit, Failure> {
    answer_all(graph, queries, Detail::Scene, std::convert::identity, |round| {
        for answer in round {
            if answer.message().is_some() || answer.lower_bound().is_some() {
                tell(&complaint(&answer));
            }
            add(&answer);
        }
        Ok(())
    })
}

/// An answer's message on one line, after its query.
fn complaint(answer: &Answer) -> String {
    let line: String = match (answer.status(), answer.message()) {
        (Status::Error, why) => format!("error: {}: {}", answer.query, why.unwrap_or_default()),
        (_, Some(message)) => format!("{}: {}: {message}", answer.query, answer.headline().join(", ")),
        (_, None) => format!("{}: {}", answer.query, answer.headline().join(", ")),
    };
    text::printable(&line).into_owned()
}

/// Answers on all cores, which also `prepare` the answers, and delivers them in order, in rounds
/// that are long enough to keep the cores busy and short enough for answers to keep coming.
fn answer_all<T: Send>(
    graph: &Graph,
    mut queries: &[String],
    detail: Detail,
    prepare: impl Fn(Answer) -> T + Sync,
    mut deliver: impl FnMut(Vec<T>) -> io::Result<()>,
) -> Result<Exit, Failure> {
    const BRISK: Duration = Duration::from_millis(250);
    // A round's answers should still be in the cache when they are printed.
    const LARGEST_ROUND: usize = 1 << 9;
    let (mut exit, mut size): (Exit, usize) = (Exit::Found, 4 * rayon::current_num_threads());
    let mut rounds: usize = 0;
    while !queries.is_empty() {
        // The first answers are out before any index is built.
        if rounds == 1 {
            let query = |index: usize| Query::parse(queries.get(index)?).ok();
            progress::watch(|control| Runner::new(graph, control, detail).prepare(queries.len(), query))?;
        }
        rounds += 1;
        let (round, started) = (queries.split_off(..size.min(queries.len())).unwrap_or_default(), Instant::now());
        let replies: Result<(Vec<Status>, Vec<T>), Cancelled> = progress::watch(|control| {
            let runner: Runner<'_> = Runner::new(graph, control, detail);
            let answers = round.par_iter().with_max_len(1 + round.len() / 32).map(|query| runner.run_text(query));
            answers.map(|answer| answer.map(|answer| (answer.status(), prepare(answer)))).collect()
        });
        if started.elapsed() < BRISK {
            size = LARGEST_ROUND.min(2 * size);
        }
        let (statuses, replies): (Vec<Status>, Vec<T>) = replies?;
        exit = statuses.into_iter().map(Exit::from).fold(exit, Exit::max);
        deliver(replies)?;
    }
    Ok(exit)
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
