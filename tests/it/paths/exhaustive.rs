//! All six queries against searches that try everything.

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Edge, Sketch, ask, graph};

/// The graph, a source and a target, and what has failed.
struct Case {
    sketch: Sketch,
    ends: (usize, usize),
    failed_node: Option<usize>,
    failed_edge: Option<usize>,
}

impl Case {
    fn random(rng: &mut Rng, share_of_arcs: f64) -> Self {
        let nodes = rng.usize(1..=11);
        let edges = rng.usize(1..=(2 * nodes + 2).min(20));
        Self {
            sketch: Sketch::random(rng, nodes, edges, share_of_arcs),
            ends: (rng.usize(..nodes), rng.usize(..nodes)),
            failed_node: (rng.u8(..6) == 0).then(|| rng.usize(..nodes)),
            failed_edge: (rng.u8(..6) == 0).then(|| rng.usize(..edges)),
        }
    }

    fn query(&self, name: &str, edge: &str) -> String {
        let node = self.failed_node.map(|node| format!(" avoid=n{node}")).unwrap_or_default();
        let failed = self.failed_edge.map(|edge| format!(" avoid=@{}", edge + 1)).unwrap_or_default();
        format!("{name} n{} n{} {edge}{node}{failed}", self.ends.0, self.ends.1)
    }

    fn works(&self, nodes: &[usize], edges: &[usize]) -> bool {
        !nodes.iter().any(|&node| Some(node) == self.failed_node)
            && !edges.iter().any(|&edge| Some(edge) == self.failed_edge)
    }

    /// The cheapest even and odd walks, by relaxing every edge until nothing changes.
    fn walks(&self) -> [Option<i64>; 2] {
        let mut best = vec![[None; 2]; self.sketch.nodes];
        best[self.ends.0][0] = self.works(&[self.ends.0], &[]).then_some(0);
        loop {
            let before = best.clone();
            for (node, parity) in (0..self.sketch.nodes).flat_map(|node| [(node, 0), (node, 1)]) {
                for (edge, next) in self.sketch.exits(node).filter(|&(edge, next)| self.works(&[next], &[edge])) {
                    let offer = best[node][parity].map(|cost| cost + self.sketch.edges[edge].tenths);
                    best[next][1 - parity] = least(best[next][1 - parity], offer);
                }
            }
            if best == before {
                return best[self.ends.1];
            }
        }
    }

    /// Checks the cost, and that the route is real, working, `suitable`, and simple if it must be.
    fn check(&self, answer: &Value, best: Option<i64>, simple: bool, suitable: impl Fn(&[usize]) -> bool) {
        let context = || format!("{answer}\n{}", self.sketch.source());
        assert_eq!(answer["cost"].as_f64(), best.map(|tenths| tenths as f64 / 10.0), "{}", context());
        assert_eq!(answer["status"], if best.is_some() { "found" } else { "none" }, "{}", context());
        if best.is_some() {
            assert_eq!(answer["optimal"], true, "{}", context());
            let (nodes, edges) = self.sketch.follow(&answer["routes"][0], self.ends.0, self.ends.1);
            assert_eq!(Some(self.sketch.tenths(&edges)), best, "{}", context());
            assert!(self.works(&nodes, &edges) && suitable(&edges), "{}", context());
            assert!(!simple || (1..nodes.len()).all(|at| !nodes[..at].contains(&nodes[at])), "{}", context());
        }
    }

    /// Every blossom holds its base and its bridge, and any two are nested or apart.
    fn check_blossoms(&self, answer: &Value) {
        let blossoms = answer["blossoms"].as_array().map_or(&[][..], Vec::as_slice);
        for (index, blossom) in blossoms.iter().enumerate() {
            let nodes = blossom["nodes"].as_array().unwrap();
            let bridge = self.sketch.edges[blossom["bridge"].as_u64().unwrap() as usize - 1];
            let ends = [bridge.from, bridge.to].map(|end| Value::from(format!("n{end}")));
            assert!(ends.iter().chain([&blossom["base"]]).all(|node| nodes.contains(node)), "{answer}");
            for earlier in blossoms[..index].iter().map(|earlier| earlier["nodes"].as_array().unwrap()) {
                assert!(
                    [0, earlier.len()].contains(&earlier.iter().filter(|node| nodes.contains(node)).count()),
                    "{answer}"
                );
            }
        }
    }
}

