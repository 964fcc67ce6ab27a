//! Audits beside recomputing after each failure, `vital` and further routes on a real city, and
//! how often routes that share no risk are proved.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::fmt::Write;

use fastrand::Rng;
use pathscope::{Answer, Graph, LoadOptions, Status};
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde_json::Value;

use crate::cities::{ANAHEIM, CHICAGO, City, Question, median};
use crate::graphs::{self, Sample, timed};

const ROUNDS: usize = 9;

pub(crate) fn run() {
    let one_core: ThreadPool = ThreadPoolBuilder::new().num_threads(1).build().expect("a thread starts");
    println!("On one core. Recomputing is a binary-heap Dijkstra from each source after each edge's failure.\n");
    println!("| audit of | nodes | edges | pairs | ms | recomputing ms | ratio |\n|---|--:|--:|--:|--:|--:|--:|");
    one_core.install(|| {
        let graph: Graph = backbone(150).load();
        audit("a backbone", &graph, |_| true, |_| false);
        if let Some(graph) = ANAHEIM.load(&LoadOptions::default()) {
            audit("Anaheim's trips", &graph, |node: &str| ANAHEIM.is_zone(node), |node: &str| ANAHEIM.is_zone(node));
        }
    });
    city(&CHICAGO);
    risks();
}

/// A Delaunay graph without its longest edges, down to a mean degree of 3.2 as in SNDlib's sparser backbones.
fn backbone(nodes: usize) -> Sample {
    let mut sample: Sample = Sample::delaunay(nodes);
    let mut degrees: Vec<usize> = vec![0; sample.nodes];
    sample.edges.iter().flat_map(|edge| [edge.0, edge.1]).for_each(|end: u32| degrees[end as usize] += 1);
    sample.edges.sort_by(|a, b| b.2.total_cmp(&a.2));
    let mut spare: usize = sample.edges.len() - nodes * 8 / 5;
    sample.edges.retain(|&(from, to, _)| {
        let is_dropped: bool =
            spare > 0 && degrees[from as usize].min(degrees[to as usize]) > 3 - usize::from(from % 3 == 0);
        if is_dropped {
            spare -= 1;
            [from, to].into_iter().for_each(|end: u32| degrees[end as usize] -= 1);
        }
        !is_dropped
    });
    sample
}

