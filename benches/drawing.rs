//! `cargo bench --features bench-hooks --bench drawing [-- schematic|map]`
//!
//! The schematics are those of TopoHub's networks, whose `data` folder TOPOHUB_DATA names.

use std::fmt::Write;
use std::path::Path;
use std::time::Instant;

use fastrand::Rng;
use pathscope::Graph;
use pathscope::bench_hooks::{Counts, Drawing};
use serde_json::Value;
use spade::{DelaunayTriangulation, Point2, Triangulation};

const MAP_NODES: usize = 1_000_000;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, section) in [("schematic", schematics as fn()), ("map", maps)] {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            section();
        }
    }
}

/// The result, and the milliseconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (std::hint::black_box(work()), started.elapsed().as_secs_f64() * 1e3)
}

struct Outcome {
    name: String,
    nodes: usize,
    edges: usize,
    counts: Option<Counts>,
    milliseconds: f64,
}

fn schematics() {
    let Some(data) = std::env::var_os("TOPOHUB_DATA") else {
        return println!("skipped: set TOPOHUB_DATA to the data folder of the topohub package");
    };
    let folders = ["topozoo", "sndlib"]
        .map(|folder| std::fs::read_dir(Path::new(&data).join(folder)).expect("TOPOHUB_DATA has this folder"));
    let mut files: Vec<_> = folders.into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "json"));
    files.sort();
    println!("Networks of up to 50 nodes and two edges a node, at 120x40. Times are for layout, plan and paint.\n");
    for has_coordinates in [true, false] {
        let outcomes: Vec<Outcome> = files.iter().filter_map(|file| outcome(file, has_coordinates)).collect();
        let total =
            |count: fn(Counts) -> usize| outcomes.iter().filter_map(|outcome| outcome.counts).map(count).sum::<usize>();
        println!(
            "{} coordinates: {} of {} fit, {} without a crossing; {} crossings and {} bends on {} edges",
            if has_coordinates { "with" } else { "without" },
            outcomes.iter().filter(|outcome| outcome.counts.is_some()).count(),
            outcomes.len(),
            total(|counts| usize::from(counts.crossings == 0)),
            total(|counts| counts.crossings),
            total(|counts| counts.bends),
            outcomes.iter().map(|outcome| outcome.edges).sum::<usize>(),
        );
        let slowest = outcomes.iter().map(|outcome| outcome.milliseconds).fold(0.0, f64::max);
        for Outcome { name, nodes, edges, counts, milliseconds } in &outcomes {
            if *nodes == 50 || counts.is_none() || *milliseconds == slowest {
                let result =
                    counts.map_or("does not fit".to_owned(), |counts| format!("{} crossings", counts.crossings));
                println!("  {name:<14} {nodes:>3} nodes {edges:>3} edges {milliseconds:>6.1} ms  {result}");
            }
        }
    }
}

/// The time is the best of three.
fn outcome(file: &Path, has_coordinates: bool) -> Option<Outcome> {
    let network: Value = serde_json::from_slice(&std::fs::read(file).ok()?).ok()?;
    let (nodes, edges) = (network["nodes"].as_array()?, network["edges"].as_array()?);
    if nodes.len() > 50 || edges.len() > 2 * nodes.len() {
        return None;
    }
    let name = |id: &Value| {
        let name = &nodes.iter().find(|node| node["id"] == *id).expect("the node is listed")["name"];
        let is_shared = nodes.iter().filter(|node| node["name"] == *name).count() > 1;
        let name = name.as_str().map_or_else(|| name.to_string(), str::to_owned);
        Value::from(if is_shared { format!("{name} {}", id.to_string().trim_matches('"')) } else { name })
    };
    let mut source = String::new();
    for node in nodes {
        let place = if has_coordinates { format!("at {} {}", node["pos"][0], node["pos"][1]) } else { String::new() };
        let _ = writeln!(source, "node {} {place}", name(&node["id"]));
    }
    source.extend(edges.iter().map(|edge| format!("{} -- {}\n", name(&edge["source"]), name(&edge["target"]))));
    let graph = Graph::parse(&source).expect("the source is valid");
    let runs = (0..3).map(|_| timed(|| Drawing::lay_out(&graph, 120, 40).schematic()));
    let (counts, milliseconds) = runs.min_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(Outcome {
        name: file.file_stem()?.to_string_lossy().into_owned(),
        nodes: nodes.len(),
        edges: edges.len(),
        counts,
        milliseconds,
    })
}

fn maps() {
    println!("{MAP_NODES} nodes at 200x60, with a route on top. A frame's time is the median of nine.\n");
    let mut rng = Rng::with_seed(1);
    let points = (0..MAP_NODES).map(|_| Point2::new(rng.f64() * 1e4, rng.f64() * 1e4)).collect();
    let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load(points).expect("the points are finite");
    let ends = mesh.undirected_edges().map(|edge| edge.vertices().map(|vertex| vertex.fix().index()));
    let edges: String = ends.map(|[from, to]| format!("n{from} -- n{to}\n")).collect();
    let places: String = mesh
        .vertices()
        .map(|at| format!("node n{} at {} {}\n", at.fix().index(), at.position().x, at.position().y))
        .collect();
    map("Delaunay with coordinates", &(places + &edges));
    map("Delaunay without", &edges);
    let random: String =
        (0..3 * MAP_NODES).map(|edge| format!("n{} -- n{}\n", edge / 3, rng.usize(..MAP_NODES))).collect();
    map("random", &random);
}

fn map(title: &str, source: &str) {
    let graph = Graph::parse(source).expect("the source is valid");
    let (mut drawing, layout) = timed(|| Drawing::lay_out(&graph, 200, 60));
    drawing.ask(&format!("path n0 n{}", MAP_NODES / 2));
    let (mut slowest, mut schematic_from) = ((0.0, 0), None);
    for zoom in 0..=36 {
        let (style, paint) = drawing.map(zoom);
        let mut times: Vec<f64> = (0..9).map(|_| timed(&paint).1).collect();
        times.sort_by(f64::total_cmp);
        slowest = if times[4] > slowest.0 { (times[4], zoom) } else { slowest };
        schematic_from = schematic_from.or((style == "schematic").then_some(zoom));
    }
    let change = schematic_from.map_or(String::new(), |zoom| format!("; a schematic from zoom {zoom}"));
    println!(
        "{title:<26} layout {:.1} s; slowest frame {:.1} ms, at zoom {}{change}",
        layout / 1e3,
        slowest.0,
        slowest.1
    );
}
