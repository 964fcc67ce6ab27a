//! Disjoint routes: how soon `exact` proves its answer, how far the heuristics are from it, and
//! how the polynomial methods grow with the graph.

use std::fmt::Write;
use std::path::Path;

use fastrand::Rng;
use pathscope::{Answer, Graph, Status};
use serde_json::Value;

use crate::graphs::{self, Sample};

const HEURISTICS: [&str; 4] = ["frp", "jgl1", "jgl2", "jgl3"];

/// Seeded technologies, and transition costs of up to twice the mean link.
#[derive(Clone, Copy)]
struct Mix {
    technologies: usize,
    /// Whether each node has costs of its own.
    by_node: bool,
}

const TWO_BY_NODE: Mix = Mix { technologies: 2, by_node: true };
const TWO: Mix = Mix { technologies: 2, by_node: false };
const EIGHT: Mix = Mix { technologies: 8, by_node: false };

impl Mix {
    fn load(self, sample: &Sample) -> Graph {
        let mut rng = Rng::with_seed(6);
        let mut source = String::new();
        for (from, to, weight) in &sample.edges {
            let _ = writeln!(source, "n{from} -- n{to} {weight} tech=t{}", rng.usize(..self.technologies));
        }
        let mean = sample.edges.iter().map(|edge| edge.2).sum::<f64>() / sample.edges.len() as f64;
        for node in 0..if self.by_node { sample.nodes } else { 1 } {
            let place = if self.by_node { format!(" at n{node}") } else { String::new() };
            for from in 0..self.technologies {
                for to in (0..self.technologies).filter(|&to| to != from) {
                    let _ = writeln!(source, "transition t{from} -> t{to} {:.2}{place}", rng.f64() * 2.0 * mean);
                }
            }
        }
        Graph::parse(&source).expect("the source is valid")
    }

    fn name(self) -> String {
        format!("{} technologies{}", self.technologies, if self.by_node { ", costs by node" } else { "" })
    }
}

fn ask(graph: &Graph, (source, target): (u32, u32), options: &str) -> (Answer, f64) {
    graphs::run(graph, &format!("disjoint n{source} n{target} {options}"))
}

/// One pair of ends that has two routes.
struct Trial {
    seconds: f64,
    proved: bool,
    /// Percent above the lower bound.
    gap: f64,
    /// Percent above `exact`, for each heuristic that found a pair.
    excess: [Option<f64>; 4],
}

fn trials(sample: &Sample, mix: Mix, pairs: Vec<(u32, u32)>, options: &str) -> Vec<Trial> {
    let graph = mix.load(sample);
    let trial = |pair| {
        let (answer, seconds) = ask(&graph, pair, options);
        let cost = answer.cost().filter(|&cost| cost > 0.0)?;
        let json: Value = serde_json::from_str(&answer.to_json()).expect("the answer is JSON");
        let gap = (cost / json["lower_bound"].as_f64().unwrap_or(cost) - 1.0) * 100.0;
        let costs = HEURISTICS.map(|method| ask(&graph, pair, &format!("method={method}")).0.cost());
        assert!(costs.iter().flatten().all(|&other| other >= cost), "a heuristic beat exact on {pair:?}");
        let excess = costs.map(|other| other.map(|other| (other / cost - 1.0) * 100.0));
        Some(Trial { seconds, proved: answer.is_optimal(), gap, excess })
    };
    pairs.into_iter().filter_map(trial).collect()
}

fn median_and_worst(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2], values[values.len() - 1])
}

fn print_exact(rows: &[(String, Vec<Trial>)]) {
    println!("| exact on | pairs | proved | median ms | worst ms | worst gap to bound |\n|---|--:|--:|--:|--:|--:|");
    for (name, trials) in rows {
        let proved = trials.iter().filter(|trial| trial.proved).count();
        let (median, worst) = median_and_worst(trials.iter().map(|trial| trial.seconds * 1e3));
        let gap = median_and_worst(trials.iter().map(|trial| trial.gap)).1;
        println!("| {name} | {} | {proved} | {median:.2} | {worst:.2} | {gap:.3}% |", trials.len());
    }
    println!();
}

fn print_heuristics(rows: &[(String, Vec<Trial>)]) {
    println!("| graphs | method | no pair | equal to exact | mean excess | worst |\n|---|---|--:|--:|--:|--:|");
    for (name, trials) in rows {
        for (index, method) in HEURISTICS.iter().enumerate() {
            let excess: Vec<f64> = trials.iter().filter_map(|trial| trial.excess[index]).collect();
            let share = |count: usize| count as f64 * 100.0 / trials.len() as f64;
            let (missed, equal) = (trials.len() - excess.len(), excess.iter().filter(|&&over| over == 0.0).count());
            let mean = excess.iter().sum::<f64>() / excess.len() as f64;
            let worst = excess.iter().copied().fold(0.0, f64::max);
            println!("| {name} | {method} | {:.1}% | {:.1}% | {mean:.2}% | {worst:.1}% |", share(missed), share(equal));
        }
    }
    println!();
}

