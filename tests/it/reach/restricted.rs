//! Small graphs under every kind of restriction, and `reach` on them.

use std::fmt::Write;

use fastrand::Rng;

use crate::support::{Sketch, ask, graph, pathscope};

/// A step that is allowed: its ends, its edge's index and its weight in tenths.
pub(super) type Step = (usize, usize, usize, i64);

pub(super) struct Restricted {
    pub(super) sketch: Sketch,
    pub(super) source: String,
    /// Empty, or `avoid=` with a space before it.
    pub(super) avoid: String,
    pub(super) failed_node: Option<usize>,
    pub(super) terminals: Vec<bool>,
    pub(super) steps: Vec<Step>,
}

impl Restricted {
    /// Each kind of restriction comes in about a third of the graphs.
    pub(super) fn random(rng: &mut Rng) -> Self {
        let (nodes, edges, share_of_arcs) = (rng.usize(1..9), rng.usize(1..15), [0.0, 0.6, 1.0, 1.0][rng.usize(..4)]);
        let sketch = Sketch::random(rng, nodes, edges, share_of_arcs);
        let mut some = |below: usize| (rng.u8(..3) == 0).then(|| rng.usize(..below));
        let (failed_node, failed_edge, infinite) = (some(nodes), some(edges), some(edges));
        let closed_way = some(edges).map(|edge| (sketch.edges[edge].from, sketch.edges[edge].to));
        let chosen = [some(nodes), some(nodes)];
        let terminals: Vec<bool> = (0..nodes).map(|node| chosen.contains(&Some(node))).collect();
        let mut source = String::new();
        for (node, &is_terminal) in terminals.iter().enumerate() {
            writeln!(source, "node n{node}{}", if is_terminal { " transit=no" } else { "" }).unwrap();
        }
        for (index, edge) in sketch.edges.iter().enumerate() {
            let weight = if infinite == Some(index) { f64::INFINITY } else { edge.tenths as f64 / 10.0 };
            writeln!(source, "n{} {} n{} {weight}", edge.from, if edge.arc { "->" } else { "--" }, edge.to).unwrap();
        }
        let items = [
            failed_node.map(|node| format!("n{node}")),
            failed_edge.map(|edge| format!("@{}", edge + 1)),
            closed_way.map(|(from, to)| format!("n{from}=>n{to}")),
        ];
        let avoid = items.iter().flatten().map(|item| format!(" avoid={item}")).collect();
        let exits = |from| sketch.exits(from).map(move |(edge, to)| (from, to, edge));
        let steps = (0..nodes).flat_map(exits).filter(|&(from, to, edge)| {
            ![failed_edge, infinite].contains(&Some(edge))
                && ![Some(from), Some(to)].contains(&failed_node)
                && closed_way != Some((from, to))
        });
        let steps = steps.map(|(from, to, edge)| (from, to, edge, sketch.edges[edge].tenths)).collect();
        Self { sketch, source, avoid, failed_node, terminals, steps }
    }

    /// By node, the cheapest even and odd walk from `source`, by Bellman and Ford's method.
    pub(super) fn walks(&self, source: usize) -> Vec<[Option<i64>; 2]> {
        let mut costs = vec![[None; 2]; self.sketch.nodes];
        costs[source][0] = (self.failed_node != Some(source)).then_some(0);
        for _ in 0..2 * self.sketch.nodes {
            for (&(from, to, _, tenths), parity) in self.steps.iter().flat_map(|step| [(step, 0), (step, 1)]) {
                let may_leave = !self.terminals[from] || (from, parity) == (source, 0);
                if let Some(cost) = costs[from][parity].filter(|_| may_leave).map(|cost| cost + tenths) {
                    costs[to][1 - parity] = Some(costs[to][1 - parity].map_or(cost, |known: i64| known.min(cost)));
                }
            }
        }
        costs
    }

    /// Whether every step of a route is allowed, and it passes through no terminal.
    pub(super) fn allows(&self, nodes: &[usize], edges: &[usize]) -> bool {
        let is_step = |(hop, &edge): (usize, &usize)| {
            self.steps.iter().any(|step| (step.0, step.1, step.2) == (nodes[hop], nodes[hop + 1], edge))
                && (hop == 0 || !self.terminals[nodes[hop]])
        };
        edges.iter().enumerate().all(is_step)
    }
}

#[test]
fn reach_heeds_every_restriction() {
    let mut rng = Rng::with_seed(5);
    for case in (0..600).map(|_| Restricted::random(&mut rng)) {
        let loaded = graph(&case.source);
        for source in 0..case.sketch.nodes {
            for (target, costs) in case.walks(source).into_iter().enumerate() {
                let answer = ask(&loaded, &format!("reach n{source} n{target}{}", case.avoid));
                assert_eq!(
                    answer["status"],
                    if costs == [None; 2] { "none" } else { "found" },
                    "{answer}\n{}",
                    case.source
                );
                if answer["status"] == "found" {
                    let (nodes, edges) = case.sketch.follow(&answer["routes"][0], source, target);
                    assert!(case.allows(&nodes, &edges), "{answer}\n{}", case.source);
                    assert_eq!(answer["cost"], answer["routes"][0]["cost"]);
                }
            }
        }
    }
}

#[test]
fn what_is_in_the_way_is_named() {
    let answer = ask(&graph("node b transit=no\na -> b -> c"), "reach a c");
    assert_eq!(answer["message"], "a does not reach c: every route runs into a node with transit=no");
}

#[test]
fn a_list_whose_direction_was_assumed_gets_a_remark() {
    let list = "app lib-a\napp lib-b\nlib-a util\nlib-b util\n";
    for query in ["reach lib-a lib-b", "cycles"] {
        let run = |flags: &[&str]| pathscope(&[&["query", "-", query, "--format", "edgelist"], flags].concat(), list);
        assert!(run(&[]).out.contains("use --directed"), "{}{}", run(&[]).out, run(&[]).err);
        assert_eq!(run(&["--directed"]).status, 1);
        assert!(!run(&["--undirected"]).out.contains("--directed"));
        assert!(!pathscope(&["query", "-", query], "lib-a -- lib-b").out.contains("--directed"));
    }
}
