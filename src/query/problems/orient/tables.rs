//! An orientation as tables.

use super::{explain, marks, travelled};
use crate::algo::orient::{Bottleneck, Orientation, Solution, colour_of};
use crate::graph::{EdgeId, Graph};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Row, Table, Tone};
use crate::text;

/// A row for each pair, in their order.
pub(super) fn routes(graph: &Graph, orientation: &Orientation) -> Table {
    let columns =
        [("pair", Left), ("from", Left), ("to", Left), ("conflicts", Right), ("weight", Right), ("via", Left)];
    let mut table = Table::new("routes", &columns);
    for (&pair, route) in graph.pairs().iter().zip(&orientation.routes) {
        let conflicts = route.edges.iter().filter(|&&lane| orientation.flows(lane).lane_use().is_conflict());
        let inner = route.nodes.get(1..route.nodes.len() - 1).unwrap_or_default();
        let cells = [
            explain::colour(colour_of(pair)).to_owned(),
            graph.name(pair.source).to_owned(),
            graph.name(pair.target).to_owned(),
            conflicts.count().to_string(),
            show::cost(graph, route.cost(graph)),
            show::names(graph, inner, ", "),
        ];
        let row = Row::new(cells).about(route.nodes.clone(), route.edges.clone());
        table.rows.push(row.toned(marks::colour_tone(colour_of(pair))));
    }
    table
}

/// A row for each lane in use, the conflicts first.
pub(super) fn lanes(graph: &Graph, orientation: &Orientation) -> Table {
    let mut table =
        Table::new("lanes", &[("use", Left), ("from", Left), ("to", Left), ("edge", Right), ("routes", Right)]);
    let mut traffic = vec![0_u32; graph.edge_count()];
    for lane in orientation.routes.iter().flat_map(|route| &route.edges) {
        traffic[lane.index()] += 1;
    }
    let mut lanes = orientation.lanes.clone();
    lanes.sort_by_key(|(_, flows)| flows.lane_use());
    for (lane, flows) in lanes {
        let (from, to) = travelled(graph, lane, flows);
        let cells = [
            explain::lane_use(flows.lane_use()).to_owned(),
            graph.name(from).to_owned(),
            graph.name(to).to_owned(),
            format!("@{}", lane.number()),
            traffic[lane.index()].to_string(),
        ];
        table.rows.push(Row::new(cells).about([from, to], [lane]).toned(marks::tone(flows.lane_use())));
    }
    table
}

pub(super) fn bottlenecks(graph: &Graph, bottlenecks: &[Bottleneck]) -> Table {
    let columns = [("red", Left), ("green", Left), ("lanes", Right), ("needs", Right), ("at", Left)];
    let mut table = Table::new("bottlenecks", &columns);
    for bottleneck in bottlenecks {
        let (red, green) = explain::ways(bottleneck.flows);
        let [red, green] = [red, green].map(|ways| ["-", "one way", "both ways"][ways].to_owned());
        let cells = [
            red,
            green,
            bottleneck.lanes.len().to_string(),
            (bottleneck.lanes.len() + bottleneck.shortfall).to_string(),
            explain::corridors(graph, &bottleneck.lanes).join(", "),
        ];
        table.rows.push(Row::new(cells).about([], bottleneck.lanes.clone()).toned(Tone::Notice));
    }
    table
}

/// The paper's method beside the best. A row is about its method's conflicts.
pub(super) fn methods(graph: &Graph, solution: &Solution) -> Table {
    let columns = [("method", Left), ("cost", Right), ("shared", Right), ("alternating", Right), ("weight", Right)];
    let mut table = Table { explorer_only: true, ..Table::new("methods", &columns) };
    for (name, orientation) in [("best", &solution.orientation), ("paper", &solution.paper)] {
        let tally = orientation.tally();
        let [cost, shared, alternating] = [tally.conflicts, tally.shared(), tally.alternating].map(text::grouped);
        let conflicts = orientation.lanes.iter().filter(|(_, flows)| flows.lane_use().is_conflict());
        let lanes: Vec<EdgeId> = conflicts.map(|&(lane, _)| lane).collect();
        let cells = [name.to_owned(), cost, shared, alternating, show::cost(graph, orientation.cost(graph))];
        table.rows.push(Row::new(cells).about([], lanes));
    }
    table
}

pub(super) fn stranded(graph: &Graph, pairs: &[usize]) -> Table {
    let mut table = Table::new("no route", &[("pair", Left), ("from", Left), ("to", Left)]);
    for pair in pairs.iter().map(|&pair| graph.pairs()[pair]) {
        let cells = [explain::colour(colour_of(pair)), graph.name(pair.source), graph.name(pair.target)];
        table.rows.push(Row::new(cells).about([pair.source, pair.target], []));
    }
    table
}
