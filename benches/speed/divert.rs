//! Diversion: planar graphs beside petgraph's Dijkstra, and the search on real networks.

use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use pathscope::Graph;
use serde_json::Value;

use crate::graphs::{self, Sample, baseline, timed};
use crate::process::{PATHSCOPE, saved, usage};

const PAIRS: usize = 20;

pub(crate) fn run() {
    planar();
    real_networks();
}

/// Seconds a query, and the process's megabytes.
struct Figures {
    dijkstra: f64,
    first: f64,
    later: f64,
    peak: f64,
}

fn planar() {
    println!(
        "Time as a multiple of petgraph's Dijkstra, over {PAIRS} random pairs, each with a random edge. The first"
    );
    println!("query also builds the embedding, the dual and the search graph. Peak memory is that of the program,");
    println!("from reading the file to its last answer. The last row of each graph is the growth of each figure.\n");
    println!("| graph | nodes | petgraph query | first query | later queries | peak memory |\n{}|", "|---".repeat(6));
    for (family, make) in [("Delaunay", Sample::delaunay as fn(usize) -> Sample), ("grid", Sample::grid)] {
        let [small, large] = [100_000, 1_000_000].map(|nodes| {
            let figures @ Figures { dijkstra, first, later, peak } = measure(&make(nodes));
            let (first, later) = (first / dijkstra, later / dijkstra);
            println!("| {family} | {nodes} | {:.0} ms | {first:.2} | {later:.2} | {peak:.0} MB |", dijkstra * 1e3);
            figures
        });
        let times = [large.dijkstra / small.dijkstra, large.first / small.first, large.later / small.later];
        let memory = large.peak / small.peak;
        println!("| {family} | × 10 | {:.1} | {:.1} | {:.1} | {memory:.1} |", times[0], times[1], times[2]);
    }
}

fn measure(sample: &Sample) -> Figures {
    let (pairs, mut rng) = (sample.pairs(PAIRS), Rng::with_seed(6));
    let query =
        |(source, target): &(u32, u32)| format!("divert n{source} n{target} @{}", rng.usize(1..=sample.edges.len()));
    let queries: Vec<String> = pairs.iter().map(query).collect();
    let theirs = sample.petgraph();
    let dijkstra = pairs.iter().map(|&pair| baseline(&theirs, pair).1).sum::<f64>() / PAIRS as f64;
    let graph = sample.load();
    let time = |query: &String| {
        let (answer, seconds) = graphs::run(&graph, query);
        assert!(answer.is_optimal(), "{query}: {:?}", answer.message());
        seconds
    };
    // The first query's own search is replaced by the mean, so that one lucky pair cannot flatter it.
    let cold = time(&queries[0]);
    let warm: Vec<f64> = queries.iter().map(time).collect();
    let later = warm.iter().sum::<f64>() / PAIRS as f64;
    let slowest = (0..PAIRS).max_by(|&a, &b| warm[a].total_cmp(&warm[b])).unwrap_or(0);
    drop(graph);
    let peak = usage("query", saved(sample).path(), &[&queries[slowest]]).megabytes;
    Figures { dijkstra, first: cold - warm[0] + later, later, peak }
}

fn real_networks() {
    println!("\nRandom queries with the default time limit. The share proved and the gaps, (cost - bound) / cost, are");
    println!("of the queries that need the search.\n");
    println!("| network | queries | searched | proved | median time | longest | median gap | largest gap |");
    println!("{}|", "|---".repeat(8));
    match std::env::var_os("TOPOHUB_DATA").map(PathBuf::from) {
        Some(data) => {
            ["germany50", "india35"].iter().for_each(|name| search(&data.join(format!("sndlib/{name}.json")), 200))
        }
        None => println!("| germany50, india35 | skipped: set TOPOHUB_DATA to topohub's `data` folder |"),
    }
    search(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/samples/dimacs/rome99.gr"), 20);
}

fn search(path: &Path, queries: usize) {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let Some((graph, nodes)) = load(path) else {
        return println!("| {name} | skipped: cannot read {} |", path.display());
    };
    let mut rng = Rng::with_seed(7);
    let (mut seconds, mut gaps) = (Vec::new(), Vec::new());
    for _ in 0..queries {
        let [source, target] = [(); 2].map(|()| &nodes[rng.usize(..nodes.len())]);
        let query = format!("divert {source} {target} @{}", rng.usize(1..=graph.edge_count()));
        let (answer, time) = timed(|| graphs::run(&graph, &query).0.to_json());
        let answer: Value = serde_json::from_str(&answer).expect("an answer is JSON");
        assert_ne!(answer["status"], "error", "{answer}");
        if answer["method"] == "search" {
            seconds.push(time);
            gaps.push(
                answer["lower_bound"].as_f64().zip(answer["cost"].as_f64()).map_or(0.0, |(low, cost)| 1.0 - low / cost),
            );
        }
    }
    let (searched, proved) = (gaps.len(), gaps.iter().filter(|&&gap| gap == 0.0).count());
    let ((median, longest), (gap, largest)) = (spread(seconds), spread(gaps));
    print!("| {name} | {queries} | {searched} | {proved} | {:.1} ms | {:.1} ms ", median * 1e3, longest * 1e3);
    println!("| {:.0}% | {:.0}% |", gap * 100.0, largest * 100.0);
}

/// The network without directions, and its nodes as the DSL spells them.
fn load(path: &Path) -> Option<(Graph, Vec<String>)> {
    let convert = |format: &str| {
        let output = Command::new(PATHSCOPE).arg("convert").arg(path).args(["--undirected", "--to", format]).output();
        String::from_utf8(output.ok().filter(|output| output.status.success())?.stdout).ok()
    };
    let listing: Value = serde_json::from_str(&convert("json")?).ok()?;
    let nodes = listing["nodes"].as_array()?.iter().map(|node| node["id"].to_string()).collect();
    Some((Graph::parse(&convert("graph")?).ok()?, nodes))
}

/// The median and the largest.
fn spread(mut values: Vec<f64>) -> (f64, f64) {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().zip(values.last().copied()).unwrap_or_default()
}
