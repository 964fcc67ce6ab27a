//! Pieces of presentation that several queries use.

use crate::graph::{Cost, EdgeId, Graph, NodeId, Walk};
use crate::scene::{Align, Row, Table};
use crate::text;
use crate::text::syntax::quote;

/// `a--b` or `a->b`.
pub(super) fn edge_ends(graph: &Graph, edge: EdgeId) -> String {
    let (from, to) = graph.ends(edge);
    format!("{}{}{}", quote(graph.name(from)), if graph.is_arc(edge) { "->" } else { "--" }, quote(graph.name(to)))
}

pub(super) fn cost(graph: &Graph, cost: Cost) -> String {
    text::number(graph.value(cost))
}

/// The names with `joint` between; of a long list, only both ends.
pub(super) fn names(graph: &Graph, nodes: &[NodeId], joint: &str) -> String {
    const SHOWN: usize = 12;
    let joined = |nodes: &[NodeId]| nodes.iter().map(|&node| graph.name(node)).collect::<Vec<_>>().join(joint);
    if nodes.len() <= SHOWN + 1 {
        return joined(nodes);
    }
    let (head, tail) = (joined(&nodes[..SHOWN / 2]), joined(&nodes[nodes.len() - SHOWN / 2..]));
    format!("{head}{joint}({} more){joint}{tail}", text::grouped(nodes.len() - SHOWN))
}

/// A walk hop by hop, with a running total.
pub(super) fn hop_table(graph: &Graph, title: &str, walk: &Walk) -> Table {
    use Align::{Left, Right};
    let columns = [("step", Right), ("from", Left), ("to", Left), ("edge", Right), ("weight", Right), ("total", Right)];
    let mut table = Table::new(title, &columns);
    let mut total = Cost::ZERO;
    for (index, hop) in walk.hops().enumerate() {
        total += graph.cost(hop.edge);
        let cells = [
            (index + 1).to_string(),
            graph.name(hop.from).to_owned(),
            graph.name(hop.to).to_owned(),
            format!("@{}", hop.edge.number()),
            text::number(graph.weight(hop.edge)),
            cost(graph, total),
        ];
        table.rows.push(Row::new(cells).about([hop.to], [hop.edge]));
    }
    table
}
