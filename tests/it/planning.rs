//! `vital` and `audit` against failing each element and asking again, by Floyd and Warshall's algorithm.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::{Sketch, ask, graph, pathscope};

const RISKS: usize = 5;

#[derive(Clone)]
struct Case {
    sketch: Sketch,
    risks: Vec<Vec<usize>>,
    terminals: Vec<bool>,
    /// Source, target and any demand, in halves.
    pairs: Vec<(usize, usize, Option<i64>)>,
    failed_nodes: Vec<usize>,
    failed_edges: Vec<usize>,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let nodes = rng.usize(2..=14);
        let (edges, share_of_arcs) = (rng.usize(nodes..=nodes * 2 + 2), [0.0, 0.3, 1.0][rng.usize(..3)]);
        let has_terminals = rng.u8(..3) == 0;
        let pair_count = rng.usize(..3) * nodes;
        Self {
            sketch: Sketch::random(rng, nodes, edges, share_of_arcs),
            risks: (0..edges).map(|_| (0..rng.usize(..3)).map(|_| rng.usize(..RISKS)).collect()).collect(),
            terminals: (0..nodes).map(|_| has_terminals && rng.u8(..4) == 0).collect(),
            pairs: (0..pair_count)
                .map(|_| (rng.usize(..nodes), rng.usize(..nodes), rng.bool().then(|| rng.i64(0..9))))
                .collect(),
            failed_nodes: Vec::from_iter((rng.u8(..5) == 0).then(|| rng.usize(..nodes))),
            failed_edges: Vec::from_iter((rng.u8(..5) == 0).then(|| rng.usize(..edges))),
        }
    }

    /// The sketch's weights are the attribute `km`.
    fn source(&self) -> String {
        let mut source = String::new();
        for (node, &is_terminal) in self.terminals.iter().enumerate() {
            writeln!(source, "node n{node}{}", if is_terminal { " transit=no" } else { "" }).unwrap();
        }
        for (edge, risks) in self.sketch.edges.iter().zip(&self.risks) {
            let names: Vec<String> = risks.iter().map(|risk| format!("r{risk}")).collect();
            let risks = if names.is_empty() { String::new() } else { format!(" risk={}", names.join(",")) };
            let (joint, km) = (if edge.arc { "->" } else { "--" }, edge.tenths as f64 / 10.0);
            writeln!(source, "n{} {joint} n{} 7 km={km}{risks}", edge.from, edge.to).unwrap();
        }
        for (from, to, halves) in &self.pairs {
            let demand = halves.map(|halves| format!(" demand={}", halves as f64 / 2.0)).unwrap_or_default();
            writeln!(source, "pair n{from} n{to}{demand}").unwrap();
        }
        source
    }

    fn options(&self, by: &str) -> String {
        let nodes = self.failed_nodes.iter().map(|node| format!(" avoid=n{node}"));
        let avoid: String = nodes.chain(self.failed_edges.iter().map(|edge| format!(" avoid=@{}", edge + 1))).collect();
        format!("by={by} weight=km{avoid}")
    }

    fn distances(&self) -> Vec<Vec<Option<i64>>> {
        let nodes = self.sketch.nodes;
        let mut table = vec![vec![None; nodes]; nodes];
        let offer = |known: &mut Option<i64>, cost: i64| *known = Some(known.map_or(cost, |known| known.min(cost)));
        for from in (0..nodes).filter(|node| !self.failed_nodes.contains(node)) {
            table[from][from] = Some(0);
            for (edge, to) in self.sketch.exits(from) {
                if !self.failed_edges.contains(&edge) && !self.failed_nodes.contains(&to) {
                    offer(&mut table[from][to], self.sketch.edges[edge].tenths);
                }
            }
        }
        for middle in (0..nodes).filter(|&node| !self.terminals[node]) {
            for (from, to) in (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to))) {
                if let (Some(a), Some(b)) = (table[from][middle], table[middle][to]) {
                    offer(&mut table[from][to], a + b);
                }
            }
        }
        table
    }

    /// Each failure as JSON names it, the node if it is one, and the case after it.
    fn failures(&self, by: &str) -> Vec<(Value, Option<usize>, Self)> {
        let count = [("node", self.sketch.nodes), ("edge", self.sketch.edges.len()), ("risk", RISKS)];
        let fail = |index: usize| {
            let mut after = self.clone();
            match by {
                "node" => after.failed_nodes.push(index),
                "edge" => after.failed_edges.push(index),
                _ => after.failed_edges.extend((0..self.risks.len()).filter(|&edge| self.risks[edge].contains(&index))),
            }
            let name = if by == "edge" { json!(index + 1) } else { json!(format!("{}{index}", &by[..1])) };
            (name, (by == "node").then_some(index), after)
        };
        (0..count.iter().find(|kind| kind.0 == by).unwrap().1).map(fail).collect()
    }

    /// By failure, the lost demand in halves and the extra in twentieths.
    fn audit(&self, by: &str) -> BTreeMap<String, [i64; 2]> {
        let nodes = 0..self.sketch.nodes;
        let all = nodes.clone().flat_map(|from| nodes.clone().map(move |to| (from, to, None)));
        let pairs = if self.pairs.is_empty() { all.collect() } else { self.pairs.clone() };
        let before = self.distances();
        let harm = |(name, node, case): (Value, Option<usize>, Self)| {
            let (after, mut harm) = (case.distances(), [0, 0]);
            for &(from, to, halves) in pairs.iter().filter(|pair| node != Some(pair.0) && node != Some(pair.1)) {
                match (before[from][to], after[from][to]) {
                    (Some(_), None) => harm[0] += halves.unwrap_or(2),
                    (Some(before), Some(after)) => harm[1] += halves.unwrap_or(2) * (after - before),
                    _ => {}
                }
            }
            (name.to_string(), harm)
        };
        self.failures(by).into_iter().map(harm).filter(|(_, harm)| *harm != [0, 0]).collect()
    }
}

