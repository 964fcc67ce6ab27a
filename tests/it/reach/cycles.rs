//! `cycles`.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::json;

use super::restricted::Restricted;
use crate::support::{ask, graph, pathscope};

/// Floyd and Warshall's distances over at least one edge, without self-loops or terminals.
fn distances(case: &Restricted) -> Vec<Vec<Option<i64>>> {
    let nodes = case.sketch.nodes;
    let mut least = vec![vec![None; nodes]; nodes];
    let offer = |known: &mut Option<i64>, cost: i64| *known = Some(known.map_or(cost, |known| known.min(cost)));
    for &(from, to, _, tenths) in &case.steps {
        if from != to && !case.terminals[from] && !case.terminals[to] {
            offer(&mut least[from][to], tenths);
        }
    }
    for (middle, from, to) in
        (0..nodes.pow(3)).map(|index| (index / nodes / nodes, index / nodes % nodes, index % nodes))
    {
        if let Some((there, onward)) = least[from][middle].zip(least[middle][to]) {
            offer(&mut least[from][to], there + onward);
        }
    }
    least
}

#[test]
fn components_and_cycles_match_floyd_and_warshall() {
    let (mut rng, mut counts) = (Rng::with_seed(7), [0; 5]);
    for case in (0..2000).map(|_| Restricted::random(&mut rng)) {
        let (least, nodes) = (distances(&case), 0..case.sketch.nodes);
        let together = |a: usize| nodes.clone().filter(|&b| least[a][b].is_some() && least[b][a].is_some()).collect();
        let components: BTreeSet<Vec<usize>> =
            nodes.clone().map(together).filter(|all: &Vec<_>| all.len() > 1).collect();
        let answer = ask(&graph(&case.source), &format!("cycles{}", case.avoid));
        let names: Vec<Vec<String>> =
            components.iter().map(|all| all.iter().map(|node| format!("n{node}")).collect()).collect();
        assert_eq!(answer["components"], json!(names), "{answer}\n{}", case.source);
        assert_eq!(answer["status"], if components.is_empty() { "none" } else { "found" });
        for (place, first) in components.iter().map(|all| all[0]).enumerate() {
            let route = &answer["routes"][place];
            let (nodes, edges) = case.sketch.follow(route, first, first);
            assert!(case.allows(&nodes, &edges) && edges.len() > 1, "{answer}\n{}", case.source);
            assert_eq!(BTreeSet::from_iter(&nodes).len(), edges.len(), "{answer}");
            assert_eq!(Some(case.sketch.tenths(&edges)), least[first][first], "{answer}\n{}", case.source);
            assert_eq!(route["cost"].as_f64(), least[first][first].map(|tenths| tenths as f64 / 10.0));
        }
        counts[components.len()] += 1;
    }
    assert!(counts[0] > 100 && counts[1] > 100 && counts[2] > 10, "{counts:?}");
}

#[test]
fn two_way_edges_and_self_loops_are_explained() {
    let run = pathscope(&["query", "-", "cycles"], "a -- b\nc -> c");
    for expected in ["a -> b -> a", "counts as two opposite arcs", "one self-loop is not counted: c->c"] {
        assert!(run.out.contains(expected), "{expected}\n{}", run.out);
    }
}
