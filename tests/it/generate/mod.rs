//! `pathscope generate`, and `info` on what it writes.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::{ask, graph, pathscope};

fn generate(recipe: &str) -> String {
    let run = pathscope(&format!("generate {recipe}").split(' ').collect::<Vec<_>>(), "");
    assert_eq!((run.status, run.err.as_str()), (0, ""), "{recipe}");
    run.out
}

fn info(source: &str) -> Value {
    serde_json::from_str(&pathscope(&["info", "-", "--json"], source).out).unwrap()
}

/// The different pairs of nodes that are joined.
fn pairs(source: &str, ordered: bool) -> BTreeSet<(&str, &str)> {
    let words = source.lines().map(|line| line.split(' ').collect::<Vec<_>>());
    let links = words.filter(|words| words[1].starts_with('-')).map(|words| (words[0], words[2]));
    links.map(|(a, b)| if ordered { (a, b) } else { (a.min(b), a.max(b)) }).collect()
}

#[test]
fn each_family_has_its_size_without_loops_or_repeats() {
    for (recipe, nodes, edges, directed) in [
        ("grid 4 3", 12, 17, false),
        ("grid 1 1", 1, 0, false),
        ("grid 1 5 --directed", 5, 4, true),
        ("delaunay 1", 1, 0, false),
        ("delaunay 2", 2, 1, false),
        ("delaunay 3 --directed", 3, 3, true),
        ("random 1 0", 1, 0, false),
        ("random 200 2000", 200, 2000, false),
        ("random 9 36", 9, 36, false),
        ("random 9 72 --directed", 9, 72, true),
        ("dag 300 40", 300, 40, true),
        ("dag 9 36", 9, 36, true),
    ] {
        let source = generate(recipe);
        let facts = info(&source);
        let found = ["nodes", "edges", "directed", "self_loops"].map(|field| facts[field].clone());
        assert_eq!(json!(found), json!([nodes, edges, directed, 0]), "{recipe}");
        assert_eq!(pairs(&source, directed).len(), edges, "{recipe}");
    }
}

#[test]
fn grids_and_triangulations_are_planar_connected_and_placed() {
    for (recipe, least_edges) in [("grid 25 20", 955), ("delaunay 500", 1450)] {
        let facts = info(&generate(recipe));
        let found = ["planar", "components", "placed_nodes"].map(|field| facts[field].clone());
        assert_eq!(json!(found), json!([true, 1, 500]), "{recipe}");
        assert!(facts["edges"].as_u64().unwrap() >= least_edges);
    }
    assert_eq!(info(&generate("random 5 10"))["planar"], false);
}

#[test]
fn a_delaunay_weight_is_the_distance_between_the_nodes() {
    let source = generate("delaunay 200");
    let lines: Vec<Vec<&str>> = source.lines().skip(1).map(|line| line.split(' ').collect()).collect();
    let (nodes, edges) = lines.split_at(200);
    let at = |name: &str, axis: usize| nodes[name[1..].parse::<usize>().unwrap()][3 + axis].parse::<f64>().unwrap();
    for edge in edges {
        let length = (at(edge[0], 0) - at(edge[2], 0)).hypot(at(edge[0], 1) - at(edge[2], 1));
        assert!((edge[3].parse::<f64>().unwrap() - length).abs() < 0.0051, "{edge:?}");
    }
}

#[test]
fn a_dag_has_no_cycle() {
    assert_eq!(ask(&graph(&generate("dag 100 2000")), "reach-gain queries=1")["strong_components"], 100);
}

#[test]
fn the_seed_decides_the_graph() {
    for recipe in ["grid 5 5", "delaunay 30", "random 30 50", "dag 30 50"] {
        let body = |seed: u64| generate(&format!("{recipe} --seed {seed}")).split_once('\n').unwrap().1.to_owned();
        assert_eq!(body(7), body(7));
        assert_ne!(body(7), body(8));
    }
    assert_eq!(generate("--seed 3 --directed grid 2 2"), generate("grid 2 2 --seed 3 --directed"));
}

#[test]
fn impossible_sizes_are_refused_before_any_output() {
    for (recipe, expected) in [
        ("random 4 7", "at most 6 edges"),
        ("random 4 13 --directed", "at most 12 arcs"),
        ("dag 4 7 --directed", "at most 6 arcs"),
        ("grid 0 3", "at least 1 node"),
        ("delaunay 0", "at least 1 node"),
        ("grid 99999999999 99999999999", "too many nodes"),
        ("random 100000000 9999999999", "too many edges"),
        ("grid 3", "<H>"),
        ("grid 3 x", "invalid value"),
    ] {
        let run = pathscope(&format!("generate {recipe}").split(' ').collect::<Vec<_>>(), "");
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(expected), "{recipe}: {}", run.err);
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pathscope"));
    command.args(["generate", "grid", "10000", "10000"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(first.starts_with("title") && output.status.success() && output.stderr.is_empty(), "{output:?}");
}
