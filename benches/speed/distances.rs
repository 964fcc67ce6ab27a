//! `distances` beside petgraph's Dijkstra, and how `cycles` grows beside petgraph's strong components.

use pathscope::{Answer, Graph, Status};
use petgraph::graph::{DiGraph, EdgeReference, UnGraph};

use crate::graphs::{self, FAMILIES, Sample, timed};

const NODES: usize = 1_000_000;
const SOURCES: usize = 3;

pub(crate) fn run() {
    println!(
        "`distances` as a multiple of petgraph's one-to-all Dijkstra, on {NODES} nodes, over {SOURCES} sources.\n"
    );
    println!("| graph | petgraph ms | query | with its JSON |\n|---|--:|--:|--:|");
    for (family, make) in FAMILIES {
        let [theirs, query, json]: [f64; 3] = distances(&make(NODES));
        println!(
            "| {family} | {:.0} | {:.2} | {:.2} |",
            theirs * 1e3 / SOURCES as f64,
            query / theirs,
            (query + json) / theirs
        );
    }
    println!("\n`cycles` on a grid of one-way streets.\n");
    println!("| nodes | components | ms | petgraph's kosaraju_scc ms |\n|--:|--:|--:|--:|");
    for nodes in [NODES / 10, NODES] {
        cycles(&Sample::grid(nodes));
    }
}

/// The seconds for petgraph, for the query, and for spelling out its JSON.
fn distances(sample: &Sample) -> [f64; 3] {
    let (graph, peer): (Graph, UnGraph<(), f64>) = (sample.load(), sample.petgraph());
    // This arranges the graph, which petgraph did as it was built.
    graphs::run(&graph, "even-walk n0 n0");
    let mut seconds: [f64; 3] = [0.0; 3];
    for (source, _) in sample.pairs(SOURCES) {
        let (reached, theirs): (usize, f64) = timed(|| {
            petgraph::algo::dijkstra(&peer, source.into(), None, |edge: EdgeReference<'_, f64>| *edge.weight()).len()
        });
        let (answer, query): (Answer, f64) = graphs::run(&graph, &format!("distances n{source}"));
        let (text, json): (String, f64) = timed(|| answer.to_json());
        assert_eq!(text.matches("\"node\":").count(), reached);
        seconds = [seconds[0] + theirs, seconds[1] + query, seconds[2] + json];
    }
    seconds
}

fn cycles(sample: &Sample) {
    let mut rng: fastrand::Rng = fastrand::Rng::with_seed(7);
    let arcs = sample
        .edges
        .iter()
        .map(|&(a, b, weight): &(u32, u32, f64)| if rng.bool() { (a, b, weight) } else { (b, a, weight) });
    let streets: Sample = Sample { nodes: sample.nodes, edges: arcs.collect() };
    let graph: Graph = Graph::parse(&streets.source().replace("--", "->")).expect("the source is valid");
    let peer: DiGraph<(), f64> = DiGraph::from_edges(&streets.edges);
    let (components, theirs) = timed(|| petgraph::algo::kosaraju_scc(&peer));
    let (answer, ours): (Answer, f64) = graphs::run(&graph, "cycles");
    let count: usize = components.iter().filter(|nodes: &&Vec<_>| nodes.len() > 1).count();
    assert_eq!((answer.status(), answer.routes().len()), (Status::Found, count));
    println!("| {} | {count} | {:.0} | {:.0} |", sample.nodes, ours * 1e3, theirs * 1e3);
}
