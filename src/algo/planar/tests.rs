use std::fmt::Write;

use fastrand::Rng;
use rustworkx_core::petgraph::graph::UnGraph;

use super::*;
use crate::algo::components::weak_count;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId};

fn graph(edges: &[(u32, u32)]) -> Graph {
    let mut source = String::new();
    for (index, (from, to)) in edges.iter().enumerate() {
        writeln!(source, "n{from} {} n{to}", if index % 5 == 0 { "->" } else { "--" }).unwrap();
    }
    Graph::parse(&source).unwrap()
}

fn oracle(edges: &[(u32, u32)]) -> bool {
    let mut simple: Vec<_> = edges.iter().filter(|(a, b)| a != b).map(|&(a, b)| (a.min(b), a.max(b))).collect();
    simple.sort_unstable();
    simple.dedup();
    rustworkx_core::planar::is_planar(&UnGraph::<(), ()>::from_edges(simple))
}

/// Checks Euler's formula, and that every face's boundary is closed. Gives the verdict.
fn checked_verdict(edges: &[(u32, u32)]) -> bool {
    let graph = graph(edges);
    let Some(embedding) = embedding(&graph, &Control::default()).unwrap() else { return false };
    let expected = graph.edge_count() + 2 * weak_count(&graph) - graph.node_count();
    assert_eq!(embedding.face_count(), expected, "{edges:?}");
    let mut corners = Vec::new();
    for edge in graph.edges() {
        let (from, to) = graph.ends(edge);
        corners.extend(embedding.faces(edge).into_iter().flat_map(|face| [(face, from), (face, to)]));
    }
    corners.sort_unstable();
    assert!(corners.chunk_by(|a, b| a == b).all(|ends| ends.len() % 2 == 0), "{edges:?}");
    true
}

/// A grid with a diagonal in each square, renumbered and shuffled.
fn mesh(rng: &mut Rng, side: u32) -> Vec<(u32, u32)> {
    let mut names: Vec<u32> = (0..side * side).collect();
    rng.shuffle(&mut names);
    let mut edges = Vec::new();
    for node in (0..side * (side - 1)).filter(|node| node % side + 1 < side) {
        let diagonal = if rng.bool() { (node, node + side + 1) } else { (node + 1, node + side) };
        let square = [(node, node + 1), (node, node + side), diagonal];
        edges.extend(square.map(|(from, to)| (names[from as usize], names[to as usize])));
    }
    rng.shuffle(&mut edges);
    edges
}

#[test]
fn small_multigraphs_get_the_verdict_of_rustworkx() {
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0; 2];
    for _ in 0..6000 {
        let nodes = rng.u32(1..14);
        let edges: Vec<_> = (0..rng.u32(1..=4 * nodes)).map(|_| (rng.u32(..nodes), rng.u32(..nodes))).collect();
        let verdict = checked_verdict(&edges);
        assert_eq!(verdict, oracle(&edges), "{edges:?}");
        verdicts[usize::from(verdict)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

#[test]
fn thinned_meshes_with_a_stray_edge_get_the_verdict_of_rustworkx() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..600 {
        let side = rng.u32(3..12);
        let mut edges = mesh(&mut rng, side);
        edges.truncate(edges.len() * rng.usize(40..=100) / 100);
        assert!(checked_verdict(&edges), "{edges:?}");
        edges.push((rng.u32(..side * side), rng.u32(..side * side)));
        assert_eq!(checked_verdict(&edges), oracle(&edges), "{edges:?}");
    }
}

#[test]
fn a_deep_search_needs_no_stack() {
    assert!(checked_verdict(&(0..100_000).map(|node| (node, (node + 1) % 100_000)).collect::<Vec<_>>()));
    assert!(checked_verdict(&mesh(&mut Rng::with_seed(3), 150)));
}

#[test]
fn only_distinct_pairs_make_a_graph_too_dense() {
    let ends = |edges: Vec<(usize, usize)>| edges.into_iter().map(|(a, b)| (NodeId::new(a), NodeId::new(b)));
    assert!(is_too_dense(8, ends((0..8).flat_map(|a| (0..a).map(move |b| (a, b))).collect())));
    assert!(!is_too_dense(3, ends([(0, 1), (1, 0), (1, 2), (2, 0), (2, 2)].repeat(20))));
}

#[test]
fn a_cancelled_test_leaves_no_verdict_behind() {
    let (graph, stopped) = (graph(&[(0, 1), (1, 2)]), Control::default());
    stopped.cancel();
    assert_eq!(is_planar(&graph, &stopped), Err(Cancelled));
    assert_eq!(is_planar(&graph, &Control::default()), Ok(true));
}
