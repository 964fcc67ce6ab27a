//! Diversion by its definition.

use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value;

use crate::support::Sketch;

/// What a query and its file say besides the sketch. All are indices.
#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    /// A node and an edge.
    pub(super) avoid: Option<(usize, usize)>,
    /// From one node to another.
    pub(super) closed_direction: Option<(usize, usize)>,
    pub(super) no_transit: Option<usize>,
    pub(super) infinite: Option<usize>,
    pub(super) kept: Vec<usize>,
    /// Each edge's `toll` in tenths, for `close=` or `weight=`. One may be infinite, which is `None`.
    pub(super) tolls: Vec<Option<i64>>,
}

impl Rules {
    pub(super) fn random(rng: &mut Rng, sketch: &Sketch) -> Self {
        let (nodes, edges) = (sketch.nodes, sketch.edges.len());
        let one_way = sketch.edges[rng.usize(..edges)];
        let mut seldom = [(); 6].map(|()| rng.u8(..4) == 0).into_iter();
        let mut seldom = || seldom.next().unwrap();
        Self {
            avoid: seldom().then(|| (rng.usize(..nodes), rng.usize(..edges))),
            closed_direction: seldom().then_some((one_way.from, one_way.to)),
            no_transit: seldom().then(|| rng.usize(..nodes)),
            infinite: seldom().then(|| rng.usize(..edges)),
            kept: if seldom() { (0..rng.usize(1..=4)).map(|_| rng.usize(..edges)).collect() } else { Vec::new() },
            tolls: if seldom() {
                (0..edges).map(|_| Some(rng.i64(-2..30)).filter(|&toll| toll >= 0)).collect()
            } else {
                Vec::new()
            },
        }
    }

    pub(super) fn source(&self, sketch: &Sketch) -> String {
        let mut source = String::new();
        for node in 0..sketch.nodes {
            writeln!(source, "node n{node}{}", if self.no_transit == Some(node) { " transit=no" } else { "" }).unwrap();
        }
        let number = |tenths: Option<i64>| tenths.map_or("inf".to_owned(), |tenths| (tenths as f64 / 10.0).to_string());
        for (index, edge) in sketch.edges.iter().enumerate() {
            let (joint, weight) =
                (if edge.arc { "->" } else { "--" }, Some(edge.tenths).filter(|_| self.infinite != Some(index)));
            let toll = self.tolls.get(index).map_or(String::new(), |&toll| format!(" toll={}", number(toll)));
            writeln!(source, "n{} {joint} n{} {}{toll}", edge.from, edge.to, number(weight)).unwrap();
        }
        source
    }

    pub(super) fn avoid_option(&self) -> String {
        let failed = self.avoid.map(|(node, edge)| format!(" avoid=n{node},@{}", edge + 1));
        failed.into_iter().chain(self.closed_direction.map(|(from, to)| format!(" avoid=n{from}=>n{to}"))).collect()
    }

    /// In tenths; `None` if the edge cannot be closed.
    pub(super) fn closing_cost(&self, sketch: &Sketch, edge: usize) -> Option<i64> {
        self.tolls.get(edge).copied().unwrap_or(Some(sketch.edges[edge].tenths)).filter(|_| !self.kept.contains(&edge))
    }

    /// The hops, as `(from, edge, to)`, that a route between these ends may take.
    pub(super) fn hops(&self, sketch: &Sketch, source: usize, target: usize) -> Vec<(usize, usize, usize)> {
        let all = (0..sketch.nodes).flat_map(|from| sketch.exits(from).map(move |(edge, to)| (from, edge, to)));
        all.filter(|&(from, edge, to)| {
            self.avoid.is_none_or(|(node, failed)| edge != failed && from != node && to != node)
                && self.closed_direction != Some((from, to))
                && self.infinite != Some(edge)
                && self.no_transit.is_none_or(|node| (from != node || from == source) && (to != node || to == target))
        })
        .collect()
    }
}

/// Whether some hops that `is_open` allows lead from one node to another.
pub(super) fn leads(
    hops: &[(usize, usize, usize)],
    source: usize,
    target: usize,
    is_open: impl Fn(usize, usize) -> bool,
) -> bool {
    let mut reached = vec![false; 1 + hops.iter().map(|hop| hop.0.max(hop.2)).fold(source.max(target), usize::max)];
    reached[source] = true;
    loop {
        let mut grew = false;
        for &(from, edge, to) in hops {
            if reached[from] && !reached[to] && is_open(from, edge) {
                (reached[to], grew) = (true, true);
            }
        }
        if !grew {
            return reached[target];
        }
    }
}

pub(super) struct Case<'a> {
    pub(super) sketch: &'a Sketch,
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) edge: usize,
    /// Whether EDGE is asked for as `U=>V`, from its first end.
    pub(super) is_directed: bool,
    pub(super) rules: Rules,
}

