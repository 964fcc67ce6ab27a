//! Pieces of presentation that several queries use.

use std::borrow::Cow;

use super::options::OptionSpec;
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Restrictions, Walk};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Naming, Row, STREET, Table, cells};
use crate::text::{self, cited};

/// `a--b` or `a->b`, for a sentence.
pub(super) fn edge_ends(graph: &Graph, edge: EdgeId) -> String {
    Naming::Labels.edge_ends(graph.topology(), edge)
}

/// A node, with the streets that meet there if it has only a number: `17 (Quay Road & Mill Lane)`.
pub(super) fn junction(graph: &Graph, node: NodeId) -> String {
    let (name, caption): (Cow<'_, str>, Cow<'_, str>) = (graph.label_or_name(node), graph.caption(node));
    if name == caption { name.into_owned() } else { format!("{name} ({caption})") }
}

/// An edge, with its street if it has one: `17->18 (Quay Road)`.
pub(super) fn street(graph: &Graph, edge: EdgeId) -> String {
    let ends: String = edge_ends(graph, edge);
    graph.street(edge).map_or_else(|| ends.clone(), |street: Cow<'_, str>| format!("{ends} ({street})"))
}

/// The first few phrases, and how many more there are.
pub(super) fn some_of(phrases: impl ExactSizeIterator<Item = String>) -> String {
    const MOST_LISTED: usize = 3;
    let more: usize = phrases.len().saturating_sub(MOST_LISTED);
    text::listed(phrases.take(MOST_LISTED).chain((more > 0).then(|| format!("{} more", text::grouped(more)))), "and")
}

/// For a sentence. A table takes `graph.value(cost)` itself.
pub(super) fn cost(graph: &Graph, cost: Cost) -> String {
    text::rounded(graph.value(cost))
}

/// A remark on the open edges that have no value for the attribute that `option` chose as `graph`'s weights.
pub(super) fn lacking_weight(graph: &Graph, option: &OptionSpec, restrictions: &Restrictions) -> Option<String> {
    let mut edges = graph.lacking_weight().iter().filter(|&&edge| !restrictions.disables(graph, edge));
    let first: EdgeId = *edges.next()?;
    let (example, name) = (format!("@{} ({})", first.number(), edge_ends(graph, first)), cited(&graph.origin().weight));
    Some(match edges.count() {
        0 => format!("edge {example} has no value for {name}, so {}= counts it as 1", option.name),
        more => {
            let count: String = text::grouped(more + 1);
            format!("{count} edges have no value for {name}, such as {example}, so {}= counts each as 1", option.name)
        }
    })
}

/// A walk hop by hop, with a running total.
pub(super) fn hop_table(graph: &Graph, title: &str, walk: &Walk) -> Table {
    let columns = [("step", Right), ("from", Left), ("to", Left), ("edge", Right), ("weight", Right), ("total", Right)];
    let mut table: Table = Table::new(title, &columns);
    let mut total: Cost = Cost::ZERO;
    for (index, Hop { from, edge, to }) in walk.hops().enumerate() {
        total += graph.cost(edge);
        let cells = cells![index + 1, from, to, edge, graph.weight(edge), graph.value(total)];
        table.rows.push(Row::new(cells).about([to], [edge]));
    }
    table.folded = street_table(graph, title, walk).map(Box::new);
    table
}

/// A walk with one row for each run of edges along one street, if the graph has streets.
pub(super) fn street_table(graph: &Graph, title: &str, walk: &Walk) -> Option<Table> {
    let columns = [(STREET, Left), ("to", Left), ("edges", Right), ("weight", Right), ("total", Right)];
    let mut table: Table = graph.has_streets().then(|| Table::new(title, &columns))?;
    let hops: Vec<Hop> = walk.hops().collect();
    let mut total: Cost = Cost::ZERO;
    for run in hops.chunk_by(|a, b| graph.street(a.edge) == graph.street(b.edge)) {
        let edges: Vec<EdgeId> = run.iter().map(|hop| hop.edge).collect();
        let (cost, to): (Cost, NodeId) = (edges.iter().map(|&edge| graph.cost(edge)).sum(), run[run.len() - 1].to);
        total += cost;
        let street: Cell = Cell::Street(edges[0]);
        table
            .rows
            .push(Row::new(cells![street, to, edges.len(), graph.value(cost), graph.value(total)]).about([to], edges));
    }
    Some(table)
}