fn backbone(path: &Path) -> Sample {
    let json: Value = serde_json::from_slice(&std::fs::read(path).expect("the file is readable")).expect("it is JSON");
    let edge =
        |edge: &Value| Some((edge["source"].as_u64()? as u32, edge["target"].as_u64()? as u32, edge["dist"].as_f64()?));
    let edges = json["edges"].as_array().and_then(|edges| edges.iter().map(edge).collect());
    Sample { nodes: json["nodes"].as_array().map_or(0, Vec::len), edges: edges.expect("it is a TopoHub file") }
}

/// In some backbones nearly every node is a leaf, and a sample would miss the pairs that have two routes.
fn all_pairs(sample: &Sample, mix: Mix) -> Vec<Trial> {
    let nodes = 0..sample.nodes as u32;
    let pairs = nodes.clone().flat_map(|source| nodes.clone().map(move |target| (source, target)));
    trials(sample, mix, pairs.collect(), "")
}

fn backbones() {
    let Some(data) = std::env::var_os("TOPOHUB_DATA") else {
        return println!("SNDlib is left out: set TOPOHUB_DATA to the `data` folder of the Python package topohub.\n");
    };
    let folder = std::fs::read_dir(Path::new(&data).join("sndlib")).expect("TOPOHUB_DATA has a folder sndlib");
    let mut paths: Vec<_> = folder.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let on_each = |mix| -> Vec<(String, Vec<Trial>)> {
        let name = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        paths.iter().map(|path| (name(path), all_pairs(&backbone(path), mix))).collect()
    };
    print_exact(&on_each(TWO_BY_NODE));
    let pooled =
        |mix: Mix| (format!("SNDlib, {}", mix.name()), on_each(mix).into_iter().flat_map(|row| row.1).collect());
    let rows = [TWO, TWO_BY_NODE, EIGHT].map(pooled);
    print_exact(&rows);
    print_heuristics(&rows);
}

fn one_second() {
    let sample = Sample::delaunay(10_000);
    let rows = [TWO, TWO_BY_NODE, EIGHT]
        .map(|mix| (format!("Delaunay 10,000, {}", mix.name()), trials(&sample, mix, sample.pairs(40), "time=1")));
    print_exact(&rows);
    print_heuristics(&rows);
}

/// The first query also arranges the graph, so it is timed apart.
fn growth() {
    const QUERIES: [&str; 5] = ["by=edge time=0", "method=frp", "method=jgl1", "method=jgl2", "method=jgl3"];
    const PAIRS: usize = 8;
    println!(
        "| Delaunay | query | ms at 100,000 | ms at 1,000,000 | growth | × petgraph's dijkstra |\n|---|---|--:|--:|--:|--:|"
    );
    let samples = [100_000, 1_000_000].map(Sample::delaunay);
    let reference = samples[1].petgraph();
    let baseline: f64 = samples[1].pairs(PAIRS).into_iter().map(|pair| graphs::baseline(&reference, pair).1).sum();
    drop(reference);
    for mix in [TWO, Mix { technologies: 32, by_node: false }] {
        let [small, large] = samples.each_ref().map(|sample| {
            let graph = mix.load(sample);
            let neighbours = (sample.edges[0].0, sample.edges[0].1);
            let mean = |options| {
                let answers = sample.pairs(PAIRS).into_iter().map(|pair| ask(&graph, pair, options));
                let answers = answers.inspect(|(answer, _)| assert_ne!(answer.status(), Status::Error));
                answers.map(|(_, seconds)| seconds * 1e3).sum::<f64>() / PAIRS as f64
            };
            std::iter::once(ask(&graph, neighbours, "by=edge").1 * 1e3).chain(QUERIES.map(mean)).collect::<Vec<_>>()
        });
        for ((query, small), large) in std::iter::once("first use").chain(QUERIES).zip(small).zip(large) {
            let ratio = large / (baseline * 1e3 / PAIRS as f64);
            println!("| {} | {query} | {small:.0} | {large:.0} | {:.1} | {ratio:.2} |", mix.name(), large / small);
        }
    }
}

pub(crate) fn run() {
    backbones();
    one_second();
    growth();
}
