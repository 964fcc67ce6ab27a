//! Street-like graphs that are too large to search exhaustively, against other methods.

use fastrand::Rng;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::support::{Edge, Sketch, ask, graph};

/// A square grid with gaps and diagonals. Its weights are tied, often zero, alike, or of every size.
pub(super) fn streets(rng: &mut Rng, side: usize, share_of_arcs: f64) -> Sketch {
    let (kind, mut edges) = (rng.usize(..4), Vec::new());
    for node in 0..side * side {
        for (step, share) in [(1, 0.85), (side, 0.85), (side + 1, 0.08)] {
            if node + step < side * side && (step == side || (node + 1) % side != 0) && rng.f64() < share {
                let (from, to) = if rng.bool() { (node, node + step) } else { (node + step, node) };
                let tenths = [10, rng.i64(0..3), rng.i64(50..150), 1 << rng.u8(..24)][kind];
                edges.push(Edge { from, to, tenths, arc: rng.f64() < share_of_arcs });
            }
        }
    }
    Sketch { nodes: side * side, edges }
}

fn is_simple(nodes: &[usize]) -> bool {
    (1..nodes.len()).all(|at| !nodes[..at].contains(&nodes[at]))
}

#[test]
fn paths_and_walks_match_petgraph() {
    let mut rng = Rng::with_seed(1);
    for round in 0..40 {
        let sketch = streets(&mut rng, 24, [0.0, 0.4][round % 2]);
        let mut doubled = DiGraph::<(), i64, usize>::default();
        (0..2 * sketch.nodes).for_each(|_| _ = doubled.add_node(()));
        for (edge, odd) in sketch.edges.iter().flat_map(|edge| [(edge, 0), (edge, 1)]) {
            for (from, to) in [(edge.from, edge.to), (edge.to, edge.from)].into_iter().take(2 - usize::from(edge.arc)) {
                doubled.add_edge((2 * from + odd).into(), (2 * to + 1 - odd).into(), edge.tenths);
            }
        }
        let (graph, source) = (graph(&sketch.source()), rng.usize(..sketch.nodes));
        let distances = petgraph::algo::dijkstra(&doubled, (2 * source).into(), None, |edge| *edge.weight());
        for target in (0..10).map(|_| rng.usize(..sketch.nodes)) {
            let [even, odd] = [0, 1].map(|odd| distances.get(&NodeIndex::new(2 * target + odd)).copied());
            for (name, best) in [("path", even.into_iter().chain(odd).min()), ("even-walk", even), ("odd-walk", odd)] {
                let answer = ask(&graph, &format!("{name} n{source} n{target}"));
                let route = answer["routes"].get(0).map(|route| sketch.follow(route, source, target));
                assert_eq!(route.as_ref().map(|(_, edges)| sketch.tenths(edges)), best, "{answer}");
                assert!(name != "path" || route.is_none_or(|(nodes, _)| is_simple(&nodes)), "{answer}");
            }
        }
    }
}

/// Most edges are very heavy, so the light ones share one bucket, in which each node improves again and again.
#[test]
fn weights_that_crowd_into_one_bucket_change_no_cost() {
    let mut source: String = (0..20_000).map(|node| format!("far{node} -- far{} 1e9\n", node + 1)).collect();
    for (from, to) in (0..120).flat_map(|from| (from + 1..120).rev().map(move |to| (from, to))) {
        source += &format!("n{from} -> n{to} {}\n", (to - from) * (to - from));
    }
    assert_eq!(ask(&graph(&source), "path n0 n119")["cost"], 119);
}

