//! `reach`, `reach-gain`, `cycles` and `distances`.

mod cycles;
mod distances;
mod gain;
mod restricted;

use std::collections::{BTreeSet, VecDeque};
use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Sketch, ask, graph, pathscope, project};

/// Warshall's transitive closure.
fn closure(sketch: &Sketch) -> Vec<Vec<bool>> {
    let mut reaches = vec![vec![false; sketch.nodes]; sketch.nodes];
    for (node, row) in reaches.iter_mut().enumerate() {
        row[node] = true;
        sketch.exits(node).for_each(|(_, next)| row[next] = true);
    }
    for middle in 0..sketch.nodes {
        let onward = reaches[middle].clone();
        for row in reaches.iter_mut().filter(|row| row[middle]) {
            row.iter_mut().zip(&onward).for_each(|(cell, &further)| *cell |= further);
        }
    }
    reaches
}

/// The fewest edges, without one node and one edge.
fn fewest_edges(sketch: &Sketch, source: usize, target: usize, failed: (usize, usize)) -> Option<usize> {
    let mut distance = vec![None; sketch.nodes];
    let mut queue = VecDeque::from([(source, 0)]);
    while let Some((node, hops)) = queue.pop_front() {
        if node != failed.0 && distance[node].is_none() {
            distance[node] = Some(hops);
            queue.extend(sketch.exits(node).filter(|&(edge, _)| edge != failed.1).map(|(_, next)| (next, hops + 1)));
        }
    }
    distance[target]
}

/// By turns cyclic, acyclic, and a mixture of edges and arcs.
fn sketch(rng: &mut Rng, round: usize, nodes: usize, edges: usize) -> Sketch {
    let mut sketch = Sketch::random(rng, nodes, edges, if round % 3 == 2 { 0.85 } else { 1.0 });
    if round % 3 == 1 {
        let mut place: Vec<usize> = (0..nodes).collect();
        rng.shuffle(&mut place);
        for edge in sketch.edges.iter_mut().filter(|edge| place[edge.from] > place[edge.to]) {
            (edge.from, edge.to) = (edge.to, edge.from);
        }
    }
    sketch
}

fn labels_allow(answer: &Value) -> bool {
    let label = |end: &str, which: usize| answer["labels"][end][which].as_u64().unwrap();
    (0..2).all(|which| label("source", which) <= label("target", which))
}

/// Checks the verdict, the labels and the witness, and returns what decided.
fn check(sketch: &Sketch, reaches: &[Vec<bool>], answer: &Value, source: usize, target: usize) -> String {
    let context = || format!("{answer}\n{}", sketch.source());
    assert_eq!(answer["status"], if reaches[source][target] { "found" } else { "none" }, "{}", context());
    let together = reaches[source][target] && reaches[target][source];
    assert_eq!(answer["labels"]["source"] == answer["labels"]["target"], together, "{}", context());
    assert_eq!(answer["decided_by"] == "labels", !labels_allow(answer), "{}", context());
    if reaches[source][target] {
        assert!(labels_allow(answer), "{}", context());
        let (_, edges) = sketch.follow(&answer["routes"][0], source, target);
        assert_eq!(answer["routes"][0]["cost"].as_f64(), Some(sketch.tenths(&edges) as f64 / 10.0));
    }
    format!("{} {}", answer["decided_by"].as_str().unwrap(), answer["status"].as_str().unwrap())
}

#[test]
fn every_pair_of_small_graphs_matches_the_transitive_closure() {
    let mut rng = Rng::with_seed(1);
    for round in 0..450 {
        let (nodes, edges) = (rng.usize(1..12), rng.usize(..20));
        let sketch = sketch(&mut rng, round, nodes, edges);
        let (loaded, reaches) = (graph(&sketch.source()), closure(&sketch));
        for (source, target) in (0..nodes * nodes).map(|pair| (pair / nodes, pair % nodes)) {
            check(&sketch, &reaches, &ask(&loaded, &format!("reach n{source} n{target}")), source, target);
        }
    }
}

