//! Small random graphs, and searches on them that share nothing with the product.

use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// In tenths, so that the tests add exactly.
    pub(crate) tenths: i64,
    pub(crate) arc: bool,
}

/// Node `i` is called `n{i}`, and `edges[i]` has the number `i + 1`.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub(crate) nodes: usize,
    pub(crate) edges: Vec<Edge>,
}

impl Sketch {
    /// A multigraph with self-loops. Its weights are all equal, often zero, small or decimal.
    pub(crate) fn random(rng: &mut Rng, nodes: usize, edges: usize, share_of_arcs: f64) -> Self {
        let (weights, unit) =
            [(1..=1, 10), (0..=1, 10), (0..=3, 10), (1..=20, 10), (0..=40, 1)][rng.usize(..5)].clone();
        let edge = |_| Edge {
            from: rng.usize(..nodes),
            to: rng.usize(..nodes),
            tenths: rng.i64(weights.clone()) * unit,
            arc: rng.f64() < share_of_arcs,
        };
        Self { nodes, edges: (0..edges).map(edge).collect() }
    }

    pub(crate) fn source(&self) -> String {
        let mut source: String = (0..self.nodes).map(|node| format!("node n{node}\n")).collect();
        for edge in &self.edges {
            let joint = if edge.arc { "->" } else { "--" };
            writeln!(source, "n{} {joint} n{} {}", edge.from, edge.to, edge.tenths as f64 / 10.0).unwrap();
        }
        source
    }

    /// The edges that lead out of `node`, each as its index and its far end.
    pub(crate) fn exits(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        self.edges.iter().enumerate().filter_map(move |(index, edge)| match () {
            () if edge.from == node => Some((index, edge.to)),
            () if edge.to == node && !edge.arc => Some((index, edge.from)),
            () => None,
        })
    }

    /// Calls `visit` with the nodes and the edge indices of every simple path.
    pub(crate) fn each_path(&self, source: usize, target: usize, visit: &mut impl FnMut(&[usize], &[usize])) {
        self.extend(&mut vec![source], &mut Vec::new(), target, visit);
    }

    fn extend(
        &self,
        nodes: &mut Vec<usize>,
        edges: &mut Vec<usize>,
        target: usize,
        visit: &mut impl FnMut(&[usize], &[usize]),
    ) {
        let here = nodes[nodes.len() - 1];
        if here == target {
            return visit(nodes, edges);
        }
        for (edge, next) in self.exits(here) {
            if !nodes.contains(&next) {
                nodes.push(next);
                edges.push(edge);
                self.extend(nodes, edges, target, visit);
                nodes.pop();
                edges.pop();
            }
        }
    }

    pub(crate) fn tenths(&self, edges: &[usize]) -> i64 {
        edges.iter().map(|&edge| self.edges[edge].tenths).sum()
    }

    /// Checks that a JSON route really leads from `source` to `target`, and gives its nodes and edge indices.
    pub(crate) fn follow(&self, route: &Value, source: usize, target: usize) -> (Vec<usize>, Vec<usize>) {
        let list = |field: &str| route[field].as_array().unwrap().iter();
        let nodes: Vec<usize> = list("nodes").map(|name| name.as_str().unwrap()[1..].parse().unwrap()).collect();
        let edges: Vec<usize> = list("edges").map(|number| number.as_u64().unwrap() as usize - 1).collect();
        assert_eq!((nodes[0], nodes[nodes.len() - 1], nodes.len()), (source, target, edges.len() + 1), "{route}");
        for (hop, &edge) in edges.iter().enumerate() {
            assert!(
                self.exits(nodes[hop]).any(|exit| exit == (edge, nodes[hop + 1])),
                "hop {hop} of {route}\n{}",
                self.source()
            );
        }
        (nodes, edges)
    }
}
