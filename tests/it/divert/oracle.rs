//! Diversion by its definition.

use fastrand::Rng;
use serde_json::Value;

use crate::support::Sketch;

pub(super) struct Case<'a> {
    pub(super) sketch: &'a Sketch,
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) edge: usize,
    /// A node and an edge.
    pub(super) avoid: Option<(usize, usize)>,
}

impl<'a> Case<'a> {
    pub(super) fn random(rng: &mut Rng, sketch: &'a Sketch, avoids: bool) -> Self {
        let [source, target, node] = [(); 3].map(|()| rng.usize(..sketch.nodes));
        let [edge, failed] = [(); 2].map(|()| rng.usize(..sketch.edges.len()));
        Self { sketch, source, target, edge, avoid: avoids.then_some((node, failed)) }
    }

    pub(super) fn query(&self, seconds: f64) -> String {
        let avoid = self.avoid.map_or(String::new(), |(node, edge)| format!(" avoid=n{node},@{}", edge + 1));
        format!("divert n{} n{} @{} time={seconds}{avoid}", self.source, self.target, self.edge + 1)
    }

    fn works(&self, index: usize) -> bool {
        let edge = self.sketch.edges[index];
        self.avoid.is_none_or(|(node, failed)| index != failed && edge.from != node && edge.to != node)
    }

    fn connected_without(&self, closed: &[usize]) -> bool {
        let mut reached = vec![false; self.sketch.nodes];
        let mut stack = vec![self.source];
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                let exits = self.sketch.exits(node).filter(|(edge, _)| self.works(*edge) && !closed.contains(edge));
                stack.extend(exits.map(|(_, next)| next));
            }
        }
        reached[self.target]
    }

    fn diverts(&self, cut: &[usize]) -> bool {
        self.connected_without(cut) && !self.connected_without(&[cut, &[self.edge]].concat())
    }

    /// The cheapest diversion, in tenths, among the boundaries of all sets of nodes.
    pub(super) fn optimum(&self) -> Option<i64> {
        let edges = &self.sketch.edges;
        let crosses = |set: usize, index: usize| (set >> edges[index].from ^ set >> edges[index].to) & 1 == 1;
        let mut best = None;
        let parting = (0..1 << self.sketch.nodes).filter(|set| set >> self.source & 1 > set >> self.target & 1);
        for set in parting.filter(|&set| crosses(set, self.edge)) {
            let cut = (0..edges.len()).filter(|&index| index != self.edge && crosses(set, index) && self.works(index));
            let cost: i64 = cut.clone().map(|index| edges[index].tenths).sum();
            if best.is_none_or(|best| cost < best) && self.diverts(&cut.collect::<Vec<_>>()) {
                best = Some(cost);
            }
        }
        best
    }

    /// The answer's cost in tenths, once its cut and its route are shown to be what it says.
    pub(super) fn checked_cost(&self, answer: &Value) -> Option<i64> {
        if answer["status"] == "none" {
            return None;
        }
        let numbers = answer["cut"].as_array().unwrap_or_else(|| panic!("{answer}"));
        let cut: Vec<usize> = numbers.iter().map(|number| number.as_u64().unwrap() as usize - 1).collect();
        assert!(cut.is_sorted_by(|a, b| a < b) && cut.iter().all(|&edge| edge != self.edge && self.works(edge)));
        assert!(self.diverts(&cut), "{answer}\n{}", self.sketch.source());
        let (_, route) = self.sketch.follow(&answer["routes"][0], self.source, self.target);
        assert!(route.contains(&self.edge) && route.iter().all(|edge| !cut.contains(edge) && self.works(*edge)));
        assert_eq!(answer["cost"].as_f64(), Some(self.sketch.tenths(&cut) as f64 / 10.0), "{answer}");
        Some(self.sketch.tenths(&cut))
    }
}
