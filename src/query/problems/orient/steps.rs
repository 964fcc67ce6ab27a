//! An orientation laid down one pair at a time: red, then green.

use super::twins::Twins;
use super::{explain, marks};
use crate::algo::orient::{LaneKind, LaneUses, Orientation, colour_of, paper_order};
use crate::graph::{Graph, Restrictions, Walk};
use crate::query::show;
use crate::scene::{Align, Row, Step, Steps, Table, cells};
use crate::text;

#[derive(Debug)]
pub(super) struct PairByPair {
    routes: Vec<Walk>,
    order: Vec<usize>,
    restrictions: Restrictions,
    twins: Twins,
}

impl PairByPair {
    pub(super) fn new(graph: &Graph, routes: Vec<Walk>, restrictions: Restrictions, twins: Twins) -> Self {
        Self { routes, order: paper_order(graph), restrictions, twins }
    }

    /// With only the first `count` pairs routed.
    fn after(&self, graph: &Graph, count: usize) -> Orientation {
        let mut routes = self.routes.clone();
        for &pair in &self.order[count..] {
            routes[pair] = Walk::along(graph, graph.pairs()[pair].source, Vec::new());
        }
        Orientation::new(graph, routes)
    }
}

impl Steps for PairByPair {
    fn count(&self) -> usize {
        self.order.len()
    }

    fn step(&self, queried: &Graph, index: usize) -> Step {
        let graph: &Graph = self.twins.graph(queried);
        let (pair, route) = (graph.pairs()[self.order[index]], &self.routes[self.order[index]]);
        let (before, after) = (self.after(graph, index), self.after(graph, index + 1));
        let mut overlay = self.twins.fold_overlay(marks::lanes(graph, &after));
        let tone = marks::colour_tone(colour_of(pair));
        for &node in &route.nodes {
            overlay.nodes.entry(node).or_default().tone = tone;
        }
        overlay.add_badge(pair.source, tone, "S");
        overlay.add_badge(pair.target, tone, "T");
        overlay.add_failures(queried, &self.restrictions);
        let mut table: Table = changes(route, &before, &after);
        self.twins.fold_table(&mut table);
        Step {
            sentence: format!("{} {}.", explain::pair_title(graph, pair), effect(graph, route, &before, &after)),
            overlay,
            tables: vec![table],
        }
    }
}

/// What a route does to the lanes, as the rest of a sentence.
fn effect(graph: &Graph, route: &Walk, before: &Orientation, after: &Orientation) -> String {
    if route.edges.is_empty() {
        return "is there already, and needs no lane".to_owned();
    }
    let opened = route.edges.iter().filter(|&&lane| before.uses(lane) == LaneUses::NONE).count();
    let mut effects = Vec::new();
    if opened > 0 {
        effects.push(format!("opens {}", text::count(opened, "lane")));
    }
    for conflict in [LaneKind::Shared, LaneKind::Alternating] {
        let has_it = |uses: LaneUses| uses != LaneUses::NONE && uses.kind() == conflict;
        let turned = route.edges.iter().filter(|&&lane| has_it(after.uses(lane)) && !has_it(before.uses(lane)));
        let names: Vec<String> = turned.map(|&lane| show::edge_ends(graph, lane)).collect();
        if !names.is_empty() {
            effects.push(format!("makes {} {}", explain::some_of(names.into_iter()), explain::kind(conflict)));
        }
    }
    if effects.is_empty() { "follows lanes that suit it already".to_owned() } else { text::listed(effects, "and") }
}

/// The route's lanes, before and after it.
fn changes(route: &Walk, before: &Orientation, after: &Orientation) -> Table {
    let mut table = Table::new("route", &["from", "to", "was", "now"].map(|heading| (heading, Align::Left)));
    for hop in route.hops() {
        let (was, now) = (before.uses(hop.edge), after.uses(hop.edge).kind());
        let was = if was == LaneUses::NONE { "free" } else { explain::kind(was.kind()) };
        let row = Row::new(cells![hop.from, hop.to, was, explain::kind(now)]);
        table.rows.push(row.about([hop.from, hop.to], [hop.edge]).toned(marks::tone(now)));
    }
    table
}
