//! `orient`: how soon small floors are proved, and what large ones get beside the paper's method.

use std::fmt::Write;

use fastrand::Rng;
use pathscope::Graph;
use serde_json::Value;

use crate::graphs::{self, Sample};

const SMALL_FLOORS: u64 = 30;

pub(crate) fn run() {
    type Family = fn(&mut Rng) -> Sample;
    let families: [(&str, Family); 3] = [
        ("tree with chords", tree_with_chords),
        ("ring with a matching", ring_with_matching),
        ("4×5 grid", small_grid),
    ];
    println!("20 nodes, 30 lanes and 20 pairs, with time=2; {SMALL_FLOORS} floors of each kind.\n");
    println!("| floor | proved | median ms | slowest ms | mean conflicts | paper's |\n|---|--:|--:|--:|--:|--:|");
    for (name, family) in families {
        small(name, "time=2", |rng| with_pairs(&family(rng), rng, 20));
    }
    small("ring with a matching, every node in a pair of each colour", "time=2", |rng| {
        with_full_pairs(&ring_with_matching(rng), rng)
    });
    println!("\n| floor, with add=2 | proved | median ms | slowest ms | mean conflicts | paper's, with the lanes |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, family) in families {
        small(name, "add=2 time=5", |rng: &mut Rng| with_pairs(&family(rng), rng, 20));
    }
    println!("\n| floor, with detour=1.5 | proved | median ms | slowest ms | mean conflicts | paper's |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, family) in families {
        small(name, "detour=1.5 time=2", |rng: &mut Rng| with_pairs(&family(rng), rng, 20));
    }
    println!(
        "\n| grid | pairs | conflicts | bound | ms | paper's conflicts | paper's ms |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (seed, (side, pairs)) in
        [(50, 200), (50, 200), (50, 200), (50, 1000), (10, 200), (300, 200)].into_iter().enumerate()
    {
        let rng = &mut Rng::with_seed(seed as u64);
        let graph = with_pairs(&grid(rng, side, side), rng, pairs);
        let ((best, best_ms), (paper, paper_ms)) = (orient(&graph, "time=2"), orient(&graph, "time=2 method=paper"));
        let bound = best.get("lower_bound").unwrap_or(&best["cost"]);
        println!(
            "| {side}×{side} | {pairs} | {} | {bound} | {best_ms:.0} | {} | {paper_ms:.0} |",
            best["cost"], paper["cost"]
        );
    }
}

fn small(name: &str, options: &str, floor: impl Fn(&mut Rng) -> Graph) {
    let solve = |seed| orient(&floor(&mut Rng::with_seed(seed)), options);
    let (answers, mut times): (Vec<Value>, Vec<f64>) = (0..SMALL_FLOORS).map(solve).unzip();
    times.sort_by(f64::total_cmp);
    let proved = answers.iter().filter(|answer| answer["optimal"] == true).count();
    let [best, paper] = ["/cost", "/paper/cost"].map(|field| {
        answers.iter().filter_map(|answer| answer.pointer(field)?.as_f64()).sum::<f64>() / answers.len() as f64
    });
    let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
    println!("| {name} | {proved} | {median:.1} | {slowest:.0} | {best:.1} | {paper:.1} |");
}

/// The answer's JSON, and the milliseconds that it took.
fn orient(graph: &Graph, options: &str) -> (Value, f64) {
    let (answer, seconds) = graphs::run(graph, &format!("orient {options}"));
    (serde_json::from_str(&answer.to_json()).expect("an answer is JSON"), seconds * 1e3)
}

/// Red and green in turn, between random different nodes.
fn with_pairs(sample: &Sample, rng: &mut Rng, pairs: usize) -> Graph {
    let mut source = sample.source();
    for colour in ["red", "green"].into_iter().cycle().take(pairs) {
        let (from, to) = two_nodes(rng, sample.nodes as u32);
        let _ = writeln!(source, "pair {colour} n{from} n{to}");
    }
    Graph::parse(&source).expect("the source is valid")
}

/// Each colour pairs up all the nodes, which leaves no lane to spare.
fn with_full_pairs(sample: &Sample, rng: &mut Rng) -> Graph {
    let (mut source, mut nodes) = (sample.source(), Vec::from_iter(0..sample.nodes));
    for colour in ["red", "green"] {
        rng.shuffle(&mut nodes);
        source.extend(nodes.chunks(2).map(|two| format!("pair {colour} n{} n{}\n", two[0], two[1])));
    }
    Graph::parse(&source).expect("the source is valid")
}

fn two_nodes(rng: &mut Rng, nodes: u32) -> (u32, u32) {
    let first = rng.u32(..nodes);
    (first, (first + rng.u32(1..nodes)) % nodes)
}

fn weighted(rng: &mut Rng, nodes: u32, lanes: impl IntoIterator<Item = (u32, u32)>) -> Sample {
    let edges = lanes.into_iter().map(|(from, to)| (from, to, f64::from(rng.u8(1..=9)))).collect();
    Sample { nodes: nodes as usize, edges }
}

fn tree_with_chords(rng: &mut Rng) -> Sample {
    let lanes: Vec<_> =
        (1..=30).map(|node| if node < 20 { (node, rng.u32(..node)) } else { two_nodes(rng, 20) }).collect();
    weighted(rng, 20, lanes)
}

/// Three lanes at every node and hardly a narrow place: the hardest kind to prove.
fn ring_with_matching(rng: &mut Rng) -> Sample {
    let mut order: Vec<u32> = (0..20).collect();
    rng.shuffle(&mut order);
    weighted(rng, 20, (0..20).map(|node| (node, (node + 1) % 20)).chain(order.chunks(2).map(|two| (two[0], two[1]))))
}

/// One of its 31 lanes is left out.
fn small_grid(rng: &mut Rng) -> Sample {
    let mut sample = grid(rng, 4, 5);
    sample.edges.remove(rng.usize(..sample.edges.len()));
    sample
}

fn grid(rng: &mut Rng, width: u32, height: u32) -> Sample {
    let nodes = width * height;
    let across = (0..nodes).filter(|node| node % width + 1 < width).map(|node| (node, node + 1));
    weighted(rng, nodes, across.chain((0..nodes - width).map(|node| (node, node + width))))
}