/// An arc out of the target can be on no path, but it takes the query from the blossom search.
#[test]
fn branching_agrees_with_the_blossom_search() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let sketch = streets(&mut rng, 9, 0.0);
        let (source, target) = (rng.usize(..sketch.nodes), rng.usize(..sketch.nodes));
        let [plain, mixed] =
            [sketch.source(), format!("{}n{target} -> away", sketch.source())].map(|text| graph(&text));
        let via = format!("@{}", rng.usize(1..=sketch.edges.len()));
        for (name, edge) in [("odd-path", ""), ("even-path", ""), ("via", &via)] {
            let [expected, answer] =
                [&plain, &mixed].map(|graph| ask(graph, &format!("{name} n{source} n{target} {edge}")));
            assert!(answer["branch_count"].is_number() && expected["branch_count"].is_null());
            for field in ["status", "cost", "optimal"] {
                assert_eq!(answer[field], expected[field], "{answer}\n{expected}");
            }
        }
    }
}

/// Spare nodes make a graph large, so that it is searched by corridors and legs; without them, it is searched whole.
#[test]
fn the_methods_for_large_graphs_agree_with_the_plain_blossom_search() {
    let mut rng = Rng::with_seed(4);
    for round in 0..120 {
        let sketch = match round % 3 {
            0 => Sketch::random(&mut rng, 300, 420, 0.0),
            _ => streets(&mut rng, 20, 0.0),
        };
        let spare: String = (0..=500 - sketch.nodes).map(|node| format!("n0 -- spare{node}\n")).collect();
        let [small, large] = [sketch.source(), sketch.source() + &spare].map(|text| graph(&text));
        for name in ["odd-path", "even-path"].into_iter().chain(["via"; 20]) {
            let via = rng.usize(..sketch.edges.len());
            // An end of the via edge is a case of its own.
            let source = if rng.u8(..8) == 0 { sketch.edges[via].from } else { rng.usize(..sketch.nodes) };
            let target = rng.usize(..sketch.nodes);
            let edge = if name == "via" { format!("@{}", via + 1) } else { String::new() };
            let [expected, answer] =
                [&small, &large].map(|graph| ask(graph, &format!("{name} n{source} n{target} {edge}")));
            assert_eq!([&answer["cost"], &answer["message"]], [&expected["cost"], &expected["message"]], "{answer}");
            if let Some(route) = answer["routes"].get(0) {
                let (nodes, edges) = sketch.follow(route, source, target);
                assert!(is_simple(&nodes) && (name != "via" || edges.contains(&via)), "{answer}");
            }
        }
    }
}

#[test]
fn a_bound_is_never_above_the_optimum() {
    let (mut rng, mut cut_short) = (Rng::with_seed(3), 0);
    for _ in 0..200 {
        let sketch = streets(&mut rng, 12, 0.25);
        let (graph, source, target) = (graph(&sketch.source()), rng.usize(..sketch.nodes), rng.usize(..sketch.nodes));
        let via = rng.usize(..sketch.edges.len());
        for query in [format!("via n{source} n{target} @{}", via + 1), format!("odd-path n{source} n{target}")] {
            let full = ask(&graph, &format!("{query} time=0.2"));
            let optimum = full["cost"].as_f64().unwrap_or(f64::INFINITY);
            let floor = full["lower_bound"].as_f64().unwrap_or(optimum);
            for time in ["0.000001", "0.0005"] {
                let answer = ask(&graph, &format!("{query} time={time}"));
                let cost = answer["cost"].as_f64().unwrap_or(f64::INFINITY);
                let bound = answer["lower_bound"].as_f64();
                assert!(bound.unwrap_or(cost) <= optimum && floor <= cost, "{answer}\n{full}");
                assert_eq!(bound.is_some(), answer["optimal"] == false || answer["status"] == "unknown", "{answer}");
                if let Some(route) = answer["routes"].get(0) {
                    let (nodes, edges) = sketch.follow(route, source, target);
                    let suits = if query.starts_with("via") { edges.contains(&via) } else { edges.len() % 2 == 1 };
                    assert!(is_simple(&nodes) && suits && sketch.tenths(&edges) as f64 / 10.0 == cost, "{answer}");
                }
                cut_short += usize::from(bound.is_some());
            }
        }
    }
    assert!(cut_short > 10, "only {cut_short} searches ran out of time");
}
