//! `cargo bench --features bench-hooks --bench drawing [-- first|schematic|map|index]`
//!
//! The schematics are those of TopoHub's networks, whose `data` folder TOPOHUB_DATA names. The first pictures are
//! those of the public files in ../shared, or in the folder that PATHSCOPE_SHARED names.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use fastrand::Rng;
use pathscope::bench_hooks::{Counts, Drawing, index_lines};
use pathscope::{Graph, LoadOptions};
use rstar::primitives::Line;
use rstar::{AABB, RTree};
use serde_json::Value;
use spade::{DelaunayTriangulation, Point2, Triangulation};

const MAP_NODES: usize = 1_000_000;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, section) in
        [("first", first_pictures as fn()), ("schematic", schematics), ("map", maps), ("index", indexes)]
    {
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

/// The drawing pane in windows of 80x24 and 160x50, and the printed page in the larger.
const PANES: [(u16, u16); 3] = [(56, 13), (126, 36), (160, 47)];

fn first_pictures() {
    let shared: PathBuf = std::env::var_os("PATHSCOPE_SHARED").map_or_else(|| "../shared".into(), PathBuf::from);
    let entries = |folder: PathBuf| std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<PathBuf> = ["networks", "samples"]
        .into_iter()
        .flat_map(|name: &str| entries(shared.join(name)))
        .flat_map(entries)
        .collect();
    files.sort();
    println!("Milliseconds for layout, plan and paint, the best of three, in panes of {PANES:?}.\n");
    let mut worst: (f64, String) = (0.0, "none: no files were found".to_owned());
    for file in files {
        let name: String = file.strip_prefix(&shared).unwrap_or(&file).display().to_string();
        let (Ok(graph), reading) = timed(|| Graph::load(&file, &LoadOptions::default())) else {
            println!("{name:<46} not a graph by itself");
            continue;
        };
        print!("{name:<46} {:>6} nodes  read {reading:>5.1}", graph.node_count());
        for (width, height) in PANES {
            let runs = (0..3).map(|_| timed(|| Drawing::lay_out(&graph, width, height).first_picture()));
            let (style, time): (String, f64) = runs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
            print!("  {time:>5.1} {style:<9}");
            if time > worst.0 {
                worst = (time, format!("{name} at {width}x{height}"));
            }
        }
        println!();
    }
    println!("\nworst: {:.0} ms, {}", worst.0, worst.1);
}

/// The map's own R-tree beside `rstar`'s, on the lines of a jittered grid.
fn indexes() {
    const SIDE: u32 = 1000;
    let mut rng: Rng = Rng::with_seed(1);
    let mut place = |step: u32| (f64::from(step) + rng.f64()) / f64::from(SIDE);
    let points: Vec<[f64; 2]> = (0..SIDE * SIDE).map(|node: u32| [place(node % SIDE), place(node / SIDE)]).collect();
    let starts = (0..SIDE * (SIDE - 1)).filter(|node: &u32| node % SIDE + 1 < SIDE);
    let lines: Vec<[u32; 2]> =
        starts.flat_map(|node: u32| [1, SIDE, SIDE + 1].map(|step: u32| [node, node + step])).collect();
    let (low, high): ([f64; 2], [f64; 2]) = ([0.4, 0.4], [0.5, 0.5]);
    let (own, own_time) = timed(|| index_lines(&points, &lines));
    let line = |ends: &[u32; 2]| Line::new(points[ends[0] as usize], points[ends[1] as usize]);
    let (other, other_time) = timed(|| RTree::bulk_load(lines.iter().map(line).collect::<Vec<Line<[f64; 2]>>>()));
    let own_search: f64 = timed(|| own([low, high])).1;
    let other_search: f64 = timed(|| other.locate_in_envelope_intersecting(AABB::from_corners(low, high)).count()).1;
    println!("{} lines: building, and finding a hundredth of them", lines.len());
    println!("own    {own_time:>6.0} ms {own_search:>6.2} ms\nrstar  {other_time:>6.0} ms {other_search:>6.2} ms");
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