/// How many failures are harmful.
fn check_audit(case: &Case, source: &str, by: &str) -> usize {
    let answer = ask(&graph(source), &format!("audit {}", case.options(by)));
    let failures = answer["failures"].as_array().unwrap_or_else(|| panic!("{answer}\n{source}"));
    let harm = |failure: &Value| {
        [("lost", 2.0), ("extra", 20.0)].map(|(name, unit)| (failure[name].as_f64().unwrap() * unit).round() as i64)
    };
    assert!(failures.iter().map(harm).rev().is_sorted(), "{answer}");
    let stated: BTreeMap<String, [i64; 2]> =
        failures.iter().map(|failure| (failure[by].to_string(), harm(failure))).collect();
    assert_eq!((failures.len(), &stated), (stated.len(), &case.audit(by)), "{answer}\n{}", case.source());
    failures.len()
}

#[test]
fn an_audit_is_what_failing_each_element_shows() {
    let mut rng = Rng::with_seed(1);
    for by in ["edge", "node", "risk"] {
        let harmful: usize =
            (0..400).map(|_| Case::random(&mut rng)).map(|case| check_audit(&case, &case.source(), by)).sum();
        assert!(harmful > 500, "{by} {harmful}");
    }
}

/// Few pairs on a large graph are audited route by route.
#[test]
fn an_audit_of_a_few_pairs_is_the_same_among_many_nodes() {
    let mut rng = Rng::with_seed(2);
    let padding: String = (0..1000).map(|node| format!("node far{node}\n")).collect();
    for by in ["edge", "node", "risk"] {
        let cases = (0..90).map(|_| Case::random(&mut rng)).filter(|case| !case.pairs.is_empty());
        assert!(cases.map(|case| check_audit(&case, &(case.source() + &padding), by)).sum::<usize>() > 50);
    }
}

#[test]
fn the_vital_failures_are_those_that_make_the_route_dearer() {
    let mut rng = Rng::with_seed(3);
    let mut vital = [0; 3];
    for round in 0..2400 {
        let (case, by) = (Case::random(&mut rng), ["edge", "node", "risk"][round % 3]);
        let (from, before) = (rng.usize(..case.sketch.nodes), case.distances());
        let to = (0..3).map(|_| rng.usize(..case.sketch.nodes)).max_by_key(|&to| before[from][to]).unwrap();
        let answer = ask(&graph(&case.source()), &format!("vital n{from} n{to} {}", case.options(by)));
        let tenths = |cost: &Value| cost.as_f64().map(|cost| (cost * 10.0).round() as i64);
        assert_eq!(tenths(&answer["cost"]), before[from][to], "{answer}\n{}", case.source());
        let Some(cost) = before[from][to] else {
            assert_eq!(answer["status"], "none");
            continue;
        };
        assert_eq!(case.sketch.tenths(&case.sketch.follow(&answer["routes"][0], from, to).1), cost);
        let inner = case.failures(by).into_iter().filter(|failure| failure.1 != Some(from) && failure.1 != Some(to));
        let after = inner.map(|(name, _, case)| (name.to_string(), case.distances()[from][to]));
        let expected: BTreeMap<String, Option<i64>> = after.filter(|(_, after)| *after != Some(cost)).collect();
        let failures = answer["failures"].as_array().unwrap();
        assert!(failures.iter().rev().is_sorted_by_key(|failure| tenths(&failure["cost"]).unwrap_or(i64::MAX)));
        let stated: BTreeMap<_, _> =
            failures.iter().map(|failure| (failure[by].to_string(), tenths(&failure["cost"]))).collect();
        assert_eq!((failures.len(), &stated), (expected.len(), &expected), "{answer}\n{}", case.source());
        vital[round % 3] += failures.len();
    }
    assert!(vital.iter().all(|&count| count > 300), "{vital:?}");
}

#[test]
fn rounding_makes_no_failure_look_harmful() {
    // The last weight leaves no common unit, and in doubles 0.1 + 0.2 is more than 0.3.
    let loaded = graph("s -- a 0.1 \n a -- t 0.2 \n s -- t 0.3 \n x -- y 1e-200 \n pair s t");
    assert_eq!([&ask(&loaded, "vital s t")["failures"], &ask(&loaded, "audit")["failures"]], [&json!([]); 2]);
}

#[test]
fn a_bad_demand_is_named() {
    for demand in ["-3", "high"] {
        let answer = ask(&graph(&format!("a -- b \n pair a b demand={demand}")), "audit");
        assert!(answer["message"].as_str().unwrap().ends_with(&format!("from a to b has `{demand}`")), "{answer}");
    }
}

#[test]
fn an_audit_that_would_take_hours_is_refused() {
    let ring: String = (0..40_000).map(|node| format!("{node} -- {}\n", (node + 1) % 40_000)).collect();
    let run = pathscope(&["query", "-", "audit"], &ring);
    assert!(run.status == 2 && (run.out + &run.err).contains("--pairs"));
    let answer = ask(&graph(&(ring + "pair 0 15000")), "audit");
    assert_eq!(answer["failures"].as_array().unwrap().len(), 15_000);
    assert_eq!(answer["failures"][0], json!({"edge": 1, "lost": 0, "extra": 10_000}));
}
