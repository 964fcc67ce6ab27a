//! An orientation as tables.

use super::twins::Twins;
use super::{explain, marks};
use crate::algo::orient::{Added, Bottleneck, LaneUses, Orientation, Solution, colour_of};
use crate::graph::{EdgeId, Graph, NodeId};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Row, Table, Tone, cells};

/// A row for each pair, in their order.
pub(super) fn routes(graph: &Graph, orientation: &Orientation) -> Table {
    let columns =
        [("pair", Left), ("from", Left), ("to", Left), ("conflicts", Right), ("weight", Right), ("via", Left)];
    let mut table = Table::new("routes", &columns);
    for (&pair, route) in graph.pairs().iter().zip(&orientation.routes) {
        let conflicts = route.edges.iter().filter(|&&lane| orientation.uses(lane).kind().is_conflict());
        let inner = route.nodes.get(1..route.nodes.len() - 1).unwrap_or_default();
        let (colour, weight): (&str, f64) = (explain::colour(colour_of(pair)), graph.value(route.cost(graph)));
        let cells: [Cell; 6] =
            cells![colour, pair.source, pair.target, conflicts.count(), weight, Cell::Nodes(inner.to_vec(), ", ")];
        let row = Row::new(cells).about(route.nodes.clone(), route.edges.clone());
        table.rows.push(row.toned(marks::colour_tone(colour_of(pair))));
    }
    table
}

/// A row for each lane in use, the conflicts first.
pub(super) fn lanes(graph: &Graph, twins: &Twins, orientation: &Orientation) -> Table {
    let mut table =
        Table::new("lanes", &[("use", Left), ("from", Left), ("to", Left), ("edge", Right), ("routes", Right)]);
    let mut traffic = vec![0_usize; graph.edge_count()];
    for lane in orientation.routes.iter().flat_map(|route| &route.edges) {
        traffic[lane.index()] += 1;
    }
    let mut lanes = orientation.lanes.clone();
    lanes.sort_by_key(|(_, uses)| uses.kind());
    for (lane, uses) in lanes {
        let (from, to) = explain::travelled(graph, lane, uses);
        let kind: String =
            explain::kind(uses.kind()).to_owned() + if twins.beside(lane).is_some() { ", new" } else { "" };
        let cells: [Cell; 5] = cells![kind, from, to, lane, traffic[lane.index()]];
        table.rows.push(Row::new(cells).about([from, to], [lane]).toned(marks::tone(uses.kind())));
    }
    table
}

/// A row for each new lane, with the one that it stands beside.
pub(super) fn added(added: &Added, orientation: &Orientation) -> Table {
    let mut table: Table =
        Table::new("new lanes", &[("from", Left), ("to", Left), ("beside", Right), ("weight", Right), ("use", Left)]);
    for twin in added.graph.edges().filter(|&lane: &EdgeId| added.beside(lane).is_some()) {
        let uses: LaneUses = orientation.uses(twin);
        let (from, to): (NodeId, NodeId) = explain::travelled(&added.graph, twin, uses);
        let kind: &str = if uses == LaneUses::NONE { "none" } else { explain::kind(uses.kind()) };
        let cells: [Cell; 5] = cells![from, to, twin, added.graph.weight(twin), kind];
        table.rows.push(Row::new(cells).about([from, to], [twin]).toned(Tone::Notice));
    }
    table
}

pub(super) fn bottlenecks(graph: &Graph, bottlenecks: &[Bottleneck]) -> Table {
    let columns = [("red", Left), ("green", Left), ("lanes", Right), ("needs at least", Right), ("at", Left)];
    let mut table = Table::new("bottlenecks", &columns);
    for bottleneck in bottlenecks {
        let (red, green) = explain::ways(bottleneck.uses);
        let [red, green] = [red, green].map(|ways| ["-", "one way", "both ways"][ways].to_owned());
        let (lanes, place): (usize, String) =
            (bottleneck.lanes.len(), explain::corridors(graph, &bottleneck.lanes).join(", "));
        let cells: [Cell; 5] = cells![red, green, lanes, lanes + bottleneck.shortfall, place];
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
        let conflicts = orientation.lanes.iter().filter(|(_, uses)| uses.kind().is_conflict());
        let lanes: Vec<EdgeId> = conflicts.map(|&(lane, _)| lane).collect();
        let cells: [Cell; 5] =
            cells![name, tally.conflicts, tally.shared(), tally.alternating, graph.value(orientation.cost(graph))];
        table.rows.push(Row::new(cells).about([], lanes));
    }
    table
}

pub(super) fn stranded(graph: &Graph, pairs: &[usize]) -> Table {
    let mut table = Table::new("no route", &[("pair", Left), ("from", Left), ("to", Left)]);
    for pair in pairs.iter().map(|&pair| graph.pairs()[pair]) {
        let cells: [Cell; 3] = cells![explain::colour(colour_of(pair)), pair.source, pair.target];
        table.rows.push(Row::new(cells).about([pair.source, pair.target], []));
    }
    table
}
