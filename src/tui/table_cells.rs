//! The cells of a table as a screen words them. Streets are named once, where that is enough.

use std::borrow::Cow;

use crate::graph::{EdgeId, NodeId, Topology};
use crate::scene::{Cell, Naming, Row, Table, places};
use crate::text;

/// In place of a junction at which no other street meets the row's own.
const NO_CROSSING: &str = "·";
/// In place of a street that the row above is on too.
pub(super) const SAME_STREET: &str = "┆";

/// With the column's decimals. A number too small for them gets two digits, so that it stays narrow.
pub(super) fn number(value: f64, decimals: usize) -> String {
    let aligned: String = text::aligned(value, decimals);
    let is_small: bool = value.abs() < 10.0 && aligned != format!("{value:.decimals$}");
    if is_small { text::number(format!("{value:.1e}").parse().unwrap_or(value)) } else { aligned }
}

pub(super) fn cell_text(table: &Table, row: &Row, column: usize, graph: &Topology, decimals: usize) -> String {
    let words: Cow<'_, str> = match (row.cells.get(column), street_of(row, column)) {
        (Some(&Cell::Number(value)), _) => return number(value, decimals),
        // Along a street that the row names, a junction goes by the street that crosses it.
        (Some(&Cell::Node(node)), Some(edge)) if places::is_junction(graph, node) => {
            places::cross_street(graph, node, edge).unwrap_or(NO_CROSSING.into())
        }
        (Some(&Cell::Ends(edge)), Some(_)) => {
            let ends: [NodeId; 2] = graph.ends(edge).into();
            ends.map(|end: NodeId| places::corner(graph, end, edge)).join(joint(graph, edge)).into()
        }
        (Some(&Cell::Street(edge)), _) if table.is_ranking => {
            places::street(graph, edge).unwrap_or(places::NO_NAME.into())
        }
        (Some(cell), _) => cell.text(graph, Naming::Captions, decimals).into(),
        (None, _) => return String::new(),
    };
    text::one_line(&words).into_owned()
}

pub(super) fn joint(graph: &Topology, edge: EdgeId) -> &'static str {
    if graph.is_arc(edge) { "->" } else { "--" }
}

/// The edge whose street the row names, if this column is one of its ends.
fn street_of(row: &Row, column: usize) -> Option<EdgeId> {
    let mut after = row.cells.iter().skip(column).filter(|cell: &&Cell| !matches!(cell, Cell::Node(_) | Cell::Ends(_)));
    match (row.cells.first(), after.next(), after.next()) {
        (Some(&Cell::Street(edge)), ..) | (_, Some(Cell::Edge(_)), Some(&Cell::Street(edge))) => Some(edge),
        _ => None,
    }
}

/// Whether the cell is written in names of streets.
pub(super) fn is_street(cell: Option<&Cell>, graph: &Topology) -> bool {
    match cell {
        Some(Cell::Street(_) | Cell::Corner(..)) => true,
        Some(&Cell::Node(node)) => places::is_junction(graph, node),
        Some(&Cell::Ends(edge)) => places::is_junction(graph, graph.ends(edge).0),
        _ => false,
    }
}