impl<'a> Case<'a> {
    pub(super) fn random(rng: &mut Rng, sketch: &'a Sketch, has_rules: bool) -> Self {
        let [source, target] = [(); 2].map(|()| rng.usize(..sketch.nodes));
        let edge = rng.usize(..sketch.edges.len());
        let rules = if has_rules { Rules::random(rng, sketch) } else { Rules::default() };
        // `U=>V` names the first edge that leads that way.
        let first = sketch.exits(sketch.edges[edge].from).find(|exit| exit.1 == sketch.edges[edge].to);
        let is_directed = has_rules && rng.bool() && first.unwrap().0 == edge;
        Self { sketch, source, target, edge, is_directed, rules }
    }

    pub(super) fn file(&self) -> String {
        self.rules.source(self.sketch)
    }

    pub(super) fn query(&self, seconds: f64) -> String {
        let (chosen, rules) = (self.sketch.edges[self.edge], &self.rules);
        let edge =
            if self.is_directed { format!("n{}=>n{}", chosen.from, chosen.to) } else { format!("@{}", self.edge + 1) };
        let kept: Vec<String> = rules.kept.iter().map(|edge| format!("@{}", edge + 1)).collect();
        let keep = if kept.is_empty() { String::new() } else { format!(" keep={}", kept.join(",")) };
        let close = if rules.tolls.is_empty() { "" } else { " close=toll" };
        format!("divert n{} n{} {edge} time={seconds}{}{keep}{close}", self.source, self.target, rules.avoid_option())
    }

    fn hops(&self) -> Vec<(usize, usize, usize)> {
        self.rules.hops(self.sketch, self.source, self.target)
    }

    /// Whether a route is left, and none that does not cross EDGE as asked.
    fn diverts(&self, hops: &[(usize, usize, usize)], cut: &[usize]) -> bool {
        let is_crossing =
            |from: usize, edge: usize| edge == self.edge && (!self.is_directed || from == self.sketch.edges[edge].from);
        leads(hops, self.source, self.target, |_, edge| !cut.contains(&edge))
            && !leads(hops, self.source, self.target, |from, edge| !cut.contains(&edge) && !is_crossing(from, edge))
    }

    fn cost(&self, cut: &[usize]) -> Option<i64> {
        cut.iter().map(|&edge| self.rules.closing_cost(self.sketch, edge)).sum()
    }

    /// The cheapest diversion, in tenths, among the edges that leave each set of nodes.
    pub(super) fn optimum(&self) -> Option<i64> {
        let (hops, chosen) = (self.hops(), self.sketch.edges[self.edge]);
        let mut best = None;
        for set in 0..1_usize << self.sketch.nodes {
            let has = |node: usize| set >> node & 1 == 1;
            if !has(self.source) || has(self.target) || has(chosen.from) == has(chosen.to) {
                continue;
            }
            let leaving = hops.iter().filter(|&&(from, edge, to)| edge != self.edge && has(from) && !has(to));
            let cut: Vec<usize> = leaving.map(|hop| hop.1).collect();
            let cost = self.cost(&cut);
            if cost.is_some() && (best.is_none() || cost < best) && self.diverts(&hops, &cut) {
                best = cost;
            }
        }
        best
    }

    /// The answer's cost in tenths, once its cut and its route are shown to be what it says.
    pub(super) fn checked_cost(&self, answer: &Value) -> Option<i64> {
        if answer["status"] == "none" {
            return None;
        }
        let numbers = answer["cut"].as_array().unwrap_or_else(|| panic!("{answer}\n{}", self.file()));
        let cut: Vec<usize> = numbers.iter().map(|number| number.as_u64().unwrap() as usize - 1).collect();
        let hops = self.hops();
        assert!(cut.is_sorted_by(|a, b| a < b) && !cut.contains(&self.edge), "{answer}");
        assert!(cut.iter().all(|&edge| hops.iter().any(|hop| hop.1 == edge)), "{answer}\n{}", self.file());
        assert!(self.diverts(&hops, &cut), "{answer}\n{}", self.file());
        let (nodes, route) = self.sketch.follow(&answer["routes"][0], self.source, self.target);
        let is_open =
            |(ends, edge): (&[usize], &usize)| hops.contains(&(ends[0], *edge, ends[1])) && !cut.contains(edge);
        assert!(route.contains(&self.edge) && nodes.windows(2).zip(&route).all(is_open), "{answer}");
        assert_eq!(answer["routes"][0]["cost"].as_f64(), Some(self.sketch.tenths(&route) as f64 / 10.0), "{answer}");
        let cost = self.cost(&cut).unwrap_or_else(|| panic!("a kept edge is closed: {answer}"));
        assert_eq!(answer["cost"].as_f64(), Some(cost as f64 / 10.0), "{answer}");
        Some(cost)
    }
}
