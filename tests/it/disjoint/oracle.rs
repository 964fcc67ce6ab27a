//! Random networks with technologies, and exhaustive answers that share nothing with the product.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::Sketch;

pub(super) const SOURCE: usize = 0;
pub(super) const TARGET: usize = 1;

/// Technology `k` is called `t{k}`. All costs are in tenths.
#[derive(Clone, Debug)]
pub(super) struct Net {
    pub(super) sketch: Sketch,
    pub(super) techs: Vec<Option<usize>>,
    /// By from, to and node.
    pub(super) transitions: BTreeMap<(usize, usize, Option<usize>), i64>,
    pub(super) failed_node: Option<usize>,
    pub(super) failed_edge: Option<usize>,
}

/// A route's inner nodes and its edges, as sets of bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub(super) nodes: u64,
    pub(super) edges: u64,
    pub(super) transmission: i64,
    pub(super) cost: i64,
}

impl Way {
    pub(super) fn avoids(self, other: Self, by_node: bool) -> bool {
        self.edges & other.edges == 0 && !(by_node && self.nodes & other.nodes != 0)
    }
}

pub(super) fn bits(items: &[usize]) -> u64 {
    items.iter().fold(0, |set, item| set | 1 << item)
}

pub(super) fn tenths(number: &Value) -> i64 {
    (number.as_f64().unwrap() * 10.0).round() as i64
}

impl Net {
    /// Every edge has one of the technologies, and every change has a general cost.
    pub(super) fn typed(rng: &mut Rng, sketch: Sketch, count: usize) -> Self {
        let techs = sketch.edges.iter().map(|_| Some(rng.usize(..count))).collect();
        let dearest = sketch.edges.iter().map(|edge| edge.tenths).max().unwrap_or(0).max(10) * rng.i64(1..=4);
        let changes = (0..count).flat_map(|from| (0..count).map(move |to| (from, to, None)));
        let transitions = changes.filter(|(from, to, _)| from != to).map(|key| (key, rng.i64(1..=dearest))).collect();
        Self { sketch, techs, transitions, failed_node: None, failed_edge: None }
    }

    /// With any of: edges without a technology, unlisted changes, costs by node, and failures.
    pub(super) fn awkward(rng: &mut Rng, nodes: usize, edges: usize) -> Self {
        let (share_of_arcs, count) = ([0.0, 0.0, 0.3, 1.0][rng.usize(..4)], rng.usize(1..=4));
        let sketch = Sketch::random(rng, nodes, edges, share_of_arcs);
        let mut net = Self::typed(rng, sketch, count);
        if rng.u8(..4) == 0 {
            net.techs.iter_mut().for_each(|tech| *tech = tech.filter(|_| rng.u8(..4) > 0));
        }
        if rng.u8(..4) == 0 {
            net.transitions.retain(|_, _| rng.bool());
        }
        for _ in 0..rng.usize(..3) * nodes {
            let key = (rng.usize(..count), rng.usize(..count), Some(rng.usize(..nodes)));
            net.transitions.insert(key, [0, 0, 5, 300][rng.usize(..4)]);
        }
        net.failed_node = (nodes > 2 && rng.u8(..6) == 0).then(|| rng.usize(2..nodes));
        net.failed_edge = (rng.u8(..6) == 0).then(|| rng.usize(..edges));
        net
    }

    pub(super) fn source(&self) -> String {
        let plain = self.sketch.source();
        let techs = std::iter::repeat_n(&None, self.sketch.nodes).chain(&self.techs);
        let mut source = String::new();
        for (line, tech) in plain.lines().zip(techs) {
            writeln!(source, "{line}{}", tech.map(|tech| format!(" tech=t{tech}")).unwrap_or_default()).unwrap();
        }
        for (&(from, to, node), &cost) in &self.transitions {
            let place = node.map(|node| format!(" at n{node}")).unwrap_or_default();
            writeln!(source, "transition t{from} -> t{to} {}{place}", cost as f64 / 10.0).unwrap();
        }
        source
    }

    pub(super) fn query(&self, options: &str) -> String {
        let node = self.failed_node.map(|node| format!(" avoid=n{node}")).unwrap_or_default();
        let edge = self.failed_edge.map(|edge| format!(" avoid=@{}", edge + 1)).unwrap_or_default();
        format!("disjoint n{SOURCE} n{TARGET} {options}{node}{edge}")
    }

    /// Each change of technology as its node, from, to and cost.
    fn changes(&self, nodes: &[usize], edges: &[usize]) -> Vec<(usize, usize, usize, i64)> {
        let change = |place: usize| {
            let (node, from, to) = (nodes[place], self.techs[edges[place - 1]]?, self.techs[edges[place]]?);
            let listed = self.transitions.get(&(from, to, Some(node))).or(self.transitions.get(&(from, to, None)));
            (from != to).then_some((node, from, to, listed.copied().unwrap_or(0)))
        };
        (1..edges.len()).filter_map(change).collect()
    }