/// The same network, for the plainest fast Dijkstra.
struct Recomputer {
    /// Each arc's head, edge and weight.
    arcs: Vec<Vec<(usize, usize, f64)>>,
    is_zone: Vec<bool>,
    heap: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Recomputer {
    fn new(graph: &Graph, is_zone: impl Fn(&str) -> bool) -> Self {
        let index: HashMap<&str, usize> = graph.node_names().zip(0..).collect();
        let mut arcs: Vec<Vec<(usize, usize, f64)>> = vec![Vec::new(); index.len()];
        for (number, edge) in graph.edge_list().enumerate() {
            let (from, to): (usize, usize) = (index[edge.ends().0], index[edge.ends().1]);
            arcs[from].push((to, number, edge.weight()));
            arcs[to].extend((!edge.is_arc()).then_some((from, number, edge.weight())));
        }
        Self { arcs, is_zone: graph.node_names().map(is_zone).collect(), heap: BinaryHeap::new() }
    }

    fn distances(&mut self, source: usize, failed: usize, distances: &mut Vec<f64>) {
        distances.clear();
        distances.resize(self.arcs.len(), f64::INFINITY);
        distances[source] = 0.0;
        self.heap.push(Reverse((0, source)));
        while let Some(Reverse((bits, node))) = self.heap.pop() {
            if bits == distances[node].to_bits() && (node == source || !self.is_zone[node]) {
                for &(next, edge, weight) in &self.arcs[node] {
                    if edge != failed && distances[node] + weight < distances[next] {
                        distances[next] = distances[node] + weight;
                        self.heap.push(Reverse((distances[next].to_bits(), next)));
                    }
                }
            }
        }
    }

    /// For each edge, the added cost over all pairs from these sources that stay connected.
    fn extras(&mut self, sources: &[usize], edge_count: usize) -> Vec<f64> {
        let (mut before, mut after, mut extras): (Vec<f64>, Vec<f64>, Vec<f64>) =
            (Vec::new(), Vec::new(), vec![0.0; edge_count]);
        for &source in sources {
            self.distances(source, usize::MAX, &mut before);
            for (edge, extra) in extras.iter_mut().enumerate() {
                self.distances(source, edge, &mut after);
                *extra += after
                    .iter()
                    .zip(&before)
                    .filter(|(after, _)| after.is_finite())
                    .map(|(after, before)| after - before)
                    .sum::<f64>();
            }
        }
        extras
    }
}

fn audit(name: &str, graph: &Graph, is_source: impl Fn(&str) -> bool, is_zone: impl Fn(&str) -> bool) {
    let answer: Value = serde_json::from_str(&graphs::run(graph, "audit").0.to_json()).expect("the answer is JSON");
    let sources: Vec<usize> =
        graph.node_names().zip(0..).filter(|(name, _)| is_source(name)).map(|(_, node)| node).collect();
    let mut peer: Recomputer = Recomputer::new(graph, is_zone);
    let extras: Vec<f64> = peer.extras(&sources, graph.edge_count());
    // The two take turns, so that a slow spell of the machine falls on both.
    let round = |_| (graphs::run(graph, "audit").1, timed(|| peer.extras(&sources, graph.edge_count())).1);
    let (seconds, recomputing): (Vec<f64>, Vec<f64>) = (0..ROUNDS).map(round).unzip();
    if sources.len() == graph.node_count() {
        let failures = answer["failures"].as_array().into_iter().flatten();
        let ours: f64 = failures.filter_map(|failure: &Value| failure["extra"].as_f64()).sum();
        assert!((ours / extras.iter().sum::<f64>() - 1.0).abs() < 1e-9, "the audit differs from recomputing");
    }
    let (nodes, edges, pairs): (usize, usize, &Value) = (graph.node_count(), graph.edge_count(), &answer["pairs"]);
    let (ours, theirs): (f64, f64) = (median(seconds) * 1e3, median(recomputing) * 1e3);
    println!("| {name} | {nodes} | {edges} | {pairs} | {ours:.1} | {theirs:.0} | 1/{:.0} |", theirs / ours);
}

fn print_times(name: &str, seconds: Vec<f64>) {
    let worst: f64 = seconds.iter().copied().fold(0.0, f64::max);
    println!("| {name} | {:.2} | {:.2} |", median(seconds) * 1e3, worst * 1e3);
}

fn city(city: &City) {
    const PAIRS: usize = 100;
    let Some(graph) = city.load(&LoadOptions::default()) else { return };
    let questions: Vec<Question> = Question::seeded(&graph, PAIRS);
    println!("\n| on {}, {PAIRS} pairs | median ms | worst ms |\n|---|--:|--:|", city.name);
    for (name, options) in [("vital", ""), ("vital", " by=node"), ("path", " routes=10"), ("disjoint", " routes=3")] {
        let seconds =
            questions.iter().map(|question: &Question| graphs::run(&graph, &(question.query(name) + options)).1);
        print_times(&format!("`{name}{options}`"), seconds.collect());
    }
    let recompute = |question: &Question| {
        let answer: Answer = graphs::run(&graph, &question.query("path")).0;
        let edges = answer.routes().iter().flat_map(|route| route.edges());
        edges.map(|edge: &usize| graphs::run(&graph, &format!("{} avoid=@{edge}", question.query("path"))).1).sum()
    };
    print_times("`path` again without each edge of the route", questions.iter().map(recompute).collect());
}

/// One duct for two neighbouring edges to every three nodes; and a tenth of the edges share a risk with
/// one a few hops away.
fn with_risks(sample: &Sample) -> Graph {
    let mut rng: Rng = Rng::with_seed(8);
    let mut incident: Vec<Vec<usize>> = vec![Vec::new(); sample.nodes];
    for (index, &(from, to, _)) in sample.edges.iter().enumerate() {
        [from, to].into_iter().for_each(|end: u32| incident[end as usize].push(index));
    }
    let neighbour = |rng: &mut Rng, edge: usize| {
        let end: u32 = if rng.bool() { sample.edges[edge].0 } else { sample.edges[edge].1 };
        incident[end as usize][rng.usize(..incident[end as usize].len())]
    };
    let mut risks: Vec<Vec<String>> = vec![Vec::new(); sample.edges.len()];
    for risk in 0..sample.nodes / 3 + sample.edges.len() / 10 {
        let first: usize = rng.usize(..sample.edges.len());
        let second: usize =
            (0..if risk < sample.nodes / 3 { 1 } else { 3 }).fold(first, |edge, _| neighbour(&mut rng, edge));
        [first, second].into_iter().for_each(|edge: usize| risks[edge].push(format!("r{risk}")));
    }
    let mut source: String = String::new();
    for (line, risks) in sample.source().lines().zip(risks) {
        let _ = writeln!(source, "{line}{}{}", if risks.is_empty() { "" } else { " risk=" }, risks.join(","));
    }
    Graph::parse(&source).expect("the source is valid")
}

fn risks() {
    const PAIRS: usize = 60;
    println!(
        "\n| `disjoint` with time=0.25, {PAIRS} pairs | proved | proved none | bound only | unknown | worst gap | median ms |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, sample) in [("backbone of 150", backbone(150)), ("Delaunay 10,000", Sample::delaunay(10_000))] {
        let graph: Graph = with_risks(&sample);
        for options in ["by=risk", "by=risk routes=3", "by=risk share=least"] {
            let ask = |(source, target): (u32, u32)| {
                graphs::run(&graph, &format!("disjoint n{source} n{target} {options} time=0.25"))
            };
            let (answers, seconds): (Vec<Answer>, Vec<f64>) = sample.pairs(PAIRS).into_iter().map(ask).unzip();
            let count = |status: Status| answers.iter().filter(|answer: &&Answer| answer.status() == status).count();
            let proved: usize = answers.iter().filter(|answer: &&Answer| answer.is_optimal()).count();
            let gaps = answers.iter().filter_map(|answer: &Answer| Some(answer.cost()? / answer.lower_bound()? - 1.0));
            let (none, bounded, unknown) = (count(Status::None), count(Status::Found) - proved, count(Status::Unknown));
            let (gap, typical): (f64, f64) = (gaps.fold(0.0, f64::max) * 100.0, median(seconds) * 1e3);
            println!("| {name}, `{options}` | {proved} | {none} | {bounded} | {unknown} | {gap:.1}% | {typical:.2} |");
        }
    }
}
