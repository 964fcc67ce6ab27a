//! Routes on real road networks, beside petgraph's search from both ends.

use std::collections::HashMap;

use pathscope::{Answer, Graph, LoadOptions};
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};

use crate::cities::{ANDORRA, CAMPO_GRANDE, CHICAGO, City, Question, median};
use crate::graphs::{self, timed};

const CITIES: [City; 3] = [CHICAGO, CAMPO_GRANDE, ANDORRA];
const FEW: usize = 20;
/// Each with other pairs, on a graph that was just loaded.
const ROUNDS: usize = 9;
const UNDIRECTED: [&str; 4] = ["odd-path", "even-path", "disjoint", "via"];
const UNDIRECTED_QUESTIONS: usize = 500;

pub(crate) fn run() {
    println!("{FEW} `path` queries on a graph just loaded, with all that they build, as a multiple of petgraph's");
    println!(
        "bidirectional_dijkstra on a graph that is ready. The median of {ROUNDS} rounds. `other weight` is the first"
    );
    println!("query with weight=unit after those.\n");
    println!("| network | nodes | edges | petgraph query | {FEW} queries | without the building | other weight |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    CITIES.iter().for_each(|city: &City| _ = few_paths(city));
    println!(
        "\nRead as undirected: the median time over {UNDIRECTED_QUESTIONS} pairs, as a multiple of that of `path`.\n"
    );
    println!("| network | `path` | `{}` |", UNDIRECTED.join("` | `"));
    println!("|---|--:{}|", "|--:".repeat(UNDIRECTED.len()));
    CITIES.iter().for_each(|city: &City| _ = undirected(city));
}

/// The same network for petgraph. A zone is two nodes, one to leave and one to enter, so that no route passes it.
struct Peer {
    graph: DiGraph<(), f64>,
    /// The node that a name's arcs leave, and the one that they enter.
    nodes: HashMap<String, [NodeIndex; 2]>,
}

impl Peer {
    fn new(city: &City, ours: &Graph) -> Self {
        let (mut graph, mut nodes): (DiGraph<(), f64>, HashMap<String, [NodeIndex; 2]>) = Default::default();
        for name in ours.node_names() {
            let leaving: NodeIndex = graph.add_node(());
            nodes.insert(name.to_owned(), [leaving, if city.is_zone(name) { graph.add_node(()) } else { leaving }]);
        }
        for edge in ours.edge_list() {
            let (from, to): (&str, &str) = edge.ends();
            graph.add_edge(nodes[from][0], nodes[to][1], edge.weight());
            if !edge.is_arc() {
                graph.add_edge(nodes[to][0], nodes[from][1], edge.weight());
            }
        }
        Self { graph, nodes }
    }

    fn path(&self, question: &Question) -> (Option<f64>, f64) {
        let (source, target): (NodeIndex, NodeIndex) =
            (self.nodes[&question.source][0], self.nodes[&question.target][1]);
        let weight = |edge: EdgeReference<'_, f64>| *edge.weight();
        timed(|| petgraph::algo::bidirectional_dijkstra(&self.graph, source, target, weight))
    }
}

fn few_paths(city: &City) -> Option<()> {
    let first: Graph = city.load(&LoadOptions::default())?;
    let peer: Peer = Peer::new(city, &first);
    let [mut theirs, mut cold, mut warm, mut reweighted]: [Vec<f64>; 4] = Default::default();
    for questions in Question::seeded(&first, FEW * ROUNDS).chunks(FEW) {
        let graph: Graph = city.load(&LoadOptions::default())?;
        let ask = |question: &Question| graphs::run(&graph, &question.query("path"));
        let (answers, seconds): (Vec<Answer>, Vec<f64>) = questions.iter().map(ask).unzip();
        let again: f64 = questions.iter().map(|question: &Question| ask(question).1).sum();
        let (costs, peer_seconds): (Vec<Option<f64>>, Vec<f64>) =
            questions.iter().map(|question: &Question| peer.path(question)).unzip();
        for (answer, cost) in answers.iter().zip(costs) {
            let [ours, peers]: [f64; 2] = [answer.cost(), cost].map(|cost: Option<f64>| cost.unwrap_or(-1.0));
            assert!((ours - peers).abs() < 1e-6, "{} against petgraph's {cost:?}", answer.to_json());
        }
        let total: f64 = peer_seconds.iter().sum();
        theirs.push(total / FEW as f64);
        cold.push(seconds.iter().sum::<f64>() / total);
        warm.push(again / total);
        reweighted.push(graphs::run(&graph, &format!("{} weight=unit", questions[0].query("path"))).1);
    }
    let [theirs, cold, warm, reweighted]: [f64; 4] = [theirs, cold, warm, reweighted].map(median);
    let (nodes, edges): (usize, usize) = (first.node_count(), first.edge_count());
    println!(
        "| {} | {nodes} | {edges} | {:.0} µs | {cold:.2} | {warm:.2} | {:.2} ms |",
        city.name,
        theirs * 1e6,
        reweighted * 1e3
    );
    Some(())
}

fn undirected(city: &City) -> Option<()> {
    let graph: Graph = city.load(&LoadOptions::default().undirected())?;
    let questions: Vec<Question> = Question::seeded(&graph, UNDIRECTED_QUESTIONS);
    let typical = |name: &str| {
        median(questions.iter().map(|question: &Question| graphs::run(&graph, &question.query(name)).1).collect())
    };
    let path: f64 = typical("path");
    let ratios: [String; 4] = UNDIRECTED.map(|name: &str| format!("{:.2}", typical(name) / path));
    println!("| {} | {:.0} µs | {} |", city.name, path * 1e6, ratios.join(" | "));
    Some(())
}