    fn cost(&self, nodes: &[usize], edges: &[usize]) -> i64 {
        self.sketch.tenths(edges) + self.changes(nodes, edges).iter().map(|change| change.3).sum::<i64>()
    }

    fn works(&self, nodes: &[usize], edges: &[usize]) -> bool {
        !nodes.iter().any(|&node| Some(node) == self.failed_node)
            && !edges.iter().any(|&edge| Some(edge) == self.failed_edge)
    }

    /// All simple paths or, when not `by_node`, all walks that repeat no edge; the cheapest first.
    pub(super) fn ways(&self, by_node: bool) -> Vec<Way> {
        let (mut ways, mut open) = (Vec::new(), vec![(vec![SOURCE], Vec::new())]);
        while let Some((nodes, edges)) = open.pop() {
            let here = nodes[edges.len()];
            if here == TARGET {
                let (transmission, cost) = (self.sketch.tenths(&edges), self.cost(&nodes, &edges));
                ways.push(Way { nodes: bits(&nodes[1..edges.len()]), edges: bits(&edges), transmission, cost });
                continue;
            }
            for (edge, next) in self.sketch.exits(here).filter(|&(edge, next)| self.works(&[next], &[edge])) {
                if !(edges.contains(&edge) || by_node && nodes.contains(&next)) {
                    open.push(([&nodes[..], &[next]].concat(), [&edges[..], &[edge]].concat()));
                }
            }
        }
        ways.sort_by_key(|way| way.cost);
        ways
    }

    /// Checks a route's hops, transitions and cost. Gives its nodes and edges.
    pub(super) fn check_route(&self, route: &Value, by_node: bool) -> (Vec<usize>, Vec<usize>) {
        let context = || format!("{route}\n{}", self.source());
        let (nodes, edges) = self.sketch.follow(route, SOURCE, TARGET);
        assert!(self.works(&nodes, &edges), "{}", context());
        let once = if by_node { &nodes } else { &edges };
        assert_eq!(BTreeSet::from_iter(once).len(), once.len(), "{}", context());
        let stated = route["transitions"].as_array().unwrap().iter();
        let stated =
            stated.map(|change| json!([change["node"], change["from"], change["to"], tenths(&change["cost"])]));
        let real = self.changes(&nodes, &edges).into_iter();
        let real =
            real.map(|(node, from, to, cost)| json!([format!("n{node}"), format!("t{from}"), format!("t{to}"), cost]));
        assert!(stated.eq(real), "{}", context());
        assert_eq!(tenths(&route["cost"]), self.cost(&nodes, &edges), "{}", context());
        (nodes, edges)
    }

    /// Checks an answer's routes, transitions and costs. Gives its transmission and its total cost.
    pub(super) fn check(&self, answer: &Value, by_node: bool) -> (i64, i64) {
        let context = || format!("{answer}\n{}", self.source());
        let routes = answer["routes"].as_array().unwrap_or_else(|| panic!("{}", context()));
        assert_eq!(routes.len(), 2);
        let (mut used_nodes, mut used_edges) = (BTreeSet::from([SOURCE, TARGET]), BTreeSet::new());
        let (mut transmission, mut total) = (0, 0);
        for route in routes {
            let (nodes, edges) = self.check_route(route, by_node);
            assert!(edges.iter().all(|&edge| used_edges.insert(edge)), "{}", context());
            assert!(!by_node || nodes[1..edges.len()].iter().all(|&node| used_nodes.insert(node)), "{}", context());
            transmission += self.sketch.tenths(&edges);
            total += self.cost(&nodes, &edges);
        }
        assert!(tenths(&routes[0]["cost"]) <= tenths(&routes[1]["cost"]), "{}", context());
        assert_eq!(tenths(&answer["cost"]), total, "{}", context());
        (transmission, total)
    }
}

/// The least sum of `measure` over two disjoint ways.
pub(super) fn best_pair(ways: &[Way], by_node: bool, measure: fn(&Way) -> i64) -> Option<i64> {
    let mut ways = ways.to_vec();
    ways.sort_by_key(measure);
    let mut best = i64::MAX;
    for (index, first) in ways.iter().enumerate() {
        let mut promising = ways[index + 1..].iter().take_while(|second| measure(first) + measure(second) < best);
        if let Some(second) = promising.find(|second| first.avoids(**second, by_node)) {
            best = measure(first) + measure(second);
        }
    }
    (best < i64::MAX).then_some(best)
}