#[test]
fn graphs_with_more_components_than_landmarks_match_it_too() {
    let mut rng = Rng::with_seed(2);
    let mut deciders = BTreeSet::new();
    for round in 0..6 {
        let sketch = sketch(&mut rng, round, 600, [750, 1500, 600][round % 3]);
        let (loaded, reaches) = (graph(&sketch.source()), closure(&sketch));
        let arcs = sketch.edges.iter().map(|edge| (edge.from, edge.to));
        for (source, target) in arcs.chain((0..3000).map(|_| (rng.usize(..600), rng.usize(..600)))) {
            let answer = ask(&loaded, &format!("reach n{source} n{target}"));
            deciders.insert(check(&sketch, &reaches, &answer, source, target));
        }
    }
    let expected = [
        "component found",
        "hubs found",
        "hubs none",
        "labels none",
        "landmarks found",
        "landmarks none",
        "tree found",
    ];
    assert_eq!(Vec::from_iter(deciders), expected);
}

#[test]
fn failures_are_exact_and_the_witness_has_the_fewest_edges() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let (nodes, edges) = (rng.usize(2..16), rng.usize(1..36));
        let sketch = sketch(&mut rng, round, nodes, edges);
        let loaded = graph(&sketch.source());
        for _ in 0..30 {
            let (source, target) = (rng.usize(..nodes), rng.usize(..nodes));
            let failed = (rng.usize(..nodes), rng.usize(..edges));
            let answer = ask(&loaded, &format!("reach n{source} n{target} avoid=n{},@{}", failed.0, failed.1 + 1));
            let Some(fewest) = fewest_edges(&sketch, source, target, failed) else {
                assert_eq!(answer["status"], "none", "{answer}\n{}", sketch.source());
                continue;
            };
            let (nodes, edges) = sketch.follow(&answer["routes"][0], source, target);
            assert!(edges.len() == fewest && !nodes.contains(&failed.0) && !edges.contains(&failed.1), "{answer}");
        }
    }
}

#[test]
fn labels_follow_the_report() {
    // From the left the search leaves t, a, b, s; from the right t, b, a, s.
    let diamond = graph("s -> a \n s -> b \n a -> t \n b -> t");
    assert_eq!(ask(&diamond, "reach s t")["labels"], json!({"source": [1, 1], "target": [4, 4]}));
    assert_eq!(ask(&diamond, "reach a b")["labels"], json!({"source": [3, 2], "target": [2, 3]}));
}

#[test]
fn the_crown_fools_the_labels_but_not_the_index() {
    let crown = graph(&std::fs::read_to_string(project("graphs/crown.graph")).unwrap());
    let answers = [1, 2, 3].map(|i| ask(&crown, &format!("reach a{i} b{i}")));
    assert!(answers.iter().all(|answer| answer["status"] == "none"));
    assert!(labels_allow(&answers[1]));
    assert!(answers[1]["message"].as_str().unwrap().contains("though the index's labels would allow one"));
}

#[test]
fn a_chain_of_a_million_nodes_needs_no_stack() {
    let mut source = String::new();
    (1..1_000_000).for_each(|node| writeln!(source, "{} -> {node}", node - 1).unwrap());
    let chain = graph(&source);
    let whole = chain.run(&pathscope::Query::parse("reach 0 999999").unwrap());
    assert_eq!(whole.routes()[0].edges().len(), 999_999);
    let back = ask(&chain, "reach 999999 0");
    assert_eq!((&back["status"], &back["labels"]["source"]), (&json!("none"), &json!([1_000_000, 1_000_000])));
    assert_eq!(ask(&chain, "reach 0 999999 avoid=500000")["status"], "none");
}

#[test]
fn the_command_line_gives_the_reason_the_witness_and_the_labels() {
    let run = pathscope(&["query", "-", "reach a c", "reach c a"], "a -> b -2 \n b -- c");
    assert_eq!(run.status, 1);
    for expected in
        ["a reaches c, as this route shows", "c does not reach a: no route", "never fall along a route", "2 nodes"]
    {
        assert!(run.out.contains(expected), "{expected}\n{}", run.out);
    }
}
