//! Loading, paths and walks, beside petgraph on the same graphs and pairs.

use std::collections::HashMap;

use pathscope::Graph;
use petgraph::graph::{NodeIndex, UnGraph};

use crate::graphs::{self, FAMILIES, Sample, baseline, timed};

const QUERIES: [&str; 6] = ["path", "odd-path", "even-path", "via", "odd-walk", "even-walk"];
const PAIRS: usize = 60;

/// Seconds for pathscope and for petgraph: parsing, parsing and arranging, and then each of `QUERIES`.
type Times = Vec<(f64, f64)>;

pub(crate) fn run() {
    println!("Time as a multiple of petgraph's, over {PAIRS} random pairs. `ready` is loading together with what");
    println!("the first queries build. The last row of each graph is the growth of pathscope's own time.\n");
    println!("| graph | nodes | petgraph query | load | ready | {} |", QUERIES.join(" | "));
    println!("{}|", "|---".repeat(QUERIES.len() + 5));
    for (family, make) in FAMILIES {
        let [small, large] = [100_000, 1_000_000].map(|nodes| {
            let times = measure(&make(nodes));
            let ratios: Vec<String> = times.iter().map(|(ours, theirs)| format!("{:.3}", ours / theirs)).collect();
            println!("| {family} | {nodes} | {:.0} ms | {} |", times[2].1 * 1e3, ratios.join(" | "));
            times
        });
        let growth: Vec<String> =
            small.iter().zip(&large).map(|(small, large)| format!("{:.1}", large.0 / small.0)).collect();
        println!("| {family} | × 10 | {:.1} | {} |", large[2].1 / small[2].1, growth.join(" | "));
    }
}

fn measure(sample: &Sample) -> Times {
    let source = sample.source();
    let (_, split) = timed(|| split_lines(&source));
    let (graph, parsed) = timed(|| Graph::parse(&source).expect("the source is valid"));
    let (theirs, pairs) = (sample.petgraph(), sample.pairs(PAIRS));
    let (costs, seconds): (Vec<Option<f64>>, Vec<f64>) = pairs.iter().map(|&pair| baseline(&theirs, pair)).unzip();
    let dijkstra = seconds.iter().sum::<f64>() / PAIRS as f64;
    // A query from a node to itself builds what the others need, and searches nothing.
    let first_use: f64 = ["even-walk n0 n0", "via n0 n0 @1"].map(|query| graphs::run(&graph, query).1).iter().sum();
    let mut times = vec![(parsed, split), (parsed + first_use, split)];
    for name in QUERIES {
        let mut rng = fastrand::Rng::with_seed(6);
        let mut total = 0.0;
        for ((source, target), cost) in pairs.iter().zip(&costs) {
            let edge = if name == "via" { format!("@{}", rng.usize(1..=sample.edges.len())) } else { String::new() };
            let (answer, seconds) = graphs::run(&graph, &format!("{name} n{source} n{target} {edge}"));
            total += seconds;
            if name == "path" {
                let agree = answer.cost().zip(*cost).is_some_and(|(ours, theirs)| (ours - theirs).abs() < 1e-6);
                assert!(agree, "from n{source} to n{target}: {:?} against petgraph's {cost:?}", answer.cost());
            }
        }
        times.push((total / PAIRS as f64, dijkstra));
    }
    times
}

/// The least that a program could do to load the same text.
fn split_lines(source: &str) -> UnGraph<(), f64> {
    let mut graph = UnGraph::default();
    let mut names: HashMap<&str, NodeIndex> = HashMap::new();
    for line in source.lines() {
        let mut words = line.split_ascii_whitespace();
        let (Some(from), Some(to), Some(weight)) = (words.next(), words.nth(1), words.next()) else { continue };
        let [from, to] = [from, to].map(|name| *names.entry(name).or_insert_with(|| graph.add_node(())));
        graph.add_edge(from, to, weight.parse().expect("the weight is a number"));
    }
    graph
}
