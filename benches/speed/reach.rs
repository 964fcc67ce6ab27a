//! The reachability index against depth-first search, and routing in orthogonal graphs.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use pathscope::{Graph, LoadOptions, Status};
use serde_json::Value;

use crate::graphs;
use crate::process::PATHSCOPE;

pub(crate) fn run() {
    println!("| graph | build ms | bytes a node | index ns | DFS ns | DFS / index | break-even queries |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let arxiv = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/samples/metis/arXiv.metis");
    match Graph::load(&arxiv, &LoadOptions::default()) {
        Ok(graph) => gain("arXiv citations", &graph, 100_000),
        Err(_) => eprintln!("skipped arXiv: cannot load {}", arxiv.display()),
    }
    for (recipe, queries) in [
        ("dag 10000 50000", 20_000),
        ("dag 100000 500000", 2_000),
        ("dag 1000000 5000000", 2_000),
        ("random 100000 200000 --directed", 100),
        ("random 1000000 2000000 --directed", 100),
        ("grid 1000 1000 --directed", 100),
    ] {
        gain(recipe, &generated(recipe), queries);
    }
    println!("\n| orthogonal graph, m=128 | route µs | with its first hop failed µs |");
    println!("|---|--:|--:|");
    for n in [127, 124, 112, 64, 1] {
        route(n);
    }
}

fn generated(recipe: &str) -> Graph {
    let output = Command::new(PATHSCOPE).arg("generate").args(recipe.split(' ')).output();
    let source = String::from_utf8(output.expect("pathscope runs").stdout).expect("the output is text");
    Graph::parse(&source).expect("the output is valid")
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Medians over five seeds. `reach-gain` itself fails if the two methods ever disagree.
fn gain(name: &str, graph: &Graph, queries: usize) {
    let trial = |seed| {
        let (answer, _) = graphs::run(graph, &format!("reach-gain queries={queries} seed={seed}"));
        assert_eq!(answer.status(), Status::Found, "{:?}", answer.message());
        serde_json::from_str(&answer.to_json()).expect("the answer is JSON")
    };
    let trials: Vec<Value> = (1..=5).map(trial).collect();
    let [build, bytes, index, search, even] = ["build_ms", "index_bytes", "index_ns", "dfs_ns", "break_even_queries"]
        .map(|field| median(trials.iter().map(|trial| trial[field].as_f64().unwrap_or(f64::INFINITY))));
    let (per_node, ratio) = (bytes / graph.node_count() as f64, search / index);
    println!("| {name} | {build:.1} | {per_node:.0} | {index:.1} | {search:.0} | {ratio:.0} | {even:.0} |");
}

/// Medians over random pairs, for the whole answer with up to 100 covers.
fn route(n: u32) {
    let graph = Graph::parse(&format!("orthogonal n={n} m=128 modes=all")).expect("the statement is valid");
    let mut rng = Rng::with_seed(6);
    let trial = |_| {
        let query = format!("route {:0128b} {:0128b}", rng.u128(..), rng.u128(..));
        let (answer, plain) = graphs::run(&graph, &query);
        let nodes = answer.routes()[0].nodes();
        let (answer, failed) = graphs::run(&graph, &format!("{query} avoid={}--{}", nodes[0], nodes[1]));
        assert!(answer.is_optimal());
        [plain, failed]
    };
    let trials: Vec<[f64; 2]> = (0..101).map(trial).collect();
    let [plain, failed] = [0, 1].map(|which| median(trials.iter().map(|trial| trial[which] * 1e6)));
    println!("| n={n} modes=all | {plain:.1} | {failed:.1} |");
}
