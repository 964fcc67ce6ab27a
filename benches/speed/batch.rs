//! A large batch of `path` queries, as a whole process on one core, beside the crate `fast_paths`.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

use fast_paths::{FastGraph, InputGraph};
use pathscope::{Graph, LoadOptions};
use tempfile::NamedTempFile;

use crate::process::{PATHSCOPE, usage};

const QUERIES: usize = 20_000;
const TRIES: usize = 3;

/// With how many of the first nodes are zones, which no route may pass.
const NETWORKS: [(&str, &str, usize); 3] = [
    ("ChicagoRegional", "tntp/ChicagoRegional_net.tntp", 1790),
    ("Campo Grande", "osm/campo-grande.osm.gz", 0),
    ("Andorra", "osm/andorra.osm.pbf", 0),
];

/// `fast_paths` takes whole weights above 0, so it gets millionths, and one of them for a weight of 0.
const SCALE: f64 = 1e6;

pub(crate) fn run() {
    println!("| network | fast_paths: preparation | its {QUERIES} queries | pathscope | of that, loading | ratio |");
    println!("|---|--:|--:|--:|--:|--:|");
    // SAFETY: no other thread is running, and only the child processes read it.
    unsafe { std::env::set_var("RAYON_NUM_THREADS", "1") };
    for (name, file, zones) in NETWORKS {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/networks").join(file);
        match Graph::load(&path, &LoadOptions::default()) {
            Ok(graph) => measure(name, &path, &graph, zones),
            Err(_) => println!("| {name} | not there | | | | |"),
        }
    }
}

fn measure(name: &str, path: &Path, graph: &Graph, zones: usize) {
    // For `fast_paths`, routes arrive at a copy of a zone, from which nothing leads on.
    let arrival = |node: usize| if node < zones { graph.node_count() + node } else { node };
    let names: Vec<&str> = graph.node_names().collect();
    let mut rng: fastrand::Rng = fastrand::Rng::with_seed(1);
    let pairs: Vec<[usize; 2]> = (0..QUERIES).map(|_| [rng.usize(..names.len()), rng.usize(..names.len())]).collect();
    let mut text: String = String::new();
    pairs.iter().for_each(|&[source, target]| _ = writeln!(text, "path {} {}", names[source], names[target]));
    let batch: NamedTempFile = NamedTempFile::new().expect("a temporary file can be made");
    std::fs::write(&batch, text).expect("the disk has room");
    let arguments: [&str; 3] = ["--batch", batch.path().to_str().expect("its name is text"), "--json"];

    let [mut preparation, mut queries, mut ours, mut loading]: [f64; 4] = [f64::INFINITY; 4];
    let mut costs: Vec<Option<usize>> = Vec::new();
    for _ in 0..TRIES {
        let input: InputGraph = input(graph, &names, arrival);
        let started: Instant = Instant::now();
        let prepared: FastGraph = fast_paths::prepare(&input);
        preparation = preparation.min(started.elapsed().as_secs_f64());
        let started: Instant = Instant::now();
        let mut calculator = fast_paths::create_calculator(&prepared);
        costs = pairs
            .iter()
            .map(|&[from, to]| {
                Some(calculator.calc_path(&prepared, from, if from == to { to } else { arrival(to) })?.get_weight())
            })
            .collect();
        queries = queries.min(started.elapsed().as_secs_f64());
        ours = ours.min(usage("query", path, &arguments).seconds);
        loading = loading.min(usage("check", path, &[]).seconds);
    }
    let output: Output = Command::new(PATHSCOPE).arg("query").arg(path).args(arguments).output().expect("it runs");
    for (line, theirs) in String::from_utf8_lossy(&output.stdout).lines().zip(costs) {
        let cost: Option<f64> = serde_json::from_str::<serde_json::Value>(line).expect("it is JSON")["cost"].as_f64();
        let agree: bool =
            cost.zip(theirs).map_or(cost.is_none() && theirs.is_none(), |(a, b)| (a - b as f64 / SCALE).abs() < 1e-3);
        assert!(agree, "fast_paths finds {theirs:?} for {line}");
    }
    let ratio: f64 = ours / (preparation + queries);
    println!("| {name} | {preparation:.3} s | {queries:.3} s | {ours:.3} s | {loading:.3} s | {ratio:.2} |");
}

fn input(graph: &Graph, names: &[&str], arrival: impl Fn(usize) -> usize) -> InputGraph {
    let numbers: HashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let mut input: InputGraph = InputGraph::new();
    for edge in graph.edge_list().filter(|edge| edge.ends().0 != edge.ends().1) {
        let (from, to): (usize, usize) = (numbers[edge.ends().0], numbers[edge.ends().1]);
        let weight: usize = ((edge.weight() * SCALE).round() as usize).max(1);
        input.add_edge(from, arrival(to), weight);
        if !edge.is_arc() {
            input.add_edge(to, arrival(from), weight);
        }
    }
    input.freeze();
    input
}
