//! Spelling the routes out in a table that has only a row for each, since an export has no further tables.

use crate::graph::{EdgeId, Walk};
use crate::query::field::{Field, Record};
use crate::query::route::Route;
use crate::scene::{Align, Cell, Row, Table};
use crate::text;

/// Between the values of consecutive edges. A list's own members have commas.
const JOINT: &str = "; ";

/// The table with each route's nodes, edges and what `show=` names, if its rows are the routes.
pub(super) fn added(table: &Table, routes: &[Route]) -> Option<Table> {
    let is_about = |(row, route): (&Row, &Route)| {
        route.walk().is_some_and(|walk: &Walk| walk.nodes == row.nodes)
            && !row.cells.iter().any(|cell: &Cell| matches!(cell, Cell::Edge(_)))
    };
    if routes.is_empty() || table.rows.len() != routes.len() || !table.rows.iter().zip(routes).all(is_about) {
        return None;
    }
    let first: Option<&Record> = routes.iter().flat_map(attributes).next();
    let shown: Vec<&str> = first.into_iter().flat_map(Record::iter).map(|(name, _): (&str, &Field)| name).collect();
    let (mut wider, width): (Table, usize) = (table.clone(), table.columns.len());
    let headings = ["route_nodes", "route_edges"].iter().chain(&shown);
    wider.columns.extend(headings.map(|&heading: &&str| (heading.to_owned(), Align::Left)));
    for (row, route) in wider.rows.iter_mut().zip(routes) {
        let walk: &Walk = route.walk()?;
        row.cells.resize(width, Cell::Empty);
        row.cells.push(Cell::Nodes(walk.nodes.clone(), JOINT));
        row.cells.push(joined(walk.edges.iter().map(|edge: &EdgeId| edge.number().to_string())));
        for name in &shown {
            row.cells
                .push(joined(attributes(route).map(|edge: &Record| edge.get(name).map(spelt).unwrap_or_default())));
        }
    }
    Some(wider)
}

/// What `show=` gave each edge of the route.
fn attributes(route: &Route) -> impl Iterator<Item = &Record> {
    let edges: &[Field] = if let Some(Field::List(edges)) = route.fields.get("attributes") { edges } else { &[] };
    edges.iter().filter_map(|edge: &Field| if let Field::Record(record) = edge { Some(record) } else { None })
}

fn joined(values: impl Iterator<Item = String>) -> Cell {
    Cell::Text(values.collect::<Vec<String>>().join(JOINT))
}

fn spelt(value: &Field) -> String {
    match value {
        Field::Number(number) => text::number(*number),
        Field::Text(text) => text.clone(),
        Field::List(members) => members.iter().map(spelt).collect::<Vec<String>>().join(","),
        _ => String::new(),
    }
}