fn least(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    a.into_iter().chain(b).min()
}

#[test]
fn simple_paths_match_exhaustive_search() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let case = Case::random(&mut rng, 0.0);
        let via = rng.usize(..case.sketch.edges.len());
        let (mut by_parity, mut through) = ([None; 2], None);
        case.sketch.each_path(case.ends.0, case.ends.1, &mut |nodes, edges| {
            let cost = case.works(nodes, edges).then(|| case.sketch.tenths(edges));
            by_parity[edges.len() % 2] = least(by_parity[edges.len() % 2], cost);
            through = least(through, cost.filter(|_| edges.contains(&via)));
        });
        let graph = graph(&case.sketch.source());
        case.check(&ask(&graph, &case.query("path", "")), least(by_parity[0], by_parity[1]), true, |_| true);
        for (parity, name) in ["even-path", "odd-path"].into_iter().enumerate() {
            let answer = ask(&graph, &case.query(name, ""));
            case.check(&answer, by_parity[parity], true, |edges| edges.len() % 2 == parity);
            case.check_blossoms(&answer);
        }
        case.check(&ask(&graph, &case.query("via", &format!("@{}", via + 1))), through, true, |edges| {
            edges.contains(&via)
        });
    }
}

#[test]
fn simple_paths_with_arcs_match_exhaustive_search() {
    let mut rng = Rng::with_seed(3);
    for round in 0..12_000 {
        let mut case = Case::random(&mut rng, [0.0, 0.2, 0.5, 1.0][round % 4]);
        // More edges give more splits in which both sides stay open.
        let (nodes, more) = (case.sketch.nodes, rng.usize(..8));
        case.sketch.edges.extend(Sketch::random(&mut rng, nodes, more, 0.8).edges);
        let via = rng.usize(..case.sketch.edges.len());
        let Edge { from, to, arc, .. } = case.sketch.edges[via];
        let (from, to) = if arc || rng.bool() { (from, to) } else { (to, from) };
        let (first, _) = case.sketch.exits(from).find(|exit| exit.1 == to).unwrap();
        let (mut by_parity, mut through, mut one_way) = ([None; 2], None, None);
        case.sketch.each_path(case.ends.0, case.ends.1, &mut |nodes, edges| {
            let cost = case.works(nodes, edges).then(|| case.sketch.tenths(edges));
            by_parity[edges.len() % 2] = least(by_parity[edges.len() % 2], cost);
            through = least(through, cost.filter(|_| edges.contains(&via)));
            one_way = least(one_way, cost.filter(|_| edges.iter().zip(nodes).any(|hop| hop == (&first, &from))));
        });
        let graph = graph(&case.sketch.source());
        for (parity, name) in ["even-path", "odd-path"].into_iter().enumerate() {
            case.check(&ask(&graph, &case.query(name, "")), by_parity[parity], true, |edges| edges.len() % 2 == parity);
        }
        let answer = ask(&graph, &case.query("via", &format!("@{}", via + 1)));
        case.check(&answer, through, true, |edges| edges.contains(&via));
        let answer = ask(&graph, &case.query("via", &format!("n{from}=>n{to}")));
        case.check(&answer, one_way, true, |edges| edges.contains(&first));
        if let Some(route) = answer["routes"].get(0) {
            let (nodes, _) = case.sketch.follow(route, case.ends.0, case.ends.1);
            assert!(nodes.windows(2).any(|hop| hop == [from, to]), "{answer}");
        }
    }
}

#[test]
fn walks_and_paths_with_arcs_match_exhaustive_search() {
    let mut rng = Rng::with_seed(2);
    for round in 0..21_000 {
        let case = Case::random(&mut rng, [0.0, 0.5, 1.0][round % 3]);
        let (graph, best) = (graph(&case.sketch.source()), case.walks());
        case.check(&ask(&graph, &case.query("path", "")), least(best[0], best[1]), true, |_| true);
        for (parity, name) in ["even-walk", "odd-walk"].into_iter().enumerate() {
            case.check(&ask(&graph, &case.query(name, "")), best[parity], false, |edges| edges.len() % 2 == parity);
        }
    }
}
